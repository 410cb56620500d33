package brink.model;

import brink.base.NotApplicableException;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The model features that one method handles. Every other is refused, so a feature that is added later is refused
 * everywhere until a method claims it.
 *
 * @param method the subject of the refusal, such as "The ray method"
 * @param advice a sentence on what to use instead, or empty
 */
public record MethodSupport(String method, Set<ModelFeature> claimed, String advice) {
    public MethodSupport {
        claimed = Set.copyOf(claimed);
    }

    public static MethodSupport of(String method, ModelFeature... claimed) {
        return new MethodSupport(method, Set.copyOf(Arrays.asList(claimed)), "");
    }

    /** For a method that takes any mixture of events, drift and noise whose law is the same at all times. */
    public static MethodSupport constantRates(String method) {
        return of(method, ModelFeature.NOISE, ModelFeature.DRIFT_TERMS);
    }

    /** The same method with further features. */
    public MethodSupport and(ModelFeature... more) {
        return new MethodSupport(
                method, Stream.concat(claimed.stream(), Stream.of(more)).collect(Collectors.toSet()), advice);
    }

    /** The same claims for a method that rests on this one. */
    public MethodSupport named(String name) {
        return new MethodSupport(name, claimed, advice);
    }

    public MethodSupport advising(String sentence) {
        return new MethodSupport(method, claimed, sentence);
    }

    public boolean accepts(Model model) {
        return claimed.containsAll(model.features());
    }

    /** Why the method does not take the model, as a sentence, or nothing if it does. */
    public Optional<String> refusal(Model model) {
        return model.features().stream()
                .filter(feature -> !claimed.contains(feature))
                .findFirst()
                .map(feature -> (method + refusalOf(feature) + " " + advice).strip());
    }

    /** Throws {@link NotApplicableException} with the {@link #refusal}, if there is one. */
    public void require(Model model) {
        refusal(model).ifPresent(reason -> {
            throw new NotApplicableException(reason);
        });
    }

    private static String refusalOf(ModelFeature feature) {
        return switch (feature) {
            case TIME_DEPENDENCE -> " needs constant rates, and this model's rates depend on time.";
            case INTERVENTIONS -> " needs constant rates, and this model has interventions.";
            default -> " does not take a model with " + feature.words() + ".";
        };
    }
}
