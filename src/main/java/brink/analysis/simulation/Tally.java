package brink.analysis.simulation;

import brink.base.Numbers;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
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
        /** As "2.43 ± 0.05", by the longer half of the interval, or as "> 2.38" if it has no top. */
        @Override
        public String toString() {
            return Double.isFinite(high)
                    ? Numbers.withError(value, Math.max(value - low, high - value))
                    : "> " + Numbers.significant(low, 3);
        }
    }

    /** From two or more passages. */
    static Tally of(List<Passage> passages, int sides, double horizon) {
        SummaryStatistics times = new SummaryStatistics();
        int[] counts = new int[sides];
        for (Passage passage : passages) {
            times.addValue(passage.time());
            if (!passage.censored()) {
                counts[passage.side()]++;
            }
        }
        int runs = passages.size();
        double margin = new TDistribution(null, runs - 1).inverseCumulativeProbability(0.975)
                * times.getStandardDeviation()
                / Math.sqrt(runs);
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
                Math.max(0, wilson(count).getLowerBound()),
                Math.min(1, wilson(count + censored()).getUpperBound()));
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
