package brink.view.extinction;

import brink.model.Model;
import java.util.Arrays;
import java.util.Optional;

/**
 * The jump Hamiltonian's ray of one species against time, from its equilibrium down to a level.
 *
 * @param times from 0 where it passes half way
 */
record TimedRay(double[] times, double[] counts) {
    private static final int POINTS = 200;
    private static final double STEEPEST = 30;

    /** Nothing unless the model is events at constant rates, and they can carry it all the way. */
    static Optional<TimedRay> of(Model model, double from, double to) {
        if (model.dimension() != 1 || !model.features().isEmpty() || !(from > to)) {
            return Optional.empty();
        }
        double[] counts = new double[POINTS];
        Arrays.setAll(counts, k -> from + (to - from) * (k + 0.5) / POINTS);
        double[] times = new double[POINTS];
        for (int k = 1; k < POINTS; k++) {
            times[k] = times[k - 1] + (counts[k] - counts[k - 1]) / velocity(model, (counts[k] + counts[k - 1]) / 2);
            if (!(times[k] > times[k - 1] && Double.isFinite(times[k]))) {
                return Optional.empty();
            }
        }
        double middle = times[POINTS / 2];
        return Optional.of(
                new TimedRay(Arrays.stream(times).map(time -> time - middle).toArray(), counts));
    }

    /** ∂H/∂p at the lower root of H, which is p = 0 where the drift itself leads down. */
    private static double velocity(Model model, double count) {
        double[] rates = model.rates().at(count);
        double low = -STEEPEST;
        double high = 0;
        for (int halving = 0; halving < 40; halving++) {
            double momentum = (low + high) / 2;
            double energy = 0;
            for (int e = 0; e < rates.length; e++) {
                energy += rates[e] * Math.expm1(model.equations().change(e, 0) * momentum);
            }
            low = energy > 0 ? momentum : low;
            high = energy > 0 ? high : momentum;
        }
        double velocity = 0;
        for (int e = 0; e < rates.length; e++) {
            int change = model.equations().change(e, 0);
            velocity += change * rates[e] * Math.exp(change * low);
        }
        return velocity;
    }
}
