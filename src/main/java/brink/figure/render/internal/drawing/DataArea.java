package brink.figure.render.internal.drawing;

import brink.figure.Figure;
import brink.figure.Window;

/** The data area of a figure, with the scales that fill it. */
public record DataArea(PageBox box, AxisScale x, AxisScale y) {
    public static DataArea of(Figure figure, Window window, PageBox box) {
        boolean downwards = !figure.y().categories().isEmpty();
        return new DataArea(
                box,
                new AxisScale(window.x0(), window.x1(), figure.x().logarithmic(), box.left(), box.right()),
                new AxisScale(
                        window.y0(),
                        window.y1(),
                        figure.y().logarithmic(),
                        downwards ? box.top() : box.bottom(),
                        downwards ? box.bottom() : box.top()));
    }

    /** Whether a page position is in the data area or on its border. */
    public boolean shows(double across, double down) {
        return box.grown(0.01).contains(across, down);
    }
}
