package brink.analysis.rays.internal.prefactor;

import brink.base.UncertainValue;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * One way out of a stable state.
 *
 * @param action its exponent; or where there is no ray, an action that it cannot undercut
 * @param logRate ln of how often it is taken, per unit time; its error is what the matching at the end may add, beyond
 *     the terms of order 1/action that every way has
 * @param end the counts of every species where it ends
 * @param duration how long it takes once it has begun
 * @param obstacle why the rate is unknown, as a clause; otherwise empty
 * @param tail where species die out for good, the points of the ray; otherwise empty
 */
public record Escape(
        double action, UncertainValue logRate, double[] end, double duration, String obstacle, List<Point> tail) {
    /** The obstacle where a species that others renew reaches zero only with them. */
    public static final String WITH_RENEWERS = "the species is at zero only as those that renew it die out too";

    /** A point of a ray, for every species. */
    public record Point(double time, double[] counts, double[] momentum) {}

    Escape(double action, UncertainValue logRate, double[] end, double duration) {
        this(action, logRate, end, duration, "", List.of());
    }

    /** A way whose rate no formula gives. */
    public static Escape unknown(double leastAction, String obstacle) {
        return new Escape(leastAction, UncertainValue.UNKNOWN, new double[0], 0, obstacle, List.of());
    }

    public boolean isKnown() {
        return logRate.isKnown();
    }

    /** With the species in another order. */
    public Escape reordered(UnaryOperator<double[]> order) {
        return new Escape(
                action,
                logRate,
                order.apply(end),
                duration,
                obstacle,
                tail.stream()
                        .map(point -> new Point(point.time, order.apply(point.counts), order.apply(point.momentum)))
                        .toList());
    }

    /** With room for a further error. */
    public Escape widenedBy(double error) {
        return new Escape(action, logRate.widenedBy(error), end, duration, obstacle, tail);
    }
}
