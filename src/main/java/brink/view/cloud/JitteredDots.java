package brink.view.cloud;

import brink.analysis.simulation.LongRun;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.base.RecentValues;

/**
 * One species' dots along an axis, with whole counts spread evenly over their cell so that density shows. Those of
 * the last few runs are kept, and extended as a run fills, so a redraw copies nothing.
 */
final class JitteredDots {
    // Not a weak map: its values would outlive a whole marking cycle, and under a slider the heap would keep growing.
    private static final RecentValues<Source, JitteredDots> RECENT = new RecentValues<>(6);

    /** The results of one run share their arrays, which are compared by identity. */
    private record Source(float[] counts, double unit) {}

    private final float[] values;
    private int filled;

    private JitteredDots(int capacity) {
        values = new float[capacity];
    }

    static synchronized float[] of(LongRun.Result run, int species, double unit) {
        float[] counts = run.counts()[species];
        boolean whole = run.whole()[species];
        if (!whole && unit == 1) {
            return counts;
        }
        JitteredDots kept = RECENT.get(new Source(counts, unit), source -> new JitteredDots(counts.length));
        for (; kept.filled < run.size(); kept.filled++) {
            int k = kept.filled;
            double jitter = whole ? CounterRandom.uniformAt(((long) species << 32 | k) * 0x2545f4914f6cdd1dL) - 0.5 : 0;
            // A dot at zero is spread inwards only, to stay on the plot.
            kept.values[k] = (float) ((counts[k] == 0 ? Math.abs(jitter) : counts[k] + jitter) / unit);
        }
        return kept.values;
    }
}
