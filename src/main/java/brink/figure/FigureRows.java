package brink.figure;

import brink.base.Numbers;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Lists the numbers behind a figure in long form. A part is one unbroken curve or one mark, counted in its layer. */
final class FigureRows {
    private enum Column {
        LAYER,
        MARK,
        PART,
        X,
        Y,
        LOW,
        HIGH,
        BASE,
        DX,
        DY,
        VALUE,
        NOTE
    }

    private final Figure figure;
    private final Set<Column> columns = EnumSet.range(Column.LAYER, Column.Y);
    private final Map<Column, String> row = new EnumMap<>(Column.class);
    private final Consumer<List<String>> rows;
    private final Map<String, Integer> parts = new HashMap<>();
    private String layerName = "";
    private String markName = "";
    private boolean broken;

    private FigureRows(Figure figure, Consumer<List<String>> rows) {
        this.figure = figure;
        this.rows = rows;
    }

    static void list(Figure figure, Consumer<List<String>> rows) {
        if (figure.isMessage()) {
            rows.accept(List.of("note"));
            rows.accept(List.of(figure.message()));
            return;
        }
        FigureRows lister = new FigureRows(figure, rows);
        lister.header();
        for (Layer layer : figure.layers()) {
            lister.layerName = layer.stale() ? (layer.name() + " (out of date)").strip() : layer.name();
            layer.marks().forEach(lister::list);
        }
    }

    private void header() {
        Set<String> scales = new HashSet<>();
        for (Layer layer : figure.layers()) {
            for (Mark mark : layer.marks()) {
                if (mark instanceof Band || mark instanceof ErrorBars) {
                    columns.addAll(List.of(Column.LOW, Column.HIGH));
                } else if (mark instanceof Bars) {
                    columns.add(Column.BASE);
                } else if (mark instanceof Arrows) {
                    columns.addAll(List.of(Column.DX, Column.DY));
                } else if (mark instanceof HeatMap map) {
                    columns.addAll(List.of(Column.VALUE, Column.NOTE));
                    scales.add(map.scale().label());
                } else if (!note(mark).isEmpty()) {
                    columns.add(Column.NOTE);
                }
            }
        }
        row.put(Column.X, figure.x().label());
        row.put(Column.Y, figure.y().label());
        row.put(Column.VALUE, scales.size() == 1 ? scales.iterator().next() : "");
        List<String> names = new ArrayList<>();
        for (Column column : columns) {
            String label = row.getOrDefault(column, "");
            String plain = column.name().toLowerCase(Locale.ROOT);
            names.add(label.isBlank() ? plain : names.contains(label) ? label + " (" + plain + ")" : label);
        }
        rows.accept(names);
    }

    private static String note(Mark mark) {
        if (mark instanceof Line line) {
            return line.label();
        }
        return mark instanceof Rule rule ? rule.label() : mark instanceof Label label ? label.text() : "";
    }

    private void list(Mark mark) {
        row.clear();
        row.put(Column.NOTE, note(mark));
        markName = mark.getClass().getSimpleName().toLowerCase(Locale.ROOT);
        broken = true;
        if (mark instanceof Line line) {
            points(line.x(), line.y(), true);
        } else if (mark instanceof Polygon polygon) {
            points(polygon.x(), polygon.y(), true);
        } else if (mark instanceof Markers markers) {
            points(markers.x(), markers.y(), false);
        } else if (mark instanceof Band band) {
            intervals(band.x(), band.low(), band.high(), false);
        } else if (mark instanceof ErrorBars bars) {
            intervals(bars.at(), bars.low(), bars.high(), bars.horizontal());
        } else if (mark instanceof Bars bars) {
            for (int i = 0; i < bars.at().length; i++) {
                row.put(Column.BASE, number(bars.base()[i]));
                emit(bars.at()[i], bars.value()[i], bars.horizontal());
            }
        } else if (mark instanceof Arrows arrows) {
            for (int i = 0; i < arrows.x().length; i++) {
                row.put(Column.DX, number(arrows.dx()[i]));
                row.put(Column.DY, number(arrows.dy()[i]));
                emit(arrows.x()[i], arrows.y()[i], false);
            }
        } else if (mark instanceof Rule rule) {
            emit(rule.at(), Double.NaN, rule.horizontal());
        } else if (mark instanceof Label label) {
            emit(label.x(), label.y(), false);
        } else if (mark instanceof Dots dots) {
            for (int i = 0; i < dots.count(); i++) {
                emit(widened(dots.x()[i]), widened(dots.y()[i]), false);
            }
        } else if (mark instanceof HeatMap map) {
            cells(map);
        }
    }

    private void points(double[] x, double[] y, boolean joined) {
        for (int i = 0; i < x.length; i++) {
            if (Double.isNaN(x[i]) || Double.isNaN(y[i])) {
                broken |= joined;
            } else {
                emit(x[i], y[i], false);
            }
        }
    }

    private void intervals(double[] at, double[] low, double[] high, boolean horizontal) {
        for (int i = 0; i < at.length; i++) {
            row.put(Column.LOW, number(low[i]));
            row.put(Column.HIGH, number(high[i]));
            emit(at[i], Double.NaN, horizontal);
        }
    }

    private void cells(HeatMap map) {
        List<String> names = map.scale() instanceof ColourScale.Categories scale
                ? scale.categories().stream().map(ColourScale.Category::name).toList()
                : List.of();
        for (int i = 0; i < map.x().length; i++) {
            for (int j = 0; j < map.y().length; j++) {
                String note = map.notes().at(i, j);
                row.put(Column.VALUE, named(map.values()[i][j], names));
                row.put(Column.NOTE, note == null ? "" : note);
                emit(map.x()[i], map.y()[j], false);
            }
        }
    }

    private void emit(double first, double second, boolean swapped) {
        if (broken) {
            row.put(Column.LAYER, layerName);
            row.put(Column.MARK, markName);
            row.put(Column.PART, parts.merge(layerName, 1, Integer::sum).toString());
            broken = false;
        }
        row.put(
                Column.X,
                named(
                        swapped ? second : first,
                        figure.x().isBlank() ? List.of() : figure.x().categories()));
        row.put(
                Column.Y,
                named(
                        swapped ? first : second,
                        figure.y().isBlank() ? List.of() : figure.y().categories()));
        rows.accept(columns.stream().map(column -> row.getOrDefault(column, "")).toList());
    }

    private static String named(double value, List<String> names) {
        return value > -0.5 && value < names.size() - 0.5 ? names.get((int) Math.round(value)) : number(value);
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Numbers.exact(value) : Double.isNaN(value) ? "" : value > 0 ? "Inf" : "-Inf";
    }

    /** Without the false digits that a plain conversion adds. */
    private static double widened(float value) {
        return Double.parseDouble(Float.toString(value));
    }
}
