package brink.figure.render;

import brink.figure.Colour;
import brink.figure.Style;
import brink.figure.Theme;

/** Resolves styles to ARGB for one layer. */
record Palette(Theme theme, boolean stale) {
    double strength() {
        return stale ? 0.3 : 1;
    }

    int argb(Colour colour) {
        return withOpacity(theme.rgb(colour), strength());
    }

    int argb(Style style) {
        return withOpacity(theme.rgb(style.colour()), strength() * style.opacity());
    }

    Pen pen(Style style) {
        return new Pen(argb(style), style.width() > 0 ? Math.min(style.width(), 20) : 0.1, style.dash());
    }

    /** Colours too pale to read are replaced. */
    int text(Style style) {
        return argb(
                switch (style.colour()) {
                    case FAINT -> Colour.MUTED;
                    case YELLOW, PAPER -> Colour.INK;
                    default -> style.colour();
                });
    }

    int halo(Style style) {
        return switch (style.colour()) {
            case WHITE -> withOpacity(0, 0.5 * strength());
            case BLACK -> withOpacity(0xffffff, 0.7 * strength());
            default -> withOpacity(theme.rgb(Colour.PAPER), 0.85 * strength());
        };
    }

    static int withOpacity(int rgb, double opacity) {
        return ((int) Math.round(255 * Math.max(0, Math.min(1, opacity))) << 24) | (rgb & 0xffffff);
    }

    static double opacity(int argb) {
        return (argb >>> 24) / 255.0;
    }

    /** A colour laid over an opaque one. */
    static int over(int argb, int under) {
        int alpha = argb >>> 24;
        int weight = alpha + (alpha >> 7);
        int redBlue = ((argb & 0xff00ff) * weight + (under & 0xff00ff) * (256 - weight) + 0x800080) >>> 8;
        int green = ((argb & 0xff00) * weight + (under & 0xff00) * (256 - weight) + 0x8000) >>> 8;
        return 0xff000000 | (redBlue & 0xff00ff) | (green & 0xff00);
    }
}
