package brink.analysis.fit.internal.particle;

import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.internal.CountDensity;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Weighs particles by a count so sharp that too few would come near it: an exact count of a continuous or large
 * population, or one with very little error.
 *
 * <p>Each particle stands for a narrow normal law, and is drawn towards the mean so that the whole keeps its variance
 * (Liu and West, "Combined parameter and state estimation in simulation-based filtering"). So a prediction that is normal,
 * on the log scale for a continuous quantity, gives the right density at any width, and the kernel can widen in the
 * tails until enough particles share the weight.
 */
final class CountKernel {
    private static final double WIDENING = 1.4;
    /** The variance of rounding to a whole number. */
    private static final double ROUNDING = 1.0 / 12;

    private static final double QUARTILES = 1.349;
    private static final int SAMPLE = 256;

    final int observation;

    private final boolean logarithmic;
    private final boolean whole;
    private final double[] values;
    private final double target;
    private final double error;
    private double mean;
    private double variance;
    private double shrink;
    /** The variance of each particle's own law. */
    private double blur;

    /**
     * A kernel for one count.
     *
     * @param values each particle's true value, which it takes over
     * @param whole whether the count is exact and a whole number, so that it has a probability and not a density
     */
    CountKernel(int observation, ObservationLaw law, double count, double error, boolean whole, double[] values) {
        this.observation = observation;
        this.whole = whole;
        this.values = values;
        this.error = error;
        logarithmic = law == ObservationLaw.LOGNORMAL
                || (law == ObservationLaw.EXACT
                        && !whole
                        && count > 0
                        && Arrays.stream(values).noneMatch(value -> value < 0));
        target = logarithmic ? Math.log(count) : count;
        if (logarithmic) {
            Arrays.setAll(values, i -> Math.log(values[i]));
        }
    }

    /**
     * Adds to the log weights.
     *
     * @param width the kernel's usual width, as a share of the prediction's
     * @param wanted how many particles should share the weight
     * @return false if the particles have no spread to smooth
     */
    boolean weigh(double[] logWeights, double width, double wanted) {
        double[] before = logWeights.clone();
        for (int i = 0; i < values.length; i++) {
            before[i] = Double.isFinite(values[i]) ? before[i] : Double.NEGATIVE_INFINITY;
        }
        ParticleWeights weights = new ParticleWeights(values.length);
        if (!weights.set(before)) {
            return false;
        }
        mean = weights.mean(i -> values[i]);
        variance = weights.mean(i -> (values[i] - mean) * (values[i] - mean));
        if (!(variance > 1e-20 * mean * mean) && !(error > 0)) {
            return false;
        }
        wanted = Math.min(wanted, weights.effective() / 2);
        // Rare catastrophes widen the variance but not the bulk, which the kernel must resolve.
        double bulk = Math.min(Math.sqrt(variance), quartileSpread(weights));
        for (double deviation = width * (bulk > 0 ? bulk : Math.sqrt(variance)); ; deviation *= WIDENING) {
            blur = Math.min(variance, Math.max(0, deviation * deviation - error * error));
            shrink = variance > 0 ? Math.sqrt(1 - blur / variance) : 1;
            double total = whole ? Math.max(blur, 2 * ROUNDING) : blur + error * error;
            double constant = -CountDensity.LOG_ROOT_TWO_PI - Math.log(total) / 2 - (logarithmic ? target : 0);
            for (int i = 0; i < values.length; i++) {
                double miss = target - centre(values[i]);
                logWeights[i] = Double.isFinite(miss) ? before[i] + constant - miss * miss / (2 * total) : before[i];
            }
            if (!weights.set(logWeights) || weights.effective() >= wanted || blur >= variance) {
                return true;
            }
        }
    }

    private double quartileSpread(ParticleWeights weights) {
        int[] picks = new int[Math.min(SAMPLE, values.length)];
        weights.resample(0.5, picks);
        double[] sorted =
                IntStream.of(picks).mapToDouble(i -> values[i]).sorted().toArray();
        return (sorted[3 * sorted.length / 4] - sorted[sorted.length / 4]) / QUARTILES;
    }

    private double centre(double value) {
        return mean + shrink * (value - mean);
    }

    /** How far the count lies outside the particles' range, in their standard deviations; 0 or less within it. */
    double overshoot() {
        var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return Math.max(range.getMin() - target, target - range.getMax()) / Math.sqrt(variance + error * error);
    }

    /** Whether the particles were smoothed at all. The error of counting may have been wide enough. */
    boolean isBlurred() {
        return blur > 0;
    }

    /** Moves another count's values along their regression on this one, as this count moves its own. */
    void carry(CountKernel other, ParticleWeights weights) {
        IntToDoubleFunction own = i -> Double.isFinite(other.values[i]) ? values[i] : target;
        double here = weights.mean(own);
        double spread = weights.mean(i -> Math.pow(own.applyAsDouble(i) - here, 2));
        double slope = weights.mean(i -> Double.isFinite(other.values[i]) ? (values[i] - here) * other.values[i] : 0);
        if (spread > 0 && blur > 0) {
            for (int i = 0; i < values.length; i++) {
                other.values[i] += slope / spread * (updated(i) - values[i]);
            }
        }
    }

    private double updated(int particle) {
        double centre = centre(values[particle]);
        return error == 0 ? target : centre + blur / (blur + error * error) * (target - centre);
    }

    /** A true value for a child of a particle, given the count. */
    double draw(int parent, CountDraws draws) {
        double value = updated(parent);
        if (error > 0) {
            value += error * Math.sqrt(blur / (blur + error * error)) * draws.normal();
        }
        return logarithmic ? Math.exp(value) : values[parent] >= 0 && target >= 0 ? Math.abs(value) : value;
    }
}
