package brink.view.internal;

import brink.analysis.phase.Threshold;
import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Definition.Species;
import brink.model.Document;
import brink.model.Model;
import brink.model.ModelException;
import brink.view.Setting;
import java.util.List;
import java.util.stream.Collectors;

/** Sets a workspace's one question. Each way of stating a loss replaces the others. */
public final class LossEdits {
    /** In place of a horizon: each view chooses one that suits the model. */
    public static final String AUTOMATIC = "auto";

    private LossEdits() {}

    /** A blank condition is the default: any population at 0. */
    public static Document withCondition(Document document, String condition) {
        Model model = document.model();
        try {
            return LossSettings.without(
                            LossSettings.without(document, LossSettings.LEVEL_KEYS), LossSettings.SPECIES_KEYS)
                    .withModel(model.withLoss(model.definition().loss().withWhen(condition.strip())));
        } catch (ModelException e) {
            // The condition was not typed in a file, so its place there would only puzzle.
            throw new InputException(e.reason(), e);
        }
    }

    /** Any of some species, or of all if none is named, falls to its threshold. */
    public static Document withLevels(Document document, String threshold, String species) {
        Model model = document.model();
        List<Threshold.Level> levels = Threshold.parse(threshold).levels();
        List<String> names = List.of(Numbers.split(species));
        if (model.patches().isPresent() && names.stream().anyMatch(writtenNames(model)::contains)) {
            return withCondition(document, anyOf(names, count(threshold, "a sum over patches")));
        }
        if (levels.size() != 1 && levels.size() != model.speciesCount() && levels.size() != model.dimension()) {
            throw new InputException("The threshold needs one value, or one for each of " + listed(model) + "; it has "
                    + levels.size() + ".");
        }
        return LossSettings.species(model).set(LossSettings.LEVEL.set(withCondition(document, ""), threshold), species);
    }

    /** Blank text, or {@link #AUTOMATIC}, removes it. */
    public static Document withHorizon(Document document, String text) {
        Model model = document.model();
        Double time = text.isBlank() || text.strip().equals(AUTOMATIC) ? null : Setting.positive(text);
        return LossSettings.without(document, LossSettings.HORIZON_KEYS)
                .withModel(model.withLoss(model.definition().loss().withHorizon(time)));
    }

    static String anyOf(List<String> quantities, String level) {
        return quantities.stream().map(quantity -> quantity + " <= " + level).collect(Collectors.joining(" or "));
    }

    /** A threshold that must be one count, as a formula writes it. */
    static String count(String threshold, String subject) {
        List<Threshold.Level> levels = Threshold.parse(threshold).levels();
        if (levels.size() != 1 || levels.get(0).percent()) {
            throw new InputException("For " + subject + ", give the level as one count.");
        }
        return Numbers.exact(levels.get(0).value());
    }

    static List<String> writtenNames(Model model) {
        return model.definition().species().stream().map(Species::name).toList();
    }

    private static String listed(Model model) {
        List<String> names = model.speciesNames().subList(0, model.speciesCount());
        return names.size() > 12 ? "the " + names.size() + " species" : String.join(", ", names);
    }
}
