package brink.analysis.fit;

/** A reason to doubt a fit, in plain sentences. */
public record FitWarning(Kind kind, String text) {
    /** What is doubted. */
    public enum Kind {
        /** The data cannot tell parameters apart, or set no limit to one. */
        CONFOUNDED,
        AT_BOUND,
        SECOND_MAXIMUM,
        NOT_CONVERGED,
        RESIDUALS,
        /** The method's approximation, or its sampling error, is large enough to matter. */
        APPROXIMATION
    }
}
