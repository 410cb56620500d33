package brink.model.expr;

import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Choice;
import brink.model.expr.Expr.Constant;
import brink.model.expr.Expr.Unary;

/** Builds expressions, folding constants and dropping zeros and ones. It takes 0·x to be 0 whatever x is. */
public final class Algebra {
    public static final Expr ZERO = new Constant(0);
    public static final Expr ONE = new Constant(1);
    static final Expr HALF = new Constant(0.5);

    private Algebra() {}

    public static Expr number(double value) {
        return new Constant(value);
    }

    public static Expr add(Expr a, Expr b) {
        if (a.isZero() || b.isZero()) {
            return a.isZero() ? b : a;
        }
        return isNegated(b) ? subtract(a, negate(b)) : fold(Operator.ADD, a, b);
    }

    public static Expr subtract(Expr a, Expr b) {
        if (a.isZero() || b.isZero()) {
            return b.isZero() ? a : negate(b);
        }
        return isNegated(b) ? add(a, negate(b)) : fold(Operator.SUBTRACT, a, b);
    }

    public static Expr multiply(Expr a, Expr b) {
        if (a.isZero() || b.isZero()) {
            return ZERO;
        }
        if (isOne(a) || isOne(b)) {
            return isOne(a) ? b : a;
        }
        if (isNegated(a) || isNegated(b)) {
            return negate(isNegated(a) ? multiply(negate(a), b) : multiply(a, negate(b)));
        }
        return b instanceof Constant ? fold(Operator.MULTIPLY, b, a) : fold(Operator.MULTIPLY, a, b);
    }

    public static Expr divide(Expr a, Expr b) {
        if (a.isZero() || isOne(b)) {
            return a;
        }
        return isNegated(a) ? negate(divide(negate(a), b)) : fold(Operator.DIVIDE, a, b);
    }

    public static Expr power(Expr base, Expr exponent) {
        if (exponent.isZero() || isOne(exponent)) {
            return exponent.isZero() ? ONE : base;
        }
        return fold(Operator.POWER, base, exponent);
    }

    /** The remainder of a/b, with the sign of b. */
    public static Expr mod(Expr a, Expr b) {
        return new Remainder(a, b).expanded();
    }

    /** Whether the expression is what {@link #mod} builds, and so is no difference to a reader. */
    public static boolean isMod(Expr a) {
        return Remainder.in(a) != null;
    }

    /** The nearest whole number, with halves rounded up. */
    public static Expr round(Expr a) {
        return new Unary(MathFunction.FLOOR, new Binary(Operator.ADD, a, HALF));
    }

    public static Expr negate(Expr a) {
        return apply(MathFunction.NEGATE, a);
    }

    public static Expr choose(Expr condition, Expr whenTrue, Expr whenFalse) {
        if (condition instanceof Constant) {
            return condition.isZero() ? whenFalse : whenTrue;
        }
        return whenTrue.isZero() && whenFalse.isZero() ? ZERO : new Choice(condition, whenTrue, whenFalse);
    }

    public static Expr apply(MathFunction function, Expr argument) {
        if (argument instanceof Constant constant) {
            return number(function.apply(constant.value()) + 0.0);
        }
        if (function == MathFunction.NEGATE && argument instanceof Unary inner && inner.function() == function) {
            return inner.argument();
        }
        return new Unary(function, argument);
    }

    public static Expr apply(Operator operator, Expr a, Expr b) {
        return switch (operator) {
            case ADD -> add(a, b);
            case SUBTRACT -> subtract(a, b);
            case MULTIPLY -> multiply(a, b);
            case DIVIDE -> divide(a, b);
            case POWER -> power(a, b);
            default -> fold(operator, a, b);
        };
    }

    private static Expr fold(Operator operator, Expr a, Expr b) {
        return a instanceof Constant left && b instanceof Constant right
                ? number(operator.apply(left.value(), right.value()))
                : new Binary(operator, a, b);
    }

    private static boolean isOne(Expr a) {
        return a instanceof Constant constant && constant.value() == 1;
    }

    private static boolean isNegated(Expr a) {
        return (a instanceof Unary unary && unary.function() == MathFunction.NEGATE)
                || (a instanceof Constant constant && constant.value() < 0);
    }
}
