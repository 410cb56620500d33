package brink.view.extinction;

import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.extinction.Method;
import brink.model.Model;

/** Which answer to lead with: a true one before an approximation of unknown error, and of true ones the sharpest. */
final class MethodRanking {
    /** A simulation with a larger relative error has seen too few losses to lead while the diffusion is in its range. */
    private static final double FEW_LOSSES = 0.1;
    /** An error in ln T up to this needs no costlier method. */
    private static final double SHARP = 0.2;

    private static final int TRUE_AND_SHARP = 2;

    private MethodRanking() {}

    /** The lower, the better. */
    static double rank(Model model, Method method, Estimate estimate) {
        boolean continuous = model.eventCount() == 0;
        if (estimate.kind() == Kind.AT_LEAST) {
            // Any mean comes before a bound on it. Among bounds, the exact risks come first.
            return switch (method) {
                case EXACT -> 5;
                case DIFFUSION -> continuous ? 6 : 8;
                case SPLITTING -> 6.5;
                default -> 7;
            };
        }
        double error = estimate.logTime().error();
        double byError = error < 0.9 ? error : 0.9;
        return switch (method) {
            case EXACT -> 0;
            case DIFFUSION ->
                continuous && error < FEW_LOSSES ? 1 : estimate.warnings().isEmpty() ? 3 : 4.95;
            // Runs that never end disprove a finite mean.
            case SIMULATION ->
                hasSharpChance(estimate) ? TRUE_AND_SHARP : (error < FEW_LOSSES ? TRUE_AND_SHARP : 4) + byError;
            case ASYMPTOTIC, SPLITTING -> (error <= 2 * SHARP ? TRUE_AND_SHARP : 4) + byError;
            case RAYS -> 9;
            case GAUSSIAN -> 10;
        };
    }

    /** Whether the answer is so good that splitting could add nothing. */
    static boolean settles(Model model, Method method, Estimate estimate) {
        return switch (estimate.kind()) {
            case NEVER, ALREADY_LOST, CONDITIONAL -> true;
            case AT_LEAST, EXPONENT -> false;
            case MEAN ->
                (method != Method.DIFFUSION || model.eventCount() == 0)
                        && estimate.logTime().error() <= SHARP;
        };
    }

    private static boolean hasSharpChance(Estimate estimate) {
        return estimate.kind() == Kind.CONDITIONAL
                && estimate.chanceEver().error()
                        < 3 * FEW_LOSSES * estimate.chanceEver().value();
    }
}
