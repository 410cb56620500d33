package brink.analysis.stages;

import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.MatrixStep.Entry;
import brink.model.Model;
import brink.model.draw.DrawEvaluator;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Projects one group of stages through independent long runs of random years, and measures the growth of its total
 * reproductive value, which does not swing with the stages' shares as the plain total does.
 */
final class RandomProjection {
    private static final int RUNS = 40;
    private static final long SEED = 1;
    /** About how many entries are multiplied in all, if they are plain numbers. */
    private static final double WORK = 4e7;

    /** Standard errors that chance passes once in a thousand times. */
    private static final double SURE = 3.5;

    private static final int FORMULA_COST = 8;
    private static final int LEAST_YEARS = 2000;
    private static final int MOST_YEARS = 30_000;

    private final YearlyMatrices years;
    private final boolean fixed;
    private final boolean barelyMixes;
    private final double[] values;
    private final List<SparseYear> kinds;
    private final double[] shares;
    private final double[] worth;
    /** For each kind of year, its log growth from the stable stages less the mean of that: a control variate. */
    private final double[] control;

    private final YearlyDrivers drivers;

    private record SparseYear(List<Entry> entries, int[] to, int[] from, double[] numbers) {}

    /** @param cycles whether the stages cycle, so that cohorts never mix */
    RandomProjection(Model model, YearlyMatrices years, int[] group, boolean cycles) {
        this.years = years;
        values = model.values();
        fixed = !years.usesDraws() && !years.usesDrivers();
        kinds = years.step().years().stream()
                .map(year -> sparse(years.entries(year), group))
                .toList();
        double[][] mean =
                NonnegativeMatrices.block(NonnegativeMatrices.sum(years.mean(false), years.mean(true)), group);
        boolean joined = new StageGraph(mean).groups().size() == 1;
        barelyMixes = !cycles
                && LongRunGrowth.of(
                                        mean,
                                        IntStream.of(group)
                                                .mapToObj(String::valueOf)
                                                .toList())
                                .dampingRatio()
                        < 1 + 1e-7;
        double[] ones = IntStream.of(group).mapToDouble(stage -> 1).toArray();
        double[] stable = joined ? PerronPair.of(mean).vector() : ones;
        // The sum of cohorts that never mix follows the luckiest, which overstates the rate in any finite run.
        shares = cycles
                ? IntStream.range(0, group.length)
                        .mapToDouble(i -> i == 0 ? 1 : 0)
                        .toArray()
                : stable;
        worth = joined ? PerronPair.of(NonnegativeMatrices.transpose(mean)).vector() : ones;
        double[] logs = years.projections().stream()
                .map(year -> NonnegativeMatrices.times(NonnegativeMatrices.block(year, group), stable))
                .mapToDouble(next -> Math.log(NonnegativeMatrices.dot(worth, next)))
                .toArray();
        double centre = NonnegativeMatrices.dot(years.chances(years.state()), logs);
        control = Arrays.stream(logs)
                .map(log -> fixed && !cycles && Double.isFinite(centre) ? log - centre : 0)
                .toArray();
        drivers = new YearlyDrivers(model, years.driversUsed());
    }

