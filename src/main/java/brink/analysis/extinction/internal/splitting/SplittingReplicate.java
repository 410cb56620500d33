package brink.analysis.extinction.internal.splitting;

import brink.analysis.simulation.internal.run.CounterRandom;
import brink.base.Progress;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One of the independent ensembles that make an answer, run as a pilot has planned. */
final class SplittingReplicate implements WeightedEnsemble.Observer {
    final ArrivalRecord record;
    /** Weighted sums of the states at arrival: before and after the rate has settled, by waypoint and variable. */
    final double[][][] states;

    private final SplittingProblem problem;
    private final SplittingPlan plan;
    private final ReplicateLayout layout;
    private final CounterRandom chooser;
    private Walker.@Nullable Footprint path;
    private double pathWeight;
    private boolean settled;

    private SplittingReplicate(SplittingProblem problem, SplittingPlan plan, ReplicateLayout layout, long number) {
        this.problem = problem;
        this.plan = plan;
        this.layout = layout;
        chooser = new CounterRandom(problem.seed, -number);
        record = new ArrivalRecord(problem.waypoints.size());
        states = new double[2][problem.waypoints.size()][problem.model.dimension()];
    }

    /**
     * Runs one.
     *
     * @param stops ascending times at which steps must end
     * @param passed is told the length of each step
     */
    static SplittingReplicate run(
            SplittingProblem problem,
            SplittingPlan plan,
            ReplicateLayout layout,
            long number,
            double[] stops,
            boolean keepPath,
            DoubleConsumer passed,
            Progress progress) {
        SplittingReplicate replicate = new SplittingReplicate(problem, plan, layout, number);
        double horizon = plan.end() == SplittingPlan.End.HORIZON ? layout.end() : Double.POSITIVE_INFINITY;
        WeightedEnsemble ensemble = new WeightedEnsemble(problem, number, layout.walkers(), horizon, keepPath);
        StepClock clock = new StepClock(problem, plan.step());
        for (int stop = 0; ensemble.time() < layout.end(); ) {
            double from = ensemble.time();
            double until = clock.tick();
            until = until > layout.end() - 1e-6 * plan.step() ? layout.end() : until;
            replicate.settled = from > layout.settled() - 1e-6 * plan.step();
            for (; stop < stops.length && stops[stop] <= until; stop++) {
                replicate.advance(ensemble, stops[stop], progress);
            }
            replicate.advance(ensemble, until, progress);
            ensemble.resample(
                    plan.rankings(),
                    layout.walkers(plan, ensemble.weight()),
                    plan.step(),
                    plan.rate(),
                    until - layout.settled());
            passed.accept(until - from);
        }
        return replicate;
    }

    private void advance(WeightedEnsemble ensemble, double until, Progress progress) {
        if (until > ensemble.time()) {
            ensemble.advance(until, this, progress);
            record.close(ensemble);
        }
    }

    /** One of its losses, drawn by its probability. */
    Optional<LossPath> path() {
        return Optional.ofNullable(path).map(LossPath::endingAt);
    }

    @Override
    public void arrived(int waypoint, Walker walker) {
        record.add(waypoint, walker.weight);
        double[] sums = states[settled ? 1 : 0][waypoint];
        for (int i = 0; i < sums.length; i++) {
            sums[i] += walker.weight * walker.state[i];
        }
        if (walker.trail != null && problem.waypoints.get(waypoint).isLoss()) {
            // The window stands for all later time.
            double stretch = settled ? 1 / -Math.expm1(-plan.rate() * (layout.end() - layout.settled())) : 1;
            pathWeight += stretch * walker.weight;
            if (chooser.uniform() * pathWeight < stretch * walker.weight) {
                path = walker.trail;
            }
        }
    }
}
