package brink.view.extinction;

import brink.analysis.Outcome;
import brink.analysis.extinction.Detail;
import brink.analysis.extinction.Detail.Surface;
import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Method;
import brink.analysis.extinction.Question;
import brink.analysis.phase.Equilibria;
import brink.base.Numbers;
import brink.figure.Axis;
import brink.figure.ColourScale;
import brink.figure.Figure;
import brink.figure.HeatMap;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Rule;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.model.Document;
import brink.model.Model;
import brink.model.Reduction;
import brink.numerics.Contouring;
import brink.view.Scene;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The mean time over all starts: a map, or a curve for one free species. */
final class TimeMap {
    private static final String TITLE = "Mean time from each start";
    private static final int CONTOURS = 7;
    private static final int CELLS_ON_A_PLANE = 256;
    private static final int CELLS_ON_A_LINE = 4000;
    /** The map reaches this many times the start or the equilibrium, which keeps it clear of a raised cap. */
    private static final double REACH = 2;
    /** Longer times are shown in units of a power of ten. */
    private static final double LONGEST_PLAIN = 1e5;

    private final Question question;
    private final Model model;
    private final double decades;

    private TimeMap(Question question, Surface leading) {
        this.question = question;
        model = question.model();
        double logLongest = grid(leading).max();
        decades = logLongest < Math.log(LONGEST_PLAIN) ? 0 : Math.floor(logLongest / Math.log(10));
    }

    static Figure figure(Scene scene) {
        Comparison comparison = ExtinctionSettings.compare(scene, 3, Method.EXACT, Method.DIFFUSION);
        for (Method method : comparison.outcomes().keySet()) {
            Outcome<Estimate> outcome = comparison.outcomes().getOrDefault(method, Outcome.failed(""));
            Surface surface = outcome.drawable().flatMap(TimeMap::surface).orElse(null);
            if (surface != null) {
                TimeMap map = new TimeMap(ExtinctionSettings.question(scene), surface);
                Figure figure = surface.ySpecies() < 0
                        ? map.curves(surface, comparison)
                        : map.plane(surface, method, outcome.isStale());
                figure = comparison.wording().phrasing().note(figure);
                return outcome.current()
                                .filter(estimate -> estimate.kind() == Estimate.Kind.CONDITIONAL)
                                .isPresent()
                        ? figure.withNote("A loss is not certain; times are over the paths that end in one.")
                        : figure;
            }
        }
        return MethodStyles.nothing(TITLE, comparison);
    }

    /** Moves the start to a point of the plot, keeping any conserved totals. */
    static Document startAt(Document document, double x, double y) {
        Model model = document.model();
        Model started = ExtinctionSettings.START
                .in(document)
                .filter(counts -> counts.size() == model.dimension())
                .map(counts -> model.withStart(
                        counts.stream().mapToDouble(Double::doubleValue).toArray()))
                .orElse(model);
        Reduction reduction = Reduction.of(started);
        double[] free = reduction.project(started.start());
        for (int axis = 0; axis < Math.min(2, free.length); axis++) {
            double count = axis == 0 ? x : y;
            free[axis] = model.eventCount() > 0 ? Math.rint(count) : Numbers.parse(Numbers.significant(count, 3));
        }
        double[] state = reduction.lift(free);
        return Arrays.stream(state).anyMatch(count -> count < 0)
                ? document
                : ExtinctionSettings.START.set(
                        document,
                        Arrays.stream(state)
                                .mapToObj(count -> Numbers.significant(count, 10))
                                .collect(Collectors.joining(", ")));
    }

    private static Optional<Surface> surface(Estimate estimate) {
        return Optional.ofNullable(estimate.detail()).map(Detail::logTimes);
    }

    private Figure plane(Surface surface, Method method, boolean stale) {
        ThinnedSurface grid = times(surface);
        int x = surface.xSpecies();
        int y = surface.ySpecies();
        Figure figure = Figure.of(TITLE + " (" + method.id() + ")", axis(x), axis(y))
                .with(HeatMap.of(grid.x(), grid.y(), grid.values(), ColourScale.viridis(label())));
        double longest = grid.max();
        for (double level : Contouring.levels(grid.values(), CONTOURS)) {
            double[][] curve = Contouring.joined(grid.x(), grid.y(), grid.values(), level);
            Style style = level > 0.6 * longest ? LayerStyles.DARK_LEVELS : LayerStyles.LIGHT_LEVELS;
            figure = figure.with(Line.of(curve[0], curve[1], style).withLabel(Numbers.significant(level, 6)));
        }
        double[] start = model.start();
        figure = (stale ? figure.dimmed() : figure)
                .with(
                        "Start",
                        Markers.at(start[x], start[y], LayerStyles.MARKED_START).withSize(9));
        return Reduction.of(model).kept().length > 2 ? figure.withNote("The other species keep their start.") : figure;
    }

    private Figure curves(Surface leading, Comparison comparison) {
        int species = leading.xSpecies();
        List<Layer> layers = MethodStyles.layers(
                comparison.outcomes(),
                (method, estimate) -> surface(estimate).map(this::times).stream()
                        .map(grid -> {
                            double[] times = Arrays.stream(grid.values())
                                    .mapToDouble(column -> column[0])
                                    .toArray();
                            return Layer.of(method.label(), Line.of(grid.x(), times, MethodStyles.of(method)));
                        })
                        .toList());
        return Figure.of(TITLE, axis(species), Axis.of(label()).from(0))
                .with(Rule.vertical(model.start()[species], LayerStyles.START_LINE)
                        .withLabel("start"))
                .with(layers);
    }

    private ThinnedSurface times(Surface surface) {
        return grid(surface).map(log -> Math.exp(log - decades * Math.log(10)));
    }

    private ThinnedSurface grid(Surface surface) {
        return surface.ySpecies() < 0
                ? ThinnedSurface.of(surface, reach(surface.xSpecies()), 0, CELLS_ON_A_LINE)
                : ThinnedSurface.of(surface, reach(surface.xSpecies()), reach(surface.ySpecies()), CELLS_ON_A_PLANE);
    }

    private double reach(int species) {
        if (!question.cap().isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        double equilibrium = Optional.of(model)
                .filter(Equilibria.SUPPORT::accepts)
                .flatMap(settling -> Equilibria.of(settling).interior())
                .map(found -> found.state()[species])
                .orElse(0.0);
        return Math.max(REACH * equilibrium, (equilibrium > 0 ? 1.2 : REACH) * model.start()[species]);
    }

    private Axis axis(int species) {
        return Axis.of(model.label(species) + " at the start");
    }

    private String label() {
        return model.timeLabel(decades == 0 ? "Mean time T" : "Mean time T / 1e" + (long) decades);
    }
}
