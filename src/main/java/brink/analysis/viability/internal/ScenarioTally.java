package brink.analysis.viability.internal;

import brink.analysis.simulation.Method;
import brink.analysis.viability.internal.ScenarioForecast.Occupancy;
import brink.base.Numbers;
import brink.base.UncertainValue;
import brink.model.Model;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Sums up the runs of one scenario in their order, in memory that does not grow with their number. */
final class ScenarioTally {
    private static final int KEPT_MINIMA = 10_000;
    private static final double Z = 1.959964;

    final RunOutcomes outcomes;

    private final RiskQuestion question;
    private final double[] times;
    private final int patches;
    private final double start;
    /** The losses after each time's predecessor, up to that time. */
    private final long[] losses;

    private final LossTimes lossTimes;
    private final SummaryStatistics lowest = new SummaryStatistics();
    private final double[] minima = new double[KEPT_MINIMA];
    /** Each run's change in log abundance, against the time it took. */
    private final SimpleRegression growth = new SimpleRegression();

    private double logChange;
    private double exposure;
    private int runs;
    /** Runs lost by the horizon here but not in the first scenario, and the reverse. */
    private long worse;

    private long better;
    private double[][] fan = {};
    private double[][] occupiedFan = {};
    private int fanRuns;

    ScenarioTally(RiskQuestion question) {
        this.question = question;
        Model model = question.model();
        times = question.times();
        patches = model.patches().map(layout -> layout.patches().size()).orElse(0);
        outcomes = new RunOutcomes(question.grid().length, patches);
        losses = new long[times.length];
        lossTimes = new LossTimes(question.end());
        start = question.abundance().evaluate(model.start(), model.values(), 0);
    }

    /** Takes in the wave that is in {@link #outcomes}, and returns its work. */
    double add(int count, ScenarioTally first) {
        double horizon = question.horizon();
        double work = 0;
        for (int place = 0; place < count; place++, runs++) {
            double time = outcomes.lossTime[place];
            if (time <= times[times.length - 1]) {
                int index = Arrays.binarySearch(times, time);
                losses[index >= 0 ? index : -index - 1]++;
                lossTimes.add(time);
            }
            boolean lostInFirst = first.outcomes.lossTime[place] <= horizon;
            worse += time <= horizon && !lostInFirst ? 1 : 0;
            better += time > horizon && lostInFirst ? 1 : 0;
            lowest.addValue(outcomes.lowest[place]);
            if (runs < KEPT_MINIMA) {
                minima[runs] = outcomes.lowest[place];
            }
            // A population that dies out is counted down to its last individual.
            double change = Math.log((outcomes.last[place] == 0 && start >= 1 ? 1 : outcomes.last[place]) / start);
            growth.addData(Math.min(time, horizon), change);
            logChange += change;
            exposure += Math.min(time, horizon);
            work += outcomes.work[place];
        }
        return work;
    }

    ScenarioForecast forecast(String name, Method method, boolean first) {
        int followed = Math.min(runs, RunOutcomes.FOLLOWED);
        if (fanRuns < followed) {
            fanRuns = followed;
            fan = quantiles(outcomes.abundance);
            occupiedFan = quantiles(outcomes.occupied);
        }
        double[] sorted = Arrays.copyOf(minima, Math.min(runs, KEPT_MINIMA));
        Arrays.sort(sorted);
        return new ScenarioForecast(
                name,
                method,
                curve(),
                first ? UncertainValue.exact(0) : difference(),
                UncertainValue.sampled(lowest.getMean(), student() * lowest.getStandardDeviation() / Math.sqrt(runs)),
                sorted,
                fan,
                realisedGrowth(),
                patches == 0 ? Optional.empty() : Optional.of(occupancy()));
    }

    /** With Wilson's intervals. */
    RiskCurve curve() {
        double[] risk = new double[times.length];
        double[] low = new double[times.length];
        double[] high = new double[times.length];
        long lost = 0;
        for (int k = 0; k < times.length; k++) {
            lost += losses[k];
            risk[k] = (double) lost / runs;
            double centre = (lost + Z * Z / 2) / (runs + Z * Z);
            double half = Z * Math.sqrt(lost * (1 - risk[k]) + Z * Z / 4) / (runs + Z * Z);
            low[k] = lost == 0 ? 0 : centre - half;
            high[k] = lost == runs ? 1 : centre + half;
        }
        return new RiskCurve(
                times, risk, low, high, UncertainValue.Kind.SAMPLING, Numbers.exact(runs) + " runs", median());
    }

    /** Its interval is that of the order statistics; where that passes the end, the lower side stands for both. */
    private Optional<UncertainValue> median() {
        double median = lossTimes.ranked((runs + 1) / 2);
        if (Double.isInfinite(median)) {
            return Optional.empty();
        }
        double reach = Z * Math.sqrt(runs) / 2;
        double early = lossTimes.ranked((long) Math.floor(runs / 2.0 - reach));
        double late = Math.min(question.end(), lossTimes.ranked((long) Math.ceil(runs / 2.0 + reach + 1)));
        double bin = median == Math.rint(median) && median <= 2048 ? 0 : median / 1024;
        return Optional.of(UncertainValue.sampled(median, Math.max(median - early + bin, late - median)));
    }

    /** Bonett and Price's interval for paired proportions, widened to be centred on the plain estimate. */
    private UncertainValue difference() {
        double up = (worse + 1.0) / (runs + 2);
        double down = (better + 1.0) / (runs + 2);
        double half = Z * Math.sqrt((up + down - (up - down) * (up - down)) / (runs + 2));
        double plain = (double) (worse - better) / runs;
        return UncertainValue.sampled(plain, half + Math.abs(plain - (up - down)));
    }

    /** All the change over all the time, which by Wald's identity is fair although runs stop at their loss. */
    private GrowthRate realisedGrowth() {
        double rate = logChange / exposure;
        double products = growth.getXSumSquares() > 0 ? growth.getSlope() * growth.getXSumSquares() : 0;
        double squares = growth.getTotalSumSquares() - 2 * rate * products + rate * rate * growth.getXSumSquares();
        double error = student() * Math.sqrt(Math.max(0, squares) * runs / (runs - 1)) / exposure;
        return new GrowthRate(
                Double.isFinite(rate)
                        ? UncertainValue.sampled(rate, error)
                        : UncertainValue.sampled(Double.NaN, Double.NaN),
                false);
    }

    private double student() {
        return runs > 1000 ? Z : new TDistribution(null, runs - 1).inverseCumulativeProbability(0.975);
    }

    private Occupancy occupancy() {
        int records = outcomes.occupied.length;
        double[] mean = new double[records];
        double[][] chance = new double[patches][records];
        for (int k = 0; k < records; k++) {
            for (int patch = 0; patch < patches; patch++) {
                chance[patch][k] = (double) outcomes.presences.get(k * patches + patch) / fanRuns;
                mean[k] += chance[patch][k];
            }
        }
        return new Occupancy(mean, occupiedFan, chance);
    }

    private double[][] quantiles(double[][] byTime) {
        double[][] found = new double[ScenarioForecast.FAN_SHARES.size()][byTime.length];
        for (int k = 0; k < byTime.length; k++) {
            Arrays.sort(byTime[k], 0, fanRuns);
            for (int q = 0; q < found.length; q++) {
                found[q][k] = byTime[k][(int) (ScenarioForecast.FAN_SHARES.get(q) * fanRuns)];
            }
        }
        return found;
    }
}
