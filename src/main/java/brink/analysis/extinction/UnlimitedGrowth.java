package brink.analysis.extinction;

import brink.analysis.extinction.internal.GrowthPath;
import brink.analysis.extinction.internal.LossRule;
import brink.analysis.phase.Equilibria;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.Optional;

/**
 * Populations with nothing to limit them, such as a birth and death process with more births than deaths. They die out
 * early or never, so a cap that held them back would make certain a loss that is not.
 */
final class UnlimitedGrowth {
    private static final double DEVIATIONS = 6;

    private UnlimitedGrowth() {}

    /** Whether the rates are constant and no equilibrium with every species present is stable. */
    static boolean hasNoRest(Model model) {
        return Method.GAUSSIAN.accepts(model)
                && model.dimension() <= Equilibria.MAX_SPECIES
                && Equilibria.of(model).reference().isEmpty();
    }

    /** Whether there is no cap, no stable equilibrium, and a {@link #path}. */
    static boolean happens(Question question) {
        Model model = question.model();
        return question.cap().isEmpty()
                && (hasNoRest(model) || model.has(ModelFeature.TIME_DEPENDENCE))
                && path(question.rule()).isPresent();
    }

    /** Whether the populations would grow without limit between interventions. */
    static boolean isHeldOnlyByInterventions(Question question) {
        return !question.model().equations().triggers().isEmpty()
                && happens(question.withModel(CapGuesses.undisturbed(question.model())));
    }

    /** The path from above the start and all equilibria, if every watched species grows along it without limit. */
    static Optional<GrowthPath> path(LossRule rule) {
        return GrowthPath.from(rule, CapGuesses.guess(rule.model(), DEVIATIONS)).filter(GrowthPath::isUnlimited);
    }
}
