package brink.view.landscape;

import brink.analysis.landscape.Attractor;
import brink.analysis.landscape.Basins;
import brink.analysis.landscape.Cycle;
import brink.analysis.landscape.Landscape;
import brink.analysis.landscape.Pass;
import brink.analysis.landscape.Region;
import brink.figure.ColourScale;
import brink.figure.Figure;
import brink.figure.HeatMap;
import brink.figure.Label;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Style;
import brink.figure.Window;
import brink.figure.internal.LayerStyles;
import brink.numerics.Contouring;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.flow.Flow;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The landscape seen from above: by height, and by basin. */
final class LandscapeMaps {
    private static final int CONTOURS = 12;
    private static final int SAMPLES = 40;

    private LandscapeMaps() {}

    static Figure heights(Scene scene, Landscape landscape) {
        OptionalInt origin = LandscapeSettings.origin(scene, landscape);
        double[][] values = origin.isPresent() ? landscape.values(origin.getAsInt()) : landscape.values();
        double[] xs = landscape.xs();
        double[] ys = landscape.ys();
        double[] sample = sample(landscape, values);
        double top = top(landscape, sample);
        Figure figure = plane(landscape)
                .figure("Quasi-potential", scene.model())
                .with(HeatMap.of(xs, ys, values, ColourScale.viridis("Action W").range(0, top)));
        for (double level : Contouring.levels(0, top, CONTOURS)) {
            double[][] curve = Contouring.joined(xs, ys, values, level);
            figure = figure.with(Line.of(curve[0], curve[1], LayerStyles.ACTION_LEVELS));
        }
        if (Arrays.stream(sample).filter(Double::isNaN).count() > sample.length / 100) {
            figure = figure.withNote("Blank: no path leads there, or the cheapest one leaves the grid.");
        }
        return withFeatures(figure, scene, landscape, LayerStyles.ON_ACTION, LayerStyles.LIGHT_LABELS);
    }

    static Figure basins(Scene scene, Landscape landscape) {
        Basins basins = landscape.basins();
        double[] xs = basins.xs();
        double[] ys = basins.ys();
        double[][] fates = new double[xs.length][ys.length];
        for (int i = 0; i < xs.length; i++) {
            for (int j = 0; j < ys.length; j++) {
                fates[i][j] = basins.at(i, j) == Basins.NONE ? Double.NaN : basins.at(i, j);
            }
        }

        List<ColourScale.Category> categories = IntStream.range(
                        0, landscape.potentials().size())
                .mapToObj(a -> new ColourScale.Category("Basin of " + Landscape.name(a), LayerStyles.basin(a)))
                .toList();
        Plane plane = plane(landscape);
        Figure figure = plane.figure("Basins of attraction", scene.model())
                .with(HeatMap.of(xs, ys, fates, ColourScale.categories("Basin", categories)))
                .with(new Flow(scene.model(), plane, scene.model().start()).directionField());
        return withFeatures(figure, scene, landscape, LayerStyles.ON_BASINS, LayerStyles.LABELS);
    }

    private static Figure withFeatures(Figure ground, Scene scene, Landscape landscape, Style line, Style text) {
        Figure figure = ground;
        for (List<double[]> separatrix : landscape.separatrices()) {
            figure = figure.with("Separatrix", through(separatrix, line.dashed()));
        }
        for (Pass pass : scene.get(LandscapeSettings.PATHS) ? landscape.passes() : List.<Pass>of()) {
            figure = figure.with(
                    "Escape path", through(pass.path(), LayerStyles.ESCAPE_PATH).withArrows());
        }
        for (int a = 0; a < landscape.potentials().size(); a++) {
            Attractor attractor = landscape.potentials().get(a).attractor();
            if (attractor instanceof Cycle) {
                figure = figure.with(
                        "Limit cycle",
                        through(attractor.states(), line.thick().withId("cycle"))
                                .withArrows());
            }
            double[] at = attractor.states().get(0);
            figure = figure.with(Label.beside(at[0], at[1], Landscape.name(a)).withStyle(text));
        }
        Optional<double[]> chosen = LandscapeSettings.chosen(scene, landscape);
        if (chosen.isPresent()) {
            double[] point = chosen.get();
            int source = LandscapeSettings.origin(scene, landscape).orElseGet(() -> landscape.source(point));
            if (landscape.potentials().get(source).at(point).isKnown()) {
                figure = figure.with(
                        "Path to the point",
                        through(landscape.potentials().get(source).path(point), LayerStyles.CHOSEN_PATH.thick())
                                .withArrows(),
                        Markers.at(point[0], point[1], LayerStyles.CHOSEN_PATH));
            }
        }
        double[][] halos = landscape.equilibria().stream().map(e -> e.state()).toArray(double[][]::new);
        return figure.with(Markers.at(halos, LayerStyles.HALO).withSize(12))
                .with(Flow.equilibria(landscape.equilibria(), plane(landscape)));
    }

    static Line through(List<double[]> states, Style style) {
        return Line.through(states.toArray(double[][]::new), style);
    }

    private static Plane plane(Landscape landscape) {
        Region region = landscape.region();
        return Plane.inCounts(new Window(region.x0(), region.x1(), region.y0(), region.y1()));
    }

    /** The values at points spread evenly over the region, in increasing order with NaN last. */
    private static double[] sample(Landscape landscape, double[][] values) {
        Region region = landscape.region();
        int[] columns = spread(landscape.xs(), region.x0(), region.x1());
        int[] rows = spread(landscape.ys(), region.y0(), region.y1());
        return Arrays.stream(columns)
                .boxed()
                .flatMapToDouble(i -> Arrays.stream(rows).mapToDouble(j -> values[i][j]))
                .sorted()
                .toArray();
    }

    private static int[] spread(double[] nodes, double from, double to) {
        return IntStream.range(0, SAMPLES)
                .map(k -> Arrays.binarySearch(nodes, from + (to - from) * (k + 0.5) / SAMPLES))
                .map(found -> found >= 0 ? found : -found - 1)
                .toArray();
    }

    /** The top of the colour scale: far slopes would otherwise leave the valleys and passes all one colour. */
    private static double top(Landscape landscape, double[] sorted) {
        double[] known = DoubleStream.of(sorted).filter(Double::isFinite).toArray();
        if (known.length == 0 || known[known.length - 1] <= 0) {
            return 1;
        }
        double pass = IntStream.range(0, landscape.potentials().size())
                .mapToDouble(a -> landscape.passesFrom(a).stream()
                        .mapToDouble(
                                way -> landscape.heights()[a] + way.barrier().value())
                        .min()
                        .orElse(0))
                .max()
                .orElse(0);
        double most = known[(int) (0.9 * known.length)];
        return pass > 0 ? Math.min(most, Math.max(3 * pass, known[known.length / 5])) : most;
    }
}
