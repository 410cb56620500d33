package brink.figure.render;

import brink.base.FailureException;
import brink.base.InputException;
import brink.figure.Colour;
import brink.figure.FigureSheet;
import brink.figure.Theme;
import brink.figure.render.internal.drawing.DataArea;
import brink.figure.render.internal.drawing.LayerColours;
import brink.figure.render.internal.layout.SheetLayout;
import brink.figure.render.internal.raster.PixelAccess;
import brink.figure.render.internal.raster.RasterSurface;
import java.awt.image.BufferedImage;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws a sheet of panels into the bytes of a file. Equal inputs give equal bytes.
 *
 * @param workspace text that a PNG or SVG carries along, for {@link Embedded#read}
 */
public record SheetExport(
        FigureSheet sheet,
        Theme theme,
        PageSize size,
        @Nullable String workspace) {
    public static SheetExport of(FigureSheet sheet, Theme theme, PageSize size) {
        return new SheetExport(sheet, theme, size, null);
    }

    public SheetExport withWorkspace(String text) {
        return new SheetExport(sheet, theme, size, text);
    }

    public byte[] bytes(Format format) {
        return switch (format) {
            case PNG -> png();
            case SVG -> svg().getBytes(StandardCharsets.UTF_8);
            case PDF -> pdf();
        };
    }

    public byte[] png() {
        return PngFile.encode(image(), size.dpi(), workspace);
    }

    /** An {@code <svg>} element with no XML declaration, so it serves both as a file and inside a web page. */
    public String svg() {
        return svg(false);
    }

    /** The same with each text held to its width, whatever font a browser finds. That would hinder editing. */
    public String svgForBrowser() {
        return svg(true);
    }

    private String svg(boolean fitsText) {
        SvgSurface surface = new SvgSurface(size, width(), height(), sheet.title(), workspace, fitsText);
        layout().paint(surface, theme);
        return surface.finish();
    }

    public byte[] pdf() {
        return PdfSurface.draw(size, width(), sheet.title(), surface -> layout().paint(surface, theme));
    }

    /** The pixels of the PNG, as for the clipboard. */
    public BufferedImage image() {
        return image(size.pixelWidth(), size.pixelHeight());
    }

    /** The same layout, scaled to fit within these many pixels. */
    public BufferedImage preview(int mostWidth, int mostHeight) {
        double pixelsPerMm = Math.min(mostWidth / size.widthMm(), mostHeight / size.heightMm());
        return image((int) Math.max(1, Math.round(size.widthMm() * pixelsPerMm)), (int)
                Math.max(1, Math.round(size.heightMm() * pixelsPerMm)));
    }

    private BufferedImage image(int columns, int rows) {
        String described = "An image of " + columns + " × " + rows + " pixels";
        String advice = " Lower the width or the dpi, or export SVG or PDF.";
        if ((long) columns * rows > PageSize.MOST_PIXELS) {
            throw new InputException(
                    described + " is over the limit of " + PageSize.MOST_PIXELS / 1_000_000 + " million." + advice);
        }
        BufferedImage image;
        try {
            image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_RGB);
        } catch (OutOfMemoryError e) {
            throw new FailureException(described + " does not fit in the memory that is free." + advice, e);
        }
        // Rounding to whole pixels can leave a row beyond the page.
        PixelAccess.of(image).fill(image.getRaster().getBounds(), new LayerColours(theme, false).argb(Colour.PAPER));
        try (RasterSurface surface = new RasterSurface(image, columns / width())) {
            layout().paint(surface, theme);
        }
        return image;
    }

    /** Where each panel's data lie in a picture of the sheet that is this many pixels wide. */
    public List<Frame> frames(double pixelWidth) {
        List<DataArea> planes = layout().planes();
        return IntStream.range(0, planes.size())
                .mapToObj(p -> new Frame(sheet.panels().get(p).figure(), planes.get(p), pixelWidth / width()))
                .toList();
    }

    private SheetLayout layout() {
        return new SheetLayout(sheet, width(), height());
    }

    private double width() {
        return size.layoutWidth() / theme.scale();
    }

    private double height() {
        return width() * size.heightMm() / size.widthMm();
    }
}
