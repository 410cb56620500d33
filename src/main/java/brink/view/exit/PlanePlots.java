package brink.view.exit;

import brink.analysis.Outcome;
import brink.analysis.exit.Outline;
import brink.analysis.exit.Region;
import brink.analysis.exit.Solution;
import brink.analysis.simulation.Passage;
import brink.analysis.simulation.Path;
import brink.analysis.simulation.Tallying;
import brink.base.InputException;
import brink.base.Numbers;
import brink.figure.ColourScale;
import brink.figure.Figure;
import brink.figure.HeatMap;
import brink.figure.Label;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Polygon;
import brink.figure.Style;
import brink.figure.Window;
import brink.figure.internal.LayerStyles;
import brink.model.Document;
import brink.model.Model;
import brink.model.Reduction;
import brink.numerics.backward.CutGrid;
import brink.view.CommonSettings;
import brink.view.PhaseLayer.Drawing;
import brink.view.Plane;
import brink.view.Plot;
import brink.view.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The region in the plane of two species. */
final class PlanePlots {
    private static final int PATH_POINTS = 3000;
    private static final int EXIT_POINTS = 150;
    private static final double LABEL_GAP = 0.015;
    private static final double LABEL_ROOM = 0.15;

    private PlanePlots() {}

    static Figure region(Scene scene) {
        Region region = ExitView.region(scene.document());
        Optional<Tallying> runs = ExitView.runs(scene, region);
        return framed(scene, "Region", region, (outline, plane) -> {
            List<Layer> layers = new ArrayList<>();
            layers.add(Layer.of(Polygon.of(outline.rim()[0], outline.rim()[1], LayerStyles.REGION)));
            outline.levels().forEach(c -> layers.add(Layer.of(Line.of(c[0], c[1], LayerStyles.REGION_LEVELS))));
            runs.ifPresent(request -> {
                layers.addAll(Drawing.show(
                                scene.get(new Tallying.Paths(request, 1, PATH_POINTS)),
                                paths -> Drawing.of(path(paths.get(0), plane)))
                        .layers());
                layers.addAll(Drawing.show(scene.get(request), tally -> Drawing.of(exits(tally.examples(), plane)))
                        .layers());
            });
            return Drawing.of(layers);
        });
    }

    static Figure time(Scene scene) {
        Region region = ExitView.region(scene.document());
        Outcome<Solution> outcome = scene.get(new Solution.Request(scene.model(), region));
        if (outcome.failure().isPresent()) {
            return Figure.message("Mean exit time", outcome.reason());
        }
        return framed(
                scene,
                "Mean exit time",
                region,
                (outline, plane) -> Drawing.show(
                        outcome,
                        solution -> solution.detail() instanceof Solution.Chart chart
                                ? Drawing.of(Layer.of(map(chart.surface(), scene.model())))
                                : Drawing.NOTHING));
    }

    /** Moves the start to a point, if that is inside the region. */
    static Document started(Document document, double x, double y) {
        Reduction reduction = Reduction.of(document.model());
        int[] axes = axes(document);
        double[] free = reduction.project(document.model().start());
        free[axes[0]] = Numbers.parse(Numbers.significant(x, 4));
        free[axes[1]] = Numbers.parse(Numbers.significant(y, 4));
        double[] start = reduction.lift(free);
        return ExitView.region(document).contains(document.model(), start)
                ? document.withModel(document.model().withStart(start))
                : document;
    }

    private static Figure framed(Scene scene, String title, Region region, BiFunction<Outline, Plane, Drawing> inside) {
        Model model = scene.model();
        int[] axes = axes(scene.document());
        int[] kept = Reduction.of(model).kept();
        Outcome<Outline> outcome = scene.get(new Outline.Request(model, region, axes[0], axes[1]));
        return Plot.show(title, outcome, outline -> {
            Window window = new Window(
                    outline.view().get(0).low(),
                    outline.view().get(0).high(),
                    outline.view().get(1).low(),
                    outline.view().get(1).high());
            Plane plane = new Plane(kept[axes[0]], kept[axes[1]], 1, 1, window);
            Figure figure =
                    plane.figure(title, model).with(inside.apply(outline, plane).layers());
            for (int side = 0; side < outline.sides().size(); side++) {
                String name = outcome.isStale() ? "" : region.sideName(side);
                figure = figure.with(side(outline.sides().get(side), name, SidesPlot.style(side), window));
            }
            Markers start = Markers.at(plane.across(model.start()), plane.up(model.start()), LayerStyles.START);
            return figure.with("Start", start.open().withSize(9))
                    .withNote(
                            kept.length > 2
                                    ? "A slice with the other species at their start; runs are projected onto it."
                                    : "")
                    .withNote(region.contains(model, model.start()) ? "" : "Click inside the region to start there.");
        });
    }

