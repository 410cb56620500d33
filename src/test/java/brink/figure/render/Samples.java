package brink.figure.render;

import brink.figure.Arrows;
import brink.figure.Axis;
import brink.figure.Band;
import brink.figure.Bars;
import brink.figure.ColourScale;
import brink.figure.Dots;
import brink.figure.ErrorBars;
import brink.figure.Figure;
import brink.figure.HeatMap;
import brink.figure.Label;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Rule;
import brink.figure.Style;
import brink.numerics.Contouring;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Figures like the application's, which between them use every kind of mark. */
public final class Samples {
    private Samples() {}

    public static List<Figure> all() {
        return List.of(
                phasePlane(35_000),
                heatMap(),
                series(20_000),
                times(),
                tornado(),
                regions(),
                Figure.message(
                        "No stable equilibrium", "Since αβ ≥ 1 the two populations cannot coexist. Lower α or β."));
    }

    public static Figure phasePlane(int dots) {
        Random random = new Random(1);
        float[] x = new float[dots];
        float[] y = new float[dots];
        for (int i = 0; i < dots; i++) {
            double shared = random.nextGaussian();
            x[i] = (float) (50 + 13 * shared);
            y[i] = (float) (50 - 6 * shared + 10 * random.nextGaussian());
        }
        double[] gridX =
                IntStream.range(0, 400).mapToDouble(i -> 3 + 6 * (i % 20)).toArray();
        double[] gridY =
                IntStream.range(0, 400).mapToDouble(i -> 3 + 6 * (i / 20)).toArray();
        Figure figure = Figure.of(
                        "Competition, α = 0.8, β = 0.2",
                        Axis.of("N₁ (individuals)").range(0, 120),
                        Axis.of("N₂ (individuals)").range(0, 120))
                .with(
                        "Direction field",
                        Arrows.of(gridX, gridY, map(gridY, v -> 40 - v), map(gridX, v -> v - 60), Style.FAINT))
                .with("Simulation", Dots.of(x, y, dots, Style.SKY))
                .with(
                        "N₁ nullcline",
                        Line.segment(0, 112, 90, 0, Style.GREEN.dashDot().thin()))
                .with(
                        "N₂ nullcline",
                        Line.segment(0, 60, 300, 0, Style.PURPLE.dashDot().thin()));
        double[] steps = even(0, 1, 100);
        for (double angle : even(0, 2 * Math.PI * 49 / 50, 50)) {
            double[] across = map(steps, s -> 50 + 48 * s * Math.cos(angle + 0.4 * s));
            double[] up = map(steps, s -> 50 + s * (36 * Math.sin(angle + 0.4 * s) - 22 * Math.cos(angle + 0.4 * s)));
            figure = figure.with("Rays", Line.of(across, up, Style.MUTED.thin().withOpacity(0.6)));
        }
        double[] angles = even(0, 2 * Math.PI, 200);
        for (int level : new int[] {50, 95, 99}) {
            double radius = Math.sqrt(-2 * Math.log(1 - level / 100.0));
            double[] across = map(angles, a -> 50 + 13 * radius * Math.cos(a));
            double[] up = map(angles, a -> 50 + radius * (10 * Math.sin(a) - 6 * Math.cos(a)));
            figure = figure.with("Gaussian ellipses", Line.of(across, up, Style.ORANGE.dashed()))
                    .with(
                            "Confidence contours",
                            Line.of(map(across, v -> v + (v - 50) * (v - 50) / 200), up, Style.BLUE)
                                    .withLabel(level + "%"));
        }
        return figure.with("Threshold", Rule.vertical(5, Style.MUTED.dotted()).withLabel("N₁ lost"))
                .with(
                        "Most likely exit",
                        Line.segment(50, 50, 5, 68, Style.VERMILION.thick()).withArrows())
                .with("Stable point", Markers.at(50, 50, Style.INK))
                .with(
                        "Saddle",
                        Markers.at(new double[][] {{90, 0}, {0, 60}}, Style.INK).half())
                .with("Unstable point", Markers.at(0, 0, Style.INK).open(), Label.beside(0, 0, "origin"))
                .withNote("2 rays did not converge.");
    }

