package brink.figure;

import java.util.ArrayList;
import java.util.List;

/**
 * A plot, described in data coordinates. Layers are drawn in order, the first at the back. A {@link HeatMap} brings
 * its own colour bar or legend entries.
 *
 * @param title may be empty
 * @param notes short warnings, set below the plot
 * @param equalAspect whether a unit is as long on one axis as on the other
 * @param message if not empty, an explanation shown in place of the plot
 */
public record Figure(
        String title, Axis x, Axis y, List<Layer> layers, List<String> notes, boolean equalAspect, String message) {
    public Figure {
        layers = List.copyOf(layers);
        notes = List.copyOf(notes);
    }

    /** Empty axes. */
    public static Figure of(String title, Axis x, Axis y) {
        return new Figure(title, x, y, List.of(), List.of(), false, "");
    }

    /** A figure that has only an explanation to show. */
    public static Figure message(String title, String text) {
        return new Figure(title, Axis.of(""), Axis.of(""), List.of(), List.of(), false, text);
    }

    public boolean isMessage() {
        return !message.isEmpty();
    }

    /** Adds a layer that has no legend entry. */
    public Figure with(Mark... marks) {
        return with(Layer.of(marks));
    }

    /** Adds a layer with a legend entry. */
    public Figure with(String name, Mark... marks) {
        return with(Layer.of(name, marks));
    }

    public Figure with(Layer layer) {
        return with(List.of(layer));
    }

    public Figure with(List<Layer> more) {
        return withLayers(joined(layers, more));
    }

    /** Replaces the layers. */
    public Figure withLayers(List<Layer> all) {
        return new Figure(title, x, y, all, notes, equalAspect, message);
    }

    public Figure withNote(String note) {
        return withNotes(List.of(note));
    }

    /** Adds notes, leaving out blank and repeated ones. */
    public Figure withNotes(List<String> more) {
        List<String> all = joined(notes, more).stream()
                .filter(note -> !note.isBlank())
                .distinct()
                .toList();
        return new Figure(title, x, y, layers, all, equalAspect, message);
    }

    public Figure withTitle(String text) {
        return new Figure(text, x, y, layers, notes, equalAspect, message);
    }

    public Figure withAxes(Axis across, Axis up) {
        return new Figure(title, across, up, layers, notes, equalAspect, message);
    }

    /** Shapes the frame so that a unit is as long on one axis as on the other. */
    public Figure withEqualAspect() {
        return new Figure(title, x, y, layers, notes, true, message);
    }

    /** Every layer dimmed as out of date. */
    public Figure dimmed() {
        return withLayers(layers.stream().map(layer -> layer.withStale(true)).toList());
    }

    /** The ranges shown: fixed ends as given, the others fitted to the data. Always finite and increasing. */
    public Window window() {
        return AxisRanges.window(this);
    }

    /** Fixes both ranges, as for pan and zoom. */
    public Figure withWindow(Window window) {
        return withAxes(x.range(window.x0(), window.x1()), y.range(window.y0(), window.y1()));
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        List<T> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }
}
