package brink.analysis.simulation;

import brink.base.Parallel;
import brink.base.Progress;
import brink.model.Equations;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Starts runs of one model by one method. Thread-safe. */
public final class Simulator {
    private static final int QUEUE = 4;

    private final Model model;
    private final Method method;
    private final Boundary boundary;
    private final long seed;
    private final TimeForcing forcing;
    private final boolean switchesUseState;
    private final boolean dependsOnTime;
    private final boolean supervised;
    private final double longestStep;
    private final double[] ceilings;
    private final double[] parameters;
    private final @Nullable DirectLoop loop;

    /** What is done with replicates as they pass the times at which they are recorded. */
    public interface Observer {
        /** Called for each time in turn, on any thread. A run that has ended is recorded once, and no more. */
        void record(int replicate, int timeIndex, Run run);

        /** Called every so often in between. Calls for one replicate never overlap. */
        default void glimpse(int replicate, Run run) {}
    }

    /** Throws {@link brink.base.NotApplicableException} if the method does not apply. */
    public Simulator(Model model, Method method, Boundary boundary, long seed) {
        this(model, method, boundary, seed, true);
    }

    /** Without {@code generated}, it keeps to the plain method. */
    Simulator(Model model, Method method, Boundary boundary, long seed, boolean generated) {
        method.require(model);
        this.model = model;
        this.method = method;
        this.boundary = boundary;
        this.seed = seed;
        Equations equations = model.equations();
        boolean integrates = method == Method.LANGEVIN || model.hasExtraDrift();
        List<Expr> watched = new ArrayList<>(InterventionSchedule.conditions(model));
        if (integrates) {
            watched.addAll(LangevinForm.of(model).terms);
        }
        forcing = new TimeForcing(watched, model.values());
        switchesUseState = forcing.usesState();
        dependsOnTime = equations.dependsOnTime();
        supervised = dependsOnTime || new InterventionSchedule(model).isConditional();
        longestStep = integrates ? TimeScale.atStart(model) / (method == Method.LANGEVIN ? 50 : 10) : 0;
        EventTable dynamics = EventTable.of(model);
        double largest = Math.max(
                RunLimits.GROWTH * dynamics.largestChange(),
                100 * Arrays.stream(model.start()).sum());
        ceilings = new double[model.dimension()];
        Arrays.setAll(
                ceilings,
                i -> method == Method.EXACT && dynamics.isWhole(i)
                        ? Math.min(largest, 2 * RunLimits.LARGEST_COUNT)
                        : RunLimits.LARGEST_DENSITY);
        parameters = model.values();
        boolean still = boundary.margins().stream().noneMatch(margin -> margin.usesKind(Expr.Variable.Kind.TIME));
        loop = generated && still && isDirect(model, method)
                ? DirectLoopWriter.compile(model, boundary).orElse(null)
                : null;
    }

    /** A replicate at time 0. The exact method rounds the starting counts to whole numbers. */
    public Run start(long replicate) {
        RandomStream random = new RandomStream(seed, replicate);
        Run run;
        if (method == Method.LANGEVIN) {
            run = new LangevinRun(this, random);
        } else if (model.hasExtraDrift()) {
            run = new HybridRun(this, random, false);
        } else {
            run = dependsOnTime ? new ThinningRun(this, random) : new DirectRun(this, random);
        }
        run.begin();
        return run;
    }

    /** Takes replicates {@code from} to {@code to - 1} through the times, on as many threads as are offered. */
    public void runAll(int from, int to, double[] times, Observer observer, Progress progress) {
        DirectLoop generated = loop;
        if (generated != null) {
            // Equal shares for the threads. Runs that end at random times go in long queues, to keep the lanes full.
            long count = (long) to - from;
            int share = progress.threads() * VectorBatchRunner.MOST_LANES * (boundary.sides() > 0 ? QUEUE : 1);
            int convoys = (int) Math.min(count, progress.threads() * ((count + share - 1) / share));
            VectorLoopCache widening = VectorLoopCache.of(model, boundary);
            BatchScheduler crew = new BatchScheduler(
                    progress,
                    (roster, all) -> new InterleavedBatchRunner(roster, all, widening).run(generated, parameters));
            crew.run(convoys, c -> {
                int first = (int) (from + c * count / convoys);
                int end = (int) (from + (c + 1) * count / convoys);
                return new ReplicateBatch(this, first, end, times, observer, progress);
            });
            return;
        }
        Parallel.forEach(to - from, progress, offset -> {
            Run run = start(from + offset);
            for (int k = 0; k < times.length && (k == 0 || !run.hasEnded()); k++) {
                run.advance(times[k], progress, () -> observer.glimpse(from + offset, run));
                observer.record(from + offset, k, run);
            }
        });
    }

    Model model() {
        return model;
    }

    Boundary boundary() {
        return boundary;
    }

    TimeForcing forcing() {
        return forcing;
    }

    boolean switchesUseState() {
        return switchesUseState;
    }

    /** Whether time or an intervention's condition may change what happens within a step. */
    boolean isSupervised() {
        return supervised;
    }

    double longestStep() {
        return longestStep;
    }

    double ceiling(int species) {
        return ceilings[species];
    }

    double[] parameters() {
        return parameters;
    }

    @Nullable
    DirectLoop loop() {
        return loop;
    }

    /** Whether the direct method applies, with nothing to look at between events but counts. */
    static boolean isDirect(Model model, Method method) {
        return method == Method.EXACT
                && !model.hasExtraDrift()
                && !model.equations().dependsOnTime()
                && !new InterventionSchedule(model).isConditional();
    }
}
