package brink.analysis.extinction.internal.splitting;

import java.util.List;

/**
 * What a pilot has found out.
 *
 * @param step the time between resamplings
 * @param end how its runs came to an end
 * @param settling the time after which the rate of loss is steady; or when the pilot ended, if that is never
 * @param rate roughly the rate at which runs end
 * @param depth the factors of e from an ordinary state to the end, over all rankings by their shares
 * @param meanTime roughly the mean time to a loss
 * @param secondsPerTime the work of one walker in a unit of time
 * @param staffing the mean share of its walkers that an ensemble keeps; below 1 if it dies out, and so works early
 * @param spent the pilot's own work
 */
record SplittingPlan(
        List<Ranking> rankings,
        double step,
        End end,
        double settling,
        double rate,
        double depth,
        double meanTime,
        double secondsPerTime,
        double staffing,
        double spent) {
    private static final double LEAST_STAFFING = 0.05;

    /** The share of its walkers that an ensemble which dies out keeps, with so much weight left. */
    static double staffingAt(double weight) {
        return Math.max(LEAST_STAFFING, Math.sqrt(weight));
    }

    /** Why ensembles need go no further. */
    enum End {
        /** The rate of loss has become steady. */
        STEADY,
        /** So few runs are left that they no longer count. */
        EXHAUSTED,
        /** The time asked about has come. */
        HORIZON
    }
}
