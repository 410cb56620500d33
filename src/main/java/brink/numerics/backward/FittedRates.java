package brink.numerics.backward;

/**
 * Rates of jumping along a line that reproduce a constant drift and diffusion exactly on 1, x and exp(−2bx/a): the
 * scheme of Il'in, and of Scharfetter and Gummel, for unequal steps. They are never negative, are of second order, and
 * climb a barrier at the right exponential rate even on a coarse mesh.
 */
final class FittedRates {
    /** Keeps a rate against the drift from underflowing, which would make a possible exit impossible. */
    private static final double STEEPEST = 200;

    private FittedRates() {}

    /** The rate of the step {@code ahead}, when the opposite step is {@code behind} and drift is towards the first. */
    static double rate(double drift, double diffusion, double ahead, double behind) {
        return drift > 0
                ? (drift + flux(drift, diffusion, ahead, behind)) / ahead
                : flux(-drift, diffusion, behind, ahead) / ahead;
    }

    /** The rate of stepping inwards from a reflecting side, given the drift outwards. */
    static double reflected(double drift, double diffusion, double step) {
        if (2 * Math.abs(drift) * step >= STEEPEST * diffusion && drift <= 0) {
            return -drift / step;
        }
        return diffusion / (2 * step * step * curvature(Math.min(STEEPEST, 2 * drift * step / diffusion)));
    }

    /** The rate of the step against a drift, times its length. */
    private static double flux(double drift, double diffusion, double with, double against) {
        if (diffusion <= 0) {
            return 0;
        }
        double slope = Math.min(2 * drift / diffusion, STEEPEST / Math.max(with, against));
        double z = slope * with;
        double downhill = curvature(-z);
        return diffusion / 2 * (1 - z * downhill) / (with * downhill + against * curvature(slope * against));
    }

    /** (eᶻ − 1 − z)/z². */
    private static double curvature(double z) {
        return Math.abs(z) < 0.01
                ? 0.5 + z * (1.0 / 6 + z * (1.0 / 24 + z * (1.0 / 120 + z / 720)))
                : (Math.exp(z) - 1 - z) / (z * z);
    }
}
