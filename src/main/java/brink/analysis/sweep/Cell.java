package brink.analysis.sweep;

import brink.base.Numbers;

/**
 * A measure at one set of parameters.
 *
 * @param value NaN if there is none
 * @param error of the kind that {@link Gauge#errorKind} names; 0 for a closed form
 * @param reason why there is no value; otherwise empty
 * @param standIn the id of the method that gave it, if the gauge's own was out of reach; otherwise empty
 */
public record Cell(double value, double error, String reason, String standIn) {
    /** By the gauge's own method. */
    public Cell(double value, double error, String reason) {
        this(value, error, reason, "");
    }

    public static Cell of(double value, double error) {
        return new Cell(value, Double.isNaN(error) ? 0 : error, "");
    }

    public static Cell failed(String reason) {
        return new Cell(Double.NaN, Double.NaN, reason);
    }

    /** The same, from a method that stood in. */
    public Cell by(String method) {
        return new Cell(value, error, reason, method);
    }

    public boolean hasValue() {
        return reason.isEmpty();
    }

    /** Six digits, or as many as are right with the error. */
    public String inWords() {
        return error > 5e-7 * Math.abs(value) ? Numbers.withError(value, error) : Numbers.significant(value, 6);
    }
}
