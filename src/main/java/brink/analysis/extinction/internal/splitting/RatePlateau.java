package brink.analysis.extinction.internal.splitting;

import brink.analysis.extinction.internal.splitting.ArrivalRecord.Entry;
import java.util.Arrays;
import java.util.List;

/** Finds when a noisy rate of arrival first stands at the level that it keeps. */
final class RatePlateau {
    private static final int BLOCKS = 24;
    private static final int LEAST_BLOCKS = 6;
    /** The plateau is reached within this range of the logarithm: twice the noise, within limits. */
    private static final double LEAST_TOLERANCE = 1;

    private static final double MOST_TOLERANCE = 2.5;

    private RatePlateau() {}

    /**
     * That time, or infinity if there is no level yet.
     *
     * @param from the time before which the rate is not looked at
     * @param period what blocks of time must be a multiple of, or 0
     */
    static double reached(List<Entry> entries, int waypoint, double from, double period) {
        Entry last = entries.get(entries.size() - 1);
        double span = last.time() - from;
        double length = period > 0 ? period * Math.max(1, Math.floor(span / BLOCKS / period)) : span / BLOCKS;
        int blocks = (int) (span / length + 1e-9);
        if (span <= 0 || blocks < LEAST_BLOCKS) {
            return Double.POSITIVE_INFINITY;
        }
        double[] arrived = new double[blocks];
        double[] exposed = new double[blocks];
        for (Entry entry : entries) {
            int block = (int) Math.ceil((entry.time() - from) / length - 1e-9) - 1;
            if (block >= 0 && block < blocks) {
                arrived[block] += entry.arrivals()[waypoint];
                exposed[block] += entry.exposure();
            }
        }
        double[] logs = new double[blocks];
        Arrays.setAll(logs, b -> arrived[b] > 0 ? Math.log(arrived[b] / exposed[b]) : Double.NEGATIVE_INFINITY);
        double[] late = Arrays.copyOfRange(logs, blocks / 2, blocks);
        double level = median(late);
        double noise = 1.5
                * median(Arrays.stream(late).map(log -> Math.abs(log - level)).toArray());
        double tolerance = Math.max(LEAST_TOLERANCE, Math.min(MOST_TOLERANCE, 2 * noise));
        boolean rising = true;
        for (int b = 0; b + 3 <= blocks; b++) {
            // Early losses may make it fall to the level, and even below for a while.
            rising &= b > 0 || logs[b] < level + tolerance;
            double around = median(Arrays.copyOfRange(logs, b, b + 3));
            if ((rising ? level - logs[b] : Math.abs(logs[b] - level) / 2) <= tolerance
                    && Math.abs(around - level) <= (rising ? 2 : 1) * tolerance) {
                return from + (b + 1) * length;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
