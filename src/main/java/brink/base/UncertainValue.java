package brink.base;

/**
 * A number with its error, which knows what kind of error that is.
 *
 * @param error half the width of the range that holds the truth: a bound or, for the statistical kinds, half a 95%
 *     interval; NaN if it is not known
 */
public record UncertainValue(double value, double error, Kind kind) {
    /** Stands where a method has no value. */
    public static final UncertainValue UNKNOWN = numerical(Double.NaN, Double.NaN);

    /** Where an error comes from. */
    public enum Kind {
        /** A mesh, a step, a cut-off or a tolerance. It says nothing of whether the method suits the model. */
        NUMERICAL("numerical error"),
        /** A finite number of runs. */
        SAMPLING("95% interval"),
        /** What the data leave open about the parameters. */
        PARAMETERS("95% interval over the parameters"),
        /** How far the method's approximation may lie from the model's own answer. */
        APPROXIMATION("error of the approximation");

        private final String words;

        Kind(String words) {
            this.words = words;
        }

        /** What "±" means, for a note or a column's heading. */
        public String words() {
            return words;
        }
    }

    public UncertainValue {
        if (error < 0) {
            throw new IllegalArgumentException("An error cannot be negative: " + error);
        }
    }

    public static UncertainValue exact(double value) {
        return numerical(value, 0);
    }

    public static UncertainValue numerical(double value, double error) {
        return new UncertainValue(value, error, Kind.NUMERICAL);
    }

    /** An estimate from runs, with half its 95% interval. */
    public static UncertainValue sampled(double value, double halfInterval) {
        return new UncertainValue(value, halfInterval, Kind.SAMPLING);
    }

    public static UncertainValue approximate(double value, double error) {
        return new UncertainValue(value, error, Kind.APPROXIMATION);
    }

    public boolean isKnown() {
        return !Double.isNaN(value);
    }

    public double low() {
        return value - error;
    }

    public double high() {
        return value + error;
    }

    public boolean covers(double truth) {
        return Math.abs(truth - value) <= error;
    }

    public UncertainValue times(double factor) {
        return new UncertainValue(value * factor, error * Math.abs(factor), kind);
    }

    /** With room for a further error, such as the bias of a step. */
    public UncertainValue widenedBy(double extra) {
        return new UncertainValue(value, error + extra, kind);
    }
}
