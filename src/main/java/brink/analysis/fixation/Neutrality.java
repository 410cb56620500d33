package brink.analysis.fixation;

import brink.base.BrinkException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.RecentValues;
import brink.model.Definition.Parameter;
import brink.model.Model;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * How near a model of two types is to neutral, and the neutral model that it is expanded about.
 *
 * @param base the centre manifold of the model with {@code selector} at zero, or else {@code slow} itself
 * @param selector the parameter whose vanishing makes the model neutral, if there is one
 * @param departure the largest difference in growth per head along the curve, over the rate of return to the curve
 */
public record Neutrality(SlowCurve slow, SlowCurve base, Optional<String> selector, double departure) {
    /** Beyond this departure the slow and fast motions cannot be told apart. */
    public static final double LIMIT = 0.25;

    private static final int SAMPLES = 16;
    private static final double MAX_BASE_DIFFERENCE = 0.25;
    private static final RecentValues<Model, Neutrality> RECENT = new RecentValues<>(8);

    /** Quick, and remembered. Throws {@link NotApplicableException} unless the model is of two competing types. */
    public static Neutrality of(Model model) {
        return RECENT.get(model, Neutrality::judge);
    }

    /** Whether there is a fast motion to remove, and it is fast enough. */
    public static boolean hasSlowManifold(Model model) {
        try {
            Neutrality neutrality = of(model);
            return neutrality.isNear() && !neutrality.slow.hasFixedTotal();
        } catch (BrinkException e) {
            return false;
        }
    }

    public boolean isNear() {
        return departure <= LIMIT;
    }

    public boolean isNeutral() {
        return selector.isEmpty() && slow.isNeutral();
    }

    void requireNear() {
        if (!isNear()) {
            String measure = Double.isFinite(departure)
                    ? " (they differ by " + Numbers.percent(departure, 2) + "; it allows " + Numbers.percent(LIMIT, 2)
                            + ")"
                    : "";
            throw new NotApplicableException(
                    "The theory of drift needs almost equally fit types, and these are too far from neutral" + measure
                            + ".");
        }
    }

    private static Neutrality judge(Model model) {
        SlowCurve slow = SlowCurve.of(model);
        if (slow.hasFixedTotal() || slow.isNeutral()) {
            return new Neutrality(slow, slow, Optional.empty(), slow.hasFixedTotal() ? 0 : departure(slow));
        }
        Neutrality best = new Neutrality(slow, slow, Optional.empty(), departure(slow));
        if (!best.isNear()) {
            return best;
        }
        double nearest = MAX_BASE_DIFFERENCE;
        for (Parameter parameter : model.parameters()) {
            Optional<SlowCurve> neutral = neutralWithout(model, parameter.name());
            double difference = neutral.map(curve -> difference(slow, curve)).orElse(Double.NaN);
            if (difference < nearest) {
                nearest = difference;
                best = new Neutrality(slow, neutral.orElseThrow(), Optional.of(parameter.name()), best.departure);
            }
        }
        return best;
    }

    private static Optional<SlowCurve> neutralWithout(Model model, String parameter) {
        try {
            return Optional.of(SlowCurve.of(model.with(parameter, 0))).filter(SlowCurve::isNeutral);
        } catch (BrinkException e) {
            return Optional.empty();
        }
    }

    /** The largest relative change in the total or the noise. */
    private static double difference(SlowCurve own, SlowCurve other) {
        return DoubleStream.of(0.1, 0.5, 0.9)
                .flatMap(z -> {
                    double[] noise = own.model().diffusion().at(own.at(z));
                    double[] otherNoise = other.model().diffusion().at(other.at(z));
                    return DoubleStream.of(
                            other.total(z) / own.total(z), otherNoise[0] / noise[0], otherNoise[3] / noise[3]);
                })
                .map(ratio -> Math.abs(ratio - 1))
                .max()
                .orElseThrow();
    }

    private static double departure(SlowCurve slow) {
        double largest = 0;
        for (int k = 0; k <= SAMPLES; k++) {
            double[] state = slow.at(Math.min(Math.max((double) k / SAMPLES, 1e-6), 1 - 1e-6));
            double[] drift = slow.model().drift().at(state);
            double rate = -slow.fastEigenvalue(state);
            if (!(rate > 0)) {
                return Double.POSITIVE_INFINITY;
            }
            largest = Math.max(largest, Math.abs(drift[0] / state[0] - drift[1] / state[1]) / rate);
        }
        return largest < 1e-8 ? 0 : largest;
    }
}
