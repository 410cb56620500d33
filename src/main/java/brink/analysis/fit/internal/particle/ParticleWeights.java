package brink.analysis.fit.internal.particle;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The weights of particles, scaled so that the largest is 1. Not thread-safe. */
final class ParticleWeights {
    private final double[] weights;
    private double total;
    private double squares;
    private double scale;

    ParticleWeights(int size) {
        weights = new double[size];
    }

    /** Takes their logarithms, none NaN, and says whether any weight is left. */
    boolean set(double[] logs) {
        double most = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            most = log > most ? log : most;
        }
        if (!Double.isFinite(most)) {
            return false;
        }
        double sum = 0;
        double sumOfSquares = 0;
        for (int i = 0; i < logs.length; i++) {
            double weight = Math.exp(logs[i] - most);
            weights[i] = weight;
            sum += weight;
            sumOfSquares += weight * weight;
        }
        scale = most;
        total = sum;
        squares = sumOfSquares;
        return true;
    }

    double logMean() {
        return scale + Math.log(total / weights.length);
    }

    /** How many equal weights these are worth. */
    double effective() {
        return total * total / squares;
    }

    /** The weighted mean, which never asks about a particle without weight. */
    double mean(IntToDoubleFunction value) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] > 0 ? weights[i] * value.applyAsDouble(i) : 0;
        }
        return sum / total;
    }

    /**
     * Systematic resampling, in order, from one uniform variate. Each particle marks where its children would begin, and
     * a running maximum fills the rest, so no branch depends on the weights.
     */
    void resample(double uniform, int[] parents) {
        int size = parents.length;
        int last = weights.length - 1;
        while (weights[last] == 0) {
            last--;
        }
        Arrays.fill(parents, 0);
        double density = size / total;
        double position = uniform;
        for (int i = 0; i <= last && position < size; i++) {
            parents[(int) position] = i;
            position += weights[i] * density;
        }
        for (int i = 1; i < size; i++) {
            parents[i] = Math.max(parents[i], parents[i - 1]);
        }
    }
}
