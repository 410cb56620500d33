package brink.analysis.simulation;

import brink.analysis.simulation.internal.run.SampleMeans;
import brink.base.Numbers;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.WilsonScoreInterval;

/**
 * How a sample of first passages ended, with 95% intervals. Censored runs are counted: they make the mean time a lower
 * bound, and widen each side's interval by their share.
 *
 * @param counts the runs that met each side
 * @param examples the first few runs, for drawing
 */
public record Tally(int runs, List<Integer> counts, Estimate meanTime, double horizon, List<Passage> examples) {
    private static final int EXAMPLES = 400;

    /** A value and its 95% interval. */
    public record Estimate(double value, double low, double high) {
        /** As "2.43 ± 0.05", or "0 to 0.0004" if it is lopsided, or "> 2.38" if it has no top. */
        @Override
        public String toString() {
            if (Double.isInfinite(high)) {
                return "> " + Numbers.significant(low, 3);
            }
            return high - value > 3 * (value - low) || value - low > 3 * (high - value)
                    ? Numbers.significant(low, digits(low)) + " to " + Numbers.significant(high, digits(high))
                    : Numbers.withError(value, Math.max(value - low, high - value));
        }

        private int digits(double end) {
            return 2 + (int) Math.max(0, Math.log10(end / (high - low)));
        }
    }

    /** From two or more passages. */
    static Tally of(List<Passage> passages, int sides, double horizon) {
        return of(passages, sides, horizon, 0);
    }

    /** The same, with room in the mean time's interval for a bias of the given share. */
    static Tally of(List<Passage> passages, int sides, double horizon, double bias) {
        SummaryStatistics times = new SummaryStatistics();
        int[] counts = new int[sides];
        for (Passage passage : passages) {
            times.addValue(passage.time());
            if (!passage.censored()) {
                counts[passage.side()]++;
            }
        }
        int runs = passages.size();
        double margin =
                SampleMeans.student(runs) * times.getStandardDeviation() / Math.sqrt(runs) + bias * times.getMean();
        double mean = times.getMean();
        double high = IntStream.of(counts).sum() < runs ? Double.POSITIVE_INFINITY : mean + margin;
        return new Tally(
                runs,
                IntStream.of(counts).boxed().toList(),
                new Estimate(mean, Math.max(0, mean - margin), high),
                horizon,
                List.copyOf(passages.subList(0, Math.min(runs, EXAMPLES))));
    }

    public int censored() {
        return runs - counts.stream().mapToInt(count -> count).sum();
    }

    /** The chance of ending at a side, with Wilson's interval. */
    public Estimate share(int side) {
        int count = counts.get(side);
        return new Estimate(
                (double) count / runs,
                count == 0 ? 0 : wilson(count).getLowerBound(),
                count + censored() == runs ? 1 : wilson(count + censored()).getUpperBound());
    }

    /** A sentence about the censored runs, or nothing if there are none. */
    public String caveat() {
        return censored() == 0
                ? ""
                : censored() + " of " + runs + " simulated runs had not ended by time "
                        + Numbers.significant(horizon, 3) + ", so their mean time is only a lower bound.";
    }

    private ConfidenceInterval wilson(int count) {
        return new WilsonScoreInterval().createInterval(runs, count, 0.95);
    }
}
