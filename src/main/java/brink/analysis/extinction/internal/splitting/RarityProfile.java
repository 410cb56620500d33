package brink.analysis.extinction.internal.splitting;

/**
 * The share of the weight that has lately been at least so near a waypoint. The present walkers alone would misjudge
 * it: between two catastrophes they make a mild fall seem rare, and just after one they make a deep fall seem common.
 */
final class RarityProfile {
    /** Remembered points are joined while they add less than this share to the weight ahead of them. */
    private static final double GRAIN = 0.2;

    private double[] places = new double[0];
    private double[] weights = new double[0];
    private double[] nextPlaces = new double[0];
    private double[] nextWeights = new double[0];
    private int size;
    private int nextSize;
    private double sum;

    /**
     * Takes in the present walkers, and writes the remembered share that is as near as each.
     *
     * @param distances the walkers', ascending
     * @param shares their shares of the weight
     * @param fresh the part of the memory that they replace
     */
    void update(double[] distances, double[] shares, int count, double fresh, double[] ahead) {
        if (nextPlaces.length < size + count) {
            nextPlaces = new double[2 * (size + count)];
            nextWeights = new double[nextPlaces.length];
        }
        double part = size == 0 ? 1 : fresh;
        nextSize = 0;
        sum = 0;
        int old = 0;
        for (int k = 0; k < count; k++) {
            for (; old < size && places[old] <= distances[k]; old++) {
                append(places[old], (1 - part) * weights[old]);
            }
            append(distances[k], part * shares[k]);
            ahead[k] = sum;
        }
        for (; old < size; old++) {
            append(places[old], (1 - part) * weights[old]);
        }
        double[] spare = places;
        places = nextPlaces;
        nextPlaces = spare;
        spare = weights;
        weights = nextWeights;
        nextWeights = spare;
        size = nextSize;
    }

    private void append(double place, double weight) {
        if (!(weight > Double.MIN_NORMAL)) {
            return;
        }
        sum += weight;
        int last = nextSize - 1;
        if (last >= 0 && (nextWeights[last] + weight < GRAIN * sum || nextPlaces[last] == place)) {
            nextWeights[last] += weight;
            nextPlaces[last] +=
                    nextPlaces[last] == place ? 0 : (place - nextPlaces[last]) * (weight / nextWeights[last]);
        } else {
            nextPlaces[nextSize] = place;
            nextWeights[nextSize++] = weight;
        }
    }
}
