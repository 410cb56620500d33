package brink.view;

import brink.analysis.Outcome;
import brink.base.BrinkException;
import brink.base.InputException;
import brink.base.Numbers;
import brink.figure.Figure;
import brink.figure.Window;
import brink.model.Document;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One figure of a view.
 *
 * @param id unique among all views; the value of {@code figure --view}
 * @param title a word or two for its button
 */
public record Plot(
        String id,
        String title,
        Function<Scene, Figure> builder,
        @Nullable Pointer pointer) {
    /** Begins the key of every plot's {@link #zoom}. */
    public static final String ZOOM_PREFIX = "zoom.";

    /** The id of the plot that is showing, where the view has it. */
    public static final Setting<String> SHOWING =
            Setting.typed("window.plot", "Plot", "The plot that is showing", "", text -> text);

    /** A quick, pure edit of the workspace at a point given in the figure's coordinates. */
    @FunctionalInterface
    public interface Edit {
        Document at(Document document, double x, double y);
    }

    /**
     * What the pointer does on a plot.
     *
     * @param hint tells the user, as in "Click to set the start"
     * @param drags whether dragging repeats the edit, in place of panning
     */
    public record Pointer(String hint, boolean drags, Edit edit) {}

    public static Plot of(String id, String title, Function<Scene, Figure> builder) {
        return new Plot(id, title, builder, null);
    }

    public Plot onClick(String hint, Edit edit) {
        return new Plot(id, title, builder, new Pointer(hint, false, edit));
    }

    public Plot onDrag(String hint, Edit edit) {
        return new Plot(id, title, builder, new Pointer(hint, true, edit));
    }

    /** The figure as the user has zoomed it, or one that says why there is none. */
    public Figure figure(Scene scene) {
        try {
            Figure own = builder.apply(scene);
            Figure figure = scene.get(zoom(id)).map(own::withWindow).orElse(own);
            return Ghost.behind(figure, scene, id, builder);
        } catch (BrinkException e) {
            return Figure.message(title, e.getMessage());
        }
    }

    /** The window that the user has chosen for a plot. A builder needs it only to sample what is in view. */
    public static Setting<Optional<Window>> zoom(String id) {
        return Setting.optional(ZOOM_PREFIX + id, "Window", "The ranges shown: x0, x1, y0, y1", Plot::window);
    }

    /** A window as the text of a {@link #zoom}. */
    public static String zoomText(Window window) {
        return Numbers.exact(window.x0()) + ":" + Numbers.exact(window.x1()) + "," + Numbers.exact(window.y0()) + ":"
                + Numbers.exact(window.y1());
    }

    /** Draws an outcome: dimmed if it is stale, and as a message if it is pending or has failed. */
    public static <T> Figure show(String title, Outcome<T> outcome, Function<T, Figure> draw) {
        return outcome.drawable()
                .map(draw)
                .map(figure -> outcome.isStale() ? figure.dimmed() : figure)
                .orElseGet(() -> Figure.message(title, outcome.failure().orElse("Computing…")));
    }

    private static Window window(String text) {
        double[] ends = Numbers.parseList(text.replace(':', ','));
        if (ends.length != 4 || ends[0] >= ends[1] || ends[2] >= ends[3]) {
            throw new InputException("A window is x0:x1,y0:y1, with each range increasing.");
        }
        return new Window(ends[0], ends[1], ends[2], ends[3]);
    }
}
