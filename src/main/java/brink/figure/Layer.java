package brink.figure;

import java.util.List;

/**
 * Marks that belong together. The legend shows the name beside a sample of the first mark of each kind; layers with
 * the same name share an entry.
 *
 * @param name empty for no legend entry
 * @param stale out of date, and so drawn dimmed
 * @param fitted whether fitted axes make room for this layer
 */
public record Layer(String name, List<Mark> marks, boolean stale, boolean fitted) {
    public Layer {
        marks = List.copyOf(marks);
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
        return new Layer(text, marks, stale, fitted);
    }

    public Layer withStale(boolean outOfDate) {
        return new Layer(name, marks, outOfDate, fitted);
    }

    /** A copy that is ignored when the axes are fitted. */
    public Layer unfitted() {
        return new Layer(name, marks, stale, false);
    }
}
