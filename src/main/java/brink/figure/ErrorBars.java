package brink.figure;

/** Capped intervals from {@code low} to {@code high}, standing at {@code at} on the other axis. */
public record ErrorBars(double[] at, double[] low, double[] high, Style style, boolean horizontal) implements Mark {
    public ErrorBars {
        ParallelArrays.requireSameLength(at, low, high);
    }

    public static ErrorBars vertical(double[] x, double[] low, double[] high, Style style) {
        return new ErrorBars(x, low, high, style, false);
    }

    public static ErrorBars horizontal(double[] y, double[] low, double[] high, Style style) {
        return new ErrorBars(y, low, high, style, true);
    }
}
