package brink.figure;

/**
 * Bars from {@code base} to {@code value}, centred at {@code at} on the other axis.
 *
 * @param thickness in data units: the bin width of a histogram, or about 0.7 on an axis of categories
 */
public record Bars(double[] at, double[] base, double[] value, double thickness, Style style, boolean horizontal)
        implements Mark {
    public Bars {
        ParallelArrays.requireSameLength(at, base, value);
    }

    /** Rising from zero. */
    public static Bars vertical(double[] x, double[] heights, double thickness, Style style) {
        return new Bars(x, new double[x.length], heights, thickness, style, false);
    }

    /** Reaching sideways from zero. */
    public static Bars horizontal(double[] y, double[] lengths, double thickness, Style style) {
        return new Bars(y, new double[y.length], lengths, thickness, style, true);
    }

    public Bars withBase(double[] starts) {
        return new Bars(at, starts, value, thickness, style, horizontal);
    }
}
