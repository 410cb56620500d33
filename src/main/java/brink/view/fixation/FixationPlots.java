package brink.view.fixation;

import brink.analysis.Outcome;
import brink.analysis.fixation.Fixation;
import brink.analysis.fixation.FullModel;
import brink.analysis.fixation.ReducedModel;
import brink.analysis.simulation.Tally;
import brink.figure.Axis;
import brink.figure.ErrorBars;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Rule;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.numerics.IntervalExit;
import brink.view.PhaseLayer.Drawing;
import brink.view.Plot;
import brink.view.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The figures that have the fraction of the first type along the bottom. */
final class FixationPlots {
    private static final double[] SIMULATED = {0.1, 0.3, 0.5, 0.7, 0.9};
    private static final double[] FRACTIONS =
            IntStream.rangeClosed(0, 200).mapToDouble(k -> k / 200.0).toArray();
    private static final Style REDUCED = LayerStyles.REDUCED;
    private static final Style MORAN = LayerStyles.MORAN;

    private FixationPlots() {}

    static Figure probability(Scene scene) {
        Axis up = Axis.of("Probability that " + scene.model().symbol(0) + " takes over")
                .range(-0.02, 1.02);
        return comparison(
                scene, "Chance of fixation", up, IntervalExit.Passage::high, t -> t.share(FullModel.FIRST_FIXED));
    }

    static Figure time(Scene scene) {
        Axis up = Axis.of(scene.model().timeLabel("Mean time until one type is lost"));
        double longest = FixationView.reduction(scene).drawable().stream()
                .flatMap(fixation -> Arrays.stream(fixation.reduced().profile()))
                .mapToDouble(IntervalExit.Passage::time)
                .max()
                .orElse(0);
        if (longest > 1e300) {
            return Figure.message("Time to fixation", "The times are too long to draw; the table gives them.");
        }
        return comparison(scene, "Time to fixation", up.from(0), IntervalExit.Passage::time, Tally::meanTime);
    }

    static Figure drift(Scene scene) {
        return Plot.show("Reduced drift", FixationView.reduction(scene), fixation -> {
            ReducedModel reduced = fixation.model();
            Figure figure = coefficient(scene, "Reduced drift", "Drift A(z)", reduced, IntervalExit.Diffusion::drift)
                    .with(Rule.horizontal(0, LayerStyles.FIRM_ZERO));
            for (ReducedModel.FixedPoint point : reduced.fixedPoints()) {
                Markers marker =
                        Markers.at(point.fraction(), 0, LayerStyles.MIXTURE).withSize(9);
                figure = point.stable()
                        ? figure.with("Stable mixture", marker)
                        : figure.with(
                                Layer.of("Unstable mixture", marker.open()).withId("unstable_mixture"));
            }
            return figure;
        });
    }

    static Figure diffusion(Scene scene) {
        return Plot.show("Reduced diffusion", FixationView.reduction(scene), fixation -> {
            Figure figure = coefficient(
                    scene, "Reduced diffusion", "Diffusion B(z)", fixation.model(), IntervalExit.Diffusion::variance);
            return figure.withAxes(figure.x(), figure.y().from(0));
        });
    }

    private static Figure coefficient(
            Scene scene,
            String title,
            String label,
            ReducedModel reduced,
            Function<IntervalExit.Diffusion, DoubleUnaryOperator> part) {
        Function<IntervalExit.Diffusion, double[]> values =
                process -> Arrays.stream(FRACTIONS).map(part.apply(process)).toArray();
        Figure figure = Figure.of(title, across("Fraction z of ", scene), Axis.of(label))
                .with("Reduced model", Line.of(FRACTIONS, values.apply(reduced.diffusion()), REDUCED));
        return scene.get(FixationView.MORAN)
                ? figure.with("Moran model", Line.of(FRACTIONS, values.apply(reduced.moran()), MORAN))
                : figure;
    }

    private static Figure comparison(
            Scene scene,
            String title,
            Axis up,
            ToDoubleFunction<IntervalExit.Passage> theory,
            Function<Tally, Tally.Estimate> estimate) {
        Outcome<Fixation> reduction = FixationView.reduction(scene);
        if (!scene.get(FixationView.SIMULATE) && reduction.failure().isPresent()) {
            return Figure.message(title, reduction.reason());
        }
        Drawing curves = Drawing.show(reduction, fixation -> {
            Layer reduced = Layer.of("Reduced model", curve(fixation.reduced(), theory, REDUCED));
            return scene.get(FixationView.MORAN)
                    ? Drawing.of(reduced, Layer.of("Moran model", curve(fixation.moran(), theory, MORAN)))
                    : Drawing.of(reduced);
        });
        Figure figure = Figure.of(title, across("Starting fraction of ", scene), up)
                .with(Rule.vertical(FixationView.fraction(scene), LayerStyles.START_FRACTION))
                .with(curves.layers())
                .withNotes(reduction.failure().isPresent() ? List.of("By simulation alone.") : curves.notes());
        for (Drawing point : simulated(scene, estimate)) {
            figure = figure.with(point.layers()).withNotes(point.notes());
        }
        return figure;
    }

    private static List<Drawing> simulated(Scene scene, Function<Tally, Tally.Estimate> estimate) {
        List<Drawing> points = new ArrayList<>();
        for (int k = 0; k < SIMULATED.length; k++) {
            double[] start = FullModel.start(scene.model(), SIMULATED[k]);
            double fraction = start[0] / (start[0] + start[1]);
            FixationView.simulation(scene, SIMULATED[k], k + 1)
                    .map(outcome -> Drawing.show(outcome, tally -> point(fraction, estimate.apply(tally))))
                    .ifPresent(points::add);
        }
        return points;
    }

    private static Drawing point(double fraction, Tally.Estimate estimate) {
        if (Double.isInfinite(estimate.high())) {
            Markers least =
                    Markers.at(fraction, estimate.low(), LayerStyles.SIMULATED).withShape(Markers.Shape.TRIANGLE);
            return Drawing.of(Layer.of("Simulation (at least)", least.open()));
        }
        return Drawing.of(Layer.of(
                "Simulation (95%)",
                ErrorBars.vertical(
                        new double[] {fraction},
                        new double[] {estimate.low()},
                        new double[] {estimate.high()},
                        LayerStyles.SIMULATED.thin()),
                Markers.at(fraction, estimate.value(), LayerStyles.SIMULATED).withSize(6)));
    }

    private static Line curve(IntervalExit exit, ToDoubleFunction<IntervalExit.Passage> value, Style style) {
        return Line.of(
                exit.nodes(), Arrays.stream(exit.profile()).mapToDouble(value).toArray(), style);
    }

    private static Axis across(String words, Scene scene) {
        return Axis.of(words + scene.model().symbol(0)).range(0, 1);
    }
}
