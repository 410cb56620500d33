package brink.figure;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Marks that belong together. The legend shows the name beside a sample of the first mark of each kind; layers with
 * the same name share an entry.
 *
 * @param name empty for no legend entry
 * @param stale out of date, and so drawn dimmed
 * @param fitted whether fitted axes make room for this layer
 * @param id names the layer to edits and in SVG, whatever its data and legend say; layers that share one are edited
 *     together. If empty, it is taken from the first style that has one, or else from the kind of mark
 */
public record Layer(String name, List<Mark> marks, boolean stale, boolean fitted, String id) {
    public Layer {
        marks = List.copyOf(marks);
        id = id.isEmpty() ? idOf(name, marks) : id;
    }

    public Layer(String name, List<Mark> marks, boolean stale, boolean fitted) {
        this(name, marks, stale, fitted, "");
    }

    public static Layer of(Mark... marks) {
        return of("", marks);
    }

    public static Layer of(String name, Mark... marks) {
        return of(name, List.of(marks));
    }

    public static Layer of(String name, List<? extends Mark> marks) {
        return new Layer(name, List.copyOf(marks), false, true);
    }

    public Layer withName(String text) {
        return new Layer(text, marks, stale, fitted, id);
    }

    public Layer withId(String other) {
        return new Layer(name, marks, stale, fitted, asId(other));
    }

    /** The style of its first mark that has one. */
    public Optional<Style> style() {
        return marks.stream().flatMap(mark -> MarkStyles.of(mark).stream()).findFirst();
    }

    /** With a change to the style of every mark. */
    public Layer restyled(UnaryOperator<Style> change) {
        return new Layer(
                name,
                marks.stream().map(mark -> MarkStyles.changed(mark, change)).toList(),
                stale,
                fitted,
                id);
    }

    public Layer withStale(boolean outOfDate) {
        return new Layer(name, marks, outOfDate, fitted, id);
    }

    /** A copy that is ignored when the axes are fitted. */
    public Layer unfitted() {
        return new Layer(name, marks, stale, false, id);
    }

    static String asId(String text) {
        StringBuilder id = new StringBuilder();
        text.codePoints().forEach(c -> id.appendCodePoint(Character.isLetterOrDigit(c) ? c : '_'));
        return id.toString();
    }

    private static String idOf(String name, List<Mark> marks) {
        for (Mark mark : marks) {
            String id = MarkStyles.of(mark).map(Style::id).orElse("");
            if (!id.isEmpty()) {
                return id;
            }
        }
        if (!name.isBlank()) {
            return asId(name.toLowerCase(Locale.ROOT));
        }
        if (marks.isEmpty()) {
            return "";
        }
        Mark first = marks.get(0);
        return first instanceof HeatMap
                ? "map"
                : first instanceof Label
                        ? "labels"
                        : first.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }
}
