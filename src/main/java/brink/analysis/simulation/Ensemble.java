package brink.analysis.simulation;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.simulation.internal.exact.InterleavedBatchRunner;
import brink.analysis.simulation.internal.exact.VectorBatchRunner;
import brink.analysis.simulation.internal.run.RunObserver;
import brink.analysis.simulation.internal.run.RunStoppedException;
import brink.analysis.simulation.internal.run.TimeGrid;
import brink.base.InputException;
import brink.model.Model;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntToDoubleFunction;

/** The mean and spread of independent runs from the model's start, recorded at 0, every, 2·every and so on. */
public record Ensemble(Model model, Method method, double until, double every, int runs, long seed)
        implements Analysis<Ensemble.Result> {
    /** How many recorded values are held at once, and the most that one run may have. */
    private static final int BUFFER = 4_000_000;

    private static final int STAGES = 8;

    /**
     * Statistics of the runs, each indexed by species and then by time.
     *
     * @param sd the sample standard deviation, or 0 for a single run
     * @param fourthMoment the mean fourth power of the deviation from the mean
     * @param first the first of the runs
     * @param events the events in all runs, or the steps of the Langevin equation
     */
    public record Result(
            Method method,
            double[] times,
            double[][] mean,
            double[][] sd,
            double[][] fourthMoment,
            double[][] first,
            int runs,
            long events) {}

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
        int n = model.dimension();
        if ((long) n * times.length > BUFFER) {
            throw new InputException("A run may record up to 4 million values, and " + n + " species at " + times.length
                    + " times are more. Record less often.");
        }
        Simulator simulator = new Simulator(model, method, Boundary.NONE, seed);
        int width = n * times.length;
        int wave = wave(width, simulator.isGenerated(), monitor.threads());
        int reportEvery = Math.max(1, times.length / STAGES);
        int reportsPerRun = (times.length - 1) / reportEvery;
        double reports = (double) runs * reportsPerRun;
        int sparseness = 1 + runs / 1000;
        AtomicLong reported = new AtomicLong();
        double[][] values = new double[wave][width];
        long[] steps = new long[wave];
        RunningMoments moments = new RunningMoments(width);
        double[] first = values[0];
        long events = 0;
        for (int done = 0, stage = 0; ; ) {
            int from = done;
            done += Math.min(wave, runs - done);
            RunObserver observer = (replicate, k, run) -> {
                for (int i = 0; i < n; i++) {
                    values[replicate - from][k * n + i] = run.count(i);
                }
                if (k == times.length - 1) {
                    steps[replicate - from] = run.steps();
                }
                if (k > 0 && k % reportEvery == 0 && replicate % sparseness == 0) {
                    monitor.report(Math.min(1, reported.addAndGet(sparseness) / reports));
                }
            };
            simulator.engine().runAll(from, done, times, observer, monitor);
            first = from == 0 ? values[0].clone() : first;
            // Added in order, so that rounding does not depend on the threads.
            for (int r = 0; r < done - from; r++) {
                moments.add(values[r]);
                events += steps[r];
            }
            if (done == runs) {
                return result(times, moments, first, done, events);
            }
            if ((long) done * STAGES / runs >= stage) {
                stage++;
                monitor.publish(result(times, moments, first, done, events));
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
                return new Reached(new Ensemble(model, method, times[last], every, runs, seed).run(monitor), stop);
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

    /** How many runs go between one summing and the next: enough to fill every thread's lanes, in equal waves. */
    private int wave(int width, boolean generated, int threads) {
        int full = InterleavedBatchRunner.LANES * threads;
        int least = generated ? VectorBatchRunner.MOST_LANES * threads : 4 * full;
        int waves = Math.max(1, Math.min(STAGES, runs / least));
        int wanted = full * (int) Math.min(1024, Math.ceil((double) runs / waves / full));
        return Math.min(runs, Math.min(BUFFER / width, wanted));
    }

    private Result result(double[] times, RunningMoments moments, double[] first, int done, long events) {
        return new Result(
                method,
                times,
                bySpecies(times, moments::mean),
                bySpecies(times, moments::deviation),
                bySpecies(times, moments::fourth),
                bySpecies(times, k -> first[k]),
                done,
                events);
    }

    private double[][] bySpecies(double[] times, IntToDoubleFunction value) {
        double[][] series = new double[model.dimension()][times.length];
        for (int i = 0; i < series.length; i++) {
            int species = i;
            Arrays.setAll(series[i], k -> value.applyAsDouble(k * series.length + species));
        }
        return series;
    }
}
