package brink.ui;

import static org.assertj.core.api.Assertions.assertThat;

import brink.view.catalog.internal.DrawnFigure;
import brink.view.internal.figure.SavedFigure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.image.ImageView;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("exhaustive")
class FigureEditorTest extends WindowDriver {
    private SavedFigure figure() {
        return fx(() -> DrawnFigure.nearest(window.workspace.document()));
    }

    private void awaitPlots() {
        await(() -> !lookup("#figure-waiting").query().isVisible()
                && lookup("#export-preview").queryAs(ImageView.class).getImage() != null);
    }

    private void addPanel(String plot) {
        interact(() -> lookup("#panel-add").queryAs(MenuButton.class).getItems().stream()
                .flatMap(item -> item instanceof Menu menu ? menu.getItems().stream() : Stream.of(item))
                .filter(item -> ("plot-item-" + plot).equals(item.getId()))
                .findFirst()
                .orElseThrow()
                .fire());
        awaitPlots();
    }

    @Test
    void aFigureIsBuiltUndoneKeptThroughASliderMoveAndExported() throws IOException {
        clickOn("#export");
        await(() -> lookup("#export-preview").tryQuery().isPresent());
        awaitPlots();
        addPanel("stability");
        clickOn("#figure-tab-axes");
        enter("#panel-title", "Where it holds");
        enter("#panel-x-min", "1");
        enter("#panel-x-max", "0");
        assertThat(text("#axes-error")).contains("must end above its start");
        clickOn("#figure-undo");
        assertThat(figure().panel(1).edits()).containsOnlyKeys("title");

        clickOn("#panel-a")
                .clickOn("#figure-tab-layers")
                .clickOn("#layer-rays-visible")
                .clickOn("#panel-later");
        assertThat(figure().plots()).containsExactly("stability", "phase");
        clickOn("#export-close");
        enter("#value-alpha", "0.3");
        assertThat(fx(() -> window.workspace.modifiedProperty().get())).isTrue();

        clickOn("#export");
        clickWhenShown("#panel-a");
        Path svg = folder.resolve("figure.svg");
        interact(() -> lookup("#export-file").queryAs(TextField.class).setText(svg.toString()));
        clickOn("#export-save");
        await(() -> Files.exists(svg));
        assertThat(Files.readString(svg))
                .contains("Where it holds", "174mm", "id=\"b-contours\"")
                .doesNotContain("id=\"b-rays\"");
        clickOn("#panel-remove");
        assertThat(figure().plots()).containsExactly("phase");
        assertThat(figure().panel(0).edits()).containsOnlyKeys("rays.visible");
        clickOn("#export-close");
    }
}
