package brink.analysis.simulation;

import brink.analysis.simulation.internal.continuous.DriftingEventRun;
import brink.analysis.simulation.internal.continuous.LangevinForm;
import brink.analysis.simulation.internal.continuous.LangevinRun;
import brink.analysis.simulation.internal.continuous.NoisyEventRun;
import brink.analysis.simulation.internal.exact.ExactEngine;
import brink.analysis.simulation.internal.graph.RejectionPlan;
import brink.analysis.simulation.internal.leap.LeapEngine;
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

/** Starts runs of one model by one method. Thread-safe. */
public final class Simulator {
    private final Method method;
    private final RunSetup setup;
    private final RunEngine engine;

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
        this(method, setup(model, method, boundary, seed), generated);
    }

    private Simulator(Method method, RunSetup setup, boolean generated) {
        this.method = method;
        this.setup = setup;
        Model model = setup.model();
        if (method == Method.LEAP) {
            engine = new LeapEngine(setup);
        } else if (method == Method.HYBRID && Method.hasIndividuals(model)) {
            RejectionPlan plan = ExactEngine.isLarge(model) ? new RejectionPlan(setup) : null;
            engine = replicate -> begun(new NoisyEventRun(setup, setup.random(replicate), plan));
        } else if (isStepped(method)) {
            engine = replicate -> begun(new LangevinRun(setup, setup.random(replicate)));
        } else if (model.has(ModelFeature.DRIFT_TERMS)) {
            engine = replicate -> begun(new DriftingEventRun(setup, setup.random(replicate), false));
        } else {
            engine = new ExactEngine(setup, generated);
        }
    }

    private static RunSetup setup(Model model, Method method, Boundary boundary, long seed) {
        method.require(model);
        boolean integrates = isStepped(method) || model.has(ModelFeature.DRIFT_TERMS);
        return new RunSetup(
                model,
                boundary.inner(),
                seed,
                integrates
                        ? LangevinForm.of(model).terms
                        : method == Method.LEAP ? model.equations().rates() : List.of(),
                integrates ? TimeScale.atStart(model) / (isStepped(method) ? 50 : 10) : 0,
                method == Method.EXACT);
    }

    private static boolean isStepped(Method method) {
        return method == Method.LANGEVIN || method == Method.HYBRID;
    }

    /** The same, with runs that keep the {@linkplain Run#lowest lowest} value of a quantity, such as a total. */
    public Simulator watching(Expr quantity) {
        return new Simulator(method, setup.watching(quantity), true);
    }

    /** A run that goes on from where another simulator's run of the same model has ended, with all its history. */
    public Run resume(Run ended) {
        ReplicateRun run = engine.start(0);
        run.resumeFrom(ended.inner);
        return Run.of(run);
    }

    /** A replicate at time 0. Every method but the Langevin equation rounds the starting counts to whole numbers. */
    public Run start(long replicate) {
        return Run.of(engine.start(replicate));
    }

    /** Takes replicates {@code from} to {@code to - 1} through the times, on as many threads as are offered. */
    public void runAll(int from, int to, double[] times, Observer observer, Progress progress) {
        RunObserver adapter = new RunObserver() {
            @Override
            public void record(int replicate, int timeIndex, ReplicateRun run) {
                observer.record(replicate, timeIndex, Run.of(run));
            }

            @Override
            public void glimpse(int replicate, ReplicateRun run) {
                observer.glimpse(replicate, Run.of(run));
            }
        };
        engine.runAll(from, to, times, adapter, progress);
    }

    /** Takes runs of this simulator on to a later time, on as many threads as are offered. Ended runs stay put. */
    public void advanceAll(List<Run> runs, double until, Progress progress) {
        engine.advanceAll(runs.stream().map(run -> run.inner).toList(), until, progress);
    }

    /** Refuses at once an end that the clock alone puts out of reach. */
    void requireReachable(double until) {
        InterventionSchedule.requireReachable(setup.model(), until);
    }

    RunSetup setup() {
        return setup;
    }

    RunEngine engine() {
        return engine;
    }

    boolean isGenerated() {
        return engine instanceof ExactEngine exact && exact.isGenerated();
    }

    private static ReplicateRun begun(ReplicateRun run) {
        run.begin();
        return run;
    }
}
