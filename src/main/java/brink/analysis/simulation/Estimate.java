package brink.analysis.simulation;

import brink.analysis.simulation.internal.run.SampleMeans;
import brink.base.UncertainValue;
import java.util.function.IntToDoubleFunction;

/**
 * A mean from simulation.
 *
 * @param margin half the width of its 95% confidence interval; NaN if there is too little to tell
 * @deprecated Use {@link UncertainValue}.
 */
@Deprecated
public record Estimate(double value, double margin) {
    /** What a standard error from this many independent values is multiplied by to give a margin. */
    public static double student(int values) {
        return SampleMeans.student(values);
    }

    /** The mean of a correlated series. */
    public static Estimate ofSeries(int length, IntToDoubleFunction series) {
        return of(SampleMeans.ofSeries(length, series));
    }

    static Estimate of(UncertainValue mean) {
        return new Estimate(mean.value(), mean.error());
    }

    UncertainValue uncertain() {
        return UncertainValue.sampled(value, margin);
    }

    @Override
    public String toString() {
        return SampleMeans.words(uncertain());
    }
}
