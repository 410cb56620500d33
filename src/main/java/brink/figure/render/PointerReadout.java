package brink.figure.render;

import brink.base.Numbers;
import brink.figure.Axis;
import brink.figure.ColourScale;
import brink.figure.Figure;
import brink.figure.HeatMap;
import brink.figure.Layer;
import brink.figure.Mark;
import brink.figure.render.internal.drawing.AxisScale;
import brink.figure.render.internal.drawing.DataArea;
import brink.figure.render.internal.drawing.HeatNodes;
import java.util.ArrayList;
import java.util.List;

/** Says in words what lies under the pointer. */
final class PointerReadout {
    private PointerReadout() {}

    static String at(Figure figure, DataArea plane, double x, double y) {
        List<String> parts = new ArrayList<>();
        parts.add(coordinate(figure.x(), "x", plane.x(), x));
        parts.add(coordinate(figure.y(), "y", plane.y(), y));
        for (Layer layer : figure.layers()) {
            for (Mark mark : layer.marks()) {
                if (mark instanceof HeatMap map
                        && covers(map, true, plane.x(), x)
                        && covers(map, false, plane.y(), y)) {
                    double i = new HeatNodes(map.x(), plane.x()).locate(x, true);
                    double j = new HeatNodes(map.y(), plane.y()).locate(y, true);
                    String value = value(map, i, j);
                    parts.add(layer.stale() && !value.isEmpty() ? value + " (out of date)" : value);
                    String note = map.notes().at((int) Math.round(i), (int) Math.round(j));
                    parts.add(note == null ? "" : note);
                }
            }
        }
        parts.removeIf(String::isBlank);
        return String.join(", ", parts);
    }

    /** To the digits that one pixel resolves. */
    private static String coordinate(Axis axis, String unnamed, AxisScale scale, double position) {
        double value = scale.data(position);
        if (!axis.categories().isEmpty()) {
            long index = Math.round(value);
            return index >= 0 && index < axis.categories().size()
                    ? axis.categories().get((int) index)
                    : "";
        }
        int last = (int) Math.floor(Math.log10(Math.abs(1 / scale.rate(value))));
        int digits = value == 0 ? 0 : (int) Math.floor(Math.log10(Math.abs(value))) - last + 1;
        String text = Math.abs(last) < 6 && Math.abs(value) < 1e7
                ? Numbers.fixed(value, -last)
                : Numbers.significant(digits < 1 ? 0 : value, Math.max(1, Math.min(17, digits)));
        return (axis.label().isBlank() ? unnamed : axis.label()) + " = " + text.replace('-', '−');
    }

    private static boolean covers(HeatMap map, boolean across, AxisScale scale, double position) {
        double[] edges = map.edges(across, scale.logarithmic);
        double value = scale.data(position);
        return edges.length > 0 && value >= edges[0] && value <= edges[edges.length - 1];
    }

    private static String value(HeatMap map, double i, double j) {
        double nearest = map.values()[(int) Math.round(i)][(int) Math.round(j)];
        if (Double.isNaN(nearest)) {
            return "";
        }
        if (map.scale() instanceof ColourScale.Categories scale) {
            boolean known = nearest > -0.5 && nearest <= scale.categories().size() - 1;
            return known ? scale.categories().get((int) Math.round(nearest)).name() : "";
        }
        boolean logarithmic = ((ColourScale.Continuous) map.scale()).logarithmic();
        double between = map.smooth() ? interpolated(map.values(), i, j, logarithmic) : nearest;
        String text = Numbers.significant(Double.isFinite(between) ? between : nearest, map.smooth() ? 3 : 4);
        String label = map.scale().label();
        return (label.isBlank() ? "value" : label) + (map.smooth() ? " ≈ " : " = ") + text.replace('-', '−');
    }

    private static double interpolated(double[][] values, double i, double j, boolean logarithmic) {
        double sum = 0;
        for (int column = (int) i; column <= Math.ceil(i); column++) {
            for (int row = (int) j; row <= Math.ceil(j); row++) {
                double value = logarithmic ? Math.log(values[column][row]) : values[column][row];
                sum += (1 - Math.abs(i - column)) * (1 - Math.abs(j - row)) * value;
            }
        }
        return logarithmic ? Math.exp(sum) : sum;
    }
}