    /** @param share of the usual work */
    UncertainValue growthRate(double share, Progress progress) {
        double[] chances = years.chances(years.state());
        for (int y = 0; fixed && y < kinds.size(); y++) {
            if (chances[y] > 0 && Arrays.stream(kinds.get(y).numbers).sum() == 0) {
                return UncertainValue.exact(Double.NEGATIVE_INFINITY);
            }
        }
        double cost = (kinds.stream().mapToInt(kind -> kind.to.length).max().orElseThrow() + 8.0)
                * (fixed ? 1 : FORMULA_COST);
        int length = (int) Math.max(LEAST_YEARS, Math.min(MOST_YEARS, share * WORK / RUNS / cost)) / 2 * 2;
        UniformRandomProvider random = new SplitMix64(SEED);
        SummaryStatistics rates = new SummaryStatistics();
        SummaryStatistics drifts = new SummaryStatistics();
        for (int run = 0; run < RUNS; run++) {
            double[] halves = run(length, chances, random, progress);
            double rate = (halves[0] + halves[1]) / 2;
            drifts.addValue(halves[0] - halves[1]);
            if (rate == Double.NEGATIVE_INFINITY) {
                return UncertainValue.exact(rate);
            }
            rates.addValue(rate);
        }
        double quantile = new TDistribution(RUNS - 1).inverseCumulativeProbability(0.975);
        // Cohorts that barely mix leave a bias that falls as the root of the time, and shows between the halves.
        double drift = Math.abs(drifts.getMean());
        double bias = drift > SURE * drifts.getStandardDeviation() / Math.sqrt(RUNS) ? 3 * drift : 0;
        // It is then the lead of the luckiest cohort, of the order of the scatter between runs.
        bias += barelyMixes ? 2 * rates.getStandardDeviation() : 0;
        return UncertainValue.sampled(
                rates.getMean(), quantile * rates.getStandardDeviation() / Math.sqrt(RUNS) + bias + 1e-12);
    }

    /** The mean log growth in each half of one run. */
    private double[] run(int length, double[] fixedChances, UniformRandomProvider random, Progress progress) {
        DoubleSupplier normal = ZigguratSampler.NormalizedGaussian.of(random)::sample;
        double[] state = years.state();
        drivers.start(state, normal);
        double[] now = shares.clone();
        double[] next = new double[now.length];
        double[] halves = new double[2];
        // The years before 0 let the stages forget their start.
        for (int t = -length / 4; t < length; t++) {
            if (t % 256 == 0) {
                progress.check();
            }
            drivers.step(state, normal);
            int y = pick(fixed || kinds.size() == 1 ? fixedChances : years.chances(state), random.nextDouble());
            SparseYear year = kinds.get(y);
            double[] numbers = fixed ? year.numbers : drawn(year, state, random);
            Arrays.fill(next, 0);
            for (int e = 0; e < numbers.length; e++) {
                next[year.to[e]] += numbers[e] * now[year.from[e]];
            }
            double growth = NonnegativeMatrices.dot(worth, next);
            if (growth == 0) {
                return new double[] {Double.NEGATIVE_INFINITY, 0};
            }
            for (int i = 0; i < now.length; i++) {
                now[i] = next[i] / growth;
            }
            halves[2 * t < length ? 0 : 1] += t < 0 ? 0 : Math.log(growth) - control[y];
        }
        return new double[] {halves[0] * 2 / length, halves[1] * 2 / length};
    }

    private double[] drawn(SparseYear year, double[] state, UniformRandomProvider random) {
        DrawEvaluator formulas = new DrawEvaluator(
                years.step().draws(), "the stage matrix", state, values, YearlyMatrices.FIRST_STEP, random, random);
        double[] numbers = new double[year.to.length];
        for (int e = 0; e < numbers.length; e++) {
            Entry entry = year.entries.get(e);
            numbers[e] = years.checked(entry, formulas.evaluate(entry.value()));
        }
        return numbers;
    }

    private static int pick(double[] chances, double uniform) {
        int chosen = 0;
        for (double below = chances[0]; chosen < chances.length - 1 && below <= uniform; below += chances[chosen]) {
            chosen++;
        }
        return chosen;
    }

    private SparseYear sparse(List<Entry> all, int[] group) {
        List<Entry> entries = all.stream()
                .filter(entry -> place(group, entry.to()) >= 0 && place(group, entry.from()) >= 0)
                .toList();
        return new SparseYear(
                entries,
                entries.stream().mapToInt(entry -> place(group, entry.to())).toArray(),
                entries.stream().mapToInt(entry -> place(group, entry.from())).toArray(),
                entries.stream().mapToDouble(years::number).toArray());
    }

    private int place(int[] group, int species) {
        return Arrays.binarySearch(group, species - years.first());
    }
}
