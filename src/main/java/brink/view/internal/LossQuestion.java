package brink.view.internal;

import brink.analysis.phase.Threshold;
import brink.base.Numbers;
import brink.base.internal.Prose;
import brink.model.Document;
import brink.model.LossCondition.LinearLevel;
import brink.model.Model;
import brink.view.Setting;
import brink.view.internal.scenario.ChosenScenario;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What counts as a loss, and by when: the one question that every view, sweep, report and command shares. If the model
 * has a condition that is the loss, and then the threshold is zero and no species is singled out.
 *
 * @param watched the species whose loss counts; empty for all
 */
public record LossQuestion(Model model, Threshold threshold, List<String> watched, OptionalDouble horizon) {

    public static LossQuestion of(Document document) {
        Model model = ChosenScenario.modelOrWritten(document);
        OptionalDouble horizon = model.loss().horizon().isPresent()
                ? model.loss().horizon()
                : LossSettings.text(document, LossSettings.HORIZON_KEYS).stream()
                        .mapToDouble(Setting::positive)
                        .findFirst();
        if (!model.loss().isDefault()) {
            return new LossQuestion(model, Threshold.ZERO, List.of(), horizon);
        }
        // A species may have been renamed since.
        List<String> watched = LossSettings.text(document, LossSettings.SPECIES_KEYS).stream()
                .flatMap(text -> Stream.of(Numbers.split(text)))
                .filter(name -> model.speciesNames().contains(name))
                .toList();
        return new LossQuestion(
                model,
                LossSettings.text(document, LossSettings.LEVEL_KEYS)
                        .map(Threshold::parse)
                        .orElse(Threshold.ZERO),
                watched,
                horizon);
    }

    /** The count at or below which each state variable is lost, or −∞; nothing if the loss is not of that form. */
    public Optional<double[]> levels() {
        double[] levels = new double[model.dimension()];
        Arrays.fill(levels, Double.NEGATIVE_INFINITY);
        if (model.loss().isDefault()) {
            double[] counts = threshold.counts(model);
            IntStream.of(lostSpecies()).forEach(i -> levels[i] = counts[i]);
            return Optional.of(levels);
        }
        List<LinearLevel> bounds = model.loss().linearLevels();
        if (bounds.isEmpty()
                || bounds.stream().anyMatch(bound -> bound.species().isEmpty())) {
            return Optional.empty();
        }
        for (LinearLevel bound : bounds) {
            int i = bound.species().getAsInt();
            levels[i] = Math.max(levels[i], bound.strict() ? Math.nextDown(bound.level()) : bound.level());
        }
        return Optional.of(levels);
    }

    /** The model with this loss written as its condition, for methods that take no threshold. */
    public Model asCondition() {
        if (threshold.equals(Threshold.ZERO) && watched.isEmpty()) {
            return model;
        }
        double[] counts = threshold.counts(model);
        List<String> names = model.speciesNames();
        return model.withLoss(model.definition()
                .loss()
                .withWhen(anyOf(IntStream.of(lostSpecies())
                        .mapToObj(i -> names.get(i) + " <= " + Numbers.exact(counts[i]))
                        .toList())));
    }

    /** A clause such as "N falls to 20 or fewer". */
    public String words() {
        if (threshold.equals(Threshold.ZERO) && watched.isEmpty()) {
            return model.loss().words();
        }
        List<Threshold.Level> levels = threshold.levels();
        int[] species = lostSpecies();
        if (levels.size() == 1) {
            String who = watched.isEmpty() && species.length > 1
                    ? "any population"
                    : IntStream.of(species).mapToObj(model::symbol).collect(Collectors.joining(" or "));
            return who + " " + falls(levels.get(0));
        }
        return IntStream.of(species)
                .filter(i -> i < levels.size())
                .mapToObj(i -> model.symbol(i) + " " + falls(levels.get(i)))
                .collect(Collectors.joining(" or "));
    }

    /** The same with the horizon, if there is one: "N dies out within 100 years". */
    public String wordsWithHorizon() {
        if (horizon.isEmpty()) {
            return words();
        }
        String time = Numbers.significant(horizon.getAsDouble(), 9);
        return words() + (timeUnit().isEmpty() ? " by time " + time : " within " + Prose.duration(time, timeUnit()));
    }

    /** The model's unit of time in the plural, or nothing. */
    public String timeUnit() {
        String unit = model.definition().header().timeUnit();
        return unit.isBlank() ? "" : Prose.units(unit);
    }

    private int[] lostSpecies() {
        return watched.isEmpty()
                ? model.populations()
                : watched.stream().mapToInt(model.speciesNames()::indexOf).toArray();
    }

    /** Joined by halves, since a formula may not be deep. */
    private static String anyOf(List<String> bounds) {
        int half = bounds.size() / 2;
        return half == 0
                ? bounds.get(0)
                : "or(" + anyOf(bounds.subList(0, half)) + ", " + anyOf(bounds.subList(half, bounds.size())) + ")";
    }

    private static String falls(Threshold.Level level) {
        String amount = Numbers.significant(level.value(), 9);
        return level.value() == 0
                ? "dies out"
                : "falls to " + amount + (level.percent() ? "% of its equilibrium" : " or fewer");
    }
}
