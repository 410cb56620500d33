package brink.analysis.extinction;

import brink.analysis.extinction.Detail.Profile;
import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.extinction.Estimate.Loss;
import brink.analysis.extinction.Estimate.Risk;
import brink.analysis.simulation.FirstPassage;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Passage;
import brink.analysis.simulation.internal.run.SampleMeans;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Reduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Turns simulated runs into an estimate with 95% intervals. A censored run counts as lasting until the cut-off. */
final class SampleStatistics {
    private static final double Z = 1.959963984540054;
    private static final int MOST_BINS = 60;
    private static final int MOST_PROFILED = 30;
    /** Up to this share of censored runs widens a chance, and more leave it unknown. */
    private static final double FEW_CENSORED = 0.1;

    private final Question question;
    private final double[] levels;
    private final int sides;
    private final double cutoff;
    private final double escape;
    private final Method process;
    /** The share of a time by which steps may bias it. */
    private final double bias;

    private final String caveat;
    /** Why runs may be cut off; not worth saying if none was. */
    private final String ifCensored;

    SampleStatistics(
            Question question, double cutoff, double escape, Method process, String caveat, String ifCensored) {
        this.question = question;
        this.cutoff = cutoff;
        this.escape = escape;
        this.process = process;
        bias = process == Method.EXACT ? 0 : FirstPassage.STEP_BIAS;
        this.caveat = caveat;
        this.ifCensored = ifCensored;
        levels = question.levels();
        sides = question.rule().sides();
    }

    Estimate of(List<Passage> runs, Progress progress) {
        List<Passage> ended =
                runs.stream().filter(run -> !run.censored() && !hasEscaped(run)).toList();
        int escaped = (int) runs.stream().filter(this::hasEscaped).count();
        int censored = runs.size() - ended.size() - escaped;
        String flight =
                escaped == 0 ? "" : "Runs that grow to " + Numbers.significant(escape, 3) + " count as never lost. ";

        double[] times = runs.stream()
                .filter(run -> !hasEscaped(run))
                .mapToDouble(Passage::time)
                .toArray();
        int n = times.length;
        double mean = Arrays.stream(times).average().orElse(1);
        double second = moment(times, mean, 2);
        double spread = Math.sqrt(second * n / (n - 1));
        double quantile = n < 2 ? Double.NaN : SampleMeans.student(n);
        double spreadError = quantile * Math.sqrt((moment(times, mean, 4) / (second * second) - 1) / (4 * n));
        progress.check();
        List<Risk> curve = curve(ended, runs.size(), censored > 0, Math.log(mean));
        String cut =
                "Runs are censored at time " + Numbers.significant(cutoff, 3) + ", so their mean is a lower bound.";
        return new EstimateBuilder(
                        censored > 0 ? Kind.AT_LEAST : Double.isFinite(escape) ? Kind.CONDITIONAL : Kind.MEAN,
                        n < 2
                                ? UncertainValue.UNKNOWN
                                : UncertainValue.sampled(Math.log(mean), quantile * spread / Math.sqrt(n) + bias),
                        runs.size()
                                + (process == Method.LANGEVIN
                                        ? " Langevin runs"
                                        : process == Method.HYBRID ? " hybrid runs" : " runs")
                                + (censored == 0 ? "" : ", " + censored + " censored"))
                .logSpread(
                        censored == 0
                                ? UncertainValue.sampled(Math.log(mean * spread), spreadError)
                                : UncertainValue.UNKNOWN)
                .logMedian(logMedian(runs, censored > 0).widenedBy(bias))
                .chanceEver(
                        censored == 0 || (Double.isFinite(escape) && censored < FEW_CENSORED * runs.size())
                                ? share(ended.size(), runs.size()).widenedBy((double) censored / runs.size())
                                : UncertainValue.UNKNOWN)
                .losses(
                        question.isCondition()
                                ? CommonEstimates.unattributed(question)
                                : IntStream.range(0, levels.length)
                                        .mapToObj(species -> loss(species, ended, runs.size(), censored, progress))
                                        .toList())
                .risks(CommonEstimates.asked(question, curve))
                .note(flight)
                .note(censored == 0 ? "" : ifCensored + " " + cut)
                .note(caveat)
                .detail(question.detailed() ? new Detail(curve, profiles(ended, runs.size(), progress), null) : null)
                .build();
    }

    /** From the order statistics that bracket it with 95% confidence. */
    private UncertainValue logMedian(List<Passage> runs, boolean cut) {
        double[] logs = runs.stream()
                .mapToDouble(run -> run.censored() || hasEscaped(run) ? Double.POSITIVE_INFINITY : Math.log(run.time()))
                .sorted()
                .toArray();
        int n = logs.length;
        int low = (int) Math.floor((n - Z * Math.sqrt(n)) / 2) - 1;
        if (low < 0) {
            return UncertainValue.UNKNOWN;
        }
        if (logs[n - 1 - low] == Double.POSITIVE_INFINITY) {
            return logs[low] == Double.POSITIVE_INFINITY && !cut
                    ? UncertainValue.exact(logs[low])
                    : UncertainValue.UNKNOWN;
        }
        double middle = logs[(n - 1) / 2];
        return UncertainValue.sampled(middle, Math.max(middle - logs[low], logs[n - 1 - low] - middle));
    }

