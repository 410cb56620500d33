package brink.analysis.sweep;

import brink.base.Numbers;

/**
 * A measure at one set of parameters.
 *
 * @param value NaN if there is none
 * @param error of the kind that {@link Gauge#errorKind} names; 0 for a closed form
 * @param reason why there is no value; otherwise empty
 */
public record Cell(double value, double error, String reason) {
    public static Cell of(double value, double error) {
        return new Cell(value, Double.isNaN(error) ? 0 : error, "");
    }

    public static Cell failed(String reason) {
        return new Cell(Double.NaN, Double.NaN, reason);
    }

    public boolean hasValue() {
        return reason.isEmpty();
    }

    /** Six digits, or as many as are right with the error. */
    public String inWords() {
        return error > 5e-7 * Math.abs(value) ? Numbers.withError(value, error) : Numbers.significant(value, 6);
    }
}
