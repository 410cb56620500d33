package brink.analysis.viability.internal.line;

import brink.model.Field;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** One species with drift and noise alone, as dx = drift dt + √variance dW for x = ln N. Not thread-safe. */
public final class LogDiffusion {
    private static final Set<ModelFeature> TAKEN = EnumSet.of(ModelFeature.NOISE, ModelFeature.DRIFT_TERMS);
    /** Rates are held below this, so that a steep wall such as Ricker's does not overflow. */
    private static final double STEEPEST = 1e100;

    private final Field growth;
    private final Field noise;
    private final double[] state = new double[1];
    private final double[] out = new double[1];
    private double drift;
    private double variance;

    private LogDiffusion(Model model) {
        growth = model.drift();
        noise = model.diffusion();
    }

    public static Optional<LogDiffusion> of(Model model) {
        return model.dimension() == 1 && model.eventCount() == 0 && TAKEN.containsAll(model.features())
                ? Optional.of(new LogDiffusion(model))
                : Optional.empty();
    }

    /** Finds the {@link #drift} and the {@link #variance} at a log count. */
    public LogDiffusion at(double x) {
        double count = Math.exp(x);
        state[0] = count;
        noise.evaluate(state, 0, out);
        variance = out[0] / count / count;
        growth.evaluate(state, 0, out);
        drift = Math.max(-STEEPEST, Math.min(STEEPEST, out[0] / count - variance / 2));
        return this;
    }

    public double drift() {
        return drift;
    }

    public double variance() {
        return variance;
    }

    /** Whether ln N is a Brownian motion with drift, judged over thirty powers of ten about a log count. */
    boolean isUniform(double x) {
        double usualDrift = at(x).drift;
        double usualVariance = variance;
        double tolerance = 1e-12 * (Math.abs(usualDrift) + usualVariance);
        for (int k = -12; k <= 12; k++) {
            at(x + 0.25 * k * Math.abs(k));
            if (!(Math.abs(drift - usualDrift) <= tolerance && Math.abs(variance - usualVariance) <= tolerance)) {
                return false;
            }
        }
        return true;
    }

    /** Whether rates per head stay bounded as the count falls, so that it never reaches 0. */
    boolean staysAboveZero() {
        double nearDrift = at(-100).drift;
        double nearVariance = variance;
        at(-200);
        return variance <= 1.001 * nearVariance && drift >= Math.min(0, 2.1 * nearDrift);
    }
}
