package brink.view.sweep;

import brink.analysis.extinction.Method;
import brink.analysis.sweep.Cell;
import brink.analysis.sweep.Gauge;
import brink.analysis.sweep.Measure;
import brink.analysis.sweep.Sweep;
import brink.analysis.sweep.SweepResult;
import brink.analysis.sweep.Variation;
import brink.base.Symbols;
import brink.base.UncertainValue;
import brink.figure.Axis;
import brink.figure.Band;
import brink.figure.ColourScale;
import brink.figure.Figure;
import brink.figure.HeatMap;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Rule;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import brink.numerics.Contouring;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A sweep as a curve or a map, with the current model marked. */
final class SweepFigure {
    private static final int CONTOURS = 8;

    /** Up to this many, the points between which colours are blended are marked. */
    private static final int FEW_CELLS = 150;

    private SweepFigure() {}

    static Figure of(Model current, SweepResult result) {
        Sweep sweep = result.sweep();
        String title = SweepWords.title(result);
        Map<Integer, String> failures = result.failures();
        if (failures.size() == sweep.size()) {
            return Figure.message(title, SweepWords.failures(result).orElseThrow());
        }
        return sweep.variations().size() == 1 ? curve(current, result, title) : map(current, result, title);
    }

    static Axis axis(Variation variation) {
        return Axis.of(Symbols.pretty(variation.name()))
                .range(variation.from(), variation.to())
                .log(variation.logarithmic());
    }

    static Layer marker(Model current, Variation variation) {
        return Layer.of(Rule.vertical(current.value(variation.name()), LayerStyles.PRESENT_VALUE)
                        .withLabel("this model"))
                .unfitted();
    }

    private static Figure curve(Model current, SweepResult result, String title) {
        Sweep sweep = result.sweep();
        Variation variation = sweep.variations().get(0);
        Cell[] cells = IntStream.range(0, sweep.size())
                .mapToObj(result::cell)
                .flatMap(cell -> cell.stream())
                .toArray(Cell[]::new);
        double[] xs = IntStream.range(0, sweep.size())
                .filter(index -> result.cell(index).isPresent())
                .mapToDouble(variation::value)
                .toArray();
        double[] values = Arrays.stream(cells).mapToDouble(Cell::value).toArray();
        Figure figure = Figure.of(title, axis(variation), Axis.of(sweep.gauge().quantity(sweep.model())));
        boolean sampled = sweep.gauge().errorKind() == UncertainValue.Kind.SAMPLING;
        if (sampled
                || sweep.gauge().method() == Method.ASYMPTOTIC
                || SweepWords.standIns(result).isPresent()) {
            Measure measure = sweep.gauge().measure();
            double least = measure == Measure.LOG_MEAN_TIME ? Double.NEGATIVE_INFINITY : 0;
            double most = measure == Measure.RISK || measure == Measure.FIRST_LOST ? 1 : Double.POSITIVE_INFINITY;
            double[] low = Arrays.stream(cells)
                    .mapToDouble(c -> Math.max(least, c.value() - c.error()))
                    .toArray();
            double[] high = Arrays.stream(cells)
                    .mapToDouble(c -> Math.min(most, c.value() + c.error()))
                    .toArray();
            figure = figure.with(sampled ? "95% interval" : "Error", Band.of(xs, low, high, LayerStyles.INTERVAL));
        }
        if (sweep.gauge().measure() == Measure.EIGENVALUE) {
            figure = figure.with(Rule.horizontal(0, LayerStyles.FIRM_ZERO));
        }
        figure = figure.with(
                Line.of(xs, values, LayerStyles.SWEPT.thick()),
                Markers.of(xs, values, LayerStyles.SWEPT).withSize(xs.length > 40 ? 2 : 5));
        double[] failed = result.failures().keySet().stream()
                .mapToDouble(variation::value)
                .toArray();
        if (failed.length > 0) {
            double[] level = new double[failed.length];
            Arrays.fill(level, result.extreme(-1).map(result::value).orElse(0.0));
            figure = figure.with(
                            "No value",
                            Markers.of(failed, level, LayerStyles.FAILED)
                                    .withShape(Markers.Shape.CROSS)
                                    .withSize(5))
                    .withNote(SweepWords.failures(result).orElseThrow());
        }
        return figure.with(marker(current, variation));
    }

