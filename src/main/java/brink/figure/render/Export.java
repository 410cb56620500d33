package brink.figure.render;

import brink.figure.Figure;
import brink.figure.FigureSheet;
import brink.figure.Theme;
import java.awt.image.BufferedImage;
import org.jspecify.annotations.Nullable;

/**
 * Draws a figure into the bytes of a file. Equal inputs give equal bytes.
 *
 * @param workspace text that a PNG or SVG carries along, for {@link Embedded#read}
 */
public record Export(
        Figure figure, Theme theme, PageSize size, @Nullable String workspace) {
    public static Export of(Figure figure, Theme theme, PageSize size) {
        return new Export(figure, theme, size, null);
    }

    public Export withWorkspace(String text) {
        return new Export(figure, theme, size, text);
    }

    public byte[] bytes(Format format) {
        return sheet().bytes(format);
    }

    public byte[] png() {
        return sheet().png();
    }

    /** An {@code <svg>} element with no XML declaration, so it serves both as a file and inside a web page. */
    public String svg() {
        return sheet().svg();
    }

    /** The same with each text held to its width, whatever font a browser finds. That would hinder editing. */
    public String svgForBrowser() {
        return sheet().svgForBrowser();
    }

    public byte[] pdf() {
        return sheet().pdf();
    }

    /** The pixels of the PNG, as for the clipboard. */
    public BufferedImage image() {
        return sheet().image();
    }

    /** The same layout, scaled to fit within these many pixels. */
    public BufferedImage preview(int mostWidth, int mostHeight) {
        return sheet().preview(mostWidth, mostHeight);
    }

    private SheetExport sheet() {
        return new SheetExport(FigureSheet.of(figure), theme, size, workspace);
    }
}
