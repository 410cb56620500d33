package brink.view;

import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Settings that several views share. */
public final class CommonSettings {
    private static final int MAX_LEVELS = 8;
    private static final int LONGEST_LABEL = 24;

    public static final Setting<Long> SEED = Setting.whole(
            "simulation.seed", "Seed", "The same seed gives the same simulated paths", 1, 0, 999_999_999_999L);

    /** Shares between 0 and 1, increasing. */
    public static final Setting<List<Double>> LEVELS = Setting.typed(
            "phase.levels",
            "Levels (%)",
            "The share of the time that the populations should spend inside each contour",
            "50, 95, 99",
            CommonSettings::levels);

    public static final Setting<Boolean> SCALED = Setting.toggle(
            "axes.scaled", "Scale by equilibrium", "Show each population as a multiple of its equilibrium", false);

    private CommonSettings() {}

    /** The index of the species along the horizontal axis. */
    public static Setting<Integer> across(Model model) {
        return species("axes.x", "Across", "The species on the horizontal axis", model, 0);
    }

    /** The index of the species along the vertical axis. */
    public static Setting<Integer> up(Model model) {
        return species("axes.y", "Up", "The species on the vertical axis", model, Math.min(1, model.dimension() - 1));
    }

    /** A choice of one species, held by name and read as its index. */
    public static Setting<Integer> species(String key, String label, String help, Model model, int initial) {
        List<String> names = model.speciesNames();
        List<Setting.Option> options = IntStream.range(0, names.size())
                .mapToObj(i -> new Setting.Option(names.get(i), shortLabel(model, i)))
                .toList();
        return Setting.choice(key, label, help, options)
                .withDefault(names.get(initial))
                .map(names::indexOf);
    }

    /** A species' label, or only its symbol where the label would be cut off in a side panel. */
    public static String shortLabel(Model model, int species) {
        return model.label(species).length() <= LONGEST_LABEL ? model.label(species) : model.symbol(species);
    }

    private static List<Double> levels(String text) {
        double[] percentages = Numbers.parseList(text.replace("%", ""));
        if (percentages.length == 0
                || percentages.length > MAX_LEVELS
                || Arrays.stream(percentages).anyMatch(p -> p < 1 || p >= 100)) {
            throw new InputException("Give up to " + MAX_LEVELS + " percentages, each from 1 to below 100.");
        }
        return Arrays.stream(percentages)
                .sorted()
                .distinct()
                .mapToObj(p -> p / 100)
                .toList();
    }
}
