package brink.analysis.extinction;

import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.extinction.Estimate.Loss;
import brink.analysis.extinction.Estimate.Risk;
import brink.analysis.extinction.internal.LossRule;
import brink.analysis.extinction.internal.SpeciesInfluence;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.base.UncertainValue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The first loss among groups of species that do not touch one another, when their joint lattice is too large. Each
 * group is solved alone. Their hazards add if the times are exponential, or if one group is nearly always first.
 */
final class IndependentGroups {
    private static final double USABLE = 2e-3;

    private IndependentGroups() {}

    /** Gives nothing if there is one group, if one is too large, or if the hazards cannot be added. */
    static Optional<Estimate> estimate(Question question, Effort effort, Progress progress) {
        SpeciesInfluence influence = new SpeciesInfluence(question.model());
        LossRule rule = question.rule();
        List<BitSet> groups = influence.independentGroups();
        if (groups.size() < 2 || rule.isCondition()) {
            return Optional.empty();
        }
        List<Estimate> answers = new ArrayList<>();
        for (int g = 0; g < groups.size(); g++) {
            if (groups.get(g).stream().allMatch(i -> rule.level(i) < 0)) {
                continue;
            }
            RelevantPart part = RelevantPart.ofGroup(question, influence, groups.get(g));
            try {
                Progress share = progress.part((double) g / groups.size(), (g + 1.0) / groups.size());
                answers.add(part.lift(Method.EXACT.estimate(part.question(), effort, share)));
            } catch (NotApplicableException tooLarge) {
                return Optional.empty();
            }
        }
        answers.removeIf(answer -> answer.kind() == Kind.NEVER);
        return answers.stream()
                .filter(answer -> answer.kind() == Kind.MEAN)
                .min(Comparator.comparingDouble(Estimate::logMean))
                .flatMap(lead -> combine(question, answers, lead));
    }

    private static Optional<Estimate> combine(Question question, List<Estimate> answers, Estimate lead) {
        double total =
                answers.stream().mapToDouble(answer -> hazard(answer, lead)).sum();
        double sum = 0;
        for (Estimate answer : answers) {
            // The squared coefficient of variation leaves 1 by about the chance of an early loss, or the lag over T.
            double irregular = Math.abs(Math.expm1(2 * (answer.logSpread().value() - answer.logMean())));
            sum += switch (answer.kind()) {
                case MEAN ->
                    answer.logTime().error() * hazard(answer, lead) / total
                            + 2 * irregular * (answer.equals(lead) ? total - 1 : 1);
                case CONDITIONAL -> 2 * answer.chanceEver().high();
                default -> Double.POSITIVE_INFINITY;
            };
        }
        double error = sum;
        if (!(error <= USABLE)) {
            return Optional.empty();
        }
        List<Loss> losses = new ArrayList<>(lead.losses());
        for (Estimate answer : answers) {
            answer.losses().stream()
                    .filter(loss -> loss.chance().value() > 0)
                    .forEach(loss -> losses.set(
                            loss.species(),
                            new Loss(
                                    loss.species(),
                                    loss.chance()
                                            .times(hazard(answer, lead) / total)
                                            .widenedBy(error),
                                    loss.state(),
                                    Double.NaN)));
        }
        List<Risk> risks = question.times().stream()
                .map(time -> new Risk(time, either(answers, time)))
                .toList();
        Detail detail = lead.detail();
        UnaryOperator<UncertainValue> sooner =
                log -> UncertainValue.numerical(log.value() - Math.log(total), log.error() + error);
        return Optional.of(EstimateBuilder.from(lead)
                .logTime(sooner.apply(lead.logTime()))
                .logSpread(sooner.apply(lead.logSpread()))
                .logMedian(sooner.apply(lead.logMedian()))
                .losses(losses)
                .risks(risks)
                .basis(answers.size() + " independent groups")
                .detail(
                        detail == null
                                ? null
                                : new Detail(
                                        detail.curve().stream()
                                                .map(risk -> new Risk(
                                                        risk.time(),
                                                        UncertainValue.numerical(
                                                                -Math.expm1(total
                                                                        * Math.log1p(-risk.chance()
                                                                                .value())),
                                                                total
                                                                                * risk.chance()
                                                                                        .error()
                                                                        + error
                                                                                * risk.chance()
                                                                                        .value())))
                                                .toList(),
                                        List.of(),
                                        null))
                .build());
    }

    /** In units of the leading group's. */
    private static double hazard(Estimate answer, Estimate lead) {
        return answer.kind() == Kind.MEAN ? Math.exp(lead.logMean() - answer.logMean()) : 0;
    }

    private static UncertainValue either(List<Estimate> answers, double time) {
        return UncertainValue.numerical(
                -Math.expm1(answers.stream()
                                .mapToDouble(answer ->
                                        Math.log1p(-answer.riskBy(time).value()))
                                .sum())
                        + 0.0,
                answers.stream()
                        .mapToDouble(answer -> answer.riskBy(time).error())
                        .sum());
    }
}
