package brink.figure.render.internal.drawing;

import brink.base.FailureException;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.io.IOException;
import java.io.InputStream;

/** Liberation Sans, which has Arial's metrics and comes in PDFBox's jar, with the system's fonts for what it lacks. */
public final class FigureFont {
    /** The font's own grid: measuring at this size involves no rounding, and so agrees between machines. */
    static final float EM = 2048;

    private static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);
    private static final Font BUNDLED = load();
    private static final Font FALLBACK = new Font(Font.SANS_SERIF, Font.PLAIN, (int) EM);

    private FigureFont() {}

    public static InputStream open() throws IOException {
        InputStream stream =
                FigureFont.class.getResourceAsStream("/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf");
        if (stream == null) {
            throw new IOException("it is missing from the PDFBox library");
        }
        return stream;
    }

    /** Right-to-left scripts count as lacking, since they need the system's shaping. */
    static boolean has(int codePoint) {
        return BUNDLED.canDisplay(codePoint)
                && Character.getDirectionality(codePoint) != Character.DIRECTIONALITY_RIGHT_TO_LEFT;
    }

    static double advance(String text, boolean bundled) {
        return bundled
                ? BUNDLED.createGlyphVector(UNHINTED, text).getLogicalBounds().getWidth()
                : new TextLayout(text, FALLBACK, UNHINTED).getAdvance();
    }

    public static Shape outline(String text, boolean bundled) {
        return bundled
                ? BUNDLED.createGlyphVector(UNHINTED, text).getOutline()
                : new TextLayout(text, FALLBACK, UNHINTED).getOutline(null);
    }

    private static Font load() {
        try (InputStream stream = open()) {
            return Font.createFont(Font.TRUETYPE_FONT, stream).deriveFont(EM);
        } catch (IOException | FontFormatException e) {
            throw new FailureException(
                    "The font for figures could not be loaded: "
                            + String.valueOf(e.getMessage()).replaceFirst("\\.$", "")
                            + ". It needs fontconfig, and to write a file of 400 kB in the temporary folder.",
                    e);
        }
    }
}
