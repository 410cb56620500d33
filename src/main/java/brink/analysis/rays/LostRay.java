package brink.analysis.rays;

/** A ray could not be found or followed further. The message is a clause that says why. */
final class LostRay extends Exception {
    private static final long serialVersionUID = 1;

    /** What stood in the way. */
    enum Cause {
        NO_CONVERGENCE,
        TOO_LONG,
        BAD_RATE,
        NEGATIVE_COUNT,
        SADDLE,
        NOT_CHEAPEST,
        UNREACHABLE
    }

    final Cause cause;

    LostRay(Cause cause, String clause) {
        // Routine while a step size is being found, so it skips the stack trace.
        super(clause, null, false, false);
        this.cause = cause;
    }

    static LostRay diverged() {
        return new LostRay(Cause.NO_CONVERGENCE, "Newton's method does not converge");
    }

    String clause() {
        return String.valueOf(getMessage());
    }
}
