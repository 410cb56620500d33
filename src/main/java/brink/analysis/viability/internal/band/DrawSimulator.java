package brink.analysis.viability.internal.band;

import brink.analysis.simulation.Boundary;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Run;
import brink.analysis.simulation.Simulator;
import brink.analysis.simulation.internal.run.RunStoppedException;
import brink.analysis.viability.internal.MethodChoice;
import brink.base.Progress;
import brink.model.Model;

/** Runs of the model at one draw. A draw may grow far beyond the estimates, so it turns to leaps by itself. */
final class DrawSimulator {
    private static final long MANY_EVENTS = 300_000;
    private static final int LOOKS = 25;

    private final Model model;
    private final Boundary boundary;
    private final long seed;
    private Method method;
    private Simulator simulator;
    private double work;

    /** Sees a run at each of some times that it reaches. */
    interface Observer {
        void record(int timeIndex, Run run);
    }

    DrawSimulator(Model model, Method method, Boundary boundary, long seed) {
        this.model = model;
        this.boundary = boundary;
        this.seed = seed;
        this.method = method.objection(model).isEmpty() ? method : Method.suiting(model);
        simulator = new Simulator(model, this.method, boundary, seed);
    }

    /** A guess at the seconds that its runs have taken, made without a clock. */
    double seconds() {
        return work * 1e-9;
    }

    /** Infinite if there is none by the end, as for a run that outgrows all numbers. */
    double lossTime(long replicate, double end, Progress progress) {
        double[] looks = new double[LOOKS];
        for (int k = 0; k < LOOKS; k++) {
            looks[k] = end * (k + 1) / LOOKS;
        }
        Run run = follow(replicate, looks, (k, unused) -> {}, progress);
        return run.hasEnded() ? run.time() : Double.POSITIVE_INFINITY;
    }

    /** Takes a run through the times, or as far as it can go. */
    Run follow(long replicate, double[] times, Observer observer, Progress progress) {
        Run run = simulator.start(replicate);
        boolean outgrown = false;
        try {
            for (int k = 0; k < times.length && !run.hasEnded() && !outgrown; k++) {
                run.advance(times[k], progress);
                observer.record(k, run);
                outgrown = run.steps() > MANY_EVENTS && canLeap();
            }
        } catch (RunStoppedException stopped) {
            outgrown = canLeap();
        }
        work += 4000
                + run.steps() * MethodChoice.nanosPerStep(model, method)
                + run.time() * MethodChoice.nanosPerTime(model);
        if (!outgrown) {
            return run;
        }
        method = Method.LEAP;
        simulator = new Simulator(model, method, boundary, seed);
        return follow(replicate, times, observer, progress);
    }

    private boolean canLeap() {
        return method == Method.EXACT
                && model.eventCount() > 0
                && Method.LEAP.objection(model).isEmpty();
    }
}
