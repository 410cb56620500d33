package brink.ui.plots;

import brink.analysis.Results;
import brink.compute.Faults;
import brink.compute.Memo;
import brink.figure.Figure;
import brink.figure.Theme;
import brink.figure.render.Underlay;
import brink.model.Document;
import brink.ui.state.Workspace;
import brink.view.Plot;
import brink.view.Scene;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Draws the plots of one place in the window, doing no step again whose inputs are unchanged. */
final class PlotRenderCache {
    private final Memo<Figure> figures = new Memo<>();
    private final Underlay underlay = new Underlay();
    private final DimmingDelay dimming;
    private BufferedImage image = new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB_PRE);
    private Page.@Nullable Picture last;
    private List<Object> lastLook = List.of();

    /** The redraw is called for when a layer is due to be dimmed or restored, though no result has come. */
    PlotRenderCache(Runnable redraw) {
        dimming = new DimmingDelay(redraw);
    }

    Figure figure(Plot plot, Document document, Results results) {
        // The other plot's zoom is left out of the key, since it does not affect this figure.
        List<Object> inputs = List.of(
                plot.id(), Workspace.unzoomed(document), Plot.zoom(plot.id()).text(document));
        return figures.get(inputs, results, recorded -> {
            try {
                return plot.figure(new Scene(document, recorded));
            } catch (RuntimeException e) {
                return Figure.message(plot.title(), Faults.describe(e));
            }
        });
    }

    @SuppressWarnings("ReferenceEquality") // The memo returns the same figure until there is a new one.
    Page.Picture draw(
            Plot plot, Figure figure, UnaryOperator<Figure> overlay, Page.Area area, Theme theme, Runnable checkpoint) {
        Page.Picture before = last;
        List<Boolean> dimmed = dimming.of(plot.id(), figure, System.nanoTime());
        List<Object> look = List.of(overlay, area, theme, dimmed);
        if (before != null && before.figure() == figure && look.equals(lastLook)) {
            return before;
        }
        // Forgotten first, since a drawing that is abandoned leaves the pixels half changed.
        lastLook = List.of();
        if (image.getWidth() != area.pixelWidth() || image.getHeight() != area.pixelHeight()) {
            image = new BufferedImage(area.pixelWidth(), area.pixelHeight(), BufferedImage.TYPE_INT_ARGB_PRE);
        }
        Page.Picture picture = new Page.Picture(
                plot,
                figure,
                underlay.draw(
                        figure.isMessage() ? figure : overlay.apply(DimmingDelay.applied(figure, dimmed)),
                        theme,
                        image,
                        area.scale(),
                        checkpoint),
                area,
                ((DataBufferInt) image.getRaster().getDataBuffer()).getData(),
                before == null ? 0 : before.drawing() + 1);
        last = picture;
        lastLook = look;
        return picture;
    }
}
