package brink.analysis.viability.internal;

import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Method;
import brink.analysis.extinction.Question;
import brink.analysis.phase.Threshold;
import brink.base.FailureException;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * A risk with no sampling error. There is none if no exact method fits the model within the effort.
 *
 * @param thorough whether some seconds may be spent on it, and not about one
 */
record ExactRisk(RiskQuestion question, boolean thorough) {
    /** An exact risk whose error is larger than this is no better than runs. */
    static final double TOLERANCE = 1e-4;

    private static final double MOST_YEARS = 10_000;
    private static final int MOST_SPECIES = 4;

    Optional<RiskCurve> find(Progress progress) {
        Model model = question.model();
        if (model.has(ModelFeature.STAGE_MATRIX)) {
            return ProjectionMatrices.alone(model)
                    .filter(step -> step.individuals() && step.draws().isEmpty() && question.end() <= MOST_YEARS)
                    .flatMap(step -> BranchingRisk.of(question, step)
                            .or(() -> YearlyChain.risk(question, step, thorough, progress)));
        }
        if (model.populations().length > MOST_SPECIES || !Method.EXACT.accepts(model)) {
            return Optional.empty();
        }
        try {
            return byMasterEquation(withoutAdvice(progress));
        } catch (NotApplicableException | FailureException tooLarge) {
            return Optional.empty();
        }
    }

    /** The exact method's advice names other methods of finding a mean time, which is not what was asked. */
    private static Progress withoutAdvice(Progress progress) {
        return new Progress() {
            @Override
            public void check() {
                progress.check();
            }

            @Override
            public void report(double fraction) {
                progress.report(fraction);
            }

            @Override
            public int threads() {
                return progress.threads();
            }
        };
    }

    private Optional<RiskCurve> byMasterEquation(Progress progress) {
        double[] times = question.times();
        Question asked = Question.of(question.model(), Threshold.ZERO)
                .withTimes(DoubleStream.of(times).boxed().toList())
                .withMedian(true);
        Estimate estimate =
                Method.EXACT.estimate(asked, thorough ? Effort.QUICK.withOperations(1e10) : Effort.QUICK, progress);
        List<UncertainValue> risks =
                estimate.risks().stream().map(Estimate.Risk::chance).toList();
        if (risks.size() != times.length
                || !estimate.warnings().isEmpty()
                || !risks.stream().allMatch(risk -> risk.error() <= 10 * TOLERANCE)) {
            return Optional.empty();
        }
        UncertainValue logMedian = estimate.logMedian();
        double median = Math.exp(logMedian.value());
        boolean hasMedian = Double.isFinite(median);
        RiskCurve curve = new RiskCurve(
                times,
                risks.stream().mapToDouble(UncertainValue::value).toArray(),
                risks.stream().mapToDouble(risk -> Math.max(0, risk.low())).toArray(),
                risks.stream().mapToDouble(risk -> Math.min(1, risk.high())).toArray(),
                UncertainValue.Kind.NUMERICAL,
                "master equation",
                hasMedian
                        ? Optional.of(UncertainValue.numerical(median, median * Math.expm1(logMedian.error())))
                        : Optional.empty());
        return curve.by(question.horizon()).error() <= TOLERANCE ? Optional.of(curve) : Optional.empty();
    }
}
