package brink.analysis.simulation.internal.graph;

import brink.analysis.simulation.internal.run.CounterRandom;
import brink.analysis.simulation.internal.run.EventRun;
import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.analysis.simulation.internal.run.RunSetup;

/** A run of a large model, whose events a {@link RejectionStepper} takes. */
public final class RejectionRun extends EventRun {
    private static final int CANDIDATES_IN_MOVE = 512;

    private final RejectionPlan plan;
    private final RejectionStepper stepper;

    public RejectionRun(RunSetup setup, CounterRandom random, RejectionPlan plan) {
        super(setup, random);
        this.plan = plan;
        stepper = new RejectionStepper(plan, this);
    }

    @Override
    public void move(double limit) {
        stepper.advance(limit, CANDIDATES_IN_MOVE);
    }

    @Override
    protected ReplicateRun blank(CounterRandom stream) {
        return new RejectionRun(setup, stream, plan);
    }

    @Override
    protected void copyPlanFrom(ReplicateRun original) {
        stepper.copyFrom(((RejectionRun) original).stepper);
    }

    @Override
    public void disturbed() {
        stepper.synchronise();
    }
}
