package brink.figure;

/**
 * The look of a figure.
 *
 * @param scale enlarges type, lines and markers; about 1.6 suits a projector
 */
public record Theme(boolean dark, double scale) {
    public static final Theme LIGHT = new Theme(false, 1);
    public static final Theme DARK = new Theme(true, 1);

    public Theme {
        if (!(scale > 0) || Double.isInfinite(scale)) {
            throw new IllegalArgumentException("A theme's scale must be positive, not " + scale);
        }
    }

    public Theme withScale(double factor) {
        return new Theme(dark, factor);
    }

    /** The colour as 0xRRGGBB. */
    public int rgb(Colour colour) {
        return dark ? colour.onDark : colour.onLight;
    }

    /** The style's colour as 0xRRGGBB. */
    public int rgb(Style style) {
        return style.rgb() >= 0 ? style.rgb() : rgb(style.colour());
    }
}
