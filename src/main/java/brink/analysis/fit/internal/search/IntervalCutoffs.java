package brink.analysis.fit.internal.search;

import brink.analysis.fit.FitMethod;
import brink.analysis.fit.ParameterEstimate.Kind;
import brink.analysis.fit.Profile;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.Unknown;
import brink.analysis.phase.Equilibria;
import brink.base.BrinkException;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * How far a profile must drop at the ends of a 95% interval. χ²'s 1.92 gives too short an interval when a variance is
 * fitted from few counts. These cutoffs give Student's interval for a coefficient of a normal regression, and χ²'s for its
 * variance, and tend to 1.92 as the counts grow.
 */
public record IntervalCutoffs(double below, double above) {
    /** The most by which a short series raises a cutoff, since the correction is only of first order. */
    private static final double MOST_RAISED = 1.5;

    /** For an unknown, given the estimates of all. */
    public static IntervalCutoffs of(FitProblem problem, int index, double[] theta) {
        Unknown unknown = problem.unknowns().get(index);
        IntervalCutoffs plain = ofRegression(problem, isSpread(problem, unknown));
        double raised = unknown.kind() == Kind.PARAMETER ? persistence(problem, theta) : 1;
        if (raised == 1) {
            return plain;
        }
        // Too quick a return also makes the noise look larger, so a spread is no longer biased only downwards.
        double even = raised * ofRegression(problem, false).below();
        return new IntervalCutoffs(Math.max(even, plain.below()), Math.max(even, plain.above()));
    }

    /**
     * A noisy population that returns to its equilibrium in a time τ, watched for a time T, seems to return faster than it
     * does by about 4/T, as for any autoregression with a fitted mean. It then seems to tell more than it can, by about a
     * factor of 1 + 4τ/T.
     */
    private static double persistence(FitProblem problem, double[] theta) {
        Model model = problem.question().model();
        long rates = problem.unknowns().stream()
                .filter(unknown -> unknown.kind() == Kind.PARAMETER && !isSpread(problem, unknown))
                .count();
        if (rates < 2
                || !model.has(ModelFeature.NOISE)
                || problem.question().method() == FitMethod.TRAJECTORY
                || !Equilibria.SUPPORT.accepts(model)
                || model.dimension() > Equilibria.MAX_SPECIES) {
            return 1;
        }
        double watched = IntStream.range(0, problem.seriesCount())
                .mapToDouble(series -> problem.question().series().get(series).lastTime() - problem.startTime(series))
                .sum();
        try {
            return Equilibria.of(problem.model(theta))
                    .reference()
                    .map(rest -> Math.min(MOST_RAISED, 1 + 4 * rest.relaxationTime() / watched))
                    .orElse(1.0);
        } catch (BrinkException noneFound) {
            return 1;
        }
    }

    private static IntervalCutoffs ofRegression(FitProblem problem, boolean asSpread) {
        List<Unknown> unknowns = problem.unknowns();
        long spreads =
                unknowns.stream().filter(unknown -> isSpread(problem, unknown)).count();
        double n = problem.scored();
        double freedom = n - (unknowns.size() - spreads);
        if (spreads == 0 || freedom < 1) {
            return new IntervalCutoffs(Profile.LARGE_SAMPLE_CUTOFF, Profile.LARGE_SAMPLE_CUTOFF);
        }
        if (asSpread && spreads <= problem.observed().size()) {
            double own = n / problem.observed().size();
            ChiSquaredDistribution law = new ChiSquaredDistribution(null, Math.max(0.5, own * freedom / n));
            double larger = law.inverseCumulativeProbability(0.975);
            return new IntervalCutoffs(
                    larger > own ? Math.max(0.1, varianceDrop(larger, own)) : 0.1,
                    varianceDrop(law.inverseCumulativeProbability(0.025), own));
        }
        double t = new TDistribution(null, freedom).inverseCumulativeProbability(0.975);
        double cutoff = n / 2 * Math.log1p(t * t / freedom);
        return new IntervalCutoffs(cutoff, cutoff);
    }

    /** The drop at the variance for which the sum of n squares, divided by it, is {@code quantile}. */
    private static double varianceDrop(double quantile, double n) {
        return (quantile - n - n * Math.log(quantile / n)) / 2;
    }

    private static boolean isSpread(FitProblem problem, Unknown unknown) {
        return unknown.kind() == Kind.ERROR
                || (unknown.range() == Unknown.Range.SPREAD
                        && problem.question().model().has(ModelFeature.NOISE));
    }

    public double on(int side) {
        return side < 0 ? below : above;
    }
}
