package brink.figure.render.internal.drawing;

import java.awt.geom.AffineTransform;

/**
 * A line of text in place.
 *
 * @param y the middle of a capital letter
 * @param anchor the part of the text that stands at x: 0 its start, 0.5 its middle, 1 its end
 * @param angle clockwise, in radians
 * @param halo the colour of an outline behind the text, or 0 for none
 */
public record PlacedText(
        MeasuredText text, double x, double y, double size, double anchor, double angle, int argb, int halo) {
    /** From one line to the next, at size 1. */
    public static final double LEADING = 1.25;
    /** From the middle of a capital letter to the baseline, at size 1. */
    public static final double DROP = 0.35;
    /** The width of a halo's stroke, at size 1. */
    public static final double HALO = 0.38;

    public static PlacedText of(String text, double x, double y, double size, double anchor, int argb) {
        return new PlacedText(MeasuredText.of(text), x, y, size, anchor, 0, argb, 0);
    }

    public PlacedText movedTo(double newX, double newY) {
        return new PlacedText(text, newX, newY, size, anchor, angle, argb, halo);
    }

    public PlacedText turned(double radians) {
        return new PlacedText(text, x, y, size, anchor, radians, argb, halo);
    }

    public PlacedText withHalo(int colour) {
        return new PlacedText(text, x, y, size, anchor, angle, argb, colour);
    }

    /** From the coordinates of the text's outline to the page. */
    public AffineTransform placement() {
        AffineTransform placement = AffineTransform.getTranslateInstance(x, y);
        placement.rotate(angle);
        placement.scale(size, size);
        placement.translate(-anchor * text.width(), DROP);
        return placement;
    }

    public PageBox bounds() {
        double width = text.width() * size;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double shift = (0.5 - anchor) * width;
        return PageBox.around(
                x + shift * cos,
                y + shift * sin,
                Math.abs(width * cos) + Math.abs(size * sin),
                Math.abs(width * sin) + Math.abs(size * cos));
    }
}
