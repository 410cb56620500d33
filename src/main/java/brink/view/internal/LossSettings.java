package brink.view.internal;

import brink.analysis.phase.Threshold;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Suggestions;
import brink.model.Document;
import brink.model.Model;
import brink.model.Settings;
import brink.view.Setting;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The view settings that can state a loss where the model does not. Levels live here when no condition can hold them,
 * as with a percentage of an equilibrium that moves. A file may also give a level, a species or a horizon under one
 * view's name, and it then holds for all.
 */
public final class LossSettings {
    public static final Setting<Threshold> LEVEL = Setting.typed(
                    "loss.threshold",
                    "Lost at",
                    "A population is lost at or below this count, or percentage of its equilibrium; one value, or one for each",
                    "0",
                    Threshold::parse)
            .withControl(new Setting.Control.Hidden());

    static final String SPECIES_KEY = "loss.species";
    static final List<String> LEVEL_KEYS =
            List.of(LEVEL.key(), "extinction.threshold", "sweep.threshold", "phase.threshold");
    static final List<String> SPECIES_KEYS = List.of(SPECIES_KEY, "extinction.species");
    static final List<String> HORIZON_KEYS = List.of("extinction.horizon", "sweep.horizon");

    private LossSettings() {}

    public static Setting<List<String>> species(Model model) {
        return Setting.typed(SPECIES_KEY, "Loss of", "The species whose loss counts; all, if empty", "", text -> {
                    List<String> known = model.speciesNames().subList(0, model.speciesCount());
                    List<String> names = List.of(Numbers.split(text));
                    names.stream()
                            .filter(name -> !known.contains(name))
                            .findFirst()
                            .ifPresent(name -> {
                                throw new InputException("The model has no species \"" + name + "\"."
                                        + Suggestions.hintOrList(name, known));
                            });
                    return names;
                })
                .withControl(new Setting.Control.Hidden());
    }

    /** Whether a setting is part of the question. */
    public static boolean includes(String key) {
        return LEVEL_KEYS.contains(key) || SPECIES_KEYS.contains(key) || HORIZON_KEYS.contains(key);
    }

    /** The workspace without whatever would contradict a setting that is about to be given. */
    public static Document clearedFor(Document document, String key) {
        Model model = document.model();
        if (HORIZON_KEYS.contains(key)) {
            return without(document, HORIZON_KEYS)
                    .withModel(model.withLoss(model.definition().loss().withHorizon(null)));
        }
        if (!includes(key)) {
            return document;
        }
        return without(document, LEVEL_KEYS.contains(key) ? LEVEL_KEYS : SPECIES_KEYS)
                .withModel(model.withLoss(model.definition().loss().withWhen("")));
    }

    /** For a command that shows no view, which those given under a view's name do not bind. */
    public static Document withoutViewsOwn(Document document) {
        return without(
                document,
                Stream.of(LEVEL_KEYS, SPECIES_KEYS, HORIZON_KEYS)
                        .flatMap(List::stream)
                        .filter(key -> !key.startsWith("loss."))
                        .toList());
    }

    static Document without(Document document, List<String> keys) {
        Settings settings = document.settings();
        for (String key : keys) {
            settings = settings.without(key);
        }
        return document.withSettings(settings);
    }

    /** The text of the key that is set, of several that say the same. If a file sets more than one, the open view's wins. */
    static Optional<String> text(Document document, List<String> keys) {
        String open =
                document.settings().values().getOrDefault("window.tab", "phase").replace("landscape", "phase") + ".";
        return Stream.concat(keys.stream().filter(key -> key.startsWith(open)), keys.stream())
                .filter(document.settings().values()::containsKey)
                .findFirst()
                .map(document.settings().values()::get)
                .filter(text -> !text.isBlank());
    }
}