    /** The side after those of the loss is the escape. */
    private boolean hasEscaped(Passage run) {
        return run.side() >= sides;
    }

    /** Of the times divided by their mean, which keeps high powers in range. */
    private static double moment(double[] times, double mean, int power) {
        return Arrays.stream(times)
                        .map(time -> Math.pow(time / mean - 1, power))
                        .sum()
                / times.length;
    }

    private List<Risk> curve(List<Passage> ended, int n, boolean cut, double logMean) {
        double[] losses = ended.stream().mapToDouble(Passage::time).sorted().toArray();
        List<Risk> curve = new ArrayList<>();
        int count = 0;
        double scale = cut ? Math.min(logMean, Math.log(cutoff / 5)) : logMean;
        for (double time : CommonEstimates.riskTimes(question, scale)) {
            while (count < losses.length && losses[count] <= time) {
                count++;
            }
            curve.add(new Risk(time, time <= cutoff || !cut ? share(count, n) : UncertainValue.UNKNOWN));
        }
        return List.copyOf(curve);
    }

    /** The censored runs might go either way, so they widen the interval. */
    private Loss loss(int species, List<Passage> ended, int n, int censored, Progress progress) {
        progress.check();
        double count = 0;
        double[] sum = new double[levels.length];
        for (Passage run : ended) {
            double weight = weight(run, species);
            count += weight;
            for (int i = 0; weight > 0 && i < sum.length; i++) {
                sum[i] += weight * run.state()[i];
            }
        }
        double total = count;
        UncertainValue share = share(count, n);
        double open = (double) censored / n;
        return new Loss(
                species,
                open > FEW_CENSORED
                        ? UncertainValue.UNKNOWN
                        : UncertainValue.sampled(share.value(), share.error() + open),
                total == 0
                        ? List.of()
                        : CommonEstimates.list(
                                Arrays.stream(sum).map(x -> x / total).toArray()),
                Double.NaN);
    }

    /** Species that are lost together share the run. */
    private double weight(Passage run, int species) {
        if (run.side() != species && run.state()[species] > levels[species]) {
            return 0;
        }
        int together = 0;
        for (int i = 0; i < levels.length; i++) {
            together += i == run.side() || run.state()[i] <= levels[i] ? 1 : 0;
        }
        return 1.0 / together;
    }

    /** A proportion, with the longer arm of Wilson's interval. */
    private static UncertainValue share(double count, int n) {
        double p = count / n;
        double shrink = 1 + Z * Z / n;
        double centre = (p + Z * Z / (2 * n)) / shrink;
        return UncertainValue.sampled(
                p, Math.abs(centre - p) + Z * Math.sqrt(p * (1 - p) / n + Z * Z / (4.0 * n * n)) / shrink);
    }

    private List<Profile> profiles(List<Passage> ended, int n, Progress progress) {
        int[] kept = levels.length > MOST_PROFILED || question.isCondition()
                ? new int[0]
                : Arrays.stream(Reduction.of(question.model()).kept())
                        .filter(i -> i < question.model().speciesCount())
                        .toArray();
        List<Profile> profiles = new ArrayList<>();
        for (int lost = 0; kept.length > 1 && ended.size() == n && lost < levels.length; lost++) {
            int side = lost;
            List<Passage> group =
                    ended.stream().filter(run -> run.side() == side).toList();
            for (int other : kept) {
                progress.check();
                if (other != lost && !group.isEmpty()) {
                    profiles.add(histogram(lost, other, group, n));
                }
            }
        }
        return profiles;
    }

    private Profile histogram(int lost, int other, List<Passage> group, int n) {
        double[] counts = group.stream().mapToDouble(run -> run.state()[other]).toArray();
        double low = Arrays.stream(counts).min().orElseThrow();
        double range = Arrays.stream(counts).max().orElseThrow() - low;
        boolean whole = Arrays.stream(counts).allMatch(count -> count == Math.rint(count));
        double even = range / Math.min(MOST_BINS, Math.ceil(Math.sqrt(counts.length)));
        double width = whole || range == 0 ? Math.max(1, Math.ceil(even)) : even;
        double from = whole ? low - 0.5 : low;
        double[] density = new double[(int) ((low + range - from) / width) + 1];
        for (double count : counts) {
            density[Math.min(density.length - 1, (int) ((count - from) / width))] += 1 / (n * width);
        }
        double[] centres = IntStream.range(0, density.length)
                .mapToDouble(bin -> from + (bin + 0.5) * width)
                .toArray();
        return new Profile(lost, other, centres, density);
    }
}
