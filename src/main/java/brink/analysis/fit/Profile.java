package brink.analysis.fit;

import java.util.List;

/**
 * The best log likelihood at each value of one unknown, with the others refitted.
 *
 * @param values increasing
 * @param drops how far each lies below the maximum
 * @param cutoff the drop at the lower end of the 95% interval, and {@code upperCutoff} at the upper. Both allow for
 *     few counts, and they differ for a standard deviation.
 */
public record Profile(String name, List<Double> values, List<Double> drops, double cutoff, double upperCutoff) {
    /** Half of χ²₁ at 95%: the cutoff for very many counts. */
    public static final double LARGE_SAMPLE_CUTOFF = 1.920729410347062;

    public Profile {
        values = List.copyOf(values);
        drops = List.copyOf(drops);
    }

    public Profile(String name, List<Double> values, List<Double> drops, double cutoff) {
        this(name, values, drops, cutoff, cutoff);
    }

    /** The last value on one side at which the drop is within a limit; NaN if the curve ends before passing it. */
    public double end(double limit, boolean upper) {
        int step = upper ? -1 : 1;
        int outer = upper ? values.size() - 1 : 0;
        for (; outer + step >= 0 && outer + step < values.size() && drops.get(outer) > limit; outer += step) {
            int inner = outer + step;
            if (drops.get(inner) <= limit) {
                double near = Math.sqrt(drops.get(inner));
                double share = (Math.sqrt(limit) - near) / (Math.sqrt(drops.get(outer)) - near);
                return values.get(inner) + share * (values.get(outer) - values.get(inner));
            }
        }
        return Double.NaN;
    }
}
