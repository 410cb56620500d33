package brink.figure;

/**
 * Text with a halo, above all other marks. It is kept inside the plot and moved clear of earlier labels; it is left
 * out if its point is outside the window or there is no room nearby.
 *
 * @param text may hold line breaks
 * @param side where the text prefers to stand, seen from its point
 */
public record Label(double x, double y, String text, Style style, Side side) implements Mark {
    /** Where text stands, seen from its point. */
    public enum Side {
        CENTRE,
        ABOVE,
        BELOW,
        LEFT,
        RIGHT
    }

    /** Centred on the point, as for the name of a region. */
    public static Label at(double x, double y, String text) {
        return new Label(x, y, text, Style.INK, Side.CENTRE);
    }

    /** Beside the point, clear of a marker there. */
    public static Label beside(double x, double y, String text) {
        return new Label(x, y, text, Style.INK, Side.RIGHT);
    }

    public Label withStyle(Style other) {
        return new Label(x, y, text, other, side);
    }

    public Label withSide(Side other) {
        return new Label(x, y, text, style, other);
    }
}
