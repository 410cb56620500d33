package brink.analysis.simulation.internal.continuous;

import brink.analysis.simulation.internal.continuous.LangevinForm.Kind;
import brink.analysis.simulation.internal.run.EventTable;
import brink.analysis.simulation.internal.run.RunLimits;
import brink.model.Model;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.jspecify.annotations.Nullable;

/**
 * A step of Anderson and Mattingly's weak trapezoidal method: an Euler half-step, then another whose drift and variances
 * are extrapolated from the start through the midpoint. It is of weak order two, except that a Wiener process whose
 * direction changes with the state is followed to order one. Commons Math has no stochastic integrator.
 */
final class TrapezoidStep {
    /** A density that noise cannot extinguish rests here, where its square is still a number. */
    private static final double TINY = 1e-150;

    /** The coefficients where the step begins, which the caller evaluates. */
    final LangevinCoefficients first;
    /** Where the last step began. */
    final double[] origin;

    private final Model model;
    private final double[] state;
    private final EventTable dynamics;
    private final Kind[] kinds;
    private final NormalizedGaussianSampler normal;
    private final LangevinCoefficients second;
    private final @Nullable NoiseWalls walls;
    private final double[] increment;
    private final double[] firstDrifts;
    private final int[] noisy;
    private final double[] firstEffects;
    private final double[] secondEffects;
    private final boolean[] logarithmic;
    private final boolean[] absorbed;

    /** It moves the given array in place. */
    TrapezoidStep(Model model, double[] state, LangevinCoefficients first, NormalizedGaussianSampler normal) {
        this.model = model;
        this.state = state;
        this.first = first;
        this.normal = normal;
        second = first.sibling();
        dynamics = EventTable.of(model);
        LangevinForm form = LangevinForm.of(model);
        kinds = form.kinds;
        walls = form.walls.isEmpty() ? null : new NoiseWalls(model);
        origin = new double[state.length];
        increment = new double[state.length];
        firstDrifts = new double[state.length];
        noisy = form.affected;
        firstEffects = new double[noisy.length];
        secondEffects = new double[noisy.length];
        logarithmic = new boolean[state.length];
        absorbed = new boolean[state.length];
    }

    void take(double time, double step) {
        for (int i = 0; i < state.length; i++) {
            origin[i] = state[i];
            logarithmic[i] = kinds[i] == Kind.LOGARITHMIC && state[i] > 0;
        }
        halfStep(first, time, step / 2);
        second.evaluate(state, time + step / 2);
        halfStep(second, time + step / 2, step / 2);
    }

    /** The step, shortened near an end at which the noise fades. */
    double shorten(double step, double[] from, double time, LangevinCoefficients there) {
        return walls == null ? step : walls.shorten(step, from, time, there);
    }

    /** The state has been set from outside. */
    void disturbed() {
        if (walls != null) {
            walls.forgive();
        }
    }

    void copyFrom(TrapezoidStep other) {
        if (walls != null && other.walls != null) {
            walls.copyFrom(other.walls);
        }
    }

    /** Moves by twice the present coefficients less the first ones, which at the start is simply Euler's step. */
    private void halfStep(LangevinCoefficients now, double time, double step) {
        double[] drifts = now == first ? firstDrifts : increment;
        double[] effects = now == first ? firstEffects : secondEffects;
        transform(now, drifts, effects);
        for (int i = 0; i < state.length; i++) {
            increment[i] = step * (2 * drifts[i] - firstDrifts[i]);
        }
        for (int e = 0; e < now.events; e++) {
            double rate = 2 * now.rate(e) - first.rate(e);
            if (rate > 0) {
                dynamics.apply(e, Math.sqrt(rate * step) * normal.sample(), increment);
            }
        }
        int k = 0;
        for (int[] moved : now.noisy) {
            double kick = normal.sample();
            for (int end = k + moved.length; k < end; k++) {
                double variance = 2 * effects[k] * effects[k] - firstEffects[k] * firstEffects[k];
                if (variance > 0) {
                    increment[noisy[k]] += Math.copySign(Math.sqrt(variance * step), effects[k]) * kick;
                }
            }
        }
        if (walls != null) {
            walls.restrain(increment, state, time, now);
        }
        addIncrement(now, time);
        if (walls != null) {
            walls.confine(state, time + step);
        }
    }

    private void addIncrement(LangevinCoefficients now, double time) {
        boolean overdrawn = false;
        for (int i = 0; i < state.length; i++) {
            double old = state[i];
            double moved = old + increment[i];
            if (logarithmic[i]) {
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
            overdrawn |= now.events > 0 && isOverdrawn(i);
        }
        for (int i = 0; overdrawn && i < state.length; i++) {
            if (isOverdrawn(i)) {
                returnToZero(i, now);
            }
        }
        for (int i = 0; overdrawn && i < state.length; i++) {
            state[i] = absorbed[i] ? 0 : dynamics.isCounted(i) ? Math.max(0, state[i]) : state[i];
        }
    }

    private boolean isOverdrawn(int species) {
        return absorbed[species] ? state[species] != 0 : state[species] < 0 && dynamics.isCounted(species);
    }

    /** Takes back enough of the species' busiest event, rather than clipping it alone, so that totals are conserved. */
    private void returnToZero(int species, LangevinCoefficients now) {
        int busiest = -1;
        double most = -1;
        for (int e = 0; e < now.events; e++) {
            double rate = now.rate(e) + first.rate(e);
            if (model.equations().change(e, species) != 0 && rate > most) {
                busiest = e;
                most = rate;
            }
        }
        dynamics.apply(busiest, -state[species] / model.equations().change(busiest, species), state);
        state[species] = 0;
    }

    /** Writes the drift of each species, or of its logarithm by Itô's rule, and likewise each noise's effects in turn. */
    private void transform(LangevinCoefficients at, double[] drifts, double[] effects) {
        for (int i = 0; i < drifts.length; i++) {
            drifts[i] = logarithmic[i] ? at.drift[i] / state[i] : at.drift[i];
        }
        for (int k = 0; k < effects.length; k++) {
            int species = noisy[k];
            effects[k] = at.effect(k);
            if (logarithmic[species]) {
                effects[k] /= state[species];
                drifts[species] -= effects[k] * effects[k] / 2;
            }
        }
    }
}
