package brink.figure;

/**
 * A symbol at each point.
 *
 * @param size across, on the page; 7 by default
 */
public record Markers(double[] x, double[] y, Style style, Shape shape, Fill fill, double size) implements Mark {
    /** The outline of a marker. */
    public enum Shape {
        CIRCLE,
        SQUARE,
        DIAMOND,
        TRIANGLE,
        CROSS,
        PLUS,
        STAR
    }

    /** How much of a marker has its colour; the rest is paper. */
    public enum Fill {
        FILLED,
        OPEN,
        HALF
    }

    public Markers {
        ParallelArrays.requireSameLength(x, y);
    }

    /** Filled circles. */
    public static Markers of(double[] x, double[] y, Style style) {
        return new Markers(x, y, style, Shape.CIRCLE, Fill.FILLED, 7);
    }

    /** One filled circle. */
    public static Markers at(double x, double y, Style style) {
        return of(new double[] {x}, new double[] {y}, style);
    }

    /** Filled circles at points given as {x, y} pairs. */
    public static Markers at(double[][] points, Style style) {
        return of(ParallelArrays.column(points, 0), ParallelArrays.column(points, 1), style);
    }

    public Markers withShape(Shape other) {
        return new Markers(x, y, style, other, fill, size);
    }

    public Markers withFill(Fill other) {
        return new Markers(x, y, style, shape, other, size);
    }

    public Markers withSize(double across) {
        return new Markers(x, y, style, shape, fill, across);
    }

    public Markers open() {
        return withFill(Fill.OPEN);
    }

    public Markers half() {
        return withFill(Fill.HALF);
    }
}
