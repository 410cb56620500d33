package brink.analysis.viability.internal;

import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Method;
import brink.analysis.extinction.Question;
import brink.analysis.phase.Threshold;
import brink.base.BrinkException;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The risk in populations too large for a lattice, from the rays with their prefactor. */
final class AsymptoticRisk {
    /** A risk below the range of a double is still not 0. */
    private static final double LEAST_BOUND = 1e-300;

    private AsymptoticRisk() {}

    /** Nothing where the method does not apply. A risk that its error exceeds is given as a bound. */
    static Optional<RiskCurve> find(Model model, double[] times, Progress progress) {
        Estimate estimate;
        try {
            Question question = Question.of(model, Threshold.ZERO)
                    .withTimes(Arrays.stream(times).boxed().toList());
            estimate = Method.ASYMPTOTIC.estimate(question, Effort.QUICK, progress);
        } catch (BrinkException refused) {
            return Optional.empty();
        }
        List<UncertainValue> risks =
                Arrays.stream(times).mapToObj(estimate::riskBy).toList();
        if (estimate.kind() != Estimate.Kind.MEAN || !risks.stream().allMatch(UncertainValue::isKnown)) {
            return Optional.empty();
        }
        return Optional.of(new RiskCurve(
                times,
                risks.stream()
                        .mapToDouble(risk -> risk.low() > LEAST_BOUND ? risk.value() : 0)
                        .toArray(),
                risks.stream()
                        .mapToDouble(risk -> risk.low() > LEAST_BOUND ? risk.low() : 0)
                        .toArray(),
                risks.stream()
                        .mapToDouble(risk -> Math.min(1, Math.max(LEAST_BOUND, risk.high())))
                        .toArray(),
                UncertainValue.Kind.APPROXIMATION,
                RiskCurve.ASYMPTOTIC,
                Optional.empty()));
    }
}
