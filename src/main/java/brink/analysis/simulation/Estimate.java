package brink.analysis.simulation;

import brink.base.Numbers;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * A mean from simulation.
 *
 * @param margin half the width of its 95% confidence interval; NaN if there is too little to tell
 */
public record Estimate(double value, double margin) {
    private static final int BATCHES = 20;

    /** What a standard error from this many independent values is multiplied by to give a margin. */
    public static double student(int values) {
        return values < 2 ? Double.NaN : new TDistribution(null, values - 1).inverseCumulativeProbability(0.975);
    }

    /** The mean of a correlated series. Its margin comes from the means of long batches, which are all but independent. */
    public static Estimate ofSeries(int length, IntToDoubleFunction series) {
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
        return new Estimate(total / length, student(batches) * means.getStandardDeviation() / Math.sqrt(batches));
    }

    @Override
    public String toString() {
        return Double.isNaN(margin) ? Numbers.significant(value, 3) : Numbers.withError(value, margin);
    }
}
