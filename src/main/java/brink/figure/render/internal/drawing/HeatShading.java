package brink.figure.render.internal.drawing;

import brink.figure.Axis;
import brink.figure.ColourMap;
import brink.figure.ColourScale;
import brink.figure.Figure;
import brink.figure.HeatMap;
import brink.figure.Window;

/**
 * A continuous colour scale fitted to a heat map's values.
 *
 * @param under whether some values lie below the range
 * @param over whether some lie above it
 */
public record HeatShading(ColourScale.Continuous scale, double min, double max, boolean under, boolean over) {
    public static HeatShading of(HeatMap map, ColourScale.Continuous scale) {
        double floor = scale.logarithmic() ? 0 : Double.NEGATIVE_INFINITY;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        boolean under = false;
        boolean over = false;
        for (double[] column : map.values()) {
            for (double value : column) {
                if (value > floor && value < Double.POSITIVE_INFINITY) {
                    low = value < low ? value : low;
                    high = value > high ? value : high;
                } else {
                    under |= value <= floor;
                    over |= value > floor;
                }
            }
        }
        double min = low;
        double max = high;
        if (scale.map() == ColourMap.DIVERGING && !scale.logarithmic() && low <= high) {
            max = Math.max(Math.abs(low), Math.abs(high));
            min = -max;
        }
        min = scale.min() > floor ? scale.min() : Double.isFinite(scale.max()) && min >= scale.max() ? Double.NaN : min;
        max = Double.isFinite(scale.max()) ? scale.max() : max < min ? Double.NaN : max;
        // Fitted as an axis is, which widens a range that is empty or a single value.
        Axis axis = Axis.of("").log(scale.logarithmic()).range(min, max);
        Window range = Figure.of("", axis, axis).window();
        return new HeatShading(scale, range.x0(), range.x1(), under || low < range.x0(), over || high > range.x1());
    }

    /** Maps values to positions from {@code start} to {@code end}. */
    public AxisScale along(double start, double end) {
        return new AxisScale(min, max, scale.logarithmic(), start, end);
    }
}
