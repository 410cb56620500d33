package brink.figure.render.internal.drawing;

/** Maps one axis between data and the page. */
public final class AxisScale {
    /** Positions stop here, so that differences between them stay finite. */
    private static final double FAR = 1e300;

    public final double min;
    public final double max;
    public final boolean logarithmic;
    /** Where {@link #min} and {@link #max} fall on the page. */
    public final double start;

    public final double end;
    private final double origin;
    private final double slope;

    public AxisScale(double min, double max, boolean logarithmic, double start, double end) {
        this.min = min;
        this.max = max;
        this.logarithmic = logarithmic;
        this.start = start;
        this.end = end;
        origin = linearised(min);
        slope = (end - start) / (linearised(max) - origin);
    }

    public double length() {
        return Math.abs(end - start);
    }

    /** NaN for a value that has no place on the axis. */
    public double page(double value) {
        double position = start + (linearised(value) - origin) * slope;
        if (Math.abs(position) <= FAR) {
            return position;
        }
        return Double.isFinite(linearised(value)) ? Math.copySign(FAR, position) : Double.NaN;
    }

    /** For the end of an interval, which runs off the page if it is infinite or below a logarithmic axis. */
    public double reach(double value) {
        if (Double.isInfinite(value) || (logarithmic && value <= 0)) {
            return Math.copySign(FAR, value > 0 ? slope : -slope);
        }
        return page(value);
    }

    public double data(double position) {
        double value = origin + (position - start) / slope;
        return logarithmic ? Math.pow(10, value) : value;
    }

    /** Page units for each data unit, near a value. */
    public double rate(double value) {
        return logarithmic ? slope / (value * Math.log(10)) : slope;
    }

    public double linearised(double value) {
        return logarithmic ? Math.log10(value) : value;
    }
}
