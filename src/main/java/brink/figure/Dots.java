package brink.figure;

/**
 * A cloud of up to a million dots, which grow smaller and fainter as they crowd so that density shows. Only the first
 * {@code count} entries are read, so the rest of the arrays may still be filling.
 */
public record Dots(float[] x, float[] y, int count, Style style) implements Mark {
    public Dots {
        if (count < 0 || count > x.length || count > y.length) {
            throw new IllegalArgumentException(count + " dots do not fit arrays of " + x.length + " and " + y.length);
        }
    }

    public static Dots of(float[] x, float[] y, int count, Style style) {
        return new Dots(x, y, count, style);
    }
}
