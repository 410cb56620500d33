package brink.figure.render.internal.raster;

import brink.base.RecentValues;
import brink.figure.render.internal.drawing.PageBox;
import brink.figure.render.internal.drawing.PlacedText;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;

/** A caption in pixels. Most captions recur from frame to frame, and filling their outlines is slow. */
record TextSprite(BufferedImage image, int left, int top) {
    private static final BasicStroke HALO =
            new BasicStroke((float) PlacedText.HALO, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);

    private static final int LARGEST_REMEMBERED = 20_000;
    private static final Rectangle EVERYWHERE = new Rectangle(-10_000, -10_000, 20_000, 20_000);
    private static final RecentValues<Look, TextSprite> RECENT = new RecentValues<>(600);

    private record Look(PlacedText caption, double scale) {}

    /** As {@link #of}, but to a fraction of a pixel and a degree, so that a caption that moves can be used again. */
    static TextSprite near(PlacedText caption, double scale, Rectangle page) {
        PageBox bounds = caption.bounds();
        if (bounds.width() * bounds.height() * scale * scale > LARGEST_REMEMBERED) {
            return of(caption, scale, page);
        }
        // A slanted label has a sprite for each angle too, and would seldom recur at finer steps.
        int steps = caption.angle() % (Math.PI / 2) == 0 ? 4 : 2;
        double x = Math.rint(steps * caption.x() * scale) / steps;
        double y = Math.rint(steps * caption.y() * scale) / steps;
        int left = (int) Math.floor(x);
        int top = (int) Math.floor(y);
        PlacedText atOrigin = caption.movedTo((x - left) / scale, (y - top) / scale)
                .turned(Math.toRadians(Math.rint(Math.toDegrees(caption.angle()))));
        TextSprite stamp = RECENT.get(new Look(atOrigin, scale), look -> of(atOrigin, scale, EVERYWHERE));
        return new TextSprite(stamp.image, stamp.left + left, stamp.top + top);
    }

    /** The part of a caption that falls on a page, whose pixels are 1 / scale wide. */
    static TextSprite of(PlacedText caption, double scale, Rectangle page) {
        AffineTransform placement = caption.placement();
        AffineTransform toPixels = AffineTransform.getScaleInstance(scale, scale);
        // A baseline on the pixel grid keeps small type sharp.
        if (caption.angle() == 0) {
            toPixels.translate(0, toGrid(placement.getTranslateY(), scale));
        } else if (placement.getScaleX() == 0) {
            toPixels.translate(toGrid(placement.getTranslateX(), scale), 0);
        }
        toPixels.concatenate(placement);
        Shape outline = caption.text().outline();
        Rectangle area = toPixels.createTransformedShape(outline.getBounds2D()).getBounds();
        int margin = 1 + (int) Math.ceil(PlacedText.HALO * caption.size() * scale / 2);
        area.grow(margin, margin);
        area = area.intersection(page);
        BufferedImage image =
                new BufferedImage(Math.max(1, area.width), Math.max(1, area.height), BufferedImage.TYPE_INT_ARGB_PRE);
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.translate(-area.x, -area.y);
        graphics.transform(toPixels);
        if (caption.halo() != 0) {
            graphics.setColor(new Color(caption.halo(), true));
            graphics.setStroke(HALO);
            graphics.draw(outline);
        }
        graphics.setColor(new Color(caption.argb(), true));
        graphics.fill(outline);
        graphics.dispose();
        return new TextSprite(image, area.x, area.y);
    }

    private static double toGrid(double position, double scale) {
        return Math.round(position * scale) / scale - position;
    }
}
