package brink.analysis.rays.internal.prefactor;

import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.UncertainValue;
import java.util.Comparator;
import org.apache.commons.math3.complex.Complex;

/**
 * Kramers' turnover. On a weakly damped spiral each turn comes nearly as close to the loss as the last, and the formula
 * counts paths that were lost a turn before. The rate is then held to that at which the swings grow, about
 * 2κW·exp(−W) for the damping κ. The two are joined by an interpolation that comparison with simulation supports.
 */
final class SpiralTurnover {
    /** A mode that turns by less than this many radians as it decays by a factor e is no spiral to speak of. */
    private static final double LEAST_TURNING = 1.5;
    /** The slow rate is known to about a factor of two. */
    private static final double MOST_DOUBT = 0.7;

    private SpiralTurnover() {}

    static Escape allowFor(RaySystem system, Escape escape) {
        Complex mode = system.equilibrium.eigenvalues().stream()
                .max(Comparator.comparingDouble(SpiralTurnover::turning))
                .orElseThrow();
        if (!escape.isKnown() || turning(mode) < LEAST_TURNING) {
            return escape;
        }
        double excess = Math.exp(escape.logRate().value() + escape.action()) / (-2 * mode.getReal() * escape.action());
        double slower = Math.log1p(excess * excess) / 2;
        double doubt = Math.min(MOST_DOUBT, slower) + turning(mode) / (4 * Math.PI * escape.action());
        UncertainValue logRate = UncertainValue.approximate(
                escape.logRate().value() - slower, escape.logRate().error() + doubt);
        return new Escape(escape.action(), logRate, escape.end(), escape.duration(), "", escape.tail());
    }

    private static double turning(Complex mode) {
        return Math.abs(mode.getImaginary() / mode.getReal());
    }
}
