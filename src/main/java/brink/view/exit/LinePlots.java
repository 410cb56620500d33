package brink.view.exit;

import brink.analysis.exit.Condition;
import brink.analysis.exit.Exit;
import brink.analysis.exit.Region;
import brink.analysis.exit.Solution;
import brink.analysis.exit.Theorem;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Path;
import brink.analysis.simulation.Tally;
import brink.analysis.simulation.Tallying;
import brink.base.NotApplicableException;
import brink.figure.Axis;
import brink.figure.ErrorBars;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Rule;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import brink.model.Reduction;
import brink.model.expr.Expr;
import brink.model.expr.Printer;
import brink.numerics.IntervalExit;
import brink.view.PhaseLayer.Drawing;
import brink.view.Plot;
import brink.view.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The figures for a model in which one species varies freely. */
final class LinePlots {
    private static final int PATHS = 6;
    private static final int PATH_POINTS = 1500;

    private LinePlots() {}

    /** The first function against time, between its levels. */
    static Figure paths(Scene scene) {
        Model model = scene.model();
        Region region = ExitView.region(scene.document());
        region.requireStartInside(model);
        Condition condition = region.conditions().get(0);
        String label = condition.function() instanceof Expr.Variable species
                ? model.label(species.index())
                : region.name(0) + " = " + Printer.PRETTY.print(condition.function());
        double start = condition.function().evaluate(model.start(), model.values(), 0);
        Figure figure = Figure.of("Region", Axis.of(model.timeLabel("Time")).from(0), Axis.of(label));
        for (int side : region.sides().stream().filter(side -> side < 2).toList()) {
            Style style = SidesPlot.style(side);
            // An invisible line makes the axes take in the level and its label.
            double beyond = region.level(side) + 0.06 * (region.level(side) - start);
            figure = figure.with(
                            Rule.horizontal(region.level(side), style.thick()).withLabel(region.sideName(side)))
                    .with(Line.segment(0, start, 0, beyond, style.withOpacity(0)));
        }
        Drawing runs = ExitView.runs(scene, region)
                .map(request -> Drawing.show(
                        scene.get(new Tallying.Paths(request, PATHS, PATH_POINTS)),
                        paths -> Drawing.of(paths.stream()
                                .map(path -> run(path, condition, model, request.method()))
                                .toList())))
                .orElse(Drawing.NOTHING);
        return figure.with(runs.layers())
                .withNotes(runs.notes())
                .with("Start", Markers.at(0, start, LayerStyles.START).open().withSize(9));
    }

    /** With Gard's bound, this is the "bow saw" of his Figure 1. */
    static Figure chances(Scene scene) {
        return profile(scene, "Side of exit", Axis.of("Probability").range(-0.02, 1.02), (exit, profile) -> {
            List<Layer> layers = new ArrayList<>();
            for (int side : exit.region().sides()) {
                if (side != profile.lowSide() && side != profile.highSide()) {
                    continue;
                }
                Style style = SidesPlot.style(side);
                layers.add(Layer.of(
                        exit.region().sideName(side),
                        curve(
                                profile.exit(),
                                at -> (side == profile.lowSide() ? at.low() : 0)
                                        + (side == profile.highSide() ? at.high() : 0),
                                style.thick())));
                exit.theorem()
                        .current()
                        .flatMap(theorem -> theorem.verdicts().get(side / 2).bound())
                        .filter(bound ->
                                bound.side() == side && !exit.equation().isStale())
                        .ifPresent(bound -> layers.add(
                                Layer.of("Gard's bound", bound(exit, profile.exit(), bound, style.withId("bound")))));
            }
            exit.region().sides().forEach(side -> layers.addAll(simulated(exit, exit.share(side))));
            return layers;
        });
    }

    static Figure time(Scene scene) {
        Axis up = Axis.of(scene.model().timeLabel("Mean time")).from(0);
        return profile(scene, "Mean exit time", up, (exit, profile) -> {
            if (profile.exit().start().logTime() > 600) {
                throw new NotApplicableException("The times are too long to draw; the table gives them.");
            }
            List<Layer> layers = new ArrayList<>();
            layers.add(Layer.of(
                    "Backward equation", curve(profile.exit(), IntervalExit.Passage::time, LayerStyles.BACKWARD)));
            layers.addAll(
                    simulated(exit, exit.tally().filter(t -> t.censored() == 0).map(Tally::meanTime)));
            return layers;
        });
    }

    private static Figure profile(
            Scene scene, String title, Axis up, BiFunction<Exit, Solution.Profile, List<Layer>> layers) {
        Exit exit = ExitView.exit(scene);
        Axis across = Axis.of(Reduction.of(scene.model()).reduced().label(0) + " at the start");
        return Plot.show(
                title,
                exit.equation(),
                solution -> solution.detail() instanceof Solution.Profile profile
                        ? Figure.of(title, across, up).with(layers.apply(exit, profile))
                        : Figure.message(title, "Computing…"));
    }

    private static Line bound(Exit exit, IntervalExit profile, Theorem.Bound bound, Style style) {
        Reduction reduction = Reduction.of(exit.model());
        Expr function = exit.region().conditions().get(bound.side() / 2).function();
        double[] values = IntStream.range(0, profile.nodes().length)
                .mapToDouble(k -> bound.given(
                        function.evaluate(
                                reduction.lift(new double[] {profile.nodes()[k]}),
                                exit.model().values(),
                                0),
                        profile.profile()[k].time()))
                .toArray();
        return Line.of(profile.nodes(), values, style.dashed());
    }

    private static List<Layer> simulated(Exit exit, Optional<Tally.Estimate> estimate) {
        double[] start = Reduction.of(exit.model()).project(exit.model().start());
        return estimate.stream()
                .map(e -> Layer.of(
                        "Simulation (95%)",
                        ErrorBars.vertical(
                                start, new double[] {e.low()}, new double[] {e.high()}, LayerStyles.SIMULATED.thin()),
                        Markers.at(start[0], e.value(), LayerStyles.SIMULATED).withSize(5)))
                .toList();
    }

    private static Layer run(Path path, Condition condition, Model model, Method method) {
        double[] parameters = model.values();
        double[] values = new double[path.times().length];
        double[] state = new double[model.dimension()];
        for (int k = 0; k < values.length; k++) {
            for (int i = 0; i < state.length; i++) {
                state[i] = path.counts()[i][k];
            }
            values[k] = condition.function().evaluate(state, parameters, 0);
        }
        int last = values.length - 1;
        // A run that ends just beyond an axis may leave a function such as √X undefined.
        values[last] = Double.isNaN(values[last]) && Double.isFinite(condition.low()) ? condition.low() : values[last];
        Line line = Line.of(path.times(), values, LayerStyles.QUIET_RUN);
        return Layer.of(
                "Runs",
                method == Method.EXACT ? line.withSteps() : line,
                Markers.at(path.times()[last], values[last], LayerStyles.START).withSize(5));
    }

    private static Line curve(IntervalExit exit, ToDoubleFunction<IntervalExit.Passage> value, Style style) {
        return Line.of(
                exit.nodes(), Arrays.stream(exit.profile()).mapToDouble(value).toArray(), style);
    }
}
