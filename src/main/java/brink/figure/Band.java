package brink.figure;

/** The area between two curves, broken at each NaN. */
public record Band(double[] x, double[] low, double[] high, Style style) implements Mark {
    public Band {
        ParallelArrays.requireSameLength(x, low, high);
    }

    /** An opaque style is made {@linkplain Style#pale pale}, so a band can share the style of its line. */
    public static Band of(double[] x, double[] low, double[] high, Style style) {
        return new Band(x, low, high, style.opacity() < 1 ? style : style.pale());
    }
}
