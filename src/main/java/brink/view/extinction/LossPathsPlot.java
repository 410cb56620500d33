package brink.view.extinction;

import brink.analysis.Outcome;
import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Question;
import brink.analysis.extinction.internal.splitting.LossPath;
import brink.analysis.extinction.internal.splitting.LossPathSearch;
import brink.analysis.extinction.internal.splitting.SplittingEffort;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Threshold;
import brink.analysis.rays.ExitRays;
import brink.analysis.rays.Hamiltonian;
import brink.analysis.rays.LossRay;
import brink.analysis.rays.Ray;
import brink.base.Numbers;
import brink.figure.Axis;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Mark;
import brink.figure.Markers;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import brink.view.Plot;
import brink.view.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Simulated runs on their way to a loss, however rare, with the ray that predicts them. */
final class LossPathsPlot {
    private static final String TITLE = "The way to a loss";
    /** Paths need less precision than a mean time does. */
    private static final double PRECISION = 0.25;

    private static final int MOST_PATHS = 12;
    /** Rays of more species take longer than the runs. */
    private static final int MOST_RAY_SPECIES = 6;

    private final Scene scene;
    private final Question question;
    private final Model model;
    private final List<LossPath> paths;

    private LossPathsPlot(Scene scene, Question question, List<LossPath> paths) {
        this.scene = scene;
        this.question = question;
        this.paths = paths.subList(0, Math.min(MOST_PATHS, paths.size()));
        model = question.model();
    }

    static Figure figure(Scene scene) {
        Question question = ExtinctionSettings.question(scene);
        Effort.Sample sample = ExtinctionSettings.effort(scene).sample();
        Outcome<List<LossPath>> found = scene.get(new LossPathSearch(
                question.model(),
                question.isCondition()
                        ? List.of()
                        : Arrays.stream(question.levels()).boxed().toList(),
                ExtinctionSettings.horizon(scene),
                SplittingEffort.ofEvents(sample.events(), PRECISION, sample.seed())
                        .keepingPaths()));
        return Plot.show(
                TITLE,
                found,
                paths -> paths.isEmpty()
                                || paths.get(0).states()[0].length
                                        != question.model().dimension()
                        ? Figure.message(TITLE, found.isStale() ? "Computing…" : "No run ended in a loss.")
                        : new LossPathsPlot(scene, question, paths).draw());
    }

    private Figure draw() {
        boolean planar = model.speciesCount() == 2 || (model.speciesCount() > 2 && !question.isCondition());
        return planar ? inPlane() : againstTime();
    }

    private Figure inPlane() {
        int first = greatest(this::timesLost, -1);
        int second = greatest(i -> timesLost(i) + displacement(i) / (1 + displacement(i)), first);
        int x = Math.min(first, second);
        int y = Math.max(first, second);
        Figure figure = Figure.of(
                        TITLE,
                        Axis.of(model.label(x)).from(0),
                        Axis.of(model.label(y)).from(0))
                .with(runs(path -> path.counts(x), path -> path.counts(y)));
        if (!Equilibria.SUPPORT.accepts(model) || model.dimension() > MOST_RAY_SPECIES) {
            return figure;
        }
        Hamiltonian hamiltonian = model.eventCount() > 0 ? Hamiltonian.JUMP : Hamiltonian.DIFFUSION;
        List<Ray> rays;
        Outcome<?> outcome;
        if (question.isCondition()) {
            Outcome<Ray> ray = scene.get(new LossRay(model, hamiltonian));
            rays = ray.drawable().stream().toList();
            outcome = ray;
        } else {
            double[] levels = question.levels();
            Threshold taken = new Threshold(IntStream.range(0, levels.length)
                    .mapToObj(i -> new Threshold.Level(timesLost(i) > 0 ? levels[i] : Double.NEGATIVE_INFINITY, false))
                    .toList());
            var exits = scene.get(new ExitRays(model, hamiltonian, taken));
            rays = exits.drawable().orElse(List.of()).stream()
                    .flatMap(exit -> exit.ray().stream())
                    .toList();
            outcome = exits;
        }
        List<Line> lines = rays.stream()
                .filter(ray -> ray.end().length == model.dimension())
                .map(ray -> Line.of(ray.counts(x), ray.counts(y), LayerStyles.EXIT_RAYS)
                        .withArrows())
                .toList();
        return lines.isEmpty() ? figure : figure.with(ray(lines).withStale(outcome.isStale()));
    }

