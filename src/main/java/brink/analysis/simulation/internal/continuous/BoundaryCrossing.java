package brink.analysis.simulation.internal.continuous;

import brink.analysis.simulation.internal.run.BoundarySides;
import brink.analysis.simulation.internal.run.CounterRandom;

/**
 * Finds where a Langevin path meets its boundary. Looking only at the ends of steps would miss excursions between
 * them, and make times too long by an amount of order √step. So steps shorten near a side, and a step that ends inside
 * still crosses with the probability that a Brownian bridge would (Gobet, "Weak approximation of killed diffusion
 * using Euler schemes").
 */
final class BoundaryCrossing {
    /** A step's standard deviation, as a share of the distance to a side. */
    private static final double REACH = 0.3;
    /** Steps shorten no further within this share of the starting distance. */
    private static final double CLOSEST = 0.1;

    private final BoundarySides sides;
    private final double[] closest;
    private final double[] before;
    private final double[] after;
    private final double[] variances;
    private final double[][] normals;
    private double share;

    BoundaryCrossing(BoundarySides sides, int dimension) {
        this.sides = sides;
        closest = new double[sides.count()];
        before = new double[sides.count()];
        after = new double[sides.count()];
        variances = new double[sides.count()];
        normals = new double[sides.count() - sides.thresholds.length][dimension];
    }

    void startFrom(double[] state, double time) {
        sides.distances(state, time, closest);
        for (int k = 0; k < closest.length; k++) {
            closest[k] *= CLOSEST;
        }
    }

    /** Notes where a step begins, and returns the longest that it should be. */
    double prepare(double[] state, double time, LangevinCoefficients coefficients, double[] speciesVariances) {
        sides.distances(state, time, before);
        sides.normals(state, time, normals);
        double step = Double.POSITIVE_INFINITY;
        for (int k = 0; k < before.length; k++) {
            int margin = k - sides.thresholds.length;
            variances[k] = margin < 0 ? speciesVariances[k] : coefficients.varianceAlong(normals[margin]);
            double reach = REACH * (before[k] > closest[k] ? before[k] : closest[k]);
            if (variances[k] * step > reach * reach && variances[k] < Double.POSITIVE_INFINITY) {
                step = reach * reach / variances[k];
            }
        }
        return step;
    }

    /** The side that the step to this state crossed first, or {@link BoundarySides#NONE}. */
    int crossed(double[] state, double time, double step, CounterRandom random) {
        sides.distances(state, time, after);
        int first = BoundarySides.NONE;
        share = Double.POSITIVE_INFINITY;
        for (int k = 0; k < after.length; k++) {
            double exponent = 2 * before[k] * after[k] / (variances[k] * step);
            if (!(after[k] > 0) || (exponent < 40 && random.exponential() > exponent)) {
                double when = Double.isFinite(after[k]) ? before[k] / (before[k] + Math.abs(after[k])) : 1;
                if (when < share) {
                    share = when;
                    first = k;
                }
            }
        }
        return first;
    }

    /** How far through the step the crossing came. */
    double share() {
        return share;
    }

    /** Moves a state that is close to a side onto it. */
    void settle(int side, double[] state, double time) {
        int margin = side - sides.thresholds.length;
        if (margin < 0) {
            state[side] = sides.thresholds[side];
            return;
        }
        sides.distances(state, time, after);
        double length = 0;
        for (double slope : normals[margin]) {
            length += slope * slope;
        }
        double shift = after[side] / length;
        for (int i = 0; i < state.length && Double.isFinite(shift); i++) {
            state[i] -= shift * normals[margin][i];
        }
    }
}
