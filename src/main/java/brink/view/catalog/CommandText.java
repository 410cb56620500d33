package brink.view.catalog;

import brink.base.InputException;
import brink.base.Numbers;
import brink.figure.render.PageSize;
import brink.model.Definition.Scenario;
import brink.model.Document;
import brink.model.Model;
import brink.view.Setting;
import brink.view.internal.LossChoice;
import brink.view.internal.LossEdits;
import brink.view.internal.LossQuestion;
import brink.view.internal.LossSettings;
import brink.view.internal.figure.FigurePage;
import brink.view.internal.figure.SavedFigure;
import brink.view.internal.figure.StyleFlags;
import brink.view.internal.scenario.ChosenScenario;
import brink.view.internal.scenario.ValueChanges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes the {@code figure} command that draws the figure that a workspace holds, or else its open plot. */
public final class CommandText {
    private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9_./:,=+%-]+");

    private static final Pattern PLAIN_ON_WINDOWS = Pattern.compile("--[a-z-]+|[A-Za-z0-9_][A-Za-z0-9_./:=+\\\\-]*");
    /** What one of the two shells acts on inside double quotes: %NAME%, variables, escapes, quotes and line ends. */
    private static final Pattern READ_DIFFERENTLY = Pattern.compile("%[A-Za-z_][^% ]*%|[`$\"“”„\\r\\n]|\\\\( |$)");

    private CommandText() {}

    /**
     * The command's arguments, or nothing if flags cannot express how the model was edited.
     *
     * @param source the preset or file that holds {@code saved}
     */
    public static Optional<List<String>> arguments(
            String source, Document saved, Document current, PageSize size, boolean dark, String out) {
        List<String> words = new ArrayList<>(List.of("figure", source));
        if (source.isEmpty() || !addModelFlags(saved, current, words)) {
            return Optional.empty();
        }
        addQuestionFlags(saved, current, words);
        SavedFigure figure = SavedFigure.in(current)
                .orElseGet(
                        () -> SavedFigure.alone(current, Views.mainPlot(current).id()));
        words.addAll(List.of("--view", String.join(",", figure.plots())));
        for (Map.Entry<String, Setting<?>> entry :
                Views.settings(current.model()).entrySet()) {
            String text = entry.getValue().text(current);
            if (!entry.getKey().startsWith("window.")
                    && !LossSettings.includes(entry.getKey())
                    && !text.equals(entry.getValue().text(saved))) {
                words.addAll(List.of("--option", entry.getKey() + "=" + text));
            }
        }
        words.addAll(StyleFlags.between(saved, figure));
        words.addAll(List.of("--width", FigurePage.text(size)));
        words.addAll(List.of("--dpi", Numbers.exact(size.dpi())));
        if (dark) {
            words.add("--dark");
        }
        words.addAll(List.of("--out", out));
        return Optional.of(words);
    }

    /** One line for this system's shell, in which every argument stays text. */
    public static String line(List<String> arguments) {
        return System.getProperty("os.name", "").startsWith("Windows") ? windowsLine(arguments) : posixLine(arguments);
    }

    /** For both the Command Prompt and PowerShell where they agree, and otherwise for PowerShell. */
    static String windowsLine(List<String> arguments) {
        String joined = String.join(" ", arguments);
        boolean shared = !READ_DIFFERENTLY.matcher(joined).find();
        // The Command Prompt refuses a line that starts with PowerShell's call operator, so it cannot misread one.
        return arguments.stream()
                .map(word -> PLAIN_ON_WINDOWS.matcher(word).matches()
                        ? word
                        : '"' + (shared ? word : forPowerShell(word)) + '"')
                .collect(Collectors.joining(" ", shared ? "brink-cli " : "& brink-cli ", ""));
    }

    private static String forPowerShell(String word) {
        return word.replaceAll("[`$\"“”„]", "`$0").replace("\n", "`n").replace("\r", "`r");
    }

    private static String posixLine(List<String> arguments) {
        return arguments.stream()
                .map(word -> PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "brink ", ""));
    }

    private static boolean addModelFlags(Document saved, Document current, List<String> words) {
        String scenario = ChosenScenario.nameIn(current);
        if (!saved.model().equations().equals(current.model().equations())
                || !saved.model()
                        .definition()
                        .header()
                        .equals(current.model().definition().header())
                || !saved.model().scenarioNames().equals(current.model().scenarioNames())) {
            return false;
        }
        if (!scenario.equals(ChosenScenario.nameIn(saved)) || !scenario.isEmpty()) {
            words.addAll(List.of("--scenario", scenario));
        }
        try {
            Model from = ChosenScenario.model(ChosenScenario.choose(saved, scenario));
            Model to = ChosenScenario.model(current);
            ValueChanges changes = ValueChanges.between(from, to);
            changes.set().forEach(term -> words.addAll(List.of("--set", term.name() + "=" + term.formula())));
            boolean restarted = !from.expanded().species().equals(to.expanded().species());
            if (restarted) {
                words.addAll(List.of(
                        "--start",
                        Arrays.stream(to.start(), 0, to.speciesCount())
                                .mapToObj(Numbers::exact)
                                .collect(Collectors.joining(","))));
            }
            // The flags change only the scenario that is chosen.
            return from.equations().equals(to.equations())
                    && (!restarted
                            || from.withStart(Arrays.copyOf(to.start(), to.speciesCount()))
                                    .expanded()
                                    .species()
                                    .equals(to.expanded().species()))
                    && otherScenarios(saved, scenario).equals(otherScenarios(current, scenario))
                    && (scenario.isEmpty()
                            || ValueChanges.between(saved.model(), current.model())
                                    .isEmpty());
        } catch (InputException e) {
            return false;
        }
    }

    private static List<Scenario> otherScenarios(Document document, String name) {
        return document.model().definition().scenarios().stream()
                .filter(scenario -> !scenario.name().equals(name))
                .toList();
    }

    private static void addQuestionFlags(Document saved, Document current, List<String> words) {
        // On the same view, since a file may give each view a level of its own.
        LossQuestion before = LossQuestion.of(Views.TAB.set(saved, Views.TAB.in(current)));
        LossQuestion now = LossQuestion.of(current);
        String condition = current.model().definition().loss().when();
        if (!condition.equals(saved.model().definition().loss().when())
                || !now.threshold().equals(before.threshold())
                || !now.watched().equals(before.watched())) {
            if (!condition.isBlank()) {
                words.addAll(List.of("--loss", condition));
            } else {
                words.addAll(List.of("--threshold", LossChoice.of(current).text()));
                words.addAll(
                        now.watched().isEmpty() ? List.of() : List.of("--species", String.join(",", now.watched())));
            }
        }
        if (!now.horizon().equals(before.horizon())) {
            words.addAll(List.of(
                    "--horizon",
                    now.horizon().isPresent() ? Numbers.exact(now.horizon().getAsDouble()) : LossEdits.AUTOMATIC));
        }
    }
}
