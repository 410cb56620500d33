package brink.figure;

/** A filled shape with no outline. NaN starts another ring, and a ring inside another is a hole. */
public record Polygon(double[] x, double[] y, Style style) implements Mark {
    public Polygon {
        ParallelArrays.requireSameLength(x, y);
    }

    /** Filled at the style's opacity: {@link Style#pale} suits shading. */
    public static Polygon of(double[] x, double[] y, Style style) {
        return new Polygon(x, y, style);
    }

    /** Through points given as {x, y} pairs. */
    public static Polygon through(double[][] points, Style style) {
        return of(ParallelArrays.column(points, 0), ParallelArrays.column(points, 1), style);
    }

    public static Polygon rectangle(double x0, double x1, double y0, double y1, Style style) {
        return of(new double[] {x0, x1, x1, x0}, new double[] {y0, y0, y1, y1}, style);
    }
}
