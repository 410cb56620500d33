package brink.analysis.spectrum;

import brink.base.NotApplicableException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** How one stretch of a run is sampled, and turned into a periodogram and lagged products. */
final class SampledStretch {
    /** Long enough that the window lowers a peak by only about 1%. */
    private static final double RELAXATIONS = 32;

    private static final double BURN_IN = 4;
    /** Frequencies up to this share of the sampling rate are reported, where aliasing adds under 1%. */
    private static final double USABLE = 1.0 / 20;

    private static final int MAX_SAMPLES = 1 << 16;
    private static final double BAND_RATIO = 1.15;
    private static final int LAGS = 40;
    private static final int LAGS_PER_CYCLE = 16;
    private static final int PRODUCTS = 1024;

    final int samples;
    final double every;
    /** Band b holds the Fourier terms from edges[b] to edges[b + 1] - 1. */
    private final int[] edges;

    private final int[] lagSteps;
    private final double[] window;
    private final double burnIn;

    SampledStretch(LinearNoise process) {
        double relaxation = process.equilibrium().relaxationTime();
        double length = RELAXATIONS * relaxation;
        double wanted = 8 * process.fastestRate() * length;
        if (wanted > 4 * MAX_SAMPLES) {
            throw new NotApplicableException(
                    "The fastest and slowest modes are too far apart for one simulated record to resolve both.");
        }
        samples = Math.min(MAX_SAMPLES, Math.max(1024, 2 * Integer.highestOneBit((int) Math.ceil(wanted))));
        every = length / samples;
        burnIn = BURN_IN * relaxation;
        window = new double[samples];
        Arrays.setAll(window, k -> Math.pow(Math.sin(Math.PI * k / samples), 2));
        // Beside a sharp resonance, bands stay narrow enough not to blur it.
        edges = IntStream.iterate(1, k -> k <= USABLE * samples, k -> k + width(process, k, 2 * Math.PI / length))
                .toArray();
        // Cycles need even steps, and a fast decay needs short ones at first.
        double cycles = process.longestLag() / process.dampedPeriod().orElse(Double.POSITIVE_INFINITY);
        int count = Math.max(LAGS, (int) (LAGS_PER_CYCLE * cycles));
        lagSteps = IntStream.rangeClosed(0, count)
                .map(k -> (int) (process.longestLag() / every * Math.pow((double) k / count, cycles > 1 ? 1 : 2)))
                .distinct()
                .toArray();
    }

    private static int width(LinearNoise process, int term, double spacing) {
        double nearestPole = process.equilibrium().eigenvalues().stream()
                .mapToDouble(z -> Math.hypot(z.getReal(), term * spacing - z.getImaginary()))
                .min()
                .orElseThrow();
        return Math.max(1, (int) ((BAND_RATIO - 1) * Math.min(term, nearestPole / spacing)));
    }

    /** The times at which a run from the equilibrium is recorded. */
    double[] times() {
        return IntStream.range(0, samples).mapToDouble(k -> burnIn + k * every).toArray();
    }

    double[] frequencies() {
        return IntStream.range(0, edges.length - 1)
                .mapToDouble(b -> Math.PI * (edges[b] + edges[b + 1] - 1) / (samples * every))
                .toArray();
    }

    double[] lags() {
        return IntStream.of(lagSteps).mapToDouble(steps -> steps * every).toArray();
    }

    /**
     * Estimates from one record of deviations from the mean, as a list of n × n matrices laid end to end: each band's
     * real part, then each band's imaginary part, then each lag's covariance.
     */
    double[] estimate(double[][] deviations) {
        int n = deviations.length;
        int bands = edges.length - 1;
        double[] values = new double[(2 * bands + lagSteps.length) * n * n];
        double[][][] transforms = Arrays.stream(deviations).map(this::transform).toArray(double[][][]::new);
        // The squares of a Hann window sum to 3/8 of its length.
        double scale = every / (0.375 * samples);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double[][] a = transforms[i];
                double[][] b = transforms[j];
                for (int band = 0; band < bands; band++) {
                    double weight = scale / (edges[band + 1] - edges[band]);
                    for (int k = edges[band]; k < edges[band + 1]; k++) {
                        values[(band * n + i) * n + j] += weight * (a[0][k] * b[0][k] + a[1][k] * b[1][k]);
                        values[((bands + band) * n + i) * n + j] += weight * (a[1][k] * b[0][k] - a[0][k] * b[1][k]);
                    }
                }
                for (int lag = 0; lag < lagSteps.length; lag++) {
                    values[((2 * bands + lag) * n + i) * n + j] = product(deviations[i], deviations[j], lagSteps[lag]);
                }
            }
        }
        return values;
    }

    private double[][] transform(double[] deviations) {
        double[][] parts = new double[2][samples];
        Arrays.setAll(parts[0], k -> window[k] * deviations[k]);
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        return parts;
    }

    private double product(double[] later, double[] earlier, int lag) {
        double sum = 0;
        int count = 0;
        for (int k = 0; k + lag < samples; k += samples / PRODUCTS) {
            sum += later[k + lag] * earlier[k];
            count++;
        }
        return sum / count;
    }
}