    static Figure heatMap() {
        double[] nodes = even(-1, 1.5, 200);
        double[][] values = grid(
                nodes, (a, b) -> a * b >= 1 || a > 1 || b > 1 ? Double.NaN : (1 - a) * (1 - b) / (2 + a * a + b * b));
        Figure figure = Figure.of("Stochastic stability", Axis.of("α"), Axis.of("β"))
                .with(HeatMap.of(
                        nodes, nodes, values, ColourScale.viridis("ξ (× 10⁻³)").range(0, 0.9)));
        for (double level : Contouring.levels(values, 6)) {
            double[][] curves = Contouring.joined(nodes, nodes, values, level);
            figure = figure.with(
                    "Contours",
                    Line.of(curves[0], curves[1], Style.WHITE.thin()).withLabel("" + level));
        }
        return figure.with(
                        "Maximum",
                        Markers.at(-0.8, -0.8, Style.VERMILION)
                                .withShape(Markers.Shape.STAR)
                                .withSize(10))
                .with(
                        "This model",
                        Markers.at(0.8, 0.2, Style.WHITE).withSize(9),
                        Label.beside(0.8, 0.2, "You are here"))
                .withEqualAspect();
    }

    public static Figure series(int points) {
        Random random = new Random(2);
        Figure figure = Figure.of(
                "",
                Axis.of("Time (years)").range(0, 2000),
                Axis.of("Individuals").from(0));
        for (int species = 0; species < 2; species++) {
            double[] counts = new double[points];
            double pull = 200.0 / points;
            for (int i = 1; i < points; i++) {
                counts[i] = (1 - pull) * counts[i - 1] + Math.sqrt(2 * pull) * 9 * random.nextGaussian();
            }
            double mean = 40 + 45 * species;
            Line line = Line.of(
                    even(0, 2000, points),
                    map(counts, v -> Math.rint(v + mean)),
                    Style.series(species).thin());
            figure = figure.with(species == 0 ? "Prey 兔" : "<b>&\" ≤ ∞", line.withSteps());
        }
        return figure;
    }

    static Figure times() {
        double[] sizes = even(10, 200, 8);
        double[] times = map(sizes, k -> 3 * Math.exp(k / 12));
        double[] low = map(times, t -> t / 3);
        double[] high = map(times, t -> t * 3);
        return Figure.of(
                        "Mean time to extinction",
                        Axis.of("System size K"),
                        Axis.of("T (years)").log())
                .with("Exact", Band.of(sizes, low, high, Style.BLUE), Line.of(sizes, times, Style.BLUE))
                .with(Layer.of("Rays", Line.of(sizes, map(times, t -> Math.pow(t, 0.8)), Style.series(1)))
                        .withStale(true))
                .with("Gaussian", Line.of(sizes, map(times, t -> Math.pow(t, 1.2)), Style.series(2)))
                .with(
                        "Simulation",
                        ErrorBars.vertical(sizes, low, high, Style.INK),
                        Markers.of(sizes, times, Style.INK)
                                .withShape(Markers.Shape.DIAMOND)
                                .open())
                .with(Rule.horizontal(100, Style.MUTED.dashed().thin()).withLabel("A century"));
    }

    static Figure tornado() {
        List<String> names = List.of("λ₁₀", "Deaths of juveniles by cannibalism", "K", "μ₂₂", "α");
        return Figure.of("What to change first", Axis.of("Change in ln T"), Axis.categories("", names))
                .with("+10%", Bars.horizontal(even(0, 4, 5), new double[] {2.4, -1.9, 0.8, 0.3, -0.1}, 0.7, Style.BLUE))
                .with(
                        "−10%",
                        Bars.horizontal(even(0, 4, 5), new double[] {-2, 1.5, -0.7, -0.3, 0.1}, 0.7, Style.ORANGE))
                .with(Rule.vertical(0, Style.INK.thin()));
    }

    static Figure regions() {
        double[] nodes = even(-2e6, 2e6, 41);
        double[][] kinds = grid(nodes, (a, b) -> a * b > 1e12 ? 2 : a * b > 0 ? 0 : 1);
        ColourScale scale = ColourScale.categories(
                "Outcome",
                List.of(
                        new ColourScale.Category("Node", Style.SKY.withOpacity(0.5)),
                        new ColourScale.Category("Spiral", Style.GREEN.withOpacity(0.4)),
                        new ColourScale.Category("Unstable", Style.ORANGE.withOpacity(0.5)),
                        new ColourScale.Category("Absent", Style.PURPLE)));
        return Figure.of("Deterministic stability", Axis.of("α"), Axis.of("β"))
                .with(HeatMap.of(nodes, nodes, kinds, scale))
                .with(Label.at(-1e6, 1e6, "Predator\nand prey"), Label.at(2e6, 2e6, "Exclusion"));
    }

    static double[] even(double from, double to, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> from + (to - from) * i / (count - 1))
                .toArray();
    }

    public static double[] map(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).toArray();
    }

    static double[][] grid(double[] nodes, DoubleBinaryOperator function) {
        return Arrays.stream(nodes)
                .mapToObj(x -> map(nodes, y -> function.applyAsDouble(x, y)))
                .toArray(double[][]::new);
    }
}
