package brink.figure.render.internal.drawing;

import brink.figure.Colour;
import brink.figure.Style;
import brink.figure.Theme;

/** Resolves styles to ARGB for one layer. */
public record LayerColours(Theme theme, boolean stale) {
    public double strength() {
        return stale ? 0.5 : 1;
    }

    public int argb(Colour colour) {
        return withOpacity(theme.rgb(colour), strength());
    }

    public int argb(Style style) {
        return withOpacity(theme.rgb(style), strength() * style.opacity());
    }

    /** Dots are faint already, and always a step behind a drag, so they dim less. */
    public int dots(Style style) {
        return withOpacity(theme.rgb(style), (stale ? 0.75 : 1) * style.opacity());
    }

    public StrokeStyle pen(Style style) {
        return new StrokeStyle(argb(style), style.width() > 0 ? Math.min(style.width(), 20) : 0.1, style.dash());
    }

    /** The style's colour if it can be read against the backdrop, or else light or dark ink. */
    public int text(Style style, int backdrop) {
        int wanted = style.colour() == Colour.FAINT ? theme.rgb(Colour.MUTED) : theme.rgb(style);
        int ink = brightness(backdrop) < 0.5 ? 0xffffff : Theme.LIGHT.rgb(Colour.INK);
        boolean readable = Math.abs(brightness(wanted) - brightness(backdrop)) > (backdrop == paper() ? 0.3 : 0.5);
        return withOpacity(readable ? wanted : ink, strength());
    }

    public int paper() {
        return withOpacity(theme.rgb(Colour.PAPER), 1);
    }

    private static double brightness(int rgb) {
        return (0.299 * ((rgb >> 16) & 0xff) + 0.587 * ((rgb >> 8) & 0xff) + 0.114 * (rgb & 0xff)) / 255;
    }

    public static int withOpacity(int rgb, double opacity) {
        return ((int) Math.round(255 * Math.max(0, Math.min(1, opacity))) << 24) | (rgb & 0xffffff);
    }

    public static double opacity(int argb) {
        return (argb >>> 24) / 255.0;
    }

    /** A colour laid over an opaque one. */
    public static int over(int argb, int under) {
        int alpha = argb >>> 24;
        int weight = alpha + (alpha >> 7);
        int redBlue = ((argb & 0xff00ff) * weight + (under & 0xff00ff) * (256 - weight) + 0x800080) >>> 8;
        int green = ((argb & 0xff00) * weight + (under & 0xff00) * (256 - weight) + 0x8000) >>> 8;
        return 0xff000000 | (redBlue & 0xff00ff) | (green & 0xff00);
    }
}
