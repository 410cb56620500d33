package brink.view.cloud;

import brink.analysis.simulation.LongRun;
import brink.analysis.simulation.RandomStream;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * One species' dots along an axis, with whole counts spread evenly over their cell so that density shows. They are
 * kept for as long as the run is, and extended as it fills, so a redraw copies nothing.
 */
final class Coordinates {
    private static final Map<float[], Coordinates> OF_COUNTS = new WeakHashMap<>();

    private final double unit;
    private final float[] values;
    private int filled;

    private Coordinates(double unit, int capacity) {
        this.unit = unit;
        values = new float[capacity];
    }

    static synchronized float[] of(LongRun.Result run, int species, double unit) {
        float[] counts = run.counts()[species];
        boolean whole = run.whole()[species];
        if (!whole && unit == 1) {
            return counts;
        }
        Coordinates kept = OF_COUNTS.get(counts);
        if (kept == null || kept.unit != unit) {
            kept = new Coordinates(unit, counts.length);
            OF_COUNTS.put(counts, kept);
        }
        for (; kept.filled < run.size(); kept.filled++) {
            int k = kept.filled;
            double jitter = whole ? RandomStream.uniformAt(((long) species << 32 | k) * 0x2545f4914f6cdd1dL) - 0.5 : 0;
            // A dot at zero is spread inwards only, to stay on the plot.
            kept.values[k] = (float) ((counts[k] == 0 ? Math.abs(jitter) : counts[k] + jitter) / unit);
        }
        return kept.values;
    }
}
