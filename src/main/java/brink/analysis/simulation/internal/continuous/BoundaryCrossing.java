package brink.analysis.simulation.internal.continuous;

import brink.analysis.simulation.internal.run.BoundarySides;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.base.InputException;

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
    private final double[][] footNormals;
    private final LangevinCoefficients coefficients;
    private final LangevinCoefficients atSide;
    private final double[] foot;
    private final double[] footVariances;
    private double share;

    /** The caller evaluates the coefficients wherever a step begins. */
    BoundaryCrossing(BoundarySides sides, LangevinCoefficients coefficients) {
        this.sides = sides;
        this.coefficients = coefficients;
        atSide = sides.count() == 0 ? coefficients : coefficients.sibling();
        int dimension = coefficients.drift.length;
        foot = new double[dimension];
        footVariances = new double[dimension];
        closest = new double[sides.count()];
        before = new double[sides.count()];
        after = new double[sides.count()];
        variances = new double[sides.count()];
        normals = new double[sides.count() - sides.thresholds.length][dimension];
        footNormals = new double[normals.length][dimension];
    }

    void startFrom(double[] state, double time) {
        sides.distances(state, time, closest);
        for (int k = 0; k < closest.length; k++) {
            closest[k] *= CLOSEST;
        }
    }

    void copyFrom(BoundaryCrossing other) {
        System.arraycopy(other.closest, 0, closest, 0, closest.length);
    }

    /** Notes where a step begins, and returns the longest that it should be. */
    double prepare(double[] state, double time, double[] speciesVariances) {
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
    int crossed(double[] origin, double[] state, double time, double step, CounterRandom random) {
        sides.distances(state, time, after);
        int first = BoundarySides.NONE;
        share = Double.POSITIVE_INFINITY;
        for (int k = 0; k < after.length; k++) {
            double exponent = 2 * before[k] * after[k] / (variances[k] * step);
            if (after[k] > 0 && exponent < 20) {
                exponent *= unevenness(k, origin, time - step);
            }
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

    /**
     * What the bridge's exponent is multiplied by when the noise differs between the step's start and the side. Each end's
     * distance is measured in the mean noise between it and the side, as Lamperti's transform has it; with the start's
     * noise alone, times would be wrong by an amount of the order of the step.
     */
    private double unevenness(int side, double[] origin, double time) {
        System.arraycopy(origin, 0, foot, 0, foot.length);
        project(side, foot, before[side]);
        int margin = side - sides.thresholds.length;
        double there;
        try {
            atSide.evaluate(foot, time);
        } catch (InputException undefinedOnTheSide) {
            return 1;
        }
        if (margin < 0) {
            atSide.variances(footVariances);
            there = footVariances[side];
        } else {
            sides.normals(foot, time, footNormals);
            there = atSide.varianceAlong(footNormals[margin]);
        }
        double start = variances[side];
        double end = there + (start - there) * after[side] / before[side];
        // Where noise vanishes on the side, steps shrink with the distance instead.
        if (!(there > 0 && end > 0 && Double.isFinite(end))) {
            return 1;
        }
        return 4 * start / ((Math.sqrt(start) + Math.sqrt(there)) * (Math.sqrt(end) + Math.sqrt(there)));
    }

    /** How far through the step the crossing came. */
    double share() {
        return share;
    }

    /** Moves a state that is close to a side onto it. */
    void settle(int side, double[] state, double time) {
        sides.distances(state, time, after);
        project(side, state, after[side]);
    }

    private void project(int side, double[] state, double distance) {
        int margin = side - sides.thresholds.length;
        if (margin < 0) {
            state[side] = sides.thresholds[side];
            return;
        }
        double length = 0;
        for (double slope : normals[margin]) {
            length += slope * slope;
        }
        double shift = distance / length;
        for (int i = 0; i < state.length && Double.isFinite(shift); i++) {
            state[i] -= shift * normals[margin][i];
        }
    }
}
