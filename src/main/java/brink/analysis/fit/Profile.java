package brink.analysis.fit;

import java.util.List;

/**
 * The best log likelihood at each value of one unknown, with the others refitted.
 *
 * @param values increasing
 * @param drops how far each lies below the maximum
 * @param cutoff the drop at the ends of the 95% interval
 */
public record Profile(String name, List<Double> values, List<Double> drops, double cutoff) {
    public Profile {
        values = List.copyOf(values);
        drops = List.copyOf(drops);
    }
}
