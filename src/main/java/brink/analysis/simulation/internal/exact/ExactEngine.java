package brink.analysis.simulation.internal.exact;

import brink.analysis.simulation.internal.graph.RejectionPlan;
import brink.analysis.simulation.internal.graph.RejectionRun;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.analysis.simulation.internal.run.InterventionSchedule;
import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.analysis.simulation.internal.run.RunEngine;
import brink.analysis.simulation.internal.run.RunObserver;
import brink.analysis.simulation.internal.run.RunSetup;
import brink.base.Progress;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.expr.Expr;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Simulates a model of events alone, one event at a time, through generated loops where they apply. */
public final class ExactEngine implements RunEngine {
    /** Up to here it is as quick to work out every rate after each event as to keep bounds on them. */
    private static final int FEW_EVENTS = 32;

    private static final int QUEUE = 4;

    private final RunSetup setup;
    private final boolean dependsOnTime;
    private final @Nullable EventLoop loop;
    private final @Nullable RejectionPlan plan;

    /** Without {@code generated}, it keeps to the plain method. */
    public ExactEngine(RunSetup setup, boolean generated) {
        this.setup = setup;
        dependsOnTime = setup.model().equations().dependsOnTime();
        boolean still = Stream.concat(setup.boundary().margins().stream(), Stream.ofNullable(setup.watched()))
                .noneMatch(margin -> margin.usesKind(Expr.Variable.Kind.TIME));
        plan = isLarge(setup.model()) ? new RejectionPlan(setup) : null;
        loop = generated && plan == null && still && isDirect(setup.model())
                ? DirectLoopWriter.compile(setup.model(), setup.boundary(), setup.watched())
                        .orElse(null)
                : null;
    }

    /** Whether the direct method applies, with nothing to look at between events but counts. */
    public static boolean isDirect(Model model) {
        return !model.has(ModelFeature.DRIFT_TERMS)
                && !model.equations().dependsOnTime()
                && !InterventionSchedule.isConditional(model);
    }

    /** Whether the model has so many events that the rejection method takes it. */
    public static boolean isLarge(Model model) {
        return model.eventCount() > FEW_EVENTS;
    }

    public boolean isGenerated() {
        return loop != null;
    }

    @Override
    public ReplicateRun start(long replicate) {
        CounterRandom random = setup.random(replicate);
        ReplicateRun run = plan != null
                ? new RejectionRun(setup, random, plan)
                : dependsOnTime ? new ThinningRun(setup, random) : new DirectRun(setup, random, loop);
        run.begin();
        return run;
    }

    @Override
    public void runAll(int from, int to, double[] times, RunObserver observer, Progress progress) {
        EventLoop generated = loop;
        if (generated == null) {
            RunEngine.super.runAll(from, to, times, observer, progress);
            return;
        }
        runBatches(generated, this::start, from, to, times, observer, progress);
    }

    @Override
    public void advanceAll(List<ReplicateRun> runs, double until, Progress progress) {
        EventLoop generated = loop;
        if (generated == null || runs.isEmpty()) {
            RunEngine.super.advanceAll(runs, until, progress);
            return;
        }
        // A run that is later advanced alone must not take its old neighbours along.
        RunObserver unlink = (replicate, timeIndex, run) -> ((DirectRun) run).lane.next = ((DirectRun) run).lane;
        runBatches(generated, runs::get, 0, runs.size(), new double[] {until}, unlink, progress);
    }

    private void runBatches(
            EventLoop generated,
            IntFunction<ReplicateRun> source,
            int from,
            int to,
            double[] times,
            RunObserver observer,
            Progress progress) {
        // Equal shares for the threads. Runs that end at random times go in long queues, to keep the lanes full.
        long count = (long) to - from;
        int share = progress.threads()
                * VectorBatchRunner.MOST_LANES
                * (setup.boundary().sides() > 0 ? QUEUE : 1);
        int batches = (int) Math.min(count, progress.threads() * ((count + share - 1) / share));
        // The vector loop keeps no lowest value.
        VectorLoopCache widening = setup.watched() == null ? VectorLoopCache.of(setup.model(), setup.boundary()) : null;
        BatchScheduler scheduler = new BatchScheduler(
                progress,
                (batch, all) -> new InterleavedBatchRunner(batch, all, widening).run(generated, setup.parameters()));
        scheduler.run(batches, c -> {
            int first = (int) (from + c * count / batches);
            int end = (int) (from + (c + 1) * count / batches);
            return new ReplicateBatch(source, first, end, times, observer, progress);
        });
    }
}
