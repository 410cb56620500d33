package brink.view.internal;

import brink.analysis.phase.Threshold;
import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Definition.Event;
import brink.model.Document;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.Setting.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A loss as the window asks for it: who falls, and to what level.
 *
 * @param subject {@link #ANY}, {@link #WHOLE}, {@link #TYPED}, or names of species
 * @param text the level, or the condition that was typed
 */
public record LossChoice(String subject, String text) {
    public static final String ANY = "*any";
    public static final String WHOLE = "*whole";
    public static final String TYPED = "*typed";

    /** For more, a condition that names each would be too long to read in a file. */
    private static final int MOST_NAMED = 8;

    private static final Pattern BOUND =
            Pattern.compile("\\s*([^<>=]+?)\\s*<=\\s*([0-9]+\\.?[0-9]*(?:[eE][-+]?[0-9]+)?)\\s*");

    public static LossChoice of(Document document) {
        Model model = document.model();
        if (!model.loss().isDefault()) {
            return read(model.definition().loss().when(), model);
        }
        List<String> watched = LossQuestion.of(document).watched();
        return new LossChoice(
                watched.isEmpty() || model.speciesCount() == 1 ? ANY : String.join(", ", watched),
                LossSettings.text(document, LossSettings.LEVEL_KEYS).orElse("0"));
    }

    /** What to offer, with this choice among it. */
    public List<Option> options(Model model) {
        List<Option> options = new ArrayList<>();
        List<String> names = LossEdits.writtenNames(model);
        boolean patchy = model.patches().isPresent();
        if (model.populations().length == 1) {
            options.add(new Option(ANY, CommonSettings.shortLabel(model, model.populations()[0])));
        } else {
            options.add(new Option(
                    ANY, !patchy ? "any population" : names.size() == 1 ? "any patch" : "any species in any patch"));
            options.add(isOnePopulation(model) ? 0 : 1, new Option(WHOLE, "the whole population"));
        }
        List<String> lost = populations(model);
        if (lost.size() > 1) {
            lost.forEach(name -> options.add(new Option(
                    name, patchy ? name + " in all patches" : CommonSettings.shortLabel(model, names.indexOf(name)))));
        }
        if (!subject.equals(TYPED)
                && options.stream().noneMatch(option -> option.text().equals(subject))) {
            options.add(new Option(subject, subject.replace(", ", " or ")));
        }
        options.add(new Option(TYPED, "a condition holds:"));
        return options;
    }

    /** The same level for another subject where it can be kept, and for a typed condition the same loss. */
    public LossChoice withSubject(String other, Model model) {
        String level = subject.equals(TYPED) ? "0" : text;
        if (other.equals(TYPED)) {
            return subject.equals(TYPED)
                    ? this
                    : new LossChoice(
                            TYPED,
                            new LossChoice(
                                            subject.equals(ANY) && model.populations().length > MOST_NAMED
                                                    ? WHOLE
                                                    : subject,
                                            isCount(level) ? level : "0")
                                    .condition(model));
        }
        boolean needsCount = other.equals(WHOLE) || (model.patches().isPresent() && !other.equals(ANY));
        return new LossChoice(other, needsCount && !isCount(level) ? "0" : level);
    }

    /** Writes it into the model as a condition wherever one can say it. */
    public Document applyTo(Document document) {
        Model model = document.model();
        if (subject.equals(TYPED)) {
            if (text.isBlank()) {
                throw new InputException(
                        "Type a condition, such as " + populations(model).get(0) + " <= 20.");
            }
            return LossEdits.withCondition(document, text);
        }
        boolean plain = subject.equals(ANY)
                && (Threshold.parse(text).equals(Threshold.ZERO) || model.populations().length > MOST_NAMED);
        return !subject.equals(WHOLE) && (plain || !isCount(text))
                ? LossEdits.withLevels(document, text, subject.equals(ANY) ? "" : subject)
                : LossEdits.withCondition(document, condition(model));
    }

    /** Whether the species are stages or patches of one population, so that one of them at 0 is seldom a loss. */
    public static boolean isOnePopulation(Model model) {
        if (model.definition().matrix() != null || model.patches().isPresent()) {
            return true;
        }
        // Some grow up into others, who give birth to them.
        List<Event> events = model.definition().events();
        return events.stream()
                .map(Event::change)
                .filter(change -> change.size() == 2 && change.containsValue(-1) && change.containsValue(1))
                .anyMatch(change ->
                        IntStream.range(0, events.size()).anyMatch(e -> isBirth(model, e, withChange(change, -1))));
    }

    private static String withChange(Map<String, Integer> change, int amount) {
        return change.entrySet().stream()
                .filter(entry -> entry.getValue() == amount)
                .findFirst()
                .orElseThrow()
                .getKey();
    }

    /** Whether an event adds only the young, and cannot happen when they are all there is. */
    private static boolean isBirth(Model model, int event, String young) {
        Map<String, Integer> change = model.definition().events().get(event).change();
        double[] alone = new double[model.dimension()];
        alone[model.speciesNames().indexOf(young)] = 1;
        return change.size() == 1
                && change.getOrDefault(young, 0) > 0
                && model.equations().rates().get(event).evaluate(alone, model.values(), 0) == 0;
    }

    private String condition(Model model) {
        String level = LossEdits.count(text, "the whole population");
        return LossEdits.anyOf(
                switch (subject) {
                    case ANY -> each(model);
                    case WHOLE -> List.of(String.join(" + ", populations(model)));
                    default -> List.of(Numbers.split(subject));
                },
                level);
    }

    private static LossChoice read(String condition, Model model) {
        List<Matcher> bounds =
                Stream.of(condition.split("\\bor\\b", -1)).map(BOUND::matcher).toList();
        if (bounds.stream().allMatch(Matcher::matches)
                && bounds.stream().map(bound -> bound.group(2)).distinct().count() == 1) {
            String level = bounds.get(0).group(2);
            List<String> quantities =
                    bounds.stream().map(bound -> bound.group(1)).toList();
            if (isSame(quantities, each(model))) {
                return new LossChoice(ANY, level);
            }
            if (quantities.size() == 1
                    && isSame(List.of(quantities.get(0).split("\\s*\\+\\s*", -1)), populations(model))) {
                return new LossChoice(WHOLE, level);
            }
            if (populations(model).containsAll(quantities)) {
                return new LossChoice(String.join(", ", quantities), level);
            }
        }
        return new LossChoice(TYPED, condition);
    }

    private static boolean isSame(List<String> some, List<String> others) {
        return some.size() == others.size() && Set.copyOf(some).equals(Set.copyOf(others));
    }

    /** Every population, in every patch. */
    private static List<String> each(Model model) {
        List<String> names = model.speciesNames();
        return IntStream.of(model.populations()).mapToObj(names::get).toList();
    }

    /** The populations by their names as written. */
    private static List<String> populations(Model model) {
        List<String> names = LossEdits.writtenNames(model);
        return IntStream.of(model.populations())
                .map(i -> i % names.size())
                .distinct()
                .sorted()
                .mapToObj(names::get)
                .toList();
    }

    private static boolean isCount(String level) {
        List<Threshold.Level> levels = Threshold.parse(level).levels();
        return levels.size() == 1 && !levels.get(0).percent();
    }
}
