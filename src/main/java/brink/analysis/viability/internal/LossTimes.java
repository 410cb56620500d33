package brink.analysis.viability.internal;

/** Any number of times, in bins a thousandth of their size wide. Whole times up to 2048 each have their own. */
final class LossTimes {
    private static final int KEPT_BITS = 10;
    private static final int BINS = 24 << KEPT_BITS;

    private final long lastBin;
    private final int[] counts = new int[BINS];
    private final double[] latest = new double[BINS];

    LossTimes(double end) {
        lastBin = bin(end);
    }

    void add(double time) {
        int index = (int) Math.max(0, BINS - 1 - (lastBin - bin(time)));
        counts[index]++;
        latest[index] = Math.max(latest[index], time);
    }

    /** The time of the loss of this rank, from 1, or infinity if there were fewer. */
    double ranked(long rank) {
        long seen = 0;
        for (int index = 0; index < BINS; index++) {
            seen += counts[index];
            if (seen >= Math.max(1, rank)) {
                return latest[index];
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private static long bin(double time) {
        return Double.doubleToRawLongBits(time + 0.0) >> (52 - KEPT_BITS);
    }
}
