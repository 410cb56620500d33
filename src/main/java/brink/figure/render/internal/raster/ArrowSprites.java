package brink.figure.render.internal.raster;

import brink.base.RecentValues;
import brink.figure.render.internal.drawing.MarkerShapes;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;

/** One arrow, drawn beforehand at every angle, since a direction field has hundreds that differ in nothing else. */
final class ArrowSprites {
    /** The tip is then within a tenth of a page unit of its true place. */
    private static final int ANGLES = 240;

    private static final RecentValues<Size, ArrowSprites> RECENT = new RecentValues<>(8);

    private record Size(double length, double width, double scale) {}

    private final int side;
    /** The square sprites, one below another. */
    private final int[] strip;

    private ArrowSprites(Size size) {
        side = 2 * (int) Math.ceil(size.length * size.scale / 2) + 3;
        BufferedImage image = new BufferedImage(side, side * ANGLES, BufferedImage.TYPE_INT_ARGB_PRE);
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.scale(size.scale, size.scale);
        double pitch = side / size.scale;
        for (int i = 0; i < ANGLES; i++) {
            graphics.fill(MarkerShapes.arrow(
                    pitch / 2, pitch * (i + 0.5), 2 * Math.PI * i / ANGLES, size.length, size.width));
        }
        graphics.dispose();
        strip = PixelAccess.of(image).data();
    }

    /** Sizes are rounded a little, so that a zoom does not need new sprites for every frame. */
    static ArrowSprites of(double length, double width, double scale) {
        return RECENT.get(new Size(Math.rint(2 * length) / 2, Math.rint(20 * width) / 20, scale), ArrowSprites::new);
    }

    /** Paints the arrow on the pixel that holds a point. */
    void paint(double x, double y, double angle, int argb, PixelAccess pixels, Rectangle clip) {
        int left = (int) Math.floor(x) - side / 2;
        int top = (int) Math.floor(y) - side / 2;
        int sprite = Math.floorMod(Math.round(angle / (2 * Math.PI) * ANGLES), ANGLES);
        Rectangle area = pixels.visible(clip.intersection(new Rectangle(left, top, side, side)));
        for (int row = area.y; row < area.y + area.height; row++) {
            int start = (sprite * side + row - top) * side - left;
            for (int column = area.x; column < area.x + area.width; column++) {
                int cover = strip[start + column] >>> 24;
                if (cover > 0) {
                    pixels.tint(pixels.index(column, row), argb, cover);
                }
            }
        }
    }
}