    private static int[] axes(Document document) {
        Model free = Reduction.of(document.model()).reduced();
        if (free.dimension() == 2) {
            return new int[] {0, 1};
        }
        int[] axes = {
            CommonSettings.across(free).in(document), CommonSettings.up(free).in(document)
        };
        if (axes[0] == axes[1]) {
            throw new InputException("Choose two different species for the axes.");
        }
        return axes;
    }

    /** A side, named just outside its middle, or over its top where the frame leaves no room: inside, the run would cross it. */
    private static Layer side(double[][] curve, String name, Style style, Window window) {
        int[] drawn = IntStream.range(0, curve[0].length)
                .filter(k -> !Double.isNaN(curve[0][k]))
                .toArray();
        if (drawn.length == 0) {
            return Layer.of();
        }
        int middle = drawn[drawn.length / 2];
        int next = drawn[Math.min(drawn.length / 2 + 1, drawn.length - 1)];
        // A level curve runs with the region on its left, so the outward normal is on its right.
        double right = (curve[1][next] - curve[1][middle]) / window.height();
        double above = (curve[0][middle] - curve[0][next]) / window.width();
        boolean sideways = Math.abs(right) > 0.2 * Math.abs(above);
        double room = right > 0 ? window.x1() - curve[0][middle] : curve[0][middle] - window.x0();
        if (sideways && room < LABEL_ROOM * window.width()) {
            int top = Arrays.stream(drawn)
                    .boxed()
                    .max(Comparator.comparingDouble(k -> curve[1][k]))
                    .orElseThrow();
            return Layer.of(
                    Line.of(curve[0], curve[1], style.thick()),
                    new Label(curve[0][top], curve[1][top], name, style, Label.Side.ABOVE));
        }
        double nudge = LABEL_GAP / Math.max(Math.hypot(right, above), 1e-12);
        double x = curve[0][middle] + nudge * right * window.width();
        double y = curve[1][middle] + nudge * above * window.height();
        Label.Side where = sideways
                ? (right > 0 ? Label.Side.RIGHT : Label.Side.LEFT)
                : (above > 0 ? Label.Side.ABOVE : Label.Side.BELOW);
        return Layer.of(Line.of(curve[0], curve[1], style.thick()), new Label(x, y, name, style, where));
    }

    private static Layer path(Path path, Plane plane) {
        return Layer.of("One run", Line.of(path.counts()[plane.x()], path.counts()[plane.y()], LayerStyles.QUIET_RUN));
    }

    private static Layer exits(List<Passage> passages, Plane plane) {
        double[][] states = passages.stream()
                .filter(passage -> !passage.censored())
                .limit(EXIT_POINTS)
                .map(Passage::state)
                .toArray(double[][]::new);
        return Layer.of(
                "Exits", Markers.at(plane.points(states), LayerStyles.EXITS).withSize(6));
    }

    private static HeatMap map(CutGrid.Surface surface, Model model) {
        boolean vast = Arrays.stream(surface.logTimes())
                .flatMapToDouble(Arrays::stream)
                .anyMatch(log -> log > 600);
        double[][] values = Arrays.stream(surface.logTimes())
                .map(column ->
                        vast ? column : Arrays.stream(column).map(Math::exp).toArray())
                .toArray(double[][]::new);
        return HeatMap.of(
                surface.x(),
                surface.y(),
                values,
                ColourScale.viridis(vast ? "ln(mean time)" : model.timeLabel("Mean time from here")));
    }
}
