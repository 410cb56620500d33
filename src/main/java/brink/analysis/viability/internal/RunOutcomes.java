package brink.analysis.viability.internal;

import java.util.concurrent.atomic.AtomicIntegerArray;

/** Where the runs of one scenario leave their results. Different runs may write at once. */
final class RunOutcomes {
    /** The first so many runs are followed through time, and the rest only to their end. */
    static final int FOLLOWED = 1000;
    /** The most runs between one summing up and the next. */
    static final int WAVE = 4096;

    /** By time and then by run, for the followed runs. */
    final double[][] abundance;
    /** The same for the number of occupied patches. */
    final double[][] occupied;
    /** By time and then by patch, how many followed runs had it occupied. */
    final AtomicIntegerArray presences;

    // By the run's place in its wave.
    /** Infinite if there was none. */
    final double[] lossTime = new double[WAVE];
    /** Up to the horizon, whether or not a loss came first. */
    final double[] lowest = new double[WAVE];
    /** The abundance at the loss or the horizon, whichever came first. */
    final double[] last = new double[WAVE];
    /** A guess at the nanoseconds it took, made without a clock. */
    final double[] work = new double[WAVE];

    RunOutcomes(int times, int patches) {
        abundance = new double[times][FOLLOWED];
        occupied = new double[patches == 0 ? 0 : times][FOLLOWED];
        presences = new AtomicIntegerArray(times * patches);
    }
}
