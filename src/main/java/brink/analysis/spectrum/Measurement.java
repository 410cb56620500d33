package brink.analysis.spectrum;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.simulation.Cost;
import brink.analysis.simulation.Losses;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Simulator;
import brink.analysis.simulation.internal.run.SampleMeans;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Parallel;
import brink.model.Model;
import brink.model.Reduction;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The spectrum and auto-covariance estimated from independent runs that start at the equilibrium, so that the scatter
 * between runs gives an honest error. A run in which a species is lost is left out.
 *
 * @param runs how many to try; empty for as many as a second or two allows
 */
public record Measurement(Model model, Method method, Optional<Integer> runs, long seed)
        implements Analysis<Measurement.Result> {
    public static final int FEWEST_RUNS = 16;

    private static final int MOST_RUNS = 400;
    private static final int FEWEST_SURVIVORS = 8;
    private static final double SECONDS = 1.5;
    private static final double MOST_SECONDS = 20;
    private static final double SECONDS_PER_SAMPLE = 2e-7;

    /** Matrices on a grid of frequencies or lags, and half the width of each entry's 95% confidence interval. */
    public record Curve(double[] grid, List<double[][]> values, List<double[][]> margins) {}

    /**
     * The estimates.
     *
     * @param lost runs left out, besides the {@code runs} used
     */
    public record Result(Method method, Curve real, Curve imaginary, Curve autocovariance, int runs, int lost) {}

    @Override
    public String title() {
        return "Estimating the spectrum of the " + method.words();
    }

    @Override
    public Object slot() {
        return List.of(Measurement.class, method);
    }

    @Override
    public Result run(Monitor<Result> monitor) {
        LinearNoise process = LinearNoise.of(model);
        method.require(model);
        SampledStretch stretch = new SampledStretch(process);
        double[] times = stretch.times();
        Model settled = model.withStart(start(process));
        int wanted = runs.orElseGet(() -> affordable(settled, times));
        Simulator simulator = new Simulator(settled, method, Losses.boundary(settled), seed);
        Tally tally = new Tally(stretch);
        // Waves are of a fixed size, because each is centred on the mean so far.
        double[][][] records = new double[FEWEST_RUNS][model.dimension()][times.length];
        for (int tried = 0; tried < wanted; ) {
            int from = tried;
            tried = Math.min(wanted, tried + FEWEST_RUNS);
            boolean[] survived = new boolean[tried - from];
            Simulator.Observer observer = (replicate, k, run) -> {
                for (int i = 0; i < model.dimension(); i++) {
                    records[replicate - from][i][k] = run.count(i);
                }
                if (k == times.length - 1) {
                    survived[replicate - from] = !run.hasEnded();
                }
            };
            simulator.runAll(from, tried, times, observer, monitor);
            tally.add(
                    IntStream.range(0, survived.length)
                            .filter(r -> survived[r])
                            .mapToObj(r -> records[r])
                            .toList(),
                    monitor);
            monitor.report((double) tried / wanted);
            if (tally.count >= FEWEST_SURVIVORS && tried < wanted) {
                monitor.publish(tally.result(tried));
            }
        }
        if (tally.count < FEWEST_SURVIVORS) {
            throw new NotApplicableException("In " + (wanted - tally.count) + " of " + wanted + " runs of the "
                    + method.words() + " a species was lost by t = " + Numbers.significant(times[times.length - 1], 2)
                    + ", too soon to measure a spectrum.");
        }
        return tally.result(wanted);
    }

    /** The equilibrium, rounded in a way that keeps any conserved totals. */
    private double[] start(LinearNoise process) {
        double[] state = process.equilibrium().state();
        Reduction reduction = Reduction.of(model);
        if (method == Method.LANGEVIN || !reduction.removesSpecies()) {
            return state;
        }
        double[] kept = Arrays.stream(reduction.project(state)).map(Math::rint).toArray();
        return Arrays.stream(reduction.lift(kept))
                .map(count -> Math.max(0, count))
                .toArray();
    }

    private int affordable(Model settled, double[] times) {
        double each = Cost.of(settled, method).seconds(times[times.length - 1])
                + SECONDS_PER_SAMPLE * times.length * model.dimension();
        if (FEWEST_RUNS * each > MOST_SECONDS) {
            throw new NotApplicableException("The " + method.words()
                    + " would be slow to simulate for so long. To wait for it, give a number of runs.");
        }
        return FEWEST_RUNS * Math.max(1, (int) Math.min(MOST_RUNS, SECONDS / each) / FEWEST_RUNS);
    }

    /** The running mean and scatter of the runs' estimates. */
    private final class Tally {
        private final SampledStretch stretch;
        private final int n = model.dimension();
        private final double[] centre = new double[n];
        private double[] means = {};
        private double[] squares = {};
        private int count;

        Tally(SampledStretch stretch) {
            this.stretch = stretch;
        }

        void add(List<double[][]> records, Monitor<Result> monitor) {
            for (int r = 0; r < records.size(); r++) {
                for (int i = 0; i < n; i++) {
                    centre[i] +=
                            (Arrays.stream(records.get(r)[i]).average().orElseThrow() - centre[i]) / (count + r + 1);
                }
            }
            double[][] estimates = new double[records.size()][];
            Parallel.forEach(records.size(), monitor, r -> {
                double[][] record = records.get(r);
                for (int i = 0; i < n; i++) {
                    for (int k = 0; k < record[i].length; k++) {
                        record[i][k] -= centre[i];
                    }
                }
                estimates[r] = stretch.estimate(record);
            });
            for (double[] estimate : estimates) {
                if (count++ == 0) {
                    means = new double[estimate.length];
                    squares = new double[estimate.length];
                }
                for (int k = 0; k < estimate.length; k++) {
                    double deviation = estimate[k] - means[k];
                    means[k] += deviation / count;
                    squares[k] += deviation * (estimate[k] - means[k]);
                }
            }
        }

        Result result(int tried) {
            double[] frequencies = stretch.frequencies();
            return new Result(
                    method,
                    curve(frequencies, 0),
                    curve(frequencies, frequencies.length),
                    curve(stretch.lags(), 2 * frequencies.length),
                    count,
                    tried - count);
        }

        private Curve curve(double[] grid, int first) {
            double factor = SampleMeans.student(count) / Math.sqrt(count * (count - 1.0));
            return new Curve(
                    grid,
                    matrices(first, grid.length, k -> means[k]),
                    matrices(first, grid.length, k -> factor * Math.sqrt(squares[k])));
        }

        private List<double[][]> matrices(int first, int length, IntToDoubleFunction entry) {
            return IntStream.range(first, first + length)
                    .mapToObj(m -> IntStream.range(0, n)
                            .mapToObj(i -> IntStream.range(0, n)
                                    .mapToDouble(j -> entry.applyAsDouble((m * n + i) * n + j))
                                    .toArray())
                            .toArray(double[][]::new))
                    .toList();
        }
    }
}
