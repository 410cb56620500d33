package brink.figure.render;

import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Mark;
import brink.figure.Rule;
import brink.figure.Theme;
import brink.figure.render.internal.layout.MarkPainter;
import brink.figure.render.internal.layout.PageLayout;
import brink.figure.render.internal.raster.ScreenSurface;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Set;

/**
 * Draws one figure after another, keeping the pixels of the back layers that they share. A marker can then move over a
 * map without the map being drawn again. Not thread-safe.
 */
public final class Underlay {
    private List<Object> ground = List.of();
    private List<Layer> previous = List.of();
    private int usuallyUnchanged;

    private List<Layer> kept = List.of();
    private Set<Line> keptUndashed = Set.of();
    private int[] keptPixels = {};

    /**
     * Gives the same pixels as {@link Renderer#draw}.
     *
     * @param checkpoint runs before each mark, and may throw to give up the drawing
     */
    public Frame draw(Figure figure, Theme theme, BufferedImage image, double scale, Runnable checkpoint) {
        return Renderer.draw(figure, theme, image, scale, (page, surface) -> {
            if (figure.isMessage()) {
                page.paint(surface, theme);
                return;
            }
            List<Object> next = List.of(page.ground(), theme, scale, image.getWidth(), image.getHeight());
            if (!next.equals(ground)) {
                ground = next;
                previous = List.of();
                usuallyUnchanged = 0;
                kept = List.of();
            }
            paint(page, figure.layers(), surface, theme, checkpoint);
        });
    }

    private void paint(PageLayout page, List<Layer> layers, ScreenSurface surface, Theme theme, Runnable checkpoint) {
        MarkPainter marks = new MarkPainter(surface, page.plane(), layers, theme, checkpoint);
        if (!kept.isEmpty() && shared(kept, layers) == kept.size()) {
            surface.pixels().copyFrom(keptPixels);
            marks.skip(kept.size(), keptUndashed);
        } else {
            kept = List.of();
            page.paintGround(surface, theme);
        }
        List<Layer> keepable = layers.stream()
                .takeWhile(layer -> layer.marks().stream().noneMatch(Underlay::isLabelled))
                .toList();
        int unchanged = shared(previous, keepable);
        if (unchanged > 0) {
            usuallyUnchanged = unchanged;
        }
        // When every layer is new, keep as many as last time: the next frame usually only adds to them.
        int steady = Math.min(usuallyUnchanged, keepable.size());
        if (steady > kept.size()) {
            marks.paintUpTo(steady);
            keptPixels = surface.pixels().copyInto(keptPixels);
            keptUndashed = Set.copyOf(marks.undashed());
            kept = List.copyOf(layers.subList(0, steady));
        }
        previous = keepable;
        page.finish(surface, theme, marks);
    }

    /** How many back layers are the same in both. */
    private static int shared(List<Layer> before, List<Layer> now) {
        int count = 0;
        while (count < Math.min(before.size(), now.size()) && before.get(count).equals(now.get(count))) {
            count++;
        }
        return count;
    }

    /** Labelled marks cannot be kept, since a label's position depends on later layers. */
    private static boolean isLabelled(Mark mark) {
        return (mark instanceof Line line && !line.label().isBlank())
                || (mark instanceof Rule rule && !rule.label().isBlank());
    }
}
