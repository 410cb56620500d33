package brink.figure.render;

import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Suggestions;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The physical size of an exported figure. Type is 8 to 10 points at every journal width, and is scaled only on pages
 * much smaller or larger than those.
 *
 * @param dpi matters to PNG alone
 */
public record PageSize(double widthMm, double heightMm, double dpi) {
    /** The most pixels that a PNG may have: more than a double column at 1200 dpi. */
    public static final long MOST_PIXELS = 60_000_000;

    private static final double INCH = 25.4;
    private static final double SCREEN_DPI = 96;
    private static final double PRINT_DPI = 300;
    private static final Pattern SIZE =
            Pattern.compile("([0-9.,]+) *(px|mm|cm|in|pt)?(?: *[x×] *([0-9.,]+) *(px|mm|cm|in|pt)?)?");

    /** Common sizes. */
    public enum Preset {
        SINGLE("Single column", 85, 85, PRINT_DPI),
        ONE_AND_A_HALF("One and a half columns", 114, 102, PRINT_DPI),
        DOUBLE("Double column", 174, 130, PRINT_DPI),
        SLIDE("Slide", 254, 142.875, 192);

        private final String label;
        private final double widthMm;
        private final double heightMm;
        private final double dpi;

        Preset(String label, double widthMm, double heightMm, double dpi) {
            this.label = label;
            this.widthMm = widthMm;
            this.heightMm = heightMm;
            this.dpi = dpi;
        }

        /** For a menu, with the width. */
        public String label() {
            return label + " (" + Numbers.exact(widthMm) + " mm)";
        }

        /** The name that {@link PageSize#parse} takes. */
        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public PageSize size() {
            return new PageSize(widthMm, heightMm, dpi);
        }
    }

    public PageSize {
        requireResolution(dpi);
        if (!(Math.min(widthMm, heightMm) >= 5 && Math.max(widthMm, heightMm) <= 5000)) {
            throw new InputException("A figure must measure from 5 mm to 5000 mm each way, but this one would be "
                    + Numbers.significant(widthMm, 4) + " × " + Numbers.significant(heightMm, 4) + " mm at "
                    + Numbers.significant(dpi, 4) + " dpi.");
        }
    }

    public static PageSize ofPixels(double width, double height, double dpi) {
        return new PageSize(width / dpi * INCH, height / dpi * INCH, dpi);
    }

    /**
     * Reads a preset's name, a width such as {@code 1200}, {@code 1200px}, {@code 85mm} or {@code 3.5in}, or both sides
     * as in {@code 85x60mm}. Pixels are taken at 96 dpi and lengths at 300.
     */
    public static PageSize parse(String text) {
        return read(text, Double.NaN);
    }

    /** As {@link #parse(String)}, at a given resolution. A size in pixels keeps its pixels. */
    public static PageSize parse(String text, double dpi) {
        requireResolution(dpi);
        return read(text, dpi);
    }

    public PageSize withHeightMm(double height) {
        return new PageSize(widthMm, height, dpi);
    }

    /** The same physical size at another resolution. */
    public PageSize withDpi(double resolution) {
        return new PageSize(widthMm, heightMm, resolution);
    }

    public int pixelWidth() {
        return (int) Math.max(1, Math.round(widthMm / INCH * dpi));
    }

    public int pixelHeight() {
        return (int) Math.max(1, Math.round(heightMm / INCH * dpi));
    }

    /** The width in the units of the layout. */
    double layoutWidth() {
        double width = widthMm / INCH * SCREEN_DPI;
        double height = heightMm / INCH * SCREEN_DPI;
        double shrunk = Math.min(width / 290, height / 190);
        return width / (shrunk < 1 ? shrunk : Math.max(1, Math.min(width / 720, height / 400)));
    }

    private static PageSize read(String text, double dpi) {
        String typed = text.strip().toLowerCase(Locale.ROOT);
        for (Preset preset : Preset.values()) {
            if (preset.id().equals(typed.replace(' ', '-'))) {
                return Double.isNaN(dpi) ? preset.size() : preset.size().withDpi(dpi);
            }
        }
        Matcher parts = SIZE.matcher(typed);
        if (!parts.matches()) {
            var names = Arrays.stream(Preset.values()).map(Preset::id).toList();
            throw new InputException("\"" + text + "\" is not a size. Give a width such as 1200px, 85mm or 3.5in, or "
                    + String.join(", ", names) + "." + Suggestions.hint(typed, names));
        }
        String last = parts.group(4) != null ? parts.group(4) : parts.group(2) != null ? parts.group(2) : "px";
        String first = parts.group(2) != null ? parts.group(2) : last;
        double resolution = !Double.isNaN(dpi) ? dpi : first.equals("px") ? SCREEN_DPI : PRINT_DPI;
        double width = Numbers.parse(parts.group(1)) * millimetres(first, resolution);
        // Narrow figures are squarer, to leave room for the legend.
        double usual = width * (width < 100 ? 1 : width < 140 ? 102.0 / 114 : 0.75);
        double height = parts.group(3) == null ? usual : Numbers.parse(parts.group(3)) * millimetres(last, resolution);
        return new PageSize(width, height, resolution);
    }

    private static double millimetres(String unit, double dpi) {
        return switch (unit) {
            case "mm" -> 1;
            case "cm" -> 10;
            case "in" -> INCH;
            case "pt" -> INCH / 72;
            default -> INCH / dpi;
        };
    }

    private static void requireResolution(double dpi) {
        if (!(dpi >= 10 && dpi <= 4800)) {
            throw new InputException(
                    "The resolution must be from 10 to 4800 dpi, not " + Numbers.significant(dpi, 6) + ".");
        }
    }
}
