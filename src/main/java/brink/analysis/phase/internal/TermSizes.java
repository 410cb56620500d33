package brink.analysis.phase.internal;

import brink.model.expr.Expr;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;

/** The size that a formula would have if none of its terms cancelled, which sets its rounding error. */
public final class TermSizes {
    private TermSizes() {}

    public static double of(Expr formula, double[] state, double[] parameters) {
        if (formula instanceof Expr.Binary binary) {
            Operator operator = binary.operator();
            if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
                return of(binary.left(), state, parameters) + of(binary.right(), state, parameters);
            }
            if (operator == Operator.MULTIPLY) {
                return of(binary.left(), state, parameters) * of(binary.right(), state, parameters);
            }
            if (operator == Operator.POWER && binary.right().evaluate(state, parameters, 0) >= 1) {
                return Math.pow(
                        of(binary.left(), state, parameters), binary.right().evaluate(state, parameters, 0));
            }
            if (operator == Operator.DIVIDE) {
                return of(binary.left(), state, parameters)
                        / Math.abs(binary.right().evaluate(state, parameters, 0));
            }
        }
        if (formula instanceof Expr.Unary unary && unary.function() == MathFunction.NEGATE) {
            return of(unary.argument(), state, parameters);
        }
        return Math.abs(formula.evaluate(state, parameters, 0));
    }
}
