package brink.view.lesson;

import brink.analysis.phase.Equilibria;
import brink.base.Progress;
import brink.figure.Axis;
import brink.figure.Figure;
import brink.figure.Label;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Theme;
import brink.figure.render.Frame;
import brink.figure.render.Renderer;
import brink.model.Document;
import brink.view.Scene;
import brink.view.catalog.Views;
import brink.view.phase.PhaseView;
import java.awt.image.BufferedImage;

/** Small pictures of models, for the gallery. */
public final class Thumbnails {
    private static final int WIDTH = 300;
    private static final int HEIGHT = 215;

    private Thumbnails() {}

    /** The inside of a model's main plot, with no axes or words. */
    public static BufferedImage of(Document model, Theme theme, Progress progress) {
        // A model with no equilibrium to show is better known by its history.
        Document quick = Views.show(model, Equilibria.SUPPORT.accepts(model.model()) ? PhaseView.ID : "series");
        quick = quick.withSettings(quick.settings()
                .with("phase.field", "false")
                .with("phase.ray_check", "false")
                .with("simulation.dots", "5000"));
        Figure full = Views.mainPlot(quick).figure(Scene.blocking(quick, progress));
        Figure bare = Figure.of("", Axis.of(""), Axis.of(""))
                .withLayers(full.layers().stream().map(Thumbnails::wordless).toList())
                .withWindow(full.window());
        BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
        Frame frame = Renderer.draw(bare, theme, image, 1);
        return image.getSubimage(
                (int) frame.left() + 2, (int) frame.top() + 2, (int) frame.width() - 3, (int) frame.height() - 3);
    }

    private static Layer wordless(Layer layer) {
        return Layer.of(
                "",
                layer.marks().stream()
                        .filter(mark -> !(mark instanceof Label))
                        .map(mark -> mark instanceof Line line ? line.withLabel("") : mark)
                        .toList());
    }
}
