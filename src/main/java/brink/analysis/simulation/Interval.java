package brink.analysis.simulation;

import brink.model.expr.Expr;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import java.util.function.Function;

/**
 * Bounds on an expression while its variables range over intervals (Moore's interval arithmetic, without outward
 * rounding). They may be wider than the true range, but never miss a brief pulse as sampling could.
 */
record Interval(double low, double high) {
    private static final Interval ANY = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final Interval EITHER = new Interval(0, 1);

    static Interval point(double value) {
        return new Interval(value, value);
    }

    static Interval of(Expr expression, Function<Expr.Variable, Interval> variables) {
        if (expression instanceof Expr.Variable variable) {
            return variables.apply(variable);
        }
        if (expression instanceof Expr.Unary unary) {
            return of(unary.argument(), variables).apply(unary.function());
        }
        if (expression instanceof Expr.Binary binary) {
            return of(binary.left(), variables).apply(binary.operator(), of(binary.right(), variables));
        }
        if (expression instanceof Expr.Choice choice) {
            Interval truth = of(choice.condition(), variables).truth();
            if (truth.isPoint()) {
                return of(truth.low == 1 ? choice.whenTrue() : choice.whenFalse(), variables);
            }
            return of(choice.whenTrue(), variables).including(of(choice.whenFalse(), variables));
        }
        return point(((Expr.Constant) expression).value());
    }

    boolean isPoint() {
        return low == high;
    }

    double width() {
        return high - low;
    }

    private Interval apply(MathFunction function) {
        Interval ends = spanning(function.apply(low), function.apply(high));
        return switch (function) {
            case NOT -> truth().isPoint() ? ends : EITHER;
            case ABS, COSH -> holdsZero() ? ends.including(point(function.apply(0))) : ends;
            case SQRT, LOG -> spanning(function.apply(Math.max(0, low)), function.apply(high));
            case SIN -> wave(ends, Math.PI / 2);
            case COS -> wave(ends, 0);
            case TAN -> holdsPhase(Math.PI / 2, Math.PI) ? ANY : ends;
            default -> ends;
        };
    }

    private Interval apply(Operator operator, Interval other) {
        return switch (operator) {
            case DIVIDE -> other.holdsZero() ? ANY : corners(operator, other);
            case POWER -> power(other);
            case EQUAL, NOT_EQUAL ->
                (isPoint() && other.isPoint()) || high < other.low || low > other.high
                        ? point(operator.apply(low, other.low))
                        : EITHER;
            case AND, OR -> truth().corners(operator, other.truth());
            default -> corners(operator, other);
        };
    }

    private Interval power(Interval exponent) {
        if (low >= 0 || (exponent.isPoint() && high < 0)) {
            return corners(Operator.POWER, exponent);
        }
        if (!exponent.isPoint() || exponent.low < 0) {
            return ANY;
        }
        Interval base = exponent.low == Math.rint(exponent.low) ? this : new Interval(0, high);
        return base.corners(Operator.POWER, exponent).including(point(0));
    }

    /** Right for any operation that is monotonic in each argument. */
    private Interval corners(Operator operator, Interval other) {
        return spanning(operator.apply(low, other.low), operator.apply(low, other.high))
                .including(spanning(operator.apply(high, other.low), operator.apply(high, other.high)));
    }

    private Interval wave(Interval ends, double crest) {
        return new Interval(
                holdsPhase(crest + Math.PI, 2 * Math.PI) ? -1 : ends.low,
                holdsPhase(crest, 2 * Math.PI) ? 1 : ends.high);
    }

    private Interval truth() {
        return holdsZero() ? (isPoint() ? this : EITHER) : point(1);
    }

    private boolean holdsZero() {
        return low <= 0 && high >= 0;
    }

    private boolean holdsPhase(double phase, double period) {
        return phase + period * Math.ceil((low - phase) / period) <= high;
    }

    private Interval including(Interval other) {
        return new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }

    private static Interval spanning(double a, double b) {
        return Double.isNaN(a) || Double.isNaN(b) ? ANY : new Interval(Math.min(a, b), Math.max(a, b));
    }
}
