package brink.analysis.extinction;

import brink.analysis.extinction.Estimate.Risk;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.numerics.chain.ExitLaw;
import brink.numerics.chain.Passage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The risk at the times that a question needs, and the median time, from a solved lattice. */
record RiskCurve(List<Risk> risks, UncertainValue logMedian) {
    static final RiskCurve EMPTY = new RiskCurve(List.of(), UncertainValue.UNKNOWN);

    /** The median alone is not worth tens of eliminations of more operations than this. */
    private static final double MEDIAN_OPERATIONS = 2e9;

    /** The error is the relative one that the cap may leave. */
    static RiskCurve of(Question question, LatticeSolution solution, double error, Effort effort, Progress progress) {
        Passage passage = solution.passage;
        double[] times = CommonEstimates.riskTimes(question, passage.logMean());
        UncertainValue logMedian = question.median() ? passage.logMedianFromMoments() : UncertainValue.UNKNOWN;
        boolean search = question.median()
                && !logMedian.isKnown()
                && (times.length > 0 || solution.operations() < MEDIAN_OPERATIONS);
        double[] followed = search ? reaching(times, passage.beyondMedian()) : times;
        if (followed.length == 0) {
            return new RiskCurve(List.of(), logMedian.widenedBy(error));
        }
        // A whole curve is costly, and is for the eye.
        double tolerance = Math.max(effort.tolerance() * (question.detailed() ? 10 : 0.1), error / 10);
        ExitLaw.Values law = passage.law(followed, new ExitLaw.Limits(tolerance, effort.riskSteps()), progress);
        List<Risk> risks = IntStream.range(0, times.length)
                .mapToObj(k -> new Risk(
                        times[k],
                        UncertainValue.numerical(
                                law.probabilities()[k], law.errors()[k] + error * law.probabilities()[k])))
                .toList();
        return new RiskCurve(risks, (search ? log(law.median()) : logMedian).widenedBy(error));
    }

    /** Ascending times, with one more at the end unless they already reach it. */
    static double[] reaching(double[] times, double last) {
        return times.length > 0 && times[times.length - 1] >= last
                ? times
                : DoubleStream.concat(Arrays.stream(times), DoubleStream.of(last))
                        .toArray();
    }

    static UncertainValue log(UncertainValue time) {
        return new UncertainValue(Math.log(time.value()), time.error() / time.value(), time.kind());
    }
}
