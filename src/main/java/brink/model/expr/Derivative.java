package brink.model.expr;

import static brink.model.expr.Algebra.ONE;
import static brink.model.expr.Algebra.ZERO;
import static brink.model.expr.Algebra.add;
import static brink.model.expr.Algebra.apply;
import static brink.model.expr.Algebra.choose;
import static brink.model.expr.Algebra.divide;
import static brink.model.expr.Algebra.multiply;
import static brink.model.expr.Algebra.negate;
import static brink.model.expr.Algebra.number;
import static brink.model.expr.Algebra.power;
import static brink.model.expr.Algebra.subtract;

import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Choice;
import brink.model.expr.Expr.Unary;
import brink.model.expr.Expr.Variable;

/** Symbolic differentiation. At a kink or a step it gives the derivative of the branch in force. */
public final class Derivative {
    private Derivative() {}

    public static Expr of(Expr expression, Variable by) {
        if (expression instanceof Unary unary) {
            Expr inner = of(unary.argument(), by);
            return inner.isZero() ? ZERO : multiply(outer(unary), inner);
        }
        if (expression instanceof Binary binary) {
            return of(binary, of(binary.left(), by), of(binary.right(), by));
        }
        if (expression instanceof Choice choice) {
            return choose(choice.condition(), of(choice.whenTrue(), by), of(choice.whenFalse(), by));
        }
        return expression instanceof Variable variable && variable.kind() == by.kind() && variable.index() == by.index()
                ? ONE
                : ZERO;
    }

    private static Expr of(Binary whole, Expr da, Expr db) {
        Expr a = whole.left();
        Expr b = whole.right();
        return switch (whole.operator()) {
            case ADD -> add(da, db);
            case SUBTRACT -> subtract(da, db);
            case MULTIPLY -> add(multiply(da, b), multiply(a, db));
            case DIVIDE -> subtract(divide(da, b), divide(multiply(a, db), square(b)));
            case POWER ->
                add(
                        multiply(multiply(b, power(a, subtract(b, ONE))), da),
                        multiply(multiply(whole, apply(MathFunction.LOG, a)), db));
            case MIN -> choose(apply(Operator.LESS_OR_EQUAL, a, b), da, db);
            case MAX -> choose(apply(Operator.GREATER_OR_EQUAL, a, b), da, db);
            default -> ZERO;
        };
    }

    private static Expr outer(Unary whole) {
        Expr x = whole.argument();
        return switch (whole.function()) {
            case NEGATE -> number(-1);
            case NOT, FLOOR, CEIL -> ZERO;
            case EXP -> whole;
            case LOG -> divide(ONE, x);
            case LOG10 -> divide(number(1 / Math.log(10)), x);
            case SQRT -> divide(number(0.5), whole);
            case ABS -> choose(apply(Operator.LESS, x, ZERO), number(-1), ONE);
            case SIN -> apply(MathFunction.COS, x);
            case COS -> negate(apply(MathFunction.SIN, x));
            case TAN -> add(ONE, square(whole));
            case ASIN -> divide(ONE, apply(MathFunction.SQRT, subtract(ONE, square(x))));
            case ACOS -> negate(divide(ONE, apply(MathFunction.SQRT, subtract(ONE, square(x)))));
            case ATAN -> divide(ONE, add(ONE, square(x)));
            case SINH -> apply(MathFunction.COSH, x);
            case COSH -> apply(MathFunction.SINH, x);
            case TANH -> subtract(ONE, square(whole));
        };
    }

    private static Expr square(Expr x) {
        return power(x, number(2));
    }
}
