package brink.analysis.simulation.internal.continuous;

import brink.analysis.simulation.internal.run.BoundarySides;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.analysis.simulation.internal.run.EventTable;
import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.analysis.simulation.internal.run.RunSetup;
import org.apache.commons.math3.analysis.solvers.AllowedSolution;
import org.apache.commons.math3.analysis.solvers.BracketingNthOrderBrentSolver;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/** The Langevin equation, in steps that suit the state and that end at a boundary or an intervention. */
public final class LangevinRun extends ReplicateRun {
    private final EventTable dynamics;
    private final double stepShare;
    private final TrapezoidStep scheme;
    private final StepSize stepSize;
    private final DriftThresholds thresholds;
    private final BoundaryCrossing crossing;
    private final @Nullable BridgeMinimum dips;
    private final double[] variances;
    private final double[] trial;

    public LangevinRun(RunSetup setup, CounterRandom random) {
        this(setup, random, ZigguratSampler.NormalizedGaussian.of(random), 1);
    }

    /** With any source of kicks, and steps that are a share of the usual ones. */
    public LangevinRun(RunSetup setup, CounterRandom random, NormalizedGaussianSampler normal, double stepShare) {
        super(setup, random);
        this.stepShare = stepShare;
        dynamics = EventTable.of(model);
        scheme = new TrapezoidStep(model, state, LangevinCoefficients.of(model), normal);
        stepSize = new StepSize(model);
        thresholds = new DriftThresholds(model, true);
        crossing = new BoundaryCrossing(sides, scheme.first);
        dips = BridgeMinimum.of(this);
        variances = new double[state.length];
        trial = new double[state.length];
    }

    @Override
    public void tidy(double[] counts, int species) {
        if (dynamics.isCounted(species)) {
            counts[species] = Math.max(0, counts[species]);
        }
    }

    @Override
    public void disturbed() {
        crossing.startFrom(state, time);
        scheme.disturbed();
    }

    @Override
    public void move(double limit) {
        LangevinCoefficients first = scheme.first;
        first.evaluate(state, time);
        first.variances(variances);
        double step = scheme.shorten(stepSize.at(state, time, first.drift, variances), state, time, first);
        step = Math.min(step, crossing.prepare(state, time, variances));
        if (setup.isSupervised()) {
            step = setup.forcing().smoothStep(state, time, Math.min(step, setup.longestStep()));
        }
        step = thresholds.shorten(step, state, time, first.drift) * stepShare;
        boolean last = step >= limit - time;
        step = last ? limit - time : step;
        scheme.take(time, step);
        steps++;
        side = crossing.crossed(scheme.origin, state, time + step, step, random);
        if (side == BoundarySides.NONE) {
            if (dips != null) {
                dips.note(scheme.origin, step, first);
            }
            finish(last ? limit : time + step);
            return;
        }
        time += crossing.share() * step;
        interpolate(crossing.share(), state);
        crossing.settle(side, state, time);
    }

    @Override
    protected boolean flows(int variable) {
        return true;
    }

    @Override
    protected ReplicateRun blank(CounterRandom stream) {
        return new LangevinRun(setup, stream);
    }

    @Override
    protected void copyPlanFrom(ReplicateRun original) {
        LangevinRun other = (LangevinRun) original;
        scheme.copyFrom(other.scheme);
        stepSize.copyFrom(other.stepSize);
        crossing.copyFrom(other.crossing);
    }

    /** Ends the step, or cuts it short where an intervention's condition turns true. */
    private void finish(double end) {
        double from = time;
        time = end;
        if (!interventions.turnsTrue(state, end)) {
            return;
        }
        double share = new BracketingNthOrderBrentSolver(1e-9, 2)
                .solve(1000, part -> hasTurned(part, from, end) ? 1 : -1, 0, 1, AllowedSolution.ABOVE_SIDE);
        if (share < 1) {
            time = from + share * (end - from);
            interpolate(share, state);
        }
    }

    private boolean hasTurned(double share, double from, double end) {
        interpolate(share, trial);
        return share == 1 || (share > 0 && interventions.turnsTrue(trial, from + share * (end - from)));
    }

    private void interpolate(double share, double[] out) {
        for (int i = 0; i < state.length; i++) {
            out[i] = scheme.origin[i] + share * (state[i] - scheme.origin[i]);
        }
    }
}
