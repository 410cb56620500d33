package brink.ui.controls;

import java.awt.image.BufferedImage;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;

/** Carries drawn figures over to JavaFX. */
public final class Images {
    private Images() {}

    /** A copy. It may be made on any thread. */
    public static Image of(BufferedImage source) {
        int width = source.getWidth();
        WritableImage image = new WritableImage(width, source.getHeight());
        int[] row = new int[width];
        for (int y = 0; y < source.getHeight(); y++) {
            source.getRGB(0, y, width, 1, row, 0, width);
            image.getPixelWriter().setPixels(0, y, width, 1, PixelFormat.getIntArgbInstance(), row, 0, width);
        }
        return image;
    }
}
