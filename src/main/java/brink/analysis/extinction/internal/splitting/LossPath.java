package brink.analysis.extinction.internal.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The last stretch of a simulated run that ended in a loss, from where it was still an ordinary one.
 *
 * @param times ascending, and 0 at the loss
 * @param states at each of those
 */
public record LossPath(double[] times, double[][] states) {
    /** The share of its length that a path is continued into the ordinary past. */
    private static final double LEAD = 0.25;

    static LossPath endingAt(Walker.Footprint last) {
        List<Walker.Footprint> places = new ArrayList<>();
        double from = Double.NEGATIVE_INFINITY;
        for (Walker.Footprint place = last; place != null; place = place.before()) {
            places.add(place);
            if (place.time() < from) {
                break;
            }
            if (place.isOrdinary() && Double.isInfinite(from) && places.size() > 8) {
                from = place.time() - LEAD * (last.time() - place.time());
            }
        }
        Collections.reverse(places);
        return new LossPath(
                places.stream().mapToDouble(place -> place.time() - last.time()).toArray(),
                places.stream().map(Walker.Footprint::state).toArray(double[][]::new));
    }

    /** One state variable along the path. */
    public double[] counts(int species) {
        return Arrays.stream(states).mapToDouble(state -> state[species]).toArray();
    }
}
