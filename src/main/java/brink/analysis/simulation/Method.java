package brink.analysis.simulation;

import brink.analysis.simulation.internal.run.EventTable;
import brink.analysis.simulation.internal.run.RunLimits;
import brink.base.NotApplicableException;
import brink.model.MatrixStep;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.Optional;
import java.util.stream.Stream;

/** The ways to simulate a model. */
public enum Method {
    /** Every event, one at a time, with any deterministic terms integrated in between. */
    EXACT("exact process", claims("Exact simulation").advising("Use the hybrid method or the Langevin equation.")),
    /** The diffusion with the model's drift and noise, in Itô's sense. */
    LANGEVIN("Langevin equation", claims("The Langevin equation").and(ModelFeature.NOISE)),
    /** Events as events beside environmental noise, in steps. Those that are frequent among many are taken in bulk. */
    HYBRID("hybrid process", claims("Hybrid simulation").and(ModelFeature.NOISE)),
    /** Many events at once where counts are large, and one at a time where they are not. */
    LEAP(
            "tau-leaping approximation",
            eventsAlone("Leaping").advising("Use the hybrid method or the Langevin equation."));

    private final String words;

    @SuppressWarnings("ImmutableEnumChecker") // It copies its set.
    private final MethodSupport support;

    Method(String words, MethodSupport support) {
        this.words = words;
        this.support = support;
    }

    /** What every method takes. */
    private static MethodSupport eventsAlone(String name) {
        return MethodSupport.of(
                name,
                ModelFeature.STAGE_MATRIX,
                ModelFeature.DRIVERS,
                ModelFeature.TIME_DEPENDENCE,
                ModelFeature.INTERVENTIONS,
                ModelFeature.RANDOM_INTERVENTIONS,
                ModelFeature.RANDOM_DRAWS,
                ModelFeature.QUEUED_INTERVENTIONS,
                ModelFeature.CHANGING_PARAMETERS);
    }

    /** What every method but leaping takes. */
    private static MethodSupport claims(String name) {
        return eventsAlone(name).and(ModelFeature.DRIFT_TERMS);
    }

    /** The exact method where it applies; else the hybrid one if there are events, and else the Langevin equation. */
    public static Method suiting(Model model) {
        if (EXACT.objection(model).isEmpty()) {
            return EXACT;
        }
        return hasIndividuals(model) && model.has(ModelFeature.NOISE) ? HYBRID : quickFor(model);
    }

    static boolean hasIndividuals(Model model) {
        return model.eventCount() > 0
                || model.equations().matrix().filter(MatrixStep::individuals).isPresent();
    }

    /** For events too many to follow: the Langevin equation, unless some count is small or some event rare. */
    public static Method quickFor(Model model) {
        return Cost.hasRareEvents(model) ? HYBRID : LANGEVIN;
    }

    /** For example "exact process", to follow "the". */
    public String words() {
        return words;
    }

    /** Whether the {@linkplain Run#steps steps} of its runs are just the model's events. */
    public boolean countsEvents(Model model) {
        return this == EXACT
                && Stream.of(ModelFeature.STAGE_MATRIX, ModelFeature.DRIVERS, ModelFeature.RANDOM_DRAWS)
                        .noneMatch(model::has);
    }

    /** Why this method does not apply to a model, or nothing if it does. */
    public Optional<String> objection(Model model) {
        if (this != EXACT || !support.accepts(model)) {
            return support.refusal(model);
        }
        EventTable dynamics = EventTable.of(model);
        for (int i = 0; i < model.dimension(); i++) {
            if (dynamics.isWhole(i) && model.start()[i] > RunLimits.LARGEST_COUNT) {
                return Optional.of("Exact simulation counts individuals up to 1e15, and " + model.symbol(i)
                        + " starts above that. Use leaping or the Langevin equation.");
            }
        }
        return Optional.empty();
    }

    /** Throws the {@link #objection}, if there is one. */
    public void require(Model model) {
        objection(model).ifPresent(reason -> {
            throw new NotApplicableException(reason);
        });
    }
}
