package brink.model.expr;

import java.util.function.Function;

/**
 * A range that holds every value of an expression over a box, up to rounding (Moore, "Interval analysis"). Points at
 * which the expression is undefined are left out, and if none remain both ends are NaN.
 */
public record Interval(double low, double high) {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Interval ALL = new Interval(-INFINITY, INFINITY);
    private static final Interval EMPTY = point(Double.NaN);

    public static Interval point(double value) {
        return new Interval(value, value);
    }

    /** For an expression of the species alone, each within its side of the box. */
    public static Interval of(Expr expression, Interval[] box) {
        return of(expression, variable -> box[variable.index()]);
    }

    public static Interval of(Expr expression, Function<Expr.Variable, Interval> variables) {
        if (expression instanceof Expr.Unary unary) {
            Interval argument = of(unary.argument(), variables);
            return argument.isEmpty() ? EMPTY : argument.apply(unary.function());
        }
        if (expression instanceof Expr.Binary binary) {
            Interval left = of(binary.left(), variables);
            Interval right = of(binary.right(), variables);
            Interval result = left.isEmpty() || right.isEmpty() ? EMPTY : left.apply(binary.operator(), right);
            Remainder remainder = Remainder.in(binary);
            return remainder == null ? result : result.asRemainder(of(remainder.divisor(), variables));
        }
        if (expression instanceof Expr.Choice choice) {
            Interval truth = of(choice.condition(), variables).truth();
            Interval whenTrue = truth.high == 1 ? of(choice.whenTrue(), variables) : EMPTY;
            return whenTrue.hull(truth.low == 0 ? of(choice.whenFalse(), variables) : EMPTY);
        }
        return expression instanceof Expr.Variable variable
                ? variables.apply(variable)
                : point(((Expr.Constant) expression).value());
    }

    public boolean isEmpty() {
        return Double.isNaN(low);
    }

    public double width() {
        return high - low;
    }

    public double middle() {
        return low + width() / 2;
    }

    public double magnitude() {
        return Math.max(Math.abs(low), Math.abs(high));
    }

    private Interval apply(MathFunction function) {
        return switch (function) {
            case NEGATE, EXP, ATAN, SINH, TANH, FLOOR, CEIL -> monotone(function);
            case LOG, LOG10, SQRT -> within(0, INFINITY).monotone(function);
            case ASIN, ACOS -> within(-1, 1).monotone(function);
            case ABS, COSH -> absolute().monotone(function);
            case NOT -> truth().monotone(function);
            case SIN -> wave(function, Math.PI / 2);
            case COS -> wave(function, 0);
            case TAN -> meets(Math.PI / 2, Math.PI) ? ALL : monotone(function);
        };
    }

    private Interval apply(Operator operator, Interval b) {
        return switch (operator) {
            case ADD, MIN, MAX -> between(operator.apply(low, b.low), operator.apply(high, b.high));
            case SUBTRACT -> between(low - b.high, high - b.low);
            case MULTIPLY -> times(b);
            case DIVIDE -> times(b.reciprocal());
            case POWER -> power(b);
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
                between(operator.apply(low, b.high), operator.apply(high, b.low));
            case EQUAL, NOT_EQUAL ->
                high < b.low || b.high < low || width() + b.width() == 0
                        ? point(operator.apply(low, b.low))
                        : new Interval(0, 1);
            case AND -> truth().apply(Operator.MIN, b.truth());
            case OR -> truth().apply(Operator.MAX, b.truth());
        };
    }

    /** A remainder lies between zero and its divisor, however wide its two terms are. */
    private Interval asRemainder(Interval divisor) {
        double from = Math.min(0, divisor.low);
        double to = Math.max(0, divisor.high);
        return high < from || low > to ? this : within(from, to);
    }

    private Interval times(Interval b) {
        return between(product(low, b.low), product(low, b.high))
                .hull(between(product(high, b.low), product(high, b.high)));
    }

    private Interval reciprocal() {
        if (low < 0 && high > 0) {
            return ALL;
        }
        return between(low == 0 ? INFINITY : 1 / low, high == 0 ? -INFINITY : 1 / high);
    }

    private Interval power(Interval exponent) {
        double p = exponent.low;
        if (exponent.width() == 0 && p == Math.rint(p)) {
            Interval base = p % 2 == 0 ? absolute() : this;
            Interval raised = between(Math.pow(base.low, Math.abs(p)), Math.pow(base.high, Math.abs(p)));
            return p < 0 ? raised.reciprocal() : raised;
        }
        if (exponent.width() != 0) {
            return low < 0 ? ALL : apply(MathFunction.LOG).times(exponent).apply(MathFunction.EXP);
        }
        Interval base = within(0, INFINITY);
        return base.isEmpty() ? EMPTY : between(Math.pow(base.low, p), Math.pow(base.high, p));
    }

    private Interval wave(MathFunction function, double crest) {
        Interval ends = monotone(function);
        return new Interval(
                meets(crest + Math.PI, 2 * Math.PI) ? -1 : ends.low, meets(crest, 2 * Math.PI) ? 1 : ends.high);
    }

    private boolean meets(double point, double period) {
        return !(width() < period) || Math.ceil((low - point) / period) <= (high - point) / period;
    }

    private Interval monotone(MathFunction function) {
        return isEmpty() ? EMPTY : between(function.apply(low), function.apply(high));
    }

    private Interval absolute() {
        return new Interval(Math.max(0, Math.max(low, -high)), magnitude());
    }

    private Interval truth() {
        return new Interval(low <= 0 && high >= 0 ? 0 : 1, low == 0 && high == 0 ? 0 : 1);
    }

    private Interval within(double from, double to) {
        return high < from || low > to ? EMPTY : new Interval(Math.max(low, from), Math.min(high, to));
    }

    private Interval hull(Interval other) {
        if (isEmpty() || other.isEmpty()) {
            return isEmpty() ? other : this;
        }
        return new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }

    private static Interval between(double a, double b) {
        return Double.isNaN(a) || Double.isNaN(b) ? ALL : new Interval(Math.min(a, b), Math.max(a, b));
    }

    private static double product(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }
}
