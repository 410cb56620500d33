package brink.ui.plots;

import brink.figure.Figure;
import brink.figure.Layer;
import java.nio.IntBuffer;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.scene.AccessibleRole;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Rectangle;
import org.jspecify.annotations.Nullable;

/** Shows the pixels of one plot. */
public final class PlotPane extends Pane {
    private static final int SMALLEST = 80;

    private final ImageView view = new ImageView();
    private @Nullable PixelBuffer<IntBuffer> buffer;
    private Page.@Nullable Picture picture;

    PlotPane(String id) {
        setId(id);
        getStyleClass().add("plot");
        setFocusTraversable(true);
        setAccessibleRole(AccessibleRole.IMAGE_VIEW);
        setAccessibleHelp("Arrow keys pan, plus and minus zoom, and 0 resets.");
        setMinSize(0, 0);
        setPrefSize(0, 0);
        view.setManaged(false);
        getChildren().add(view);
        Rectangle clip = new Rectangle();
        clip.widthProperty().bind(widthProperty());
        clip.heightProperty().bind(heightProperty());
        setClip(clip);
    }

    /** What is on show. */
    public Optional<Page.Picture> picture() {
        return Optional.ofNullable(picture);
    }

    Page.Area area() {
        double scale = getScene() == null || getScene().getWindow() == null
                ? 1
                : getScene().getWindow().getOutputScaleX();
        return new Page.Area(Math.max(SMALLEST, (int) getWidth()), Math.max(SMALLEST, (int) getHeight()), scale);
    }

    void show(Page.Picture next) {
        if (picture != null && picture.drawing() == next.drawing()) {
            return;
        }
        picture = next;
        int width = next.area().pixelWidth();
        int height = next.area().pixelHeight();
        PixelBuffer<IntBuffer> target = buffer;
        if (target == null || target.getWidth() != width || target.getHeight() != height) {
            target = new PixelBuffer<>(
                    width, height, IntBuffer.allocate(width * height), PixelFormat.getIntArgbPreInstance());
            buffer = target;
            view.setImage(new WritableImage(target));
            view.setFitWidth(width / next.area().scale());
            view.setFitHeight(height / next.area().scale());
        }
        target.updateBuffer(pixels -> {
            System.arraycopy(next.pixels(), 0, pixels.getBuffer().array(), 0, width * height);
            return null;
        });
        setAccessibleText(describe(next.figure()));
    }

    private static String describe(Figure figure) {
        return figure.isMessage()
                ? figure.message()
                : figure.title() + ": " + figure.y().label() + " against "
                        + figure.x().label() + ". "
                        + figure.layers().stream()
                                .map(Layer::name)
                                .filter(name -> !name.isEmpty())
                                .distinct()
                                .collect(Collectors.joining(", "));
    }
}