    private Figure againstTime() {
        String label = model.speciesCount() == 1 ? model.label(0) : "Whole population";
        Figure figure = Figure.of(
                        TITLE,
                        Axis.of(model.timeLabel("Time from the loss")).to(0),
                        Axis.of(label).from(0))
                .with(runs(LossPath::times, this::totals));
        if (model.dimension() > 1 || !model.features().isEmpty()) {
            return figure;
        }
        double level = paths.stream()
                .mapToDouble(path -> last(path.counts(0)))
                .average()
                .orElseThrow();
        Optional<TimedRay> ray =
                Equilibria.of(model).reference().flatMap(rest -> TimedRay.of(model, rest.state()[0], level));
        if (ray.isEmpty()) {
            return figure;
        }
        // A ray has no clock of its own, so it is set to pass half way when the runs do.
        double halfWay = ray.get().counts()[ray.get().counts().length / 2];
        double[] passed = paths.stream()
                .mapToDouble(path -> lastAbove(path, halfWay))
                .sorted()
                .toArray();
        double[] times = Arrays.stream(ray.get().times())
                .map(time -> time + passed[passed.length / 2])
                .toArray();
        return figure.with(ray(List.of(Line.of(times, ray.get().counts(), LayerStyles.EXIT_RAYS)))
                .unfitted());
    }

    private static Layer ray(List<Line> lines) {
        return Layer.of("Likeliest way, by rays", lines);
    }

    private Layer runs(Function<LossPath, double[]> across, Function<LossPath, double[]> up) {
        List<Mark> marks = new ArrayList<>();
        for (LossPath path : paths) {
            marks.add(Line.of(across.apply(path), up.apply(path), LayerStyles.LOSS_PATHS));
        }
        double[][] ends = paths.stream()
                .map(path -> new double[] {last(across.apply(path)), last(up.apply(path))})
                .toArray(double[][]::new);
        marks.add(Markers.at(ends, LayerStyles.LOSS_PATHS.withOpacity(1)).withSize(5));
        return Layer.of(Numbers.exact(paths.size()) + " simulated runs that were lost", marks);
    }

    private int greatest(IntToDoubleFunction score, int except) {
        return IntStream.range(0, model.speciesCount())
                .filter(i -> i != except)
                .boxed()
                .max(Comparator.comparingDouble(score::applyAsDouble))
                .orElseThrow();
    }

    private double timesLost(int species) {
        double level = question.levels()[species];
        return (double) paths.stream()
                .filter(path -> last(path.counts(species)) <= level)
                .count();
    }

    /** How far the runs carry a species, against its demographic noise. */
    private double displacement(int species) {
        return Math.abs(paths.stream()
                .map(path -> path.counts(species))
                .mapToDouble(counts -> Math.sqrt(Math.abs(last(counts))) - Math.sqrt(Math.abs(counts[0])))
                .average()
                .orElseThrow());
    }

    private double[] totals(LossPath path) {
        return Arrays.stream(path.states())
                .mapToDouble(state -> Arrays.stream(model.populations())
                        .mapToDouble(i -> state[i])
                        .sum())
                .toArray();
    }

    private static double lastAbove(LossPath path, double count) {
        int k = path.times().length - 1;
        while (k > 0 && path.states()[k][0] < count) {
            k--;
        }
        return path.times()[k];
    }

    private static double last(double[] values) {
        return values[values.length - 1];
    }
}
