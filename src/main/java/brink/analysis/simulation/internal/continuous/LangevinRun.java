package brink.analysis.simulation.internal.continuous;

import brink.analysis.simulation.internal.continuous.LangevinForm.Kind;
import brink.analysis.simulation.internal.run.BoundarySides;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.analysis.simulation.internal.run.EventTable;
import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.analysis.simulation.internal.run.RunLimits;
import brink.analysis.simulation.internal.run.RunSetup;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The Langevin equation by Anderson and Mattingly's weak trapezoidal method: an Euler half-step, then another whose
 * drift and variances are extrapolated from the start through the midpoint. It is of weak order two, except that a
 * Wiener process whose direction changes with the state is followed to order one. Commons Math has no stochastic
 * integrator.
 */
public final class LangevinRun extends ReplicateRun {
    /** A density that noise cannot extinguish rests here, where its square is still a number. */
    private static final double TINY = 1e-150;

    private final EventTable dynamics;
    private final Kind[] kinds;
    private final NormalizedGaussianSampler normal;
    private final double stepShare;
    private final LangevinCoefficients first;
    private final LangevinCoefficients second;
    private final StepSize stepSize;
    private final BoundaryCrossing crossing;
    private final double[] origin;
    private final double[] increment;
    private final double[] variances;
    private final boolean[] absorbed;

    public LangevinRun(RunSetup setup, CounterRandom random) {
        this(setup, random, ZigguratSampler.NormalizedGaussian.of(random), 1);
    }

    /** With any source of kicks, and steps that are a share of the usual ones. */
    public LangevinRun(RunSetup setup, CounterRandom random, NormalizedGaussianSampler normal, double stepShare) {
        super(setup, random);
        this.normal = normal;
        this.stepShare = stepShare;
        dynamics = EventTable.of(model);
        kinds = LangevinForm.of(model).kinds;
        first = new LangevinCoefficients(model);
        second = new LangevinCoefficients(model);
        stepSize = new StepSize(model);
        crossing = new BoundaryCrossing(sides, state.length);
        origin = new double[state.length];
        increment = new double[state.length];
        variances = new double[state.length];
        absorbed = new boolean[state.length];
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
    }

    @Override
    public void move(double limit) {
        first.evaluate(state, time);
        first.variances(variances);
        double step = Math.min(
                stepSize.at(state, time, first.drift, variances), crossing.prepare(state, time, first, variances));
        if (setup.isSupervised()) {
            step = setup.forcing().smoothStep(state, time, Math.min(step, setup.longestStep()));
        }
        step *= stepShare;
        boolean last = step >= limit - time;
        step = last ? limit - time : step;
        System.arraycopy(state, 0, origin, 0, state.length);
        halfStep(first, step / 2);
        second.evaluate(state, time + step / 2);
        halfStep(second, step / 2);
        steps++;
        side = crossing.crossed(state, time + step, step, random);
        if (side == BoundarySides.NONE) {
            finish(last ? limit : time + step);
            return;
        }
        time += crossing.share() * step;
        interpolate(crossing.share(), state);
        crossing.settle(side, state, time);
    }

    /** Ends the step, or cuts it short where an intervention's condition turns true. */
    private void finish(double end) {
        double from = time;
        time = end;
        if (!interventions.turnsTrue(state, end)) {
            return;
        }
        double low = 0;
        double high = 1;
        while (high - low > 1e-9) {
            double middle = (low + high) / 2;
            interpolate(middle, increment);
            if (interventions.turnsTrue(increment, from + middle * (end - from))) {
                high = middle;
            } else {
                low = middle;
            }
        }
        if (high < 1) {
            time = from + high * (end - from);
            interpolate(high, state);
        }
    }

    private void interpolate(double share, double[] out) {
        for (int i = 0; i < state.length; i++) {
            out[i] = origin[i] + share * (state[i] - origin[i]);
        }
    }

    /** Moves by twice the present coefficients less the first ones, which at the start is simply Euler's step. */
    private void halfStep(LangevinCoefficients now, double step) {
        for (int i = 0; i < state.length; i++) {
            increment[i] = step * (2 * drift(now, state, i) - drift(first, origin, i));
        }
        for (int e = 0; e < dynamics.changes.length; e++) {
            double rate = 2 * now.rate(e) - first.rate(e);
            if (rate > 0) {
                dynamics.apply(e, Math.sqrt(rate * step) * normal.sample(), increment);
            }
        }
        for (int k = 0; k < now.processes; k++) {
            double kick = normal.sample();
            for (int i = 0; i < state.length; i++) {
                double present = effect(now, state, k, i);
                double earlier = effect(first, origin, k, i);
                double variance = 2 * present * present - earlier * earlier;
                if (variance > 0) {
                    increment[i] += Math.copySign(Math.sqrt(variance * step), present) * kick;
                }
            }
        }
        addIncrement(now);
    }

    private void addIncrement(LangevinCoefficients now) {
        boolean overdrawn = false;
        for (int i = 0; i < state.length; i++) {
            double old = state[i];
            double moved = old + increment[i];
            if (isLogarithmic(i)) {
                moved = Math.max(TINY, old * Math.exp(increment[i]));
            } else if (kinds[i] == Kind.POSITIVE && old > 0 && moved < TINY) {
                moved = Math.max(TINY, old * Math.exp(increment[i] / old));
            }
            // Extrapolation must not revive a species that the first half-step absorbed.
            absorbed[i] = kinds[i] == Kind.ABSORBED && old == 0;
            if (!(Math.abs(moved) <= RunLimits.LARGEST_DENSITY)) {
                throw RunLimits.exploded(model, i, RunLimits.LARGEST_DENSITY, time);
            }
            state[i] = moved;
            overdrawn |= isOverdrawn(i);
        }
        for (int i = 0; overdrawn && i < state.length; i++) {
            if (isOverdrawn(i)) {
                returnToZero(i, now);
            }
        }
        for (int i = 0; overdrawn && i < state.length; i++) {
            state[i] = absorbed[i] ? 0 : state[i];
            tidy(state, i);
        }
    }

    private boolean isOverdrawn(int species) {
        return absorbed[species] ? state[species] != 0 : state[species] < 0 && dynamics.isCounted(species);
    }

    /** Takes back enough of the species' busiest event, rather than clipping it alone, so that totals are conserved. */
    private void returnToZero(int species, LangevinCoefficients now) {
        int busiest = -1;
        double most = -1;
        for (int e = 0; e < dynamics.changes.length; e++) {
            double rate = now.rate(e) + first.rate(e);
            if (model.equations().change(e, species) != 0 && rate > most) {
                busiest = e;
                most = rate;
            }
        }
        dynamics.apply(busiest, -state[species] / model.equations().change(busiest, species), state);
        state[species] = 0;
    }

    private boolean isLogarithmic(int species) {
        return kinds[species] == Kind.LOGARITHMIC && origin[species] > 0;
    }

    private double drift(LangevinCoefficients at, double[] where, int species) {
        if (!isLogarithmic(species)) {
            return at.drift[species];
        }
        double drift = at.drift[species] / where[species];
        for (int k = 0; k < at.processes; k++) {
            double effect = effect(at, where, k, species);
            drift -= effect * effect / 2;
        }
        return drift;
    }

    private double effect(LangevinCoefficients at, double[] where, int process, int species) {
        return isLogarithmic(species) ? at.effect(process, species) / where[species] : at.effect(process, species);
    }

    @Override
    protected ReplicateRun blank(CounterRandom stream) {
        return new LangevinRun(setup, stream);
    }
}
