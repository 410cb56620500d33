package brink.analysis.viability.internal;

import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Method;
import brink.analysis.extinction.Question;
import brink.analysis.phase.Threshold;
import brink.analysis.viability.internal.line.LineRisk;
import brink.base.FailureException;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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
    private static final int MEDIAN_POINTS = 19;

    Optional<RiskCurve> find(Progress progress) {
        Model model = question.model();
        if (model.has(ModelFeature.STAGE_MATRIX)) {
            return ProjectionMatrices.alone(model)
                    .filter(step -> step.individuals() && step.draws().isEmpty() && question.end() <= MOST_YEARS)
                    .flatMap(step -> BranchingRisk.of(question, step)
                            .or(() -> YearlyChain.risk(question, step, thorough, progress)));
        }
        if (model.eventCount() == 0) {
            return byBackwardEquation();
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

    /** Extrapolated from two meshes, and held to the gap between them. */
    private Optional<RiskCurve> byBackwardEquation() {
        double[] times = question.times();
        LineRisk coarse = LineRisk.of(question.model(), times, 8).orElse(null);
        LineRisk fine = LineRisk.of(question.model(), times, 16).orElse(null);
        if (coarse == null || fine == null) {
            return Optional.empty();
        }
        double[] risk = new double[times.length];
        double[] low = new double[times.length];
        double[] high = new double[times.length];
        Optional<UncertainValue> median = Optional.empty();
        for (int k = 0; k < times.length; k++) {
            double gap = fine.risks()[k] - coarse.risks()[k];
            risk[k] = Math.max(0, Math.min(1, fine.risks()[k] + gap / 3));
            low[k] = Math.max(0, risk[k] - Math.abs(gap));
            high[k] = Math.min(1, risk[k] + Math.abs(gap));
            if (Math.abs(gap) > 10 * TOLERANCE) {
                return Optional.empty();
            }
            if (median.isEmpty() && risk[k] >= 0.5) {
                median = Optional.of(k == 0 ? UncertainValue.exact(0) : medianWithin(times[k - 1], times[k]));
            }
        }
        RiskCurve curve = new RiskCurve(times, risk, low, high, UncertainValue.Kind.NUMERICAL, fine.basis(), median);
        return curve.by(question.horizon()).error() <= TOLERANCE ? Optional.of(curve) : Optional.empty();
    }

    private UncertainValue medianWithin(double from, double to) {
        double[] times = IntStream.rangeClosed(0, MEDIAN_POINTS)
                .mapToDouble(k -> from + (to - from) * k / MEDIAN_POINTS)
                .toArray();
        double[] found = IntStream.of(8, 16)
                .mapToObj(fineness -> LineRisk.of(question.model(), times, fineness)
                        .orElseThrow()
                        .risks())
                .mapToDouble(risks -> {
                    int k = IntStream.range(1, MEDIAN_POINTS)
                            .filter(i -> risks[i] >= 0.5)
                            .findFirst()
                            .orElse(MEDIAN_POINTS);
                    double share = risks[k] > risks[k - 1] ? (0.5 - risks[k - 1]) / (risks[k] - risks[k - 1]) : 0.5;
                    return times[k - 1] + share * (times[k] - times[k - 1]);
                })
                .toArray();
        return UncertainValue.numerical(found[1], Math.abs(found[1] - found[0]) + (to - from) / MEDIAN_POINTS / 4);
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
