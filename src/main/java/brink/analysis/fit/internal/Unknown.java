package brink.analysis.fit.internal;

import brink.analysis.fit.ParameterEstimate.Kind;
import brink.base.InputException;
import org.apache.commons.math3.util.FastMath;

/**
 * One number that a fit seeks. Searches move it on an unbounded coordinate, on which a step of 1 is a large one.
 *
 * @param size the typical magnitude, which scales the coordinate
 * @param ceiling the largest value that is tried
 */
public record Unknown(String name, Kind kind, double guess, Range range, double size, double ceiling) {
    public Unknown(String name, Kind kind, double guess, Range range, double size) {
        this(name, kind, guess, range, size, Double.POSITIVE_INFINITY);
    }
    /** The values that an unknown may take, and its coordinate. */
    public enum Range {
        /** Any number: asinh(value/size). */
        ANY,
        /** Above 0: the logarithm. */
        POSITIVE,
        /** 0 or more, with 0 within reach, as for a standard deviation: ±asinh(value/size). */
        SPREAD,
        /** Between 0 and 1: the logit. */
        SHARE
    }

    public double coordinate(double value) {
        return switch (range) {
            case ANY, SPREAD -> FastMath.asinh(value / size);
            case POSITIVE -> Math.log(value);
            case SHARE -> Math.log(value / (1 - value));
        };
    }

    public double value(double coordinate) {
        return switch (range) {
            case ANY -> size * Math.sinh(coordinate);
            case SPREAD -> size * Math.abs(Math.sinh(coordinate));
            case POSITIVE -> Math.exp(coordinate);
            case SHARE -> 1 / (1 + Math.exp(-coordinate));
        };
    }

    /** The error for an unknown that the likelihood does not depend on. */
    public static final class NoEffectException extends InputException {
        private static final long serialVersionUID = 1;

        public NoEffectException(Unknown unknown) {
            super(unknown.name() + " has no effect on the likelihood of these counts, so it cannot be fitted. "
                    + (unknown.kind() == Kind.START ? "Take the start as known." : "Do not free it."));
        }
    }

    public double lowest() {
        return range == Range.ANY ? Double.NEGATIVE_INFINITY : 0;
    }

    public double highest() {
        return range == Range.SHARE ? 1 : Double.POSITIVE_INFINITY;
    }
}
