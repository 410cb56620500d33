package brink.analysis.fit.internal.search;

import brink.analysis.fit.ParameterEstimate.Kind;
import brink.analysis.fit.Profile;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.Unknown;
import brink.model.ModelFeature;
import java.util.List;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * How far a profile must drop at the ends of a 95% interval. χ²'s 1.92 gives too short an interval when a variance is
 * fitted from few counts. These cutoffs give Student's interval for a coefficient of a normal regression, and χ²'s for its
 * variance, and tend to 1.92 as the counts grow.
 */
public record IntervalCutoffs(double below, double above) {
    public static IntervalCutoffs of(FitProblem problem, int index) {
        List<Unknown> unknowns = problem.unknowns();
        long spreads =
                unknowns.stream().filter(unknown -> isSpread(problem, unknown)).count();
        double n = problem.scored();
        double freedom = n - (unknowns.size() - spreads);
        if (spreads == 0 || freedom < 1) {
            return new IntervalCutoffs(Profile.LARGE_SAMPLE_CUTOFF, Profile.LARGE_SAMPLE_CUTOFF);
        }
        if (isSpread(problem, unknowns.get(index))
                && spreads <= problem.observed().size()) {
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
