package brink.view.internal.figure;

import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Suggestions;
import brink.figure.Dash;
import brink.figure.FigureSheet;
import brink.figure.LegendPlace;
import brink.figure.Style;
import brink.figure.render.PageSize;
import brink.model.Document;
import brink.model.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The view settings that hold a figure. {@code figure.KEY} is of the page. {@code style.PANEL.KEY} is an edit of one
 * panel, which goes by the id of its plot, with #2 and so on after it for repeats.
 */
public final class FigureKeys {
    public static final String PAGE = "figure.";
    static final String STYLE = "style.";
    static final Pattern NOTE = Pattern.compile("note[1-9][0-9]{0,2}");

    /** Of the page, but kept with a plot that has the page to itself. */
    static final List<String> SIZES = List.of("size", "dpi", "type_size");

    private static final List<String> OF_PAGE =
            List.of("panels", "columns", "letters", "legend", "size", "dpi", "type_size");
    private static final List<String> OF_PANEL = List.of(
            "title",
            "x_title",
            "y_title",
            "x_min",
            "x_max",
            "y_min",
            "y_max",
            "x_log",
            "y_log",
            "legend",
            "remarks",
            "scenario");
    private static final List<String> OF_LAYER = List.of("name", "colour", "line", "width", "visible");
    private static final List<String> OF_NOTE = List.of("text", "at", "arrow");
    private static final List<String> LETTERS = List.of("(a)", "a", "A", "none");
    private static final Set<String> TEXTS = Set.of("title", "x_title", "y_title", "scenario", "name", "text");

    private FigureKeys() {}

    public static boolean owns(String key) {
        return key.startsWith(PAGE) || key.startsWith(STYLE);
    }

    /** The workspace with one of these settings changed. Whether the plot and its layer exist is not known until it is drawn. */
    public static Document set(Document document, String key, String text) {
        String value = text.strip();
        List<String> path = List.of(key.split("\\.", -1));
        String last = path.get(path.size() - 1);
        if (key.startsWith(PAGE)) {
            requireKnown(key.substring(PAGE.length()), OF_PAGE, "the figure");
        } else if (path.size() == 3) {
            requireKnown(last, SIZES.contains(last) ? SIZES : OF_PANEL, "a panel");
        } else if (path.size() == 4) {
            boolean note = NOTE.matcher(path.get(2)).matches();
            requireKnown(last, note ? OF_NOTE : OF_LAYER, note ? "a note" : "a layer");
        } else {
            throw new InputException(
                    "Write it as PLOT.KEY or PLOT.LAYER.KEY, such as phase.title or phase.contours.colour.");
        }
        if (!TEXTS.contains(last)) {
            Object unused = key.equals(PAGE + "legend") ? isShared(value) : read(last, value);
        }
        return document.withSettings(document.settings().with(key, value));
    }

    /** The workspace with no figure and no edits. */
    public static Document cleared(Document document) {
        return without(document, FigureKeys::owns);
    }

    static Document without(Document document, Predicate<String> dropped) {
        Map<String, String> kept = new TreeMap<>(document.settings().values());
        kept.keySet().removeIf(dropped);
        return document.withSettings(new Settings(kept));
    }

    /** How a constant is written, as in "top-left". */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static <E extends Enum<E>> E constant(String text, E[] constants) {
        return constants[
                index(
                        text.replace('_', '-'),
                        Stream.of(constants).map(FigureKeys::word).toList())];
    }

    static FigureSheet.Letters letters(String text) {
        return List.of(
                        FigureSheet.Letters.BRACKETED,
                        FigureSheet.Letters.LOWER,
                        FigureSheet.Letters.UPPER,
                        FigureSheet.Letters.NONE)
                .get(index(text, LETTERS));
    }

    static boolean isShared(String text) {
        return index(text, List.of("shared", "separate")) == 0;
    }

    static List<String> plots(String text) {
        List<String> plots = Stream.of(text.split(",", -1)).map(String::strip).toList();
        if (plots.size() > FigureSheet.MOST_PANELS) {
            throw new InputException(
                    "A figure holds at most " + FigureSheet.MOST_PANELS + " panels, not " + plots.size() + ".");
        }
        if (plots.contains("")) {
            throw new InputException("A plot's name is missing. Write them as in phase,risk.");
        }
        return plots;
    }

    static double[] point(String text) {
        double[] point = Numbers.parseList(text);
        if (point.length != 2) {
            throw new InputException("A point is two numbers, x and y, as in 40, 0.5.");
        }
        return point;
    }

    private static Object read(String key, String text) {
        return switch (key) {
            case "panels" -> plots(text);
            case "columns" -> index(text, List.of("1", "2", "3", "4", "5", "6"));
            case "letters" -> letters(text);
            case "legend" -> constant(text, LegendPlace.values());
            case "line" -> constant(text, Dash.values());
            case "colour" -> ColourText.applied(Style.INK, text);
            case "size" -> PageSize.parse(text);
            case "dpi" -> between(text, 10, 4800, "dpi");
            case "type_size" -> between(text, 4, 24, "points");
            case "width" -> between(text, 0.1, 10, "points");
            case "at", "arrow" -> point(text);
            case "x_log", "y_log", "remarks", "visible" -> index(text, List.of("true", "false"));
            default -> Numbers.parse(text);
        };
    }

    private static double between(String text, double least, double most, String unit) {
        double number = Numbers.parse(text);
        if (number < least || number > most) {
            throw new InputException("It must be from " + Numbers.exact(least) + " to " + Numbers.exact(most) + " "
                    + unit + ", not " + text + ".");
        }
        return number;
    }

    private static int index(String text, List<String> choices) {
        if (!choices.contains(text)) {
            throw new InputException(
                    "\"" + text + "\" is not a choice. Choose from: " + String.join(", ", choices) + ".");
        }
        return choices.indexOf(text);
    }

    private static void requireKnown(String key, List<String> known, String owner) {
        if (!known.contains(key)) {
            throw new InputException(
                    "\"" + key + "\" is not a key of " + owner + "." + Suggestions.hintOrList(key, known));
        }
    }
}
