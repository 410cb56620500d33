package brink.figure.render;

import brink.figure.Figure;
import brink.figure.Theme;
import brink.figure.render.internal.layout.PageLayout;
import brink.figure.render.internal.raster.ScreenSurface;
import java.awt.image.BufferedImage;
import java.util.function.BiConsumer;

/** Draws figures for the screen, on any thread. */
public final class Renderer {
    private Renderer() {}

    /**
     * Draws over the whole of an image, leaving it opaque.
     *
     * @param image of type {@code INT_ARGB_PRE}, {@code INT_ARGB} or {@code INT_RGB}; a sub-image will do
     * @param scale image pixels for each logical pixel: 2 on a typical HiDPI screen
     * @return the mapping between data and logical pixels
     */
    public static Frame draw(Figure figure, Theme theme, BufferedImage image, double scale) {
        return draw(figure, theme, image, scale, (page, surface) -> page.paint(surface, theme));
    }

    static Frame draw(
            Figure figure,
            Theme theme,
            BufferedImage image,
            double scale,
            BiConsumer<PageLayout, ScreenSurface> painter) {
        if (!(scale > 0) || Double.isInfinite(scale)) {
            throw new IllegalArgumentException("The scale must be positive, not " + scale);
        }
        double pixelsPerUnit = scale * theme.scale();
        PageLayout page = new PageLayout(figure, image.getWidth() / pixelsPerUnit, image.getHeight() / pixelsPerUnit);
        try (ScreenSurface surface = new ScreenSurface(image, pixelsPerUnit)) {
            painter.accept(page, surface);
        }
        return new Frame(figure, page.plane(), theme.scale());
    }

    /** Draws into a new {@code INT_ARGB_PRE} image, whose size is given in logical pixels. */
    public static BufferedImage image(Figure figure, Theme theme, int width, int height, double scale) {
        BufferedImage image = new BufferedImage(
                (int) Math.ceil(width * scale), (int) Math.ceil(height * scale), BufferedImage.TYPE_INT_ARGB_PRE);
        draw(figure, theme, image, scale);
        return image;
    }
}
