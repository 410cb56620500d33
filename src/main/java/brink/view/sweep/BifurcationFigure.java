package brink.view.sweep;

import brink.analysis.internal.local.SettlingPart;
import brink.analysis.sweep.Diagram;
import brink.figure.Axis;
import brink.figure.Band;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.view.Scene;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The equilibria of one species against a parameter, with their noise bands, bifurcations and cycles. */
final class BifurcationFigure {
    /** The band holds 95% of a normal law. */
    private static final double DEVIATIONS = 1.96;

    private BifurcationFigure() {}

    static Figure of(Scene scene, Diagram diagram) {
        SettlingPart part = SettlingPart.of(scene.model());
        int species = Math.max(0, part.kept().indexOf(scene.get(SweepSettings.species(scene.model()))));
        double top = top(diagram, species);
        Figure figure = Figure.of(
                "Equilibria",
                SweepFigure.axis(diagram.variation()),
                Axis.of(part.model().label(species)).range(-0.04 * top, top));
        for (List<Diagram.Point> branch : diagram.branches()) {
            if (branch.stream().anyMatch(point -> point.deviations()[species] > 0)) {
                double[] low =
                        column(branch, p -> Math.max(0, p.state()[species] - DEVIATIONS * p.deviations()[species]));
                double[] high =
                        column(branch, p -> Math.min(top, p.state()[species] + DEVIATIONS * p.deviations()[species]));
                figure = figure.with(
                        "95% noise band",
                        Band.of(column(branch, Diagram.Point::value), low, high, LayerStyles.NOISE_BAND));
            }
        }
        for (boolean stable : new boolean[] {false, true}) {
            for (List<Diagram.Point> branch : diagram.branches()) {
                if (branch.stream().anyMatch(point -> point.stable() == stable)) {
                    double[] counts = column(branch, p -> p.stable() == stable ? p.state()[species] : Double.NaN);
                    Style style = stable ? LayerStyles.STABLE : LayerStyles.UNSTABLE;
                    figure = figure.with(
                            stable ? "Stable" : "Not stable",
                            Line.of(column(branch, Diagram.Point::value), counts, style));
                }
            }
            figure = figure.with(cycles(diagram, species, stable));
        }
        for (Diagram.Bifurcation point : diagram.bifurcations()) {
            figure = figure.with(point.kind().label(), marker(point, species));
        }
        return figure.with(SweepFigure.marker(scene.model(), diagram.variation()))
                .withNotes(diagram.notes());
    }

    private static List<Layer> cycles(Diagram diagram, int species, boolean stable) {
        double[][] extremes = diagram.swings().stream()
                .filter(swing -> swing.stable() == stable)
                .flatMap(swing -> Stream.of(swing.low(), swing.high())
                        .map(counts -> new double[] {swing.value(), counts[species]}))
                .toArray(double[][]::new);
        Markers dots = Markers.at(extremes, stable ? LayerStyles.CYCLE : LayerStyles.UNSTABLE_CYCLE)
                .withSize(4.5);
        return extremes.length == 0
                ? List.of()
                : List.of(stable ? Layer.of("Cycle's range", dots) : Layer.of("Unstable cycle", dots.open()));
    }

    private static Markers marker(Diagram.Bifurcation point, int species) {
        Markers round = Markers.at(
                        point.value(),
                        point.state()[species],
                        LayerStyles.bifurcation(point.kind().name()))
                .withSize(9);
        return switch (point.kind()) {
            case FOLD -> round;
            case TRANSCRITICAL -> round.withShape(Markers.Shape.SQUARE).open();
            case HOPF -> round.withShape(Markers.Shape.DIAMOND).withSize(11);
            case BRANCH_POINT -> round.withShape(Markers.Shape.TRIANGLE).open();
        };
    }

    /** Bands grow without limit at a bifurcation, and branches at a pole, so neither may set the scale alone. */
    private static double top(Diagram diagram, int species) {
        double highest = diagram.branches().stream()
                .mapToDouble(branch -> {
                    double[] counts = column(branch, point -> point.state()[species]);
                    double[] upper = branch.stream()
                            .mapToDouble(p -> p.state()[species]
                                    + (p.deviations()[species] > 0 ? DEVIATIONS * p.deviations()[species] : 0))
                            .sorted()
                            .toArray();
                    return Math.max(Arrays.stream(counts).max().orElse(0), upper[upper.length * 2 / 3]);
                })
                .max()
                .orElse(0);
        for (Diagram.Swing swing : diagram.swings()) {
            highest = Math.max(highest, swing.high()[species]);
        }
        return highest > 0 ? 1.15 * highest : 1;
    }

    private static double[] column(List<Diagram.Point> branch, ToDoubleFunction<Diagram.Point> part) {
        return branch.stream().mapToDouble(part).toArray();
    }
}
