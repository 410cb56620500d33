package brink.analysis.fit.internal.likelihood;

import brink.analysis.fit.FirstCount;
import brink.analysis.fit.internal.CountDensity;
import brink.analysis.fit.internal.FitProblem;
import brink.base.Progress;
import java.util.Arrays;

/**
 * The likelihood of one noisy species with no assumption that its law stays normal: a filter on a moving grid, with
 * several short normal steps in each gap. It corrects the Kalman filter's value at the estimates.
 */
final class GridFilter {
    /** The gaps for which a normal law is run on, to become the stationary one. */
    private static final int SETTLING_GAPS = 8;

    private static final int MOST_NODES = 300;
    private static final double REACH = 7;
    private static final double NUDGE = 1e-3;
    /** In times of return. */
    private static final double LONGEST_MEMORY = 6;

    private final FitProblem problem;
    private final FilterScale scale;
    private final double[] theta;
    private final double[] parameters;
    private final MomentFlow flow;
    /** A mixture of normal laws. */
    private double[] weights = new double[0];

    private double[] means = new double[0];
    private double[] variances = new double[0];

    GridFilter(FitProblem problem, FilterScale scale, double[] theta, double[] parameters, MomentFlow flow) {
        this.problem = problem;
        this.scale = scale;
        this.theta = theta;
        this.parameters = parameters;
        this.flow = flow;
    }

    /** The log likelihood of a series of the species itself, from a normal law at its start; NaN if the grid loses it. */
    double run(int series, double[] start, int steps, double typicalGap, Progress progress) {
        weights = new double[] {1};
        means = new double[] {start[0]};
        variances = new double[] {start[1]};
        double time = problem.startTime(series);
        for (int gap = 0; problem.first() == FirstCount.STATIONARY && gap < SETTLING_GAPS; gap++) {
            if (!cross(time, typicalGap, steps)) {
                return Double.NaN;
            }
        }
        double sum = 0;
        for (int census = problem.firstScored(series); census < problem.censusCount(series); census++) {
            progress.check();
            double gap = problem.time(series, census) - time;
            if (!cross(time, gap, steps)) {
                return Double.NaN;
            }
            time += gap;
            for (int k = 0; k < problem.observed().size(); k++) {
                if (!Double.isNaN(problem.count(series, census, k))) {
                    sum += absorb(series, census, k);
                }
            }
        }
        return Double.isFinite(sum) ? sum : Double.NaN;
    }

    private boolean cross(double time, double gap, int steps) {
        if (gap <= 0) {
            return true;
        }
        double memories = gap * returnRate(time, gap);
        // Only the last part of a very long gap leaves a trace.
        double skipped = memories > LONGEST_MEMORY ? gap * (1 - LONGEST_MEMORY / memories) : 0;
        boolean followed = skipped == 0 || step(time, skipped);
        int count = steps * (int) Math.max(1, Math.ceil(Math.min(memories, LONGEST_MEMORY) / 1.5));
        for (int step = 0; followed && step < count; step++) {
            followed = step(time + skipped + (gap - skipped) * step / count, (gap - skipped) / count);
        }
        return followed;
    }

    /** How fast two runs draw together, where the likeliest one is at the end of a gap. */
    private double returnRate(double time, double gap) {
        double[] law = {means[heaviest()], 0};
        flow.advance(law, time, time + gap);
        double[] beside = {law[0] + NUDGE, 0};
        law[1] = 0;
        flow.advance(law, time, time + NUDGE * gap);
        flow.advance(beside, time, time + NUDGE * gap);
        double rate = -Math.log((beside[0] - law[0]) / NUDGE) / (NUDGE * gap);
        return rate > 0 ? rate : 0;
    }

    private double absorb(int series, int census, int observation) {
        double[] logs = new double[weights.length];
        for (int i = 0; i < logs.length; i++) {
            // A share of the species moves the logarithm of what is counted by a constant.
            double[] state = {scale.plain(0, means[i])};
            double shift = scale.coordinate(
                            0,
                            problem.observed()
                                    .get(observation)
                                    .evaluate(state, parameters, problem.time(series, census)))
                    - means[i];
            CountUpdate update = CountUpdate.of(
                    problem.law(observation),
                    problem.count(series, census, observation),
                    problem.error(theta, observation),
                    scale.logged()[0],
                    means[i] + shift,
                    variances[i]);
            logs[i] = Double.isNaN(update.logDensity())
                    ? Double.NEGATIVE_INFINITY
                    : Math.log(weights[i]) + update.logDensity();
            means[i] = update.mean() - shift;
            variances[i] = update.variance();
        }
        double top = Arrays.stream(logs).max().orElse(Double.NaN);
        double total = top
                + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - top)).sum());
        Arrays.setAll(weights, i -> Math.exp(logs[i] - total));
        return total;
    }

    private boolean step(double time, double span) {
        double[] law = {means[heaviest()], 0};
        if (!flow.advance(law, time, time + span)) {
            return false;
        }
        regrid(law[1]);
        for (int i = 0; i < weights.length; i++) {
            law[0] = means[i];
            law[1] = variances[i];
            weights[i] = weights[i] > 1e-16 && flow.advance(law, time, time + span) ? weights[i] : 0;
            means[i] = law[0];
            variances[i] = law[1];
        }
        return true;
    }

    /** Replaces the mixture by its values on a grid, fine enough for it and for a step of the given variance. */
    private void regrid(double stepVariance) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > 1e-11) {
                double reach = Math.sqrt(variances[i] * (REACH * REACH + 2 * Math.log(weights[i]) + 2));
                low = Math.min(low, means[i] - reach);
                high = Math.max(high, means[i] + reach);
            }
        }
        double spacing = 0.8 * Math.sqrt(Math.min(stepVariance, variances[heaviest()]));
        if (!(spacing * MOST_NODES > high - low) || !(high > low)) {
            return;
        }
        double[] grid = new double[(int) ((high - low) / spacing) + 2];
        for (int i = 0; i < weights.length; i++) {
            double sd = Math.max(Math.sqrt(variances[i]), spacing);
            int last = (int) Math.min(grid.length - 1, (means[i] + REACH * sd - low) / spacing);
            for (int j = (int) Math.max(0, (means[i] - REACH * sd - low) / spacing); weights[i] > 0 && j <= last; j++) {
                double z = (low + j * spacing - means[i]) / sd;
                grid[j] += weights[i] * spacing / sd * Math.exp(-0.5 * z * z - CountDensity.LOG_ROOT_TWO_PI);
            }
        }
        weights = grid;
        means = new double[grid.length];
        variances = new double[grid.length];
        for (int j = 0; j < grid.length; j++) {
            means[j] = low + j * spacing;
        }
    }

    private int heaviest() {
        int heaviest = 0;
        for (int i = 1; i < weights.length; i++) {
            heaviest = weights[i] > weights[heaviest] ? i : heaviest;
        }
        return heaviest;
    }
}
