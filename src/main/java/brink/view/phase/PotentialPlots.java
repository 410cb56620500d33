package brink.view.phase;

import brink.analysis.Outcome;
import brink.analysis.gaussian.Gaussian;
import brink.analysis.rays.Potential;
import brink.analysis.simulation.LongRun;
import brink.figure.Axis;
import brink.figure.Bars;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import brink.view.Plane;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.cloud.CloudSettings;
import brink.view.rays.RaySettings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** Beside a phase line: the potential, and the distribution that it implies. */
final class PotentialPlots {
    static final Plot POTENTIAL = Plot.of("potential", "Potential", PotentialPlots::potential);
    static final Plot DISTRIBUTION = Plot.of("distribution", "Distribution", PotentialPlots::distribution);

    private static final int BINS = 50;
    private static final int SAMPLES = 200;

    private PotentialPlots() {}

    private static Figure potential(Scene scene) {
        Plane plane = PlaneFraming.plane(scene.document());
        return Plot.show("Potential", scene.get(request(scene, plane)), curve -> {
            Figure figure = axes("Potential", scene, plane, Axis.of("Action W"))
                    .with("Ray method", Line.of(plane.xs(curve.counts()), curve.actions(), LayerStyles.RAY_POTENTIAL));
            return figure.with(normal(scene, plane, (z, deviation) -> z * z / 2).stream()
                    .map(Layer::unfitted)
                    .toList());
        });
    }

    private static Figure distribution(Scene scene) {
        Plane plane = PlaneFraming.plane(scene.document());
        Outcome<LongRun.Result> run = scene.get(CloudSettings.run(scene));
        Figure figure = Plot.show(
                "Distribution",
                run,
                result -> axes(
                                "Distribution",
                                scene,
                                plane,
                                Axis.of("Probability density").from(0))
                        .with("Simulation", histogram(result, plane))
                        .withNotes(run.state() == Outcome.State.READY ? result.caveats() : List.of()));
        return figure.isMessage()
                ? figure
                : figure.with(normal(
                        scene, plane, (z, deviation) -> Math.exp(-z * z / 2) / (deviation * Math.sqrt(2 * Math.PI))));
    }

    private static Potential request(Scene scene, Plane plane) {
        return new Potential(
                scene.model(),
                scene.get(RaySettings.HAMILTONIAN),
                plane.x(),
                plane.window().x0() * plane.xUnit(),
                plane.window().x1() * plane.xUnit());
    }

    private static Figure axes(String title, Scene scene, Plane plane, Axis up) {
        return Figure.of(title, plane.figure("", scene.model()).x(), up);
    }

    /** A function of the distance from the mean in deviations, and of the deviation, where a Gaussian law exists. */
    private static List<Layer> normal(Scene scene, Plane plane, DoubleBinaryOperator height) {
        Model model = scene.model();
        Optional<Gaussian> gaussian = PlaneFraming.gaussian(model).filter(law -> law.deviation(plane.x()) > 0);
        return gaussian.stream()
                .map(law -> {
                    double mean = law.mean()[plane.x()] / plane.xUnit();
                    double deviation = law.deviation(plane.x()) / plane.xUnit();
                    double[] xs = PhaseLinePlot.samples(model, plane, SAMPLES);
                    double[] ys = Arrays.stream(xs)
                            .map(x -> height.applyAsDouble((x - mean) / deviation, deviation))
                            .toArray();
                    return Layer.of("Gaussian", Line.of(xs, ys, LayerStyles.GAUSSIAN));
                })
                .toList();
    }

    /** Whole counts get bins of whole width, or some bins would hold more counts than others. */
    private static Bars histogram(LongRun.Result run, Plane plane) {
        double from = plane.window().x0() * plane.xUnit();
        double span = plane.window().width() * plane.xUnit();
        boolean whole = run.whole()[plane.x()];
        double width = whole ? Math.ceil(span / BINS) : span / BINS;
        double first = whole ? Math.floor(from) - 0.5 : from;
        double[] density = new double[(int) Math.ceil(span / width) + 2];
        float[] counts = run.counts()[plane.x()];
        for (int k = 0; k < run.size(); k++) {
            double bin = Math.floor((counts[k] - first) / width);
            if (bin >= 0 && bin < density.length) {
                density[(int) bin] += plane.xUnit() / (width * run.size());
            }
        }
        double[] centres = IntStream.range(0, density.length)
                .mapToDouble(bin -> first + (bin + 0.5) * width)
                .toArray();
        return Bars.vertical(plane.xs(centres), density, width / plane.xUnit(), LayerStyles.HISTOGRAM);
    }
}
