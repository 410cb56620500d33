package brink.analysis.simulation;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.base.InputException;
import brink.model.Model;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The mean and spread of independent runs from the model's start, recorded at 0, every, 2·every and so on. */
public record Ensemble(Model model, Method method, double until, double every, int runs, long seed)
        implements Analysis<Ensemble.Result> {
    /** How many recorded values are held at once, and the most that one run may have. */
    private static final int BUFFER = 4_000_000;

    private static final int STAGES = 16;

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

    @Override
    public String title() {
        return "Simulating the " + method.words();
    }

    @Override
    public Object slot() {
        return method;
    }

    @Override
    public Result run(Monitor<Result> monitor) {
        if (runs < 1) {
            throw new InputException("At least one run is needed.");
        }
        double[] times = TimeGrid.of(until, every);
        int n = model.dimension();
        if ((long) n * times.length > BUFFER) {
            throw new InputException("A run may record up to 4 million values, and " + n + " species at "
                    + times.length + " times are more. Record less often.");
        }
        Simulator simulator = new Simulator(model, method, Boundary.NONE, seed);
        int width = n * times.length;
        int full = 16 * monitor.threads();
        int wave = Math.min(runs, Math.min(BUFFER / width, full * Math.max(1, Math.min(256, runs / STAGES / full))));
        double[][] values = new double[wave][width];
        long[] steps = new long[wave];
        Moments moments = new Moments(width);
        double[] first = values[0];
        long events = 0;
        for (int done = 0, stage = 0; ; ) {
            int from = done;
            done += Math.min(wave, runs - done);
            Simulator.Observer observer = (replicate, k, run) -> {
                for (int i = 0; i < n; i++) {
                    values[replicate - from][k * n + i] = run.count(i);
                }
                if (k == times.length - 1) {
                    steps[replicate - from] = run.steps();
                }
                if (replicate == from) {
                    monitor.report((from + Math.min(wave, runs - from) * times[k] / until / 2) / runs);
                }
            };
            simulator.runAll(from, done, times, observer, monitor);
            first = from == 0 ? values[0].clone() : first;
            // Added in order, so that rounding does not depend on the threads.
            for (int r = 0; r < done - from; r++) {
                moments.add(values[r]);
                events += steps[r];
            }
            if (done == runs) {
                return result(times, moments, first, done, events);
            }
            monitor.report((double) done / runs);
            if ((long) done * STAGES / runs >= stage) {
                stage++;
                monitor.publish(result(times, moments, first, done, events));
            }
        }
    }

    private Result result(double[] times, Moments moments, double[] first, int done, long events) {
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
