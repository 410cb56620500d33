package brink.analysis.extinction.internal.splitting;

import brink.base.Numbers;
import brink.base.Progress;
import brink.base.UncertainValue;
import java.util.function.Function;

/** Takes one problem from its pilots to replicates that can be trusted, within a limit of work. */
final class SplittingSampler {
    /** The most of the work that pilots may take. */
    private static final double PILOT_SHARE = 0.5;

    /** The relative variance that one walker leaves, for each unit of depth, over one settling time. */
    private static final double VARIANCE_PER_DEPTH = 4;

    /** Work beyond the usual is spent only to bring the 95% margin of a logarithm down to this. */
    private static final double ROUGH = 0.4;

    private static final double MOST_BREADTH = 5;
    private static final int ATTEMPTS = 3;
    private static final int NUMBERS_PER_ATTEMPT = 64;

    private final SplittingProblem problem;
    private final SplittingEffort effort;

    SplittingSampler(SplittingProblem problem, SplittingEffort effort) {
        this.problem = problem;
        this.effort = effort;
    }

    /**
     * Throws unless the replicates agree.
     *
     * @param horizon the last time that matters, or infinity
     * @param maySettle whether a steady rate may stand for later times
     * @param stops the times at which the risk is wanted
     * @param aim the logarithm whose error is to be small
     */
    ReplicateSample sample(
            double horizon,
            boolean maySettle,
            double[] stops,
            Function<ReplicateSample, UncertainValue> aim,
            Progress progress) {
        double seconds = effort.seconds();
        SplittingPlan plan = new SplittingPilot(problem, 1, horizon, maySettle, null, 1)
                .run(PILOT_SHARE * effort.limit(), progress.part(0, 0.3));
        if (SplittingPilot.isWorthRepeating(plan) && plan.spent() < 0.6 * PILOT_SHARE * effort.limit()) {
            SplittingPlan first = plan;
            // A broader pilot finds a better way, where that costs little.
            double breadth = Math.max(1, Math.min(MOST_BREADTH, 0.1 * seconds / first.spent()));
            plan = new SplittingPilot(problem, 2, horizon, maySettle, first, breadth)
                    .tryToRun(PILOT_SHARE * effort.limit() - first.spent(), progress.part(0.3, 0.4))
                    .orElse(first);
        }
        double left = Math.max(seconds - plan.spent(), (1 - PILOT_SHARE) * seconds);
        double reserve = effort.limit() - seconds;
        double settling = plan.settling();
        double deviation = effort.precision() / 2.2;
        double wanted =
                (1 + VARIANCE_PER_DEPTH * plan.depth()) * settling * plan.secondsPerTime() / deviation / deviation;
        double shown = 0.4;
        for (int attempt = 1; ; attempt++) {
            ReplicateLayout layout =
                    ReplicateLayout.of(problem, plan, settling, Math.min(wanted, left), 1.3 * (left + reserve));
            // Work that takes little of the limit may have to be repeated with more.
            double next = shown + (1 - shown) * (3 * layout.seconds() < left && attempt < ATTEMPTS ? 0.8 : 1);
            ReplicateSample sample = new ReplicateSample(
                    problem,
                    plan,
                    layout,
                    (long) attempt * NUMBERS_PER_ATTEMPT,
                    stops,
                    effort.keepPaths(),
                    progress.part(shown, next));
            shown = next;
            left -= layout.seconds();
            double error = aim.apply(sample).error();
            boolean trend = sample.hasTrend();
            if (reserve > 0 && (trend || !(error <= ROUGH))) {
                double need = layout.seconds() * Math.max(2.5, error < 1 ? 1.3 * Math.pow(error / ROUGH, 2) : 10);
                double drawn = Math.max(0, Math.min(reserve, need - left));
                left += drawn;
                reserve -= drawn;
            }
            boolean mayRepeat = attempt < ATTEMPTS && left > 2 * layout.seconds();
            if (!trend && (error <= 2 * effort.precision() || (!mayRepeat && error <= ReplicateSample.WIDEST))) {
                return sample;
            }
            if (trend && attempt < ATTEMPTS && settling == plan.settling()) {
                settling += 2 * (settling - problem.calendar.lastChange());
                wanted *= 2;
                // A rate that was merely slow to settle is worth some work beyond the limit.
                left = Math.max(left, 0.6 * seconds);
            } else if (trend) {
                throw NoConvergence.because("the rate of loss was still changing at time "
                        + Numbers.significant(layout.end(), 3)
                        + ", as it does when runs linger in another state on the way");
            } else if (mayRepeat) {
                wanted = layout.seconds() * (error < 1 ? 1.5 * Math.pow(error / effort.precision(), 2) : 100);
            } else {
                throw NoConvergence.forWantOfWork(
                        "its " + layout.replicates() + " independent ensembles disagree too much");
            }
        }
    }
}
