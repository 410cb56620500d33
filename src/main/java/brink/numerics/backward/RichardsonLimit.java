package brink.numerics.backward;

import brink.base.UncertainValue;
import java.util.Arrays;

/** A limit as the mesh is refined, with an estimate of its absolute error, which is infinite if there is no limit. */
final class RichardsonLimit {
    private static final double ROUNDING = 1e-10;

    private RichardsonLimit() {}

    /** Richardson's extrapolation from three or more meshes, each with half the steps of the last. */
    static UncertainValue of(double... values) {
        int last = values.length - 1;
        double change = values[last] - values[last - 1];
        double before = values[last - 1] - values[last - 2];
        // The step between successive extrapolations bounds the error of any convergence of first order or better.
        double step = step(values, last);
        double ratio = before / change;
        double error;
        if (Math.abs(before) + Math.abs(change) < ROUNDING) {
            error = 0;
        } else if (ratio >= 0 && ratio < 2) {
            // Slower than first order: sum the geometric series, or allow for a turning point.
            error = Math.abs(change) / Math.max(ratio - 1, 0.1);
        } else if (last > 2 && step(values, last - 1) > 6 * step) {
            // The extrapolations converge quickly, though two of them may agree by chance.
            error = Math.max(step / 3, step(values, last - 1) / 32);
        } else {
            error = Math.max(step, Math.abs(change) / 10);
        }
        return UncertainValue.numerical(
                values[last] + change / 3, Double.isNaN(error) ? Double.POSITIVE_INFINITY : error + ROUNDING);
    }

    /** The same for a probability, which stays between 0 and 1. */
    static UncertainValue probability(double... values) {
        if (Arrays.stream(values).allMatch(value -> value == 0)) {
            return UncertainValue.numerical(0, 0);
        }
        UncertainValue limit = of(values);
        return UncertainValue.numerical(Math.max(0, Math.min(1, limit.value())), Math.min(1, limit.error()));
    }

    /** The same for a risk. A small one is a multiple of 1/T, so it is its logarithm that converges well. */
    static UncertainValue risk(double... values) {
        if (Arrays.stream(values).allMatch(value -> value > 0 && value < 1e-3)) {
            UncertainValue log = of(Arrays.stream(values).map(Math::log).toArray());
            if (log.error() < 1) {
                return UncertainValue.numerical(Math.exp(log.value()), Math.exp(log.value()) * Math.expm1(log.error()));
            }
        }
        return probability(values);
    }

    private static double step(double[] values, int last) {
        return Math.abs(4 * values[last] - 5 * values[last - 1] + values[last - 2]) / 3;
    }
}
