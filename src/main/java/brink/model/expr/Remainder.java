package brink.model.expr;

import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Unary;
import org.jspecify.annotations.Nullable;

/**
 * {@code mod(dividend, divisor)}, which has the sign of the divisor. The tree holds it as a − b·floor(a/b), so that
 * every method that looks for the jumps of a formula finds this one too.
 */
record Remainder(Expr dividend, Expr divisor) {
    /** The remainder that a node spells out, if it is one. */
    static @Nullable Remainder in(Expr node) {
        return node instanceof Binary difference
                        && difference.operator() == Operator.SUBTRACT
                        && difference.right() instanceof Binary product
                        && product.operator() == Operator.MULTIPLY
                        && product.right() instanceof Unary floor
                        && floor.function() == MathFunction.FLOOR
                        && floor.argument() instanceof Binary ratio
                        && ratio.operator() == Operator.DIVIDE
                        && ratio.left().equals(difference.left())
                        && ratio.right().equals(product.left())
                ? new Remainder(ratio.left(), ratio.right())
                : null;
    }

    Expr expanded() {
        Expr quotient = new Unary(MathFunction.FLOOR, new Binary(Operator.DIVIDE, dividend, divisor));
        return new Binary(Operator.SUBTRACT, dividend, new Binary(Operator.MULTIPLY, divisor, quotient));
    }
}
