package brink.view.internal.figure;

import brink.base.InputException;
import brink.base.Suggestions;
import brink.figure.Colour;
import brink.figure.Style;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Colours as a user writes them. */
public final class ColourText {
    /** The theme's colours, which suit colour-blind readers and follow light and dark. */
    public static final List<String> PALETTE =
            List.of("blue", "vermilion", "green", "orange", "purple", "sky", "yellow", "ink", "grey", "black", "white");

    private static final Pattern HEX = Pattern.compile("#([0-9a-f]{3}|[0-9a-f]{6})");
    private static final int RED = 0xd62728;

    private ColourText() {}

    /** The style in a colour of the palette, red, or one such as #1b7837. */
    public static Style applied(Style style, String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        if (HEX.matcher(name).matches()) {
            String digits = name.substring(1);
            return style.withRgb(
                    Integer.parseInt(digits.length() == 3 ? digits.replaceAll("[0-9a-f]", "$0$0") : digits, 16));
        }
        if (name.equals("red")) {
            return style.withRgb(RED);
        }
        if (name.equals("grey") || name.equals("gray")) {
            return style.withColour(Colour.MUTED);
        }
        if (!PALETTE.contains(name)) {
            throw new InputException("\"" + text + "\" is not a colour. Give one such as #1b7837, or "
                    + String.join(", ", PALETTE) + " or red." + Suggestions.hint(name, PALETTE));
        }
        return style.withColour(Colour.valueOf(name.toUpperCase(Locale.ROOT)));
    }
}
