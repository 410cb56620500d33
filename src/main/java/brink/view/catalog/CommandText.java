package brink.view.catalog;

import brink.base.InputException;
import brink.base.Numbers;
import brink.figure.render.PageSize;
import brink.model.Definition.Parameter;
import brink.model.Document;
import brink.model.LotkaVolterra;
import brink.model.Model;
import brink.view.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes the {@code figure} command that draws what a workspace shows. */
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
        if (source.isEmpty() || !addModelFlags(saved.model(), current.model(), words)) {
            return Optional.empty();
        }
        words.addAll(List.of("--view", Views.mainPlot(current).id()));
        for (Map.Entry<String, Setting<?>> entry :
                Views.settings(current.model()).entrySet()) {
            String text = entry.getValue().text(current);
            if (!entry.getKey().startsWith("window.")
                    && !text.equals(entry.getValue().text(saved))) {
                words.addAll(List.of("--option", entry.getKey() + "=" + text));
            }
        }
        words.addAll(List.of("--width", Numbers.exact(size.widthMm()) + "x" + Numbers.exact(size.heightMm()) + "mm"));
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

    private static boolean addModelFlags(Model saved, Model current, List<String> words) {
        if (!saved.equations().equals(current.equations())
                || !saved.definition().header().equals(current.definition().header())) {
            return false;
        }
        // α and the rest come first, since each of them accounts for several coefficients.
        List<String> names = new ArrayList<>(current.definition().lotkaVolterra() ? LotkaVolterra.SHAPE : List.of());
        if (current.definition().lotkaVolterra()
                && isClose(current.value("K1") / current.value("K2"), saved.value("K1") / saved.value("K2"))) {
            names.remove("K");
            names.add(names.indexOf("K1"), "K");
        }
        current.parameters().stream()
                .map(Parameter::name)
                .filter(name -> !names.contains(name))
                .toList()
                .forEach(names::add);
        Model reached = saved;
        try {
            for (String name : names) {
                double value = current.value(name);
                if (!Double.isNaN(value)
                        && !Double.isNaN(reached.value(name))
                        && !isClose(value, reached.value(name))) {
                    reached = reached.with(name, value);
                    words.addAll(List.of("--set", name + "=" + Numbers.exact(value)));
                }
            }
        } catch (InputException e) {
            return false;
        }
        if (!reached.definition().species().equals(current.definition().species())) {
            reached = reached.withStart(current.start());
            words.addAll(List.of(
                    "--start",
                    Arrays.stream(current.start()).mapToObj(Numbers::exact).collect(Collectors.joining(","))));
        }
        return reached.definition().species().equals(current.definition().species());
    }

    private static boolean isClose(double a, double b) {
        return Math.abs(a - b) <= 1e-13 * Math.abs(a);
    }
}
