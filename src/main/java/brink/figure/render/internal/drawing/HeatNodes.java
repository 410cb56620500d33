package brink.figure.render.internal.drawing;

import java.util.Arrays;

/** The nodes of a heat map along one axis. */
public record HeatNodes(double[] values, AxisScale scale) {
    /** The index at a page position, held within the grid: fractional if smooth, or else the nearest node's. */
    public double locate(double page, boolean smooth) {
        double value = scale.data(page);
        int found = Arrays.binarySearch(values, value);
        int below = found >= 0 ? found : -found - 2;
        if (below < 0 || below >= values.length - 1) {
            return Math.max(below, 0);
        }
        double from = scale.linearised(values[below]);
        double share = (scale.linearised(value) - from) / (scale.linearised(values[below + 1]) - from);
        double index = below + (Double.isNaN(share) ? 1 : Math.max(0, Math.min(1, share)));
        return smooth ? index : Math.floor(index + 0.5);
    }
}
