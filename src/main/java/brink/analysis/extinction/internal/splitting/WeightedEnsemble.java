package brink.analysis.extinction.internal.splitting;

import brink.analysis.simulation.Run;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.base.Progress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Walkers from the model's start, whose weights add up to the chance that a run has not yet ended. Not thread-safe. */
final class WeightedEnsemble {
    /** Weights stay clear of the end of a double's range. */
    private static final double LEAST_WEIGHT = 1e-280;
    /** A waypoint is followed until it is this much rarer than would matter. */
    private static final double NEGLIGIBLE = Math.exp(-6);

    private static final int STEPS_REMEMBERED = 20;
    private static final double SCALES_REMEMBERED = 2;
    private static final int MOST_PHASES = 256;
    private static final int STREAM_BITS = 40;

    /** What is told of each step. */
    interface Observer {
        /** A walker has ended at a waypoint, or has been lost beyond one that runs pass through. */
        void arrived(int waypoint, Walker walker);

        /** A walker has taken a step from a state, and goes on. The array is used again. */
        default void moved(double[] from, Walker walker) {}
    }

    private final SplittingProblem problem;
    private final Resampler resampler;
    private final boolean trails;
    private final double horizon;
    /** For each waypoint, the share of the weight that has lately arrived in a unit of time. */
    private final double[] recent;

    private final double[] arrivals;
    private final double[] before;
    private final double[] margins;
    private final Map<Long, RarityProfile[]> profiles = new HashMap<>();
    private List<Walker> walkers = new ArrayList<>();
    private long stream;
    private double time;
    private double weight = 1;
    private double ended;
    private double exposure;
    private double eventSeconds;
    private double stepSeconds;

    /**
     * @param number one that no other ensemble of the problem has, from which its random numbers follow
     * @param horizon the time by which the risk is wanted, or infinity for the rate of loss in the long run
     * @param trails whether walkers leave footprints
     */
    WeightedEnsemble(SplittingProblem problem, long number, int size, double horizon, boolean trails) {
        this.problem = problem;
        this.horizon = horizon;
        this.trails = trails;
        stream = number << STREAM_BITS;
        recent = new double[problem.waypoints.size()];
        arrivals = new double[recent.length];
        margins = new double[recent.length];
        before = new double[problem.model.dimension()];
        resampler = new Resampler(problem, new CounterRandom(problem.seed, stream++), () -> stream++);
        for (int k = 0; k < size; k++) {
            Walker walker = new Walker(problem.simulator.start(stream++), before.length);
            walker.weight = 1.0 / size;
            walkers.add(walker);
            mark(walker);
        }
    }

    double time() {
        return time;
    }

    /** The chance that a run has not ended. */
    double weight() {
        return weight;
    }

    /** The integral of {@link #weight} over the last step. */
    double exposure() {
        return exposure;
    }

    List<Walker> walkers() {
        return walkers;
    }

    /** For each waypoint that is followed, the least margin at the last resampling. */
    double[] nearest() {
        return resampler.nearest();
    }

    /** The share of the walkers that the last resampling made. */
    double turnover() {
        return (double) resampler.born() / Math.max(1, walkers.size());
    }

    /** The work so far on events, in seconds of an ordinary computer. */
    double eventSeconds() {
        return eventSeconds;
    }

    /** The same for all the work. */
    double seconds() {
        return eventSeconds + stepSeconds;
    }

    void advance(double until, Observer observer, Progress progress) {
        List<Run> runs = new ArrayList<>(walkers.size());
        long events = 0;
        for (Walker walker : walkers) {
            runs.add(walker.run);
            events -= walker.run.steps();
        }
        problem.simulator.advanceAll(runs, until, progress);
        List<Walker> left = new ArrayList<>(walkers.size());
        double remaining = 0;
        exposure = 0;
        for (Walker walker : walkers) {
            events += walker.run.steps();
            exposure += walker.weight * (walker.run.time() - time);
            System.arraycopy(walker.state, 0, before, 0, before.length);
            walker.look();
            if (walker.run.hasEnded()) {
                end(walker, observer);
            } else {
                observer.moved(before, walker);
                remaining += walker.weight;
                left.add(walker);
            }
        }
        eventSeconds += (double) events * problem.secondsPerEvent;
        double step = until - time;
        double memory = Math.max(STEPS_REMEMBERED * step, problem.calendar.period());
        for (int w = 0; w < recent.length && weight > 0; w++) {
            recent[w] += (arrivals[w] / weight - recent[w] * step) / memory;
            arrivals[w] = 0;
        }
        walkers = left;
        weight = remaining;
        time = until;
    }

    /**
     * Splits and merges to about {@code size} walkers.
     *
     * @param step the usual time between resamplings
     * @param leastRate a rate of ending below which nothing is worth following
     * @param steadyFor how long the ensemble is known to have been steady, which is how much of its past tells of now
     */
    void resample(List<Ranking> rankings, int size, double step, double leastRate, double steadyFor) {
        if (walkers.isEmpty()) {
            return;
        }
        double all = 0;
        for (int w = 0; w < recent.length; w++) {
            all += problem.waypoints.get(w).side() < 0 ? 0 : recent[w];
        }
        double[] floors = new double[rankings.size()];
        for (int r = 0; r < floors.length; r++) {
            int w = rankings.get(r).waypoint();
            Waypoint place = problem.waypoints.get(w);
            double telling = Math.min(Math.max(all, leastRate), 1 / place.timeAfter());
            double rate = recent[w] + NEGLIGIBLE * telling;
            // By a horizon, what matters is set by the losses so far, however safe the rest have become.
            double past = Double.isFinite(horizon) ? ended / horizon : 0;
            floors[r] = Math.max(LEAST_WEIGHT / weight, step * Math.max(rate, NEGLIGIBLE * past / weight));
        }
        stepSeconds += walkers.size() * problem.secondsPerStep(rankings.size());
        // What is rare depends on the season, so each step of a period has its own memory.
        double period = Math.max(step, problem.calendar.period());
        long phases = Math.round(period / step);
        RarityProfile[] seasonal = profiles.computeIfAbsent(
                Math.round(time / step) % phases * MOST_PHASES / phases,
                phase -> Stream.generate(RarityProfile::new)
                        .limit(rankings.size())
                        .toArray(RarityProfile[]::new));
        double memory = Math.max(steadyFor, Math.min(time / 3, SCALES_REMEMBERED * Math.max(problem.scale, period)));
        double fresh = problem.calendar.repeats() && phases <= MOST_PHASES ? period / (period + memory) : 1;
        walkers = resampler.resample(walkers, rankings, floors, horizon - time, seasonal, fresh, size);
        if (trails) {
            walkers.forEach(this::mark);
        }
    }

    private void end(Walker walker, Observer observer) {
        mark(walker);
        ended += walker.weight;
        problem.margins.evaluate(walker.state, walker.run.time(), margins);
        for (int w = 0; w < margins.length; w++) {
            int side = problem.waypoints.get(w).side();
            if (side == walker.run.side() || (side < 0 && margins[w] <= 0)) {
                arrivals[w] += walker.weight;
                observer.arrived(w, walker);
            }
        }
        resampler.retire(walker);
    }

    private void mark(Walker walker) {
        if (trails) {
            walker.trail = new Walker.Footprint(walker.run.time(), walker.rarity, walker.state.clone(), walker.trail);
        }
    }
}
