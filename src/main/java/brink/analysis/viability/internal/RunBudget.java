package brink.analysis.viability.internal;

import brink.base.InputException;

/**
 * How many runs to make of each scenario: up to {@code runs}, as the work allows. Work is counted in steps, so the
 * number is the same on every machine.
 *
 * @param seconds the work allowed over all scenarios, on one thread of an ordinary computer
 */
public record RunBudget(int runs, double seconds, long seed) {
    public static final int USUAL_RUNS = 10_000;
    public static final int FEWEST_RUNS = 2;
    public static final int MOST_RUNS = 1_000_000_000;

    public RunBudget {
        if (runs < FEWEST_RUNS || runs > MOST_RUNS) {
            throw new InputException("The number of runs must be from " + FEWEST_RUNS + " to 1e9.");
        }
    }

    public static RunBudget exactly(int runs, long seed) {
        return new RunBudget(runs, Double.POSITIVE_INFINITY, seed);
    }

    /** Enough for a first curve while a slider moves. */
    public static RunBudget glimpse(long seed) {
        return new RunBudget(500, 0.06, seed);
    }

    boolean isGlimpse() {
        return seconds < 0.1;
    }
}
