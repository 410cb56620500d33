package brink.analysis.fit;

/**
 * The maximum-likelihood value of one unknown, with its 95% interval.
 *
 * @param low NaN if no interval was sought; the unknown's bound, or infinite, where the data set no limit
 */
public record ParameterEstimate(String name, Kind kind, double estimate, double low, double high) {
    /** What an unknown is. */
    public enum Kind {
        /** One of the model's parameters. */
        PARAMETER,
        /** A species' start, named as {@code start_N}. */
        START,
        /** The error parameter of an {@link Observation}. */
        ERROR
    }

    public boolean hasInterval() {
        return !Double.isNaN(low);
    }
}
