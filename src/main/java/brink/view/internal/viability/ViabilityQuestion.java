package brink.view.internal.viability;

import brink.analysis.stages.GenerationTime;
import brink.analysis.viability.internal.CriterionE;
import brink.analysis.viability.internal.RiskQuestion;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.RecentValues;
import brink.model.Document;
import brink.model.Model;
import brink.view.internal.LossQuestion;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a viability analysis asks, with the words for it.
 *
 * @param loss with the horizon that is in force
 * @param generation for IUCN criterion E, if it is known
 */
public record ViabilityQuestion(LossQuestion loss, RiskQuestion risk, Optional<GenerationTime> generation) {
    private static final RecentValues<Model, Optional<GenerationTime>> GENERATIONS = new RecentValues<>(4);

    /** The workspace's question, unless another horizon or a generation time is given. */
    public static ViabilityQuestion of(Document document, OptionalDouble horizon, OptionalDouble generationTime) {
        LossQuestion asked = LossQuestion.of(document);
        double end = horizon.orElse(asked.horizon().orElse(RiskQuestion.DEFAULT_HORIZON));
        Model model = asked.asCondition();
        Optional<GenerationTime> generation = generationTime.isPresent()
                ? Optional.of(new GenerationTime(generationTime.getAsDouble(), "as given"))
                : GENERATIONS.get(model, ViabilityQuestion::generationOf);
        return new ViabilityQuestion(
                new LossQuestion(asked.model(), asked.threshold(), asked.watched(), OptionalDouble.of(end)),
                CriterionE.question(model, end, years(generation)),
                generation);
    }

    public OptionalDouble generationTime() {
        return years(generation);
    }

    /** A time with the model's unit, such as "50 years". */
    String duration(double time) {
        return (Numbers.significant(time, 3) + " "
                        + (loss.timeUnit().isEmpty() && CriterionE.mayApply(risk.model()) ? "years" : loss.timeUnit()))
                .strip();
    }

    private static OptionalDouble years(Optional<GenerationTime> generation) {
        return generation.stream().mapToDouble(GenerationTime::value).findFirst();
    }

    private static Optional<GenerationTime> generationOf(Model model) {
        try {
            return CriterionE.mayApply(model) ? Optional.of(GenerationTime.of(model)) : Optional.empty();
        } catch (NotApplicableException none) {
            return Optional.empty();
        }
    }
}
