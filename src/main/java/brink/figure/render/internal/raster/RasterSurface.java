package brink.figure.render.internal.raster;

import brink.figure.Dash;
import brink.figure.render.internal.drawing.CloudStyle;
import brink.figure.render.internal.drawing.DrawingSurface;
import brink.figure.render.internal.drawing.HeatPicture;
import brink.figure.render.internal.drawing.PageBox;
import brink.figure.render.internal.drawing.PlacedText;
import brink.figure.render.internal.drawing.StrokeStyle;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import org.jspecify.annotations.Nullable;

/** Paints into an image of packed integers, which becomes opaque. */
public sealed class RasterSurface implements DrawingSurface, AutoCloseable permits ScreenSurface {
    private final Graphics2D graphics;
    private final PixelAccess pixels;
    private final Rectangle page;
    private final double scale;
    private final AffineTransform toPixels;
    private Rectangle clipped;

    public RasterSurface(BufferedImage image, double scale) {
        this.scale = scale;
        pixels = PixelAccess.of(image);
        page = new Rectangle(image.getWidth(), image.getHeight());
        clipped = page;
        toPixels = AffineTransform.getScaleInstance(scale, scale);
        graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setTransform(toPixels);
    }

    @Override
    public double resolution() {
        return scale;
    }

    @Override
    public void clip(@Nullable PageBox box) {
        clipped = box == null ? page : snapped(box);
        graphics.setTransform(new AffineTransform());
        graphics.setClip(clipped);
        graphics.setTransform(toPixels);
    }

    @Override
    public void rectangle(PageBox box, int argb) {
        Rectangle area = snapped(box);
        // A hairline has the same thickness wherever it falls.
        if (box.width() <= 1) {
            area.width = (int) Math.max(1, Math.round(box.width() * scale));
            area.x = (int) Math.round(box.centreX() * scale - area.width / 2.0);
        }
        if (box.height() <= 1) {
            area.height = (int) Math.max(1, Math.round(box.height() * scale));
            area.y = (int) Math.round(box.centreY() * scale - area.height / 2.0);
        }
        pixels.fill(area, argb);
    }

    @Override
    public void fill(Shape shape, int argb) {
        graphics.setColor(new Color(argb, true));
        graphics.fill(shape);
    }

    @Override
    public void stroke(Shape shape, StrokeStyle pen) {
        graphics.setColor(new Color(pen.argb(), true));
        graphics.setStroke(new BasicStroke(
                (float) pen.width(),
                pen.roundEnds() ? BasicStroke.CAP_ROUND : BasicStroke.CAP_BUTT,
                // Round joins cost much more, and at a few pixels look the same.
                pen.width() * scale > 3.5 ? BasicStroke.JOIN_ROUND : BasicStroke.JOIN_BEVEL,
                1,
                pen.dash() == Dash.SOLID ? null : pen.pattern(),
                0));
        graphics.draw(shape);
    }

    @Override
    public void text(PlacedText caption) {
        TextSprite stamp = stamp(caption, page);
        graphics.setTransform(new AffineTransform());
        graphics.drawImage(stamp.image(), stamp.left(), stamp.top(), null);
        graphics.setTransform(toPixels);
    }

    @Override
    public void heat(HeatPicture picture) {
        Rectangle area = pixels.visible(snapped(picture.box()));
        if (!area.isEmpty()) {
            PageBox covered =
                    new PageBox(area.x / scale, area.y / scale, area.getMaxX() / scale, area.getMaxY() / scale);
            picture.paint(covered, area.width, area.height, (row, y) -> pixels.blend(area.x, area.y + y, row));
        }
    }

    @Override
    public void dots(CloudStyle cloud) {
        RasterCloud.paint(cloud, pixels, pixels.visible(snapped(cloud.plane().box())), scale);
    }

    @Override
    public void close() {
        graphics.dispose();
    }

    TextSprite stamp(PlacedText caption, Rectangle onPage) {
        return TextSprite.of(caption, scale, onPage);
    }

    public PixelAccess pixels() {
        return pixels;
    }

    /** The pixels that may be painted now. */
    Rectangle clipped() {
        return clipped;
    }

    private Rectangle snapped(PageBox box) {
        int left = (int) Math.round(box.left() * scale);
        int top = (int) Math.round(box.top() * scale);
        return new Rectangle(
                left, top, (int) Math.round(box.right() * scale) - left, (int) Math.round(box.bottom() * scale) - top);
    }
}
