package brink.analysis.viability.internal;

import brink.base.UncertainValue;
import brink.base.UncertainValue.Kind;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The chance of a loss by each of some times, with the range that holds it: a 95% interval from runs, or else a bound.
 *
 * @param basis what it rests on, in a few words
 * @param median the time by which half are lost, if that is known
 */
public record RiskCurve(
        double[] times,
        double[] risk,
        double[] low,
        double[] high,
        Kind kind,
        String basis,
        Optional<UncertainValue> median) {
    /** The bases of curves that are too low for plain runs. */
    static final String SPLITTING = "splitting";

    static final String ASYMPTOTIC = "asymptotic";

    public boolean isAsymptotic() {
        return basis.equals(ASYMPTOTIC);
    }

    /** Whether it counts the losses of the forecast's own runs. */
    public boolean isByRuns() {
        return !isExact() && !isBySplitting() && !isAsymptotic();
    }

    public boolean isBySplitting() {
        return basis.equals(SPLITTING);
    }

    public boolean isExact() {
        return kind == Kind.NUMERICAL;
    }

    /** The index of one of the times. */
    public int indexOf(double time) {
        int index = Arrays.binarySearch(times, time);
        return index >= 0 ? index : Math.max(0, -index - 2);
    }

    /** The risk by one of the times. Where its range is lopsided, the error is the longer side. */
    public UncertainValue by(double time) {
        int k = indexOf(time);
        return new UncertainValue(risk[k], Math.max(0, Math.max(high[k] - risk[k], risk[k] - low[k])), kind);
    }

    /** From a risk that changes only at whole times, given for each with a bound on its error. */
    static RiskCurve yearly(double[] times, double[] byYear, double[] errors, String basis) {
        double[] risk = DoubleStream.of(times).map(time -> byYear[(int) time]).toArray();
        double[] low = DoubleStream.of(times)
                .map(time -> Math.max(0, byYear[(int) time] - errors[(int) time]))
                .toArray();
        double[] high = DoubleStream.of(times)
                .map(time -> Math.min(1, byYear[(int) time] + errors[(int) time]))
                .toArray();
        Optional<UncertainValue> median = IntStream.range(0, byYear.length)
                .filter(year -> byYear[year] >= 0.5)
                .mapToObj(UncertainValue::exact)
                .findFirst();
        return new RiskCurve(times, risk, low, high, Kind.NUMERICAL, basis, median);
    }
}
