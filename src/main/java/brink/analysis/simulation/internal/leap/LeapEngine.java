package brink.analysis.simulation.internal.leap;

import brink.analysis.simulation.internal.graph.RejectionPlan;
import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.analysis.simulation.internal.run.RunEngine;
import brink.analysis.simulation.internal.run.RunSetup;

/** Simulates a model of events by tau-leaping. */
public final class LeapEngine implements RunEngine {
    private final RunSetup setup;
    private final RejectionPlan plan;

    public LeapEngine(RunSetup setup) {
        this.setup = setup;
        plan = new RejectionPlan(setup);
    }

    @Override
    public ReplicateRun start(long replicate) {
        ReplicateRun run = new LeapRun(setup, setup.random(replicate), plan);
        run.begin();
        return run;
    }
}
