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

    /** One line for a POSIX shell, in which every argument stays text. */
    public static String line(List<String> arguments) {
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
