package brink.figure.render.internal.layout;

import brink.figure.render.internal.drawing.PagePolyline;

/**
 * Builds a trace, keeping of each run of points in one pixel column only the first, the extremes and the last. The
 * picture is unchanged (Jugel and others, "M4: a visualization-oriented time series data aggregation").
 */
final class PolylineThinner {
    private final PagePolyline trace = new PagePolyline();
    private final double resolution;
    private double column = Double.NaN;
    private double lowX;
    private double lowY;
    private double highX;
    private double highY;
    private double lastX;
    private double lastY;
    private boolean highIsLater;

    PolylineThinner(double resolution) {
        this.resolution = resolution;
    }

    void add(double x, double y) {
        double here = Math.floor(x * resolution);
        if (here != column) {
            finish();
            trace.add(x, y);
            column = here;
            lowX = x;
            highX = x;
            lowY = y;
            highY = y;
        } else if (y < lowY) {
            lowX = x;
            lowY = y;
            highIsLater = false;
        } else if (y > highY) {
            highX = x;
            highY = y;
            highIsLater = true;
        }
        lastX = x;
        lastY = y;
    }

    PagePolyline finish() {
        if (!Double.isNaN(column)) {
            trace.add(highIsLater ? lowX : highX, highIsLater ? lowY : highY);
            trace.add(highIsLater ? highX : lowX, highIsLater ? highY : lowY);
            trace.add(lastX, lastY);
            column = Double.NaN;
        }
        return trace;
    }
}
