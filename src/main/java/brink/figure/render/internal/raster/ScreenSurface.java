package brink.figure.render.internal.raster;

import brink.figure.render.internal.drawing.PagePolyline;
import brink.figure.render.internal.drawing.PlacedText;
import brink.figure.render.internal.drawing.StrokeStyle;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.List;

/** A raster surface that gives up a fraction of a pixel for speed. Exports do not use it. */
public final class ScreenSurface extends RasterSurface {
    private static final ThreadLocal<ThinLines> LINES = ThreadLocal.withInitial(ThinLines::new);
    private static final double FLATNESS = 0.05;

    public ScreenSurface(BufferedImage image, double scale) {
        super(image, scale);
    }

    @Override
    public void stroke(Shape shape, StrokeStyle pen) {
        double scale = resolution();
        if (pen.width() * scale > ThinLines.WIDEST) {
            super.stroke(shape, pen);
        } else {
            var path = shape.getPathIterator(AffineTransform.getScaleInstance(scale, scale), FLATNESS);
            LINES.get().stroke(path, pen, scale, pixels(), clipped());
        }
    }

    @Override
    TextSprite stamp(PlacedText caption, Rectangle onPage) {
        return TextSprite.near(caption, resolution(), onPage);
    }

    @Override
    public void arrows(List<PagePolyline.Spot> spots, double length, double width, int argb) {
        double scale = resolution();
        ArrowSprites sprites = ArrowSprites.of(length, width, scale);
        Rectangle clip = clipped();
        for (PagePolyline.Spot spot : spots) {
            sprites.paint(spot.x() * scale, spot.y() * scale, spot.angle(), argb, pixels(), clip);
        }
    }
}
