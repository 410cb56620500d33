package brink.view.internal.figure;

import brink.base.InputException;
import brink.base.Suggestions;
import brink.figure.Figure;
import brink.figure.FigureSheet;
import brink.model.Document;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The {@code --style PLOT.KEY=value} flags of the {@code figure} command, read and written. */
public final class StyleFlags {
    private static final List<String> WRITTEN_OF_PAGE = List.of("columns", "letters", "legend", "type_size");

    private StyleFlags() {}

    /**
     * The panels that a flag speaks of: one by its letter, or all that show a plot. None if it is of the page.
     *
     * @param plotOf gives the id of the plot that a name such as a view's stands for
     */
    public static List<Integer> panels(SavedFigure figure, String flagKey, UnaryOperator<String> plotOf) {
        if (!flagKey.contains(".")) {
            throw new InputException(
                    "Name the plot first, as in " + figure.plots().get(0) + "." + flagKey + ".");
        }
        if (flagKey.startsWith(FigureKeys.PAGE)) {
            return List.of();
        }
        String name = flagKey.substring(0, flagKey.indexOf('.'));
        String plot = plotOf.apply(name);
        List<Integer> panels = IntStream.range(0, figure.plots().size())
                .filter(p -> figure.plots().get(p).equals(plot)
                        || FigureSheet.Letters.LOWER.of(p).equals(name))
                .boxed()
                .toList();
        if (panels.isEmpty()) {
            throw new InputException("The figure has no panel \"" + name + "\"."
                    + Suggestions.hintOrList(name, new LinkedHashSet<>(figure.plots())));
        }
        return panels;
    }

    /** With a flag's edit made in those panels, or to the page. */
    public static SavedFigure applied(SavedFigure original, List<Integer> panels, String flagKey, String text) {
        String key = flagKey.substring(flagKey.indexOf('.') + 1).replaceFirst("(^|\\.)color$", "$1colour");
        if (key.equals("panels") || key.equals("size") || key.equals("dpi")) {
            throw new InputException("Give that with "
                    + (key.equals("panels") ? "--view" : key.equals("size") ? "--width" : "--dpi") + ".");
        }
        SavedFigure figure = panels.isEmpty() || key.equals("type_size") ? original.withPage(key, text) : original;
        for (int panel : key.equals("type_size") ? List.<Integer>of() : panels) {
            if (key.equals("x_range") || key.equals("y_range")) {
                figure = withRange(figure, panel, key.substring(0, 1), text);
            } else if (key.equals("scenario") && figure.isAlone()) {
                throw new InputException("For a single plot, give the scenario with --scenario.");
            } else {
                figure = figure.with(panel, key, text);
            }
        }
        return figure;
    }

    /** Throws if a flag names a layer that the plot has not, or something that the layer has not. */
    public static void requireLayer(Figure plain, String plot, String flagKey) {
        String[] path = flagKey.split("\\.", -1);
        if (path.length != 3 || FigureKeys.NOTE.matcher(path[1]).matches()) {
            return;
        }
        List<EditableLayer> layers = EditableLayer.of(plain);
        List<String> ids = layers.stream().map(EditableLayer::id).toList();
        if (!ids.contains(path[1])) {
            throw new InputException("The plot " + plot + " has no layer \"" + path[1] + "\"."
                    + Suggestions.hint(path[1], ids) + " Its layers are: " + String.join(", ", ids) + ".");
        }
        EditableLayer layer = layers.get(ids.indexOf(path[1]));
        if (!has(layer, path[2])) {
            throw new InputException("The layer " + layer.id()
                    + (layer.style().isEmpty() ? " is a map, whose colours are its scale." : " has no lines."));
        }
    }

    /** Without the edits that wait for a layer, which as flags would be refused. */
    public static SavedFigure withoutIdleEdits(SavedFigure original, List<Figure> plain) {
        SavedFigure figure = original;
        for (int p = 0; p < plain.size(); p++) {
            List<EditableLayer> layers = EditableLayer.of(plain.get(p));
            Set<String> edited = original.panel(p).editedLayers();
            for (String key : original.panel(p).edits().keySet()) {
                String[] path = key.split("\\.", -1);
                if (edited.contains(path[0])
                        && path.length > 1
                        && layers.stream().noneMatch(layer -> layer.id().equals(path[0]) && has(layer, path[1]))) {
                    figure = figure.without(p, key);
                }
            }
        }
        return figure;
    }

    /** The flags that make a figure from the workspace in a file, apart from its plots and its size. */
    public static List<String> between(Document saved, SavedFigure figure) {
        Map<String, String> wanted = flags(figure);
        Map<String, String> given =
                flags(SavedFigure.alone(saved, figure.plots().get(0)).withPlots(figure.plots()));
        List<String> words = new ArrayList<>();
        boolean afresh = !wanted.keySet().containsAll(given.keySet());
        if (afresh) {
            words.add("--plain");
        }
        wanted.forEach((key, text) -> {
            if (afresh || !text.equals(given.get(key))) {
                words.addAll(List.of("--style", key + "=" + text));
            }
        });
        return words;
    }

    private static Map<String, String> flags(SavedFigure figure) {
        Map<String, String> flags = new LinkedHashMap<>();
        for (String key : figure.isAlone() ? List.of("type_size") : WRITTEN_OF_PAGE) {
            figure.page(key).ifPresent(text -> flags.put(FigureKeys.PAGE + key, text));
        }
        for (int p = 0; p < figure.plots().size(); p++) {
            String plot = figure.plots().get(p);
            String name = Collections.frequency(figure.plots(), plot) > 1 ? FigureSheet.Letters.LOWER.of(p) : plot;
            figure.panel(p).edits().forEach((key, text) -> flags.put(name + "." + key, text));
        }
        return flags;
    }

    private static boolean has(EditableLayer layer, String key) {
        return switch (key) {
            case "colour", "color" -> layer.style().isPresent();
            case "line", "width" -> layer.stroked();
            default -> true;
        };
    }

    private static SavedFigure withRange(SavedFigure original, int panel, String axis, String text) {
        String[] ends = text.split(text.contains(":") ? ":" : ",", -1);
        if (ends.length != 2) {
            throw new InputException("A range is low:high, and either end may be left out.");
        }
        SavedFigure figure = original;
        for (int end = 0; end < 2; end++) {
            String key = axis + (end == 0 ? "_min" : "_max");
            figure = ends[end].isBlank() ? figure.without(panel, key) : figure.with(panel, key, ends[end]);
        }
        return figure;
    }
}
