package brink.figure;

import java.util.List;

/**
 * How a mark looks: for example {@code Style.BLUE.dashed().thick()}.
 *
 * @param width of lines, on the page
 * @param opacity from 0 to 1
 * @param id what the style stands for, which gives a {@link Layer} its id; may be empty
 * @param rgb a colour as 0xRRGGBB that takes the place of {@code colour} in every theme, or −1 for none
 */
public record Style(Colour colour, Dash dash, double width, double opacity, String id, int rgb) {
    public static final Style BLUE = of(Colour.BLUE);
    public static final Style VERMILION = of(Colour.VERMILION);
    public static final Style GREEN = of(Colour.GREEN);
    public static final Style ORANGE = of(Colour.ORANGE);
    public static final Style PURPLE = of(Colour.PURPLE);
    public static final Style SKY = of(Colour.SKY);
    public static final Style YELLOW = of(Colour.YELLOW);
    public static final Style INK = of(Colour.INK);
    public static final Style MUTED = of(Colour.MUTED);
    public static final Style FAINT = of(Colour.FAINT);
    public static final Style WHITE = of(Colour.WHITE);
    public static final Style BLACK = of(Colour.BLACK);

    private static final List<Style> SERIES = List.of(BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY, INK);

    public Style(Colour colour, Dash dash, double width, double opacity) {
        this(colour, dash, width, opacity, "", -1);
    }

    /** Solid, opaque and of ordinary width. */
    public static Style of(Colour colour) {
        return new Style(colour, Dash.SOLID, 1.5, 1);
    }

    /** A colour and dash for the series with this index, from 0; the first 35 all differ. */
    public static Style series(int index) {
        Dash[] dashes = Dash.values();
        return SERIES.get(index % SERIES.size()).withDash(dashes[index % dashes.length]);
    }

    public Style withColour(Colour other) {
        return new Style(other, dash, width, opacity, id, -1);
    }

    /** In a colour given as 0xRRGGBB. */
    public Style withRgb(int other) {
        return new Style(Colour.INK, dash, width, opacity, id, other & 0xffffff);
    }

    /** Standing for something. Whatever is not a letter or a digit becomes an underscore. */
    public Style withId(String other) {
        return new Style(colour, dash, width, opacity, Layer.asId(other), rgb);
    }

    public Style withDash(Dash other) {
        return new Style(colour, other, width, opacity, id, rgb);
    }

    public Style withWidth(double other) {
        return new Style(colour, dash, other, opacity, id, rgb);
    }

    public Style withOpacity(double other) {
        return new Style(colour, dash, width, other, id, rgb);
    }

    public Style solid() {
        return withDash(Dash.SOLID);
    }

    public Style dashed() {
        return withDash(Dash.DASHED);
    }

    public Style dotted() {
        return withDash(Dash.DOTTED);
    }

    public Style dashDot() {
        return withDash(Dash.DASH_DOT);
    }

    public Style thin() {
        return withWidth(0.8);
    }

    public Style thick() {
        return withWidth(2.4);
    }

    /** See-through, for shading. */
    public Style pale() {
        return withOpacity(0.2);
    }
}
