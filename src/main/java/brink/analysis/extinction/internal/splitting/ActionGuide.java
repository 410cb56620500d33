package brink.analysis.extinction.internal.splitting;

/**
 * How far a state is from a waypoint, given where the dynamics will carry it. For each of several times ahead, a plane
 * gives the margin expected then in its own standard deviations, z. The least z²/2 is the action of the likeliest way
 * there, and the planes' normals are the momenta along that ray.
 *
 * @param planes for each time ahead, a weight for each feature and then a constant
 * @param lags those times, ascending
 */
record ActionGuide(StateFeatures features, double[][] planes, double[] lags) {
    /** The least z over the times that are left, using the given working space. */
    double distance(double[] state, double margin, double timeLeft, double[] space) {
        features.write(state, margin, space);
        int size = features.size();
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
