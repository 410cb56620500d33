package brink.view.internal;

import brink.analysis.phase.Threshold;
import brink.base.Numbers;
import brink.model.Document;
import brink.view.Setting;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The view settings that can state a loss. Levels live here when no condition can hold them, as with a percentage of an
 * equilibrium that moves. Files may also give a level, a species or a horizon under a single view's name.
 */
public final class LossSettings {
    public static final Setting<Threshold> LEVEL = Setting.typed(
                    "loss.threshold",
                    "Lost at",
                    "A population is lost at or below this count, or percentage of its equilibrium; one value, or one for each",
                    "0",
                    Threshold::parse)
            .withControl(new Setting.Control.Hidden());

    public static final Setting<List<String>> SPECIES = Setting.typed(
                    "loss.species",
                    "Loss of",
                    "The species whose loss counts; all, if empty",
                    "",
                    text -> List.of(Numbers.split(text)))
            .withControl(new Setting.Control.Hidden());

    static final List<String> VIEW_LEVELS = List.of("extinction.threshold", "sweep.threshold", "phase.threshold");
    static final List<String> VIEW_SPECIES = List.of("extinction.species");
    static final List<String> VIEW_HORIZONS = List.of("extinction.horizon", "sweep.horizon");

    private LossSettings() {}

    /** The key that is set, of several that say the same. If a file sets more than one, the open view's wins. */
    static Optional<String> inForce(Document document, List<String> keys) {
        String open =
                document.settings().values().getOrDefault("window.tab", "phase").replace("landscape", "phase") + ".";
        return Stream.concat(keys.stream().filter(key -> key.startsWith(open)), keys.stream())
                .filter(document.settings().values()::containsKey)
                .findFirst();
    }
}
