package brink.figure.render;

/** Maps one axis between data and the page. */
final class AxisScale {
    /** Positions stop here, so that differences between them stay finite. */
    private static final double FAR = 1e300;

    final double min;
    final double max;
    final boolean logarithmic;
    /** Where {@link #min} and {@link #max} fall on the page. */
    final double start;

    final double end;
    private final double origin;
    private final double slope;

    AxisScale(double min, double max, boolean logarithmic, double start, double end) {
        this.min = min;
        this.max = max;
        this.logarithmic = logarithmic;
        this.start = start;
        this.end = end;
        origin = linearised(min);
        slope = (end - start) / (linearised(max) - origin);
    }

    double length() {
        return Math.abs(end - start);
    }

    /** NaN for a value that has no place on the axis. */
    double page(double value) {
        double position = start + (linearised(value) - origin) * slope;
        if (Math.abs(position) <= FAR) {
            return position;
        }
        return Double.isFinite(linearised(value)) ? Math.copySign(FAR, position) : Double.NaN;
    }

    /** For the end of an interval, which runs off the page if it is infinite or below a logarithmic axis. */
    double reach(double value) {
        if (Double.isInfinite(value) || (logarithmic && value <= 0)) {
            return Math.copySign(FAR, value > 0 ? slope : -slope);
        }
        return page(value);
    }

    double data(double position) {
        double value = origin + (position - start) / slope;
        return logarithmic ? Math.pow(10, value) : value;
    }

    /** Page units for each data unit, near a value. */
    double rate(double value) {
        return logarithmic ? slope / (value * Math.log(10)) : slope;
    }

    double linearised(double value) {
        return logarithmic ? Math.log10(value) : value;
    }
}
