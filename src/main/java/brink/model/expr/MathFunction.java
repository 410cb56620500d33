package brink.model.expr;

import java.util.Locale;

/** The functions of one argument. */
public enum MathFunction {
    NEGATE,
    NOT,
    EXP,
    LOG,
    SQRT,
    ABS,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    SINH,
    COSH,
    TANH,
    FLOOR,
    CEIL,
    LOG10;

    /** The name in an expression. From {@link #EXP} on, it is also the name in {@link Math}. */
    public String symbol() {
        return this == NEGATE ? "-" : name().toLowerCase(Locale.ROOT);
    }

    public double apply(double x) {
        return switch (this) {
            case NEGATE -> -x;
            case NOT -> x == 0 ? 1 : 0;
            case EXP -> Math.exp(x);
            case LOG -> Math.log(x);
            case SQRT -> Math.sqrt(x);
            case ABS -> Math.abs(x);
            case SIN -> Math.sin(x);
            case COS -> Math.cos(x);
            case TAN -> Math.tan(x);
            case ASIN -> Math.asin(x);
            case ACOS -> Math.acos(x);
            case ATAN -> Math.atan(x);
            case SINH -> Math.sinh(x);
            case COSH -> Math.cosh(x);
            case TANH -> Math.tanh(x);
            case FLOOR -> Math.floor(x);
            case CEIL -> Math.ceil(x);
            case LOG10 -> Math.log10(x);
        };
    }
}
