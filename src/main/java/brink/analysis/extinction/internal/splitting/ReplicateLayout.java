package brink.analysis.extinction.internal.splitting;

import brink.analysis.extinction.internal.splitting.SplittingPlan.End;

/**
 * How the work is spread. It is fixed before any replicate runs, since stopping when an interval looks narrow would
 * make it too narrow.
 *
 * @param settled the time from which the steady rate is measured; the end, if there is none
 * @param seconds the work that it will take
 */
record ReplicateLayout(int replicates, int walkers, double settled, double end, double seconds) {
    private static final int FEWEST_REPLICATES = 8;
    private static final int MOST_REPLICATES = 16;
    private static final int FEWEST_PER_DEPTH = 4;
    private static final int ENOUGH_PER_DEPTH = 10;
    private static final int FEWEST_WALKERS = 64;
    private static final int MOST_WALKERS = 30_000;
    /** The time over which the rate is measured, in settling times. */
    private static final double SHORTEST_WINDOW = 1;

    private static final double ENOUGH_WINDOW = 5;
    private static final double LONGEST_WINDOW = 6;

    /** The best use of about so much work. Throws if the least that could be trusted takes more than the limit. */
    static ReplicateLayout of(
            SplittingProblem problem, SplittingPlan plan, double settling, double seconds, double limit) {
        boolean steady = plan.end() == End.STEADY;
        double period = problem.calendar.period() > 0 ? Math.max(problem.calendar.period(), plan.step()) : plan.step();
        double settled = plan.end() == End.HORIZON ? settling : period * Math.ceil(settling / period - 1e-9);
        double transit = settled - (steady ? problem.calendar.lastChange() : 0);
        double shortest = steady ? SHORTEST_WINDOW * transit : 0;
        // Once most runs are lost, the rest tell little.
        double longest = steady ? Math.max(shortest, Math.min(LONGEST_WINDOW * transit, 2 / plan.rate())) : 0;
        double enough = Math.min(longest, ENOUGH_WINDOW * transit);
        double fewest = Math.max(FEWEST_WALKERS, FEWEST_PER_DEPTH * plan.depth());
        double usual = Math.max(FEWEST_WALKERS, ENOUGH_PER_DEPTH * plan.depth());
        double least = FEWEST_REPLICATES * fewest * (settled + shortest);
        if (least * plan.secondsPerTime() > limit) {
            throw NoConvergence.forWantOfWork("the loss is too rare, or the runs too slow, for the work allowed");
        }
        double walkerTime = Math.max(least, seconds / plan.secondsPerTime());
        int replicates =
                4 * (int) (within(FEWEST_REPLICATES, walkerTime / usual / (settled + enough), MOST_REPLICATES) / 4);
        double each = walkerTime / replicates;
        double window =
                within(shortest, Math.max(each / usual - settled, Math.min(enough, each / fewest - settled)), longest);
        // Its two halves are whole periods.
        window = 2 * period * Math.ceil(window / period / 2 - 1e-9);
        int walkers = (int) within(fewest, each / (settled + window) / plan.staffing(), MOST_WALKERS);
        return new ReplicateLayout(
                replicates,
                walkers,
                settled,
                settled + window,
                replicates * (settled + window) * walkers * plan.staffing() * plan.secondsPerTime());
    }

    /** The walkers of an ensemble that has so much weight left. */
    int walkers(SplittingPlan plan, double weight) {
        double fewest = Math.max(FEWEST_WALKERS, FEWEST_PER_DEPTH * plan.depth());
        return plan.staffing() == 1 ? walkers : (int) Math.max(fewest, walkers * SplittingPlan.staffingAt(weight));
    }

    private static double within(double least, double value, double most) {
        return Math.max(least, Math.min(most, value));
    }
}
