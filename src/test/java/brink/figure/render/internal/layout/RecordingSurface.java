package brink.figure.render.internal.layout;

import brink.figure.Figure;
import brink.figure.Theme;
import brink.figure.render.internal.drawing.CloudStyle;
import brink.figure.render.internal.drawing.DrawingSurface;
import brink.figure.render.internal.drawing.HeatPicture;
import brink.figure.render.internal.drawing.PageBox;
import brink.figure.render.internal.drawing.PlacedText;
import brink.figure.render.internal.drawing.StrokeStyle;
import java.awt.Shape;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the text and shapes of a page, for tests of layout. */
public final class RecordingSurface implements DrawingSurface {
    final List<PlacedText> captions = new ArrayList<>();
    public final List<Shape> shapes = new ArrayList<>();
    final PageBox frame;

    public RecordingSurface(Figure figure, double width, double height) {
        PageLayout page = new PageLayout(figure, width, height);
        frame = page.plane().box();
        page.paint(this, Theme.LIGHT);
    }

    List<String> texts() {
        return captions.stream().map(caption -> caption.text().source()).toList();
    }

    @Override
    public double resolution() {
        return 1;
    }

    @Override
    public void clip(@Nullable PageBox box) {}

    @Override
    public void rectangle(PageBox box, int argb) {}

    @Override
    public void fill(Shape shape, int argb) {
        shapes.add(shape);
    }

    @Override
    public void stroke(Shape shape, StrokeStyle pen) {
        shapes.add(shape);
    }

    @Override
    public void text(PlacedText caption) {
        captions.add(caption);
    }

    @Override
    public void heat(HeatPicture picture) {}

    @Override
    public void dots(CloudStyle cloud) {}
}
