package brink.figure;

/**
 * A polyline, broken at each NaN. It may have millions of points.
 *
 * @param stepped whether each value holds until the next x
 * @param arrowed whether arrowheads show the direction of travel
 * @param label if not empty, written on the line where there is room, as on a contour
 */
public record Line(double[] x, double[] y, Style style, boolean stepped, boolean arrowed, String label)
        implements Mark {
    public Line {
        ParallelArrays.requireSameLength(x, y);
    }

    public static Line of(double[] x, double[] y, Style style) {
        return new Line(x, y, style, false, false, "");
    }

    /** Through points given as {x, y} pairs. */
    public static Line through(double[][] points, Style style) {
        return of(ParallelArrays.column(points, 0), ParallelArrays.column(points, 1), style);
    }

    public static Line segment(double x0, double y0, double x1, double y1, Style style) {
        return of(new double[] {x0, x1}, new double[] {y0, y1}, style);
    }

    public Line withSteps() {
        return new Line(x, y, style, true, arrowed, label);
    }

    public Line withArrows() {
        return new Line(x, y, style, stepped, true, label);
    }

    public Line withLabel(String text) {
        return new Line(x, y, style, stepped, arrowed, text);
    }
}
