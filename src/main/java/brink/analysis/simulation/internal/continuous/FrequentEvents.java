package brink.analysis.simulation.internal.continuous;

import brink.analysis.simulation.internal.run.EventTable;
import brink.model.Field;
import brink.model.Model;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * The events that come so often, among so many individuals, that a whole number of each is taken at once, by the
 * trapezoidal leap of Hu, Li and Min ("A weak second order tau-leaping method for chemical kinetic systems").
 */
final class FrequentEvents {
    /** The fewest times that each of a frequent event's species could bear it. */
    private static final double MANY = 100;

    /** For each event, whether it is frequent in the present step. */
    final boolean[] chosen;

    private final EventTable dynamics;
    private final Field rates;
    private final NormalizedGaussianSampler normal;
    private final double[] first;
    private final double[] second;

    FrequentEvents(Model model, NormalizedGaussianSampler normal) {
        this.normal = normal;
        dynamics = EventTable.of(model);
        rates = model.rates();
        chosen = new boolean[rates.size()];
        first = new double[chosen.length];
        second = new double[chosen.length];
    }

    /** Chooses for a step from this state, and says whether any is chosen. */
    boolean choose(double[] state, LangevinCoefficients there, double step) {
        boolean any = false;
        for (int e = 0; e < chosen.length; e++) {
            chosen[e] = there.rate(e) * step >= NoisyEventRun.OFTEN;
            for (int k = 0; chosen[e] && k < dynamics.touched[e].length; k++) {
                chosen[e] = state[dynamics.touched[e][k]] >= MANY * Math.abs(dynamics.changes[e][k]);
            }
            any |= chosen[e];
        }
        return any;
    }

    void leap(double[] state, double time, double span) {
        rates.evaluate(state, time, first);
        for (int e = 0; e < chosen.length; e++) {
            fire(e, first[e] * span / 2, state);
        }
        rates.evaluate(state, time + span / 2, second);
        for (int e = 0; e < chosen.length; e++) {
            fire(e, (2 * second[e] - first[e]) * span / 2, state);
        }
    }

    /** A rate that has turned bad is passed over here, and reported where the next step is planned. */
    private void fire(int event, double mean, double[] state) {
        if (!(chosen[event] && mean > 0 && mean < Double.POSITIVE_INFINITY)) {
            return;
        }
        // Poisson's first three moments: the skew term adds 1/18 to the variance, and rounding 1/12.
        double z = normal.sample();
        double times = Math.rint(mean + Math.sqrt(Math.max(0, mean - 5.0 / 36)) * z + (z * z - 1) / 6);
        for (int k = 0; k < dynamics.touched[event].length; k++) {
            if (dynamics.changes[event][k] < 0) {
                times = Math.min(times, Math.floor(state[dynamics.touched[event][k]] / -dynamics.changes[event][k]));
            }
        }
        dynamics.apply(event, Math.max(0, times), state);
    }
}