    private static Figure map(Model current, SweepResult result, String title) {
        Sweep sweep = result.sweep();
        Variation across = sweep.variations().get(0);
        Variation up = sweep.variations().get(1);
        double[] xs = across.values();
        double[] ys = up.values();
        double[][] values = new double[xs.length][ys.length];
        for (int i = 0; i < xs.length; i++) {
            for (int j = 0; j < ys.length; j++) {
                values[i][j] = result.standIn(i, j).map(Cell::value).orElse(Double.NaN);
            }
        }
        // Blending would spread each blank over its neighbours, and hide the noise of a simulation.
        boolean smooth = result.finished() == sweep.size()
                && result.failures().isEmpty()
                && sweep.gauge().errorKind() != UncertainValue.Kind.SAMPLING;
        HeatMap colours = new HeatMap(
                xs, ys, values, scale(sweep.gauge(), sweep.model()), smooth, (i, j) -> note(result, i * ys.length + j));
        double[] left = colours.edges(true, across.logarithmic());
        double[] bottom = colours.edges(false, up.logarithmic());
        Figure figure = Figure.of(
                        title,
                        axis(across).range(left[0], left[xs.length]),
                        axis(up).range(bottom[0], bottom[ys.length]))
                .with(colours);
        if (result.finished() == sweep.size() && sweep.gauge().errorKind() != UncertainValue.Kind.SAMPLING) {
            Style style =
                    sweep.gauge().measure() == Measure.EIGENVALUE ? LayerStyles.DARK_LEVELS : LayerStyles.LIGHT_LEVELS;
            for (double level : Contouring.levels(values, CONTOURS)) {
                double[][] curve = Contouring.joined(xs, ys, values, level);
                figure = figure.with(Line.of(curve[0], curve[1], style.withOpacity(0.6)));
            }
        }
        if (!result.failures().isEmpty()) {
            figure = figure.withNote("Blank cells have no value; point at one for the reason.");
        }
        if (smooth && sweep.size() <= FEW_CELLS) {
            double[][] nodes =
                    IntStream.range(0, sweep.size()).mapToObj(sweep::point).toArray(double[][]::new);
            figure = figure.with(
                    "Computed", Markers.at(nodes, LayerStyles.COMPUTED).withSize(2.5));
        }
        if (across.from() == up.from() && across.to() == up.to() && !across.logarithmic() && !up.logarithmic()) {
            figure = figure.withEqualAspect();
        }
        double x = current.value(across.name());
        double y = current.value(up.name());
        return figure.with(Markers.at(x, y, LayerStyles.THIS_MODEL_HALO).withSize(14))
                .with("This model", Markers.at(x, y, LayerStyles.THIS_MODEL).withSize(10));
    }

    private static ColourScale scale(Gauge gauge, Model model) {
        String label = gauge.quantity(model);
        return switch (gauge.measure()) {
            case EIGENVALUE -> ColourScale.diverging(label);
            case RISK, FIRST_LOST -> ColourScale.viridis(label).range(0, 1);
            default -> ColourScale.viridis(label);
        };
    }

    private static @Nullable String note(SweepResult result, int index) {
        return result.cell(index)
                .map(cell -> !cell.hasValue()
                        ? cell.reason()
                        : cell.error() > 5e-5 * Math.abs(cell.value()) ? "nearest cell " + cell.inWords() : "")
                .or(() -> Optional.of("Not computed yet: this is a neighbour's value."))
                .filter(note -> !note.isEmpty())
                .orElse(null);
    }
}
