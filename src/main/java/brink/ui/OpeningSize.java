package brink.ui;

import javafx.application.Platform;
import javafx.stage.Stage;

/**
 * Gives the first window its size. On Linux, JavaFX 21 can lose that size while the window manager adds a frame, and the
 * window shrinks to its minimum. It is then asked for again, but not so late or often as to fight a user or a tiling
 * window manager.
 */
final class OpeningSize {
    private static final long SETTLING_NANOS = 3_000_000_000L;
    private static final int MOST_RETRIES = 3;

    private final Stage stage;
    private final double width;
    private final double height;
    private final long opened = System.nanoTime();
    private int retries;

    private OpeningSize(Stage stage, double width, double height) {
        this.stage = stage;
        this.width = width;
        this.height = height;
    }

    static void show(Stage stage, double width, double height) {
        OpeningSize size = new OpeningSize(stage, width, height);
        size.apply();
        stage.show();
        stage.widthProperty().addListener((property, was, now) -> size.restoreIfLost());
    }

    private void restoreIfLost() {
        boolean lost = stage.getWidth() <= stage.getMinWidth() && stage.getWidth() < width;
        if (lost && System.nanoTime() - opened < SETTLING_NANOS && retries++ < MOST_RETRIES) {
            Platform.runLater(this::apply);
        }
    }

    private void apply() {
        stage.setWidth(width);
        stage.setHeight(height);
    }
}
