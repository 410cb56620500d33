package brink.analysis.simulation;

import brink.analysis.simulation.internal.exact.DirectRun;
import brink.analysis.simulation.internal.run.GrowingBystanders;
import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.analysis.simulation.internal.run.RunObserver;
import brink.analysis.simulation.internal.run.RunProgress;
import brink.base.InputException;
import brink.base.Parallel;
import brink.base.Progress;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Runs from the model's start until a boundary or a horizon. Each replicate depends on the seed and its number alone,
 * so a sample can be built in batches of any size, and any one of them replayed.
 *
 * @param horizon the time at which a run is censored; it may be infinite only if every run ends
 */
public record FirstPassage(Model model, Method method, Boundary boundary, double horizon, long seed) {
    /** The share of a mean time by which the steps of the Langevin equation or the hybrid process may bias it. */
    public static final double STEP_BIAS = 0.005;

    private static final double FOREVER = 1e300;

    public FirstPassage {
        if (!(horizon > 0)) {
            throw new InputException("The horizon must be positive.");
        }
    }

    /**
     * Replicates {@code from} to {@code to - 1}, in order. Batches of 64 or more for each thread run fastest. It checks
     * for cancellation, and leaves reporting to the caller.
     */
    public List<Passage> run(int from, int to, Progress progress) {
        return run(from, to, progress, share -> {});
    }

    /** The same, but reporting how far the runs are, each towards its end or the horizon. */
    public List<Passage> runAndReport(int from, int to, Progress progress) {
        return run(from, to, progress, progress::report);
    }

    private List<Passage> run(int from, int to, Progress progress, DoubleConsumer reports) {
        Passage[] passages = new Passage[to - from];
        RunProgress shares = new RunProgress(passages.length, Math.min(horizon, FOREVER), reports);
        GrowingBystanders bystanders = GrowingBystanders.of(model, boundary.inner());
        RunObserver observer = new RunObserver() {
            @Override
            public void record(int replicate, int timeIndex, ReplicateRun run) {
                passages[replicate - from] = new Passage(
                        run.hasEnded() ? run.time : horizon, run.side, bystanders.blank(run.state.clone()), run.steps);
                shares.note(replicate - from, run);
            }

            @Override
            public void glimpse(int replicate, ReplicateRun run) {
                shares.note(replicate - from, run);
            }
        };
        Parallel.await(progress, this::simulator)
                .engine()
                .runAll(from, to, new double[] {Math.min(horizon, FOREVER)}, observer, progress);
        reports.accept(1);
        return Arrays.asList(passages);
    }

    /**
     * The path of one replicate to its end, as {@link #run} found it.
     *
     * @param points the most to keep: every move if they fit, and otherwise every second, fourth and so on
     */
    public Path replay(int replicate, int points, Progress progress) {
        return replay(replicate, points, 0, progress);
    }

    /** The same, keeping only what happens from a given time on. */
    public Path replay(int replicate, int points, double from, Progress progress) {
        double until = Math.min(horizon, FOREVER);
        ReplicateRun run = simulator().engine().start(replicate);
        run.progress = progress;
        if (run instanceof DirectRun) {
            run.advance(Math.min(from, until), progress);
        }
        List<double[]> kept = new ArrayList<>();
        long stride = 1;
        for (long move = 0, seen = 0; run.isShortOf(until); move++) {
            if (run.time >= from && seen++ % stride == 0) {
                kept.add(snapshot(run));
                if (kept.size() >= Math.max(2, points - 1)) {
                    halve(kept);
                    stride *= 2;
                }
            }
            run.step(until);
            if (move % 1024 == 0) {
                run.checkLimits(until);
            }
        }
        kept.add(snapshot(run));
        kept.forEach(GrowingBystanders.of(model, boundary.inner())::blank);
        double[][] counts = new double[model.dimension()][];
        Arrays.setAll(counts, i -> kept.stream().mapToDouble(row -> row[i]).toArray());
        return new Path(kept.stream().mapToDouble(row -> row[counts.length]).toArray(), counts);
    }

    private Simulator simulator() {
        return new Simulator(GrowingBystanders.of(model, boundary.inner()).model(), method, boundary, seed);
    }

    private static double[] snapshot(ReplicateRun run) {
        double[] row = Arrays.copyOf(run.state, run.state.length + 1);
        row[run.state.length] = run.time;
        return row;
    }

    private static void halve(List<double[]> rows) {
        int size = (rows.size() + 1) / 2;
        for (int k = 0; k < size; k++) {
            rows.set(k, rows.get(2 * k));
        }
        rows.subList(size, rows.size()).clear();
    }
}
