package brink.analysis.viability.internal.band;

import java.util.Arrays;

/** Numbers with weights that add up to 1. */
public final class WeightedValues {
    private final double[] values;
    private final double[] weights;

    public WeightedValues(double[] values, double[] weights) {
        this.values = values;
        this.weights = weights;
    }

    public double mean() {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] * values[i];
        }
        return sum;
    }

    double variance() {
        double mean = mean();
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] * (values[i] - mean) * (values[i] - mean);
        }
        return sum;
    }

    /** Half the 95% interval of the mean, as an estimate from these draws. */
    public double meanError() {
        double mean = mean();
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            double term = weights[i] * (values[i] - mean);
            sum += term * term;
        }
        return 1.96 * Math.sqrt(sum);
    }

    /** For each of some ascending shares, the least value with that share of the weight at or below it. */
    public double[] quantiles(double... shares) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double[] held = new double[sorted.length];
        for (int i = 0; i < values.length; i++) {
            held[Arrays.binarySearch(sorted, values[i])] += weights[i];
        }
        double[] found = new double[shares.length];
        int place = 0;
        double below = held[0];
        for (int q = 0; q < shares.length; q++) {
            while (below < shares[q] && place < sorted.length - 1) {
                below += held[++place];
            }
            found[q] = sorted[place];
        }
        return found;
    }
}
