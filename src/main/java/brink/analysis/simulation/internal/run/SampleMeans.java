package brink.analysis.simulation.internal.run;

import brink.base.Numbers;
import brink.base.UncertainValue;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Means of simulated values, with half their 95% intervals: NaN where there is too little to tell. */
public final class SampleMeans {
    private static final int BATCHES = 20;

    private SampleMeans() {}

    /** What a standard error from this many independent values is multiplied by to give a margin. */
    public static double student(int values) {
        return values < 2 ? Double.NaN : new TDistribution(null, values - 1).inverseCumulativeProbability(0.975);
    }

    /** The mean of a correlated series. Its margin comes from the means of long batches, which are all but independent. */
    public static UncertainValue ofSeries(int length, IntToDoubleFunction series) {
        int batches = Math.min(BATCHES, length);
        SummaryStatistics means = new SummaryStatistics();
        double total = 0;
        for (int b = 0; b < batches; b++) {
            int from = (int) ((long) length * b / batches);
            int to = (int) ((long) length * (b + 1) / batches);
            double sum = 0;
            for (int k = from; k < to; k++) {
                sum += series.applyAsDouble(k);
            }
            means.addValue(sum / (to - from));
            total += sum;
        }
        return UncertainValue.sampled(
                total / length, student(batches) * means.getStandardDeviation() / Math.sqrt(batches));
    }

    /** As "2.43 ± 0.05", or the value alone if its error is not known. */
    public static String words(UncertainValue mean) {
        return Double.isNaN(mean.error())
                ? Numbers.significant(mean.value(), 3)
                : Numbers.withError(mean.value(), mean.error());
    }
}
