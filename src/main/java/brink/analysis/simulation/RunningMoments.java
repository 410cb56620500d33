package brink.analysis.simulation;

/** The mean and central moments of a growing sample, by Pébay's one-pass updates, for many quantities at once. */
final class RunningMoments {
    private final double[] mean;
    private final double[] second;
    private final double[] third;
    private final double[] fourth;
    private int count;

    RunningMoments(int quantities) {
        mean = new double[quantities];
        second = new double[quantities];
        third = new double[quantities];
        fourth = new double[quantities];
    }

    void add(double[] values) {
        double n = ++count;
        for (int k = 0; k < values.length; k++) {
            double deviation = values[k] - mean[k];
            double shift = deviation / n;
            double gain = deviation * shift * (n - 1);
            mean[k] += shift;
            fourth[k] += shift * (gain * shift * (n * n - 3 * n + 3) + 6 * shift * second[k] - 4 * third[k]);
            third[k] += shift * (gain * (n - 2) - 3 * second[k]);
            second[k] += gain;
        }
    }

    double mean(int quantity) {
        return mean[quantity];
    }

    double deviation(int quantity) {
        return count > 1 ? Math.sqrt(second[quantity] / (count - 1)) : 0;
    }

    double fourth(int quantity) {
        return fourth[quantity] / count;
    }
}
