package brink.figure.render.internal.drawing;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a figure is painted on, in page coordinates. */
public interface DrawingSurface {
    /** The pixels in a page unit: no finer detail need be drawn. */
    double resolution();

    /** Begins a named group, in a format that has them. It frees the clip. */
    default void openGroup(String id, String name) {}

    default void closeGroup() {}

    /** Confines what follows to a box, or frees it. */
    void clip(@Nullable PageBox box);

    /** Fills a box, with sharp edges where there are pixels. */
    void rectangle(PageBox box, int argb);

    /** Fills by the even–odd rule. */
    void fill(Shape shape, int argb);

    /** Fills a field of like arrows that do not overlap. */
    default void arrows(List<PagePolyline.Spot> spots, double length, double width, int argb) {
        Path2D all = new Path2D.Double();
        spots.forEach(spot -> all.append(MarkerShapes.arrow(spot.x(), spot.y(), spot.angle(), length, width), false));
        fill(all, argb);
    }

    void stroke(Shape shape, StrokeStyle pen);

    void text(PlacedText caption);

    void heat(HeatPicture picture);

    void dots(CloudStyle cloud);
}
