package brink.analysis.extinction.internal.splitting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How far a state is from a waypoint, given where the dynamics will carry it. For each of several times ahead, a plane
 * gives the margin expected then in its own standard deviations, z. The least z²/2 is the action of the likeliest way
 * there, and the planes' normals are the momenta along that ray.
 *
 * @param used the features that have a say
 * @param planes for each time ahead, a weight for each of those and then a constant
 * @param lags those times, ascending
 */
record ActionGuide(StateFeatures features, int[] used, double[][] planes, double[] lags) {
    /** A feature is left out if its usual swings move z by less than this in every plane. */
    private static final double SLIGHT = 0.03;

    /**
     * Among many species most have no say in one's loss, and leaving them out saves most of the work.
     *
     * @param planes each with a weight for every feature and then a constant
     * @param usual the features of states that the pilot met
     */
    static ActionGuide pruned(StateFeatures features, List<double[]> planes, double[] lags, List<double[]> usual) {
        int size = features.size();
        double[] means = new double[size];
        double[] variances = new double[size];
        usual.forEach(state -> Arrays.setAll(means, i -> means[i] + state[i] / usual.size()));
        usual.forEach(state ->
                Arrays.setAll(variances, i -> variances[i] + Math.pow(state[i] - means[i], 2) / usual.size()));
        int[] used = IntStream.range(0, size)
                .filter(i -> i == features.leading()
                        || planes.stream().anyMatch(plane -> Math.abs(plane[i]) * Math.sqrt(variances[i]) > SLIGHT))
                .toArray();
        double[][] kept = new double[planes.size()][used.length + 1];
        for (int k = 0; k < kept.length; k++) {
            double[] plane = planes.get(k);
            kept[k][used.length] = plane[size];
            for (int i = 0; i < size; i++) {
                int place = Arrays.binarySearch(used, i);
                kept[k][place >= 0 ? place : used.length] += place >= 0 ? plane[i] : plane[i] * means[i];
            }
        }
        return new ActionGuide(features, used, kept, lags);
    }

    /** The least z over the times that are left, using the given working space. */
    double distance(double[] state, double margin, double timeLeft, double[] space) {
        int size = used.length;
        for (int i = 0; i < size; i++) {
            space[i] = features.at(used[i], state, margin);
        }
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < planes.length && (k == 0 || lags[k] <= timeLeft); k++) {
            double[] plane = planes[k];
            double z = plane[size];
            for (int i = 0; i < size; i++) {
                z += plane[i] * space[i];
            }
            least = z < least ? z : least;
        }
        return least;
    }
}
