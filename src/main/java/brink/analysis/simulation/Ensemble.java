package brink.analysis.simulation;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.simulation.internal.exact.InterleavedBatchRunner;
import brink.analysis.simulation.internal.exact.VectorBatchRunner;
import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.analysis.simulation.internal.run.RunObserver;
import brink.analysis.simulation.internal.run.RunProgress;
import brink.analysis.simulation.internal.run.RunStoppedException;
import brink.analysis.simulation.internal.run.TimeGrid;
import brink.base.InputException;
import brink.model.Field;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * The mean and spread of independent runs from the model's start, recorded at 0, every, 2·every and so on.
 *
 * @param quantities what to record in place of the species, such as totals; empty for the state itself
 */
public record Ensemble(
        Model model, Method method, double until, double every, int runs, long seed, List<Expr> quantities)
        implements Analysis<Ensemble.Result> {
    /** How many recorded values are held at once, and the most that one run may have. */
    private static final int BUFFER = 4_000_000;

    private static final int STAGES = 8;
    private static final int MANY_RUNS = 10_000_000;
    private static final int LARGEST_SAMPLE = 20_000;

    public Ensemble {
        quantities = List.copyOf(quantities);
    }

    /** Of every state variable. */
    public Ensemble(Model model, Method method, double until, double every, int runs, long seed) {
        this(model, method, until, every, runs, seed, List.of());
    }

    /**
     * Statistics of the runs, each indexed by species and then by time.
     *
     * @param sd the sample standard deviation, or 0 for a single run
     * @param fourthMoment the mean fourth power of the deviation from the mean
     * @param first the first of the runs
     * @param events the events in all runs, or the steps of the Langevin equation
     * @param sample the first runs in full, for quantiles
     */
    public record Result(
            Method method,
            double[] times,
            double[][] mean,
            double[][] sd,
            double[][] fourthMoment,
            double[][] first,
            int runs,
            long events,
            RunSample sample) {
        /** With no sample. */
        public Result(
                Method method,
                double[] times,
                double[][] mean,
                double[][] sd,
                double[][] fourthMoment,
                double[][] first,
                int runs,
                long events) {
            this(method, times, mean, sd, fourthMoment, first, runs, events, RunSample.EMPTY);
        }
    }

    /** The records that every run reached, and why there are no later ones. */
    public record Reached(Result result, Optional<String> stop) {}

    @Override
    public String title() {
        return "Simulating the " + method.words();
    }

    @Override
    public Object slot() {
        return method;
    }

    /** Generates whatever code the runs need, for a caller that wants to time the simulating alone. */
    public void prepare() {
        new Simulator(model, method, Boundary.NONE, seed).start(0);
    }

    @Override
    public Result run(Monitor<Result> monitor) {
        if (runs < 1) {
            throw new InputException("At least one run is needed.");
        }
        double[] times = TimeGrid.of(until, every);
        int n = size();
        if ((long) n * times.length > BUFFER) {
            throw new InputException("A run may record up to 4 million values, and " + n + " species at " + times.length
                    + " times are more. Record less often.");
        }
        Simulator simulator = new Simulator(model, method, Boundary.NONE, seed);
        int width = n * times.length;
        int wave = wave(width, simulator.isGenerated(), monitor.threads());
        simulator.requireReachable(until);
        monitor.advise(cheaperWay());
        Field recorded =
                quantities.isEmpty() ? null : model.field(List.of(Ensemble.class, quantities), () -> quantities);
        double[][] values = new double[wave][width];
        long[] steps = new long[wave];
        RunningMoments moments = new RunningMoments(width);
        List<double[]> sample = new ArrayList<>();
        long events = 0;
        for (int done = 0, stage = 0; ; ) {
            int from = done;
            int count = Math.min(wave, runs - done);
            done += count;
            RunProgress shares = new RunProgress(count, until, share -> monitor.report((from + share * count) / runs));
            RunObserver observer = new RunObserver() {
                @Override
                public void record(int replicate, int k, ReplicateRun run) {
                    double[] found = run.state;
                    if (recorded != null) {
                        found = new double[n];
                        recorded.evaluate(run.state, run.time, found);
                    }
                    System.arraycopy(found, 0, values[replicate - from], k * n, n);
                    steps[replicate - from] = run.steps;
                    shares.note(replicate - from, run);
                }

                @Override
                public void glimpse(int replicate, ReplicateRun run) {
                    shares.note(replicate - from, run);
                }
            };
            simulator.engine().runAll(from, done, times, observer, monitor);
            shares.report();
            // Added in order, so that rounding does not depend on the threads.
            for (int r = 0; r < count; r++) {
                moments.add(values[r]);
                events += steps[r];
                if (sample.size() < Math.min(LARGEST_SAMPLE, BUFFER / width)) {
                    sample.add(done == runs ? values[r] : values[r].clone());
                }
            }
            if (done == runs) {
                return result(times, moments, sample, done, events);
            }
            if ((long) done * STAGES / runs >= stage) {
                stage++;
                monitor.publish(result(times, moments, sample, done, events));
            }
        }
    }

    /**
     * The same, but if a run meets a limit, as in an explosion, it keeps the records that every run reached. Leaving that
     * run out instead would bias the mean. It still fails if there is no record but the start.
     */
    public Reached asFarAsPossible(Monitor<Result> monitor) {
        double[] times = TimeGrid.of(until, every);
        Optional<String> stop = Optional.empty();
        for (int last = times.length - 1; ; ) {
            try {
                return new Reached(
                        new Ensemble(model, method, times[last], every, runs, seed, quantities).run(monitor), stop);
            } catch (RunStoppedException stopped) {
                stop = Optional.of(stopped.getMessage());
                do {
                    last--;
                } while (last > 0 && times[last] >= stopped.time());
                if (last == 0) {
                    throw stopped;
                }
            }
        }
    }

    private int size() {
        return quantities.isEmpty() ? model.dimension() : quantities.size();
    }

    private String cheaperWay() {
        if (runs > MANY_RUNS) {
            return "Fewer runs would be quicker: a million give a mean to a thousandth of its standard deviation.";
        }
        return method == Method.EXACT
                        && model.eventCount() > 0
                        && model.patches().isEmpty()
                ? "For large populations the leap or Langevin method is far quicker than following every event."
                : "An earlier end" + (runs > 1 ? " or fewer runs" : "") + " would be quicker.";
    }

    /** How many runs go between one summing and the next: enough to fill every thread's lanes, in equal waves. */
    private int wave(int width, boolean generated, int threads) {
        int full = InterleavedBatchRunner.LANES * threads;
        int least = generated ? VectorBatchRunner.MOST_LANES * threads : 4 * full;
        int waves = Math.max(1, Math.min(STAGES, runs / least));
        int wanted = full * (int) Math.min(1024, Math.ceil((double) runs / waves / full));
        return Math.min(runs, Math.min(BUFFER / width, wanted));
    }

    private Result result(double[] times, RunningMoments moments, List<double[]> sample, int done, long events) {
        return new Result(
                method,
                times,
                bySpecies(times, moments::mean),
                bySpecies(times, moments::deviation),
                bySpecies(times, moments::fourth),
                bySpecies(times, k -> sample.get(0)[k]),
                done,
                events,
                new RunSample(sample, size()));
    }

    private double[][] bySpecies(double[] times, IntToDoubleFunction value) {
        double[][] series = new double[size()][times.length];
        for (int i = 0; i < series.length; i++) {
            int species = i;
            Arrays.setAll(series[i], k -> value.applyAsDouble(k * series.length + species));
        }
        return series;
    }
}
