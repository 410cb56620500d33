package brink.analysis.rays.internal.prefactor;

import brink.analysis.rays.internal.solver.RaySystem;
import java.util.Comparator;
import org.apache.commons.math3.complex.Complex;

/**
 * On a weakly damped spiral, rays that set out at any phase cost nearly the same, and Laplace's method counts more than
 * a whole turn of them. If all phases were equal the rate would be about 2κW·exp(−W), for the damping κ, as in Kramers'
 * limit of weak friction. A rate near that or above it is too high.
 */
final class SpiralPhase {
    /** A mode that turns by less than this many radians as it decays by a factor e has no phase to speak of. */
    private static final double LEAST_TURNING = 1.5;

    private SpiralPhase() {}

    static Escape allowFor(RaySystem system, Escape escape) {
        Complex mode = system.equilibrium.eigenvalues().stream()
                .max(Comparator.comparingDouble(SpiralPhase::turning))
                .orElseThrow();
        if (!escape.isKnown() || turning(mode) < LEAST_TURNING) {
            return escape;
        }
        double excess = Math.exp(escape.logRate().value() + escape.action()) / (-2 * mode.getReal() * escape.action());
        return escape.widenedBy(0.6 * Math.log1p(excess * excess) + turning(mode) / (4 * Math.PI * escape.action()));
    }

    private static double turning(Complex mode) {
        return Math.abs(mode.getImaginary() / mode.getReal());
    }
}
