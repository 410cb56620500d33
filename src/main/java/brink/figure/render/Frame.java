package brink.figure.render;

import brink.figure.Figure;
import brink.figure.Window;
import brink.figure.render.internal.drawing.AxisScale;
import brink.figure.render.internal.drawing.DataArea;
import brink.figure.render.internal.drawing.PageBox;
import java.util.Optional;

/** Where a figure's data area was drawn. Pixels are logical ones, counted from the top left of the image. */
public final class Frame {
    private final Figure figure;
    private final DataArea plane;

    Frame(Figure figure, DataArea onPage, double magnification) {
        this.figure = figure;
        PageBox box = onPage.box();
        plane = DataArea.of(
                figure,
                new Window(onPage.x().min, onPage.x().max, onPage.y().min, onPage.y().max),
                new PageBox(
                        box.left() * magnification,
                        box.top() * magnification,
                        box.right() * magnification,
                        box.bottom() * magnification));
    }

    public Figure figure() {
        return figure;
    }

    public Window window() {
        return new Window(plane.x().min, plane.x().max, plane.y().min, plane.y().max);
    }

    public double left() {
        return plane.box().left();
    }

    public double top() {
        return plane.box().top();
    }

    public double width() {
        return plane.box().width();
    }

    public double height() {
        return plane.box().height();
    }

    /** Whether a pixel is in the data area. A message has none. */
    public boolean contains(double pixelX, double pixelY) {
        return !figure.isMessage() && plane.shows(pixelX, pixelY);
    }

    public double dataX(double pixelX) {
        return plane.x().data(pixelX);
    }

    public double dataY(double pixelY) {
        return plane.y().data(pixelY);
    }

    public double pixelX(double dataX) {
        return plane.x().page(dataX);
    }

    public double pixelY(double dataY) {
        return plane.y().page(dataY);
    }

    /** The window after the picture is dragged right and down by these many pixels. */
    public Window panned(double right, double down) {
        AxisScale x = plane.x();
        AxisScale y = plane.y();
        return between(x.start - right, x.end - right, y.start - down, y.end - down);
    }

    /** The window after magnifying about a pixel, which stays put. A factor above 1 zooms in. */
    public Window zoomed(double pixelX, double pixelY, double factor) {
        AxisScale x = plane.x();
        AxisScale y = plane.y();
        return between(
                pixelX + (x.start - pixelX) / factor,
                pixelX + (x.end - pixelX) / factor,
                pixelY + (y.start - pixelY) / factor,
                pixelY + (y.end - pixelY) / factor);
    }

    /** The coordinates under the pointer, with any heat map's value or note there; empty outside the data area. */
    public Optional<String> readout(double pixelX, double pixelY) {
        return contains(pixelX, pixelY)
                ? Optional.of(PointerReadout.at(figure, plane, pixelX, pixelY))
                : Optional.empty();
    }

    /** Stays at the present window if the new one would exhaust the range or the digits of a double. */
    private Window between(double x0, double x1, double y0, double y1) {
        Window window = new Window(dataX(x0), dataX(x1), dataY(y0), dataY(y1));
        return Figure.of("", figure.x(), figure.y()).withWindow(window).window().equals(window) ? window : window();
    }
}
