package brink.analysis.extinction.internal.asymptotic;

import brink.analysis.rays.internal.solver.LossBoundary;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Run;
import brink.analysis.simulation.Simulator;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.base.UncertainValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * The losses that happen on the way from the start to the equilibrium, as they do to a few founders. They are simulated,
 * unless that way stays far from any loss.
 *
 * @param runs how many were simulated, or 0
 * @param unseen about the most that the chance of a further early loss can be
 */
public record EarlyLosses(int runs, List<Loss> losses, double unseen) {
    private static final int MOST_RUNS = 10_000;
    private static final int FEWEST_RUNS = 50;
    /** A state from which a loss costs this much action is safe. */
    private static final double SAFE = 12;
    /** The deviations from the equilibrium within which the populations have settled. */
    private static final double BULK = 1.5;

    /** One run's loss. */
    public record Loss(double time, int species) {}

    /** Simulates up to about so many events. */
    public static EarlyLosses of(StableState home, double events, Progress progress) {
        if (isSettled(home, home.start)) {
            return new EarlyLosses(0, List.of(), 0);
        }
        Distance distance = new Distance(home);
        double safe = Math.min(SAFE, 0.8 * distance.from(home.rest));
        double closest = distance.along(home.approach);
        if (closest >= safe) {
            return new EarlyLosses(0, List.of(), Math.exp(-closest));
        }
        // On a spiral, a state far from the loss may be on its way to a crash.
        boolean rises = home.system.n == 1 || distance.from(home.start) <= 1.01 * closest;
        Simulator simulator = new Simulator(home.model, Method.suiting(home.model), home.rule.boundary(), 1);
        double step = home.system.equilibrium.relaxationTime() / 2;
        List<Loss> losses = new ArrayList<>();
        double work = 0;
        int runs = 0;
        for (; runs < MOST_RUNS && work < events; runs++) {
            progress.report(Math.max((double) runs / MOST_RUNS, work / events));
            Run run = simulator.start(runs);
            while (!run.hasEnded() && !isSettled(home, run.state()) && !(rises && distance.from(run.state()) >= safe)) {
                run.advance(run.time() + step, progress);
                if (run.steps() > events / FEWEST_RUNS * 10 || run.time() > 1e4 * step) {
                    throw tooFar();
                }
            }
            work += (double) run.steps();
            if (run.hasEnded()) {
                losses.add(new Loss(run.time(), home.lostIn(run.state())));
            }
        }
        if (runs < FEWEST_RUNS || losses.size() > runs - FEWEST_RUNS / 2) {
            throw tooFar();
        }
        return new EarlyLosses(runs, losses, 0);
    }

    /** The chance of an early loss of some kind. */
    public UncertainValue chance(Predicate<Loss> kind) {
        if (runs == 0) {
            return UncertainValue.approximate(0, unseen);
        }
        double share = (double) losses.stream().filter(kind).count() / runs;
        return UncertainValue.approximate(share, 2.5 * Math.sqrt(share * (1 - share) / runs) + 3.0 / runs);
    }

    private static boolean isSettled(StableState home, double[] state) {
        return home.system.separation(state, home.rest) <= BULK * Math.sqrt(state.length);
    }

    private static NotApplicableException tooFar() {
        return new NotApplicableException(
                "From this start a loss may come before the populations settle, and the chance of that was not found."
                        + " Start nearer the equilibrium.");
    }

    /** A low guess at the action from a state to a loss or a saddle, with variances in proportion to the counts. */
    private record Distance(StableState home) {
        double along(double[][] states) {
            return Arrays.stream(states).mapToDouble(this::from).min().orElseThrow();
        }

        double from(double[] state) {
            double least = home.ways.stream()
                    .mapToDouble(way -> way.stream()
                            .mapToDouble(part -> to(part, state))
                            .max()
                            .orElseThrow())
                    .min()
                    .orElseThrow();
            for (var saddle : home.system.saddles) {
                double whole = home.system.separation(saddle.state(), home.rest);
                double left = Math.max(0, whole - home.system.separation(state, home.rest));
                least = Math.min(least, left * left / 8);
            }
            return least;
        }

        private double to(LossBoundary boundary, double[] state) {
            double[] values = boundary.field(home.model).at(state);
            double variance = 0;
            for (int i = 0; i < state.length; i++) {
                for (int j = 0; j < state.length; j++) {
                    variance += values[1 + i]
                            * values[1 + j]
                            * home.system.gaussian.covariance()[i][j]
                            * Math.sqrt(Math.max(0, state[i] * state[j]) / (home.rest[i] * home.rest[j]));
                }
            }
            double gap = values[0] - boundary.level();
            return gap > 0 ? gap * gap / (2 * variance) : 0;
        }
    }
}
