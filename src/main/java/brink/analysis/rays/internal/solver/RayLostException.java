package brink.analysis.rays.internal.solver;

import java.util.Arrays;

/** A ray could not be found or followed further. The message is a clause that says why. */
public final class RayLostException extends Exception {
    private static final long serialVersionUID = 1;

    /** What stood in the way. */
    public enum Cause {
        NO_CONVERGENCE,
        TOO_LONG,
        NOT_CHEAPEST,
        BAD_RATE,
        AT_ZERO,
        SADDLE,
        THROUGH_LOSS,
        /** Rays turn back, on their way to one of the other obstacles. */
        CUSP,
        UNREACHABLE;

        /** Whether the fault lies with the solver, and not with the model. */
        public boolean isFailure() {
            return this == NO_CONVERGENCE || this == TOO_LONG || this == NOT_CHEAPEST;
        }
    }

    public final Cause cause;
    /** The saddle; or at zero, the state with that species at 0 and the others NaN; otherwise empty. */
    public final double[] place;

    public RayLostException(Cause cause, String clause, double... place) {
        // Routine while a step size is being found, so it skips the stack trace.
        super(clause, null, false, false);
        this.cause = cause;
        this.place = place;
    }

    public static RayLostException diverged() {
        return new RayLostException(Cause.NO_CONVERGENCE, "Newton's method does not converge");
    }

    public static RayLostException crossing() {
        return new RayLostException(Cause.NOT_CHEAPEST, "rays cross, and the cheapest was not found");
    }

    public static RayLostException atZero(RaySystem system, int species) {
        double[] place = new double[system.model.dimension()];
        Arrays.setAll(place, i -> i == species ? 0 : Double.NaN);
        return new RayLostException(Cause.AT_ZERO, system.model.symbol(species) + " reaches zero", place);
    }

    /** What stops a contour at a cusp, when this stopped the dearer rays beyond it. */
    public RayLostException atCuspBefore() {
        return cause.isFailure() ? crossing() : new RayLostException(Cause.CUSP, "rays turn back because " + clause());
    }

    public String clause() {
        return String.valueOf(getMessage());
    }
}
