package brink.numerics.chain;

import brink.base.Progress;
import java.util.Optional;

/**
 * Expectations up to the end of a chain. Vectors go in and come out as {@linkplain Logs logarithms}, and times keep
 * their relative accuracy however long they are.
 */
public final class Absorption {
    /** The cost of an operation on logarithms, in plain ones. */
    public static final double LOGARITHMIC_COST = 30;

    /** While no time, measured in the quickest jumps, is longer than this, underflow cannot have affected it. */
    private static final double PLAIN_RANGE = 1e260;

    private final RateArithmetic arithmetic;
    private final GthElimination elimination;
    private final double[] logTimes;

    private Absorption(RateArithmetic arithmetic, GthElimination elimination, double[] logTimes) {
        this.arithmetic = arithmetic;
        this.elimination = elimination;
        this.logTimes = logTimes;
    }

    public static Absorption of(Dissection plan, Progress progress) {
        return plain(plan, progress).orElseGet(() -> logarithmic(plan, progress));
    }

    /** The quick way, or nothing if some time is beyond the range of a double. */
    public static Optional<Absorption> plain(Dissection plan, Progress progress) {
        Chain chain = plan.chain;
        GthElimination elimination = new GthElimination(plan, 0, RateArithmetic.PLAIN, progress);
        double[] ones = Vectors.of(chain.size, progress, i -> 1);
        double[] times = elimination.solve(ones, false, progress);
        double quickest = 1;
        double longest = 0;
        for (int i = 0; i < times.length; i++) {
            progress.checkAt(i);
            quickest = Math.max(quickest, chain.totalRate(i));
            longest = Math.max(longest, times[i]);
        }
        return longest * quickest < PLAIN_RANGE
                ? Optional.of(new Absorption(RateArithmetic.PLAIN, elimination, Logs.of(times, progress)))
                : Optional.empty();
    }

    /** The way that has no limit of range. */
    public static Absorption logarithmic(Dissection plan, Progress progress) {
        GthElimination elimination = new GthElimination(plan, 0, RateArithmetic.LOGARITHMIC, progress);
        double[] logTimes = elimination.solve(Vectors.zeros(plan.chain.size, progress), false, progress);
        return new Absorption(RateArithmetic.LOGARITHMIC, elimination, logTimes);
    }

    /** From each state, the mean time until the chain is left or a trap is entered. */
    double[] logTimes() {
        return logTimes;
    }

    /** From each state, the expected integral of a reward per unit time. */
    double[] accumulate(double[] logRewards, Progress progress) {
        return solve(logRewards, false, progress);
    }

    /** The expected time spent in each state, given the weight of each as a start. */
    public double[] occupy(double[] logStarts, Progress progress) {
        return solve(logStarts, true, progress);
    }

    private double[] solve(double[] logs, boolean transposed, Progress progress) {
        if (arithmetic == RateArithmetic.LOGARITHMIC) {
            return elimination.solve(logs, transposed, progress);
        }
        double scale = Logs.max(logs);
        double[] solution = elimination.solve(Logs.values(logs, scale, progress), transposed, progress);
        for (int i = 0; i < solution.length; i++) {
            progress.checkAt(i);
            solution[i] = Math.log(solution[i]) + scale;
        }
        return solution;
    }
}
