package brink.ui;

import static org.assertj.core.api.Assertions.assertThat;

import brink.ui.controls.Column;
import brink.ui.controls.Controls;
import java.util.List;
import java.util.concurrent.TimeoutException;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.junit.jupiter.api.Test;
import org.testfx.api.FxToolkit;

class ColumnTest {
    @Test
    void isAsTallAsAPlainBoxWhateverChanges() throws TimeoutException {
        FxToolkit.registerPrimaryStage();
        List<Double> plain = WindowDriver.fx(() -> heights(new VBox(), new VBox()));
        assertThat(plain).doesNotHaveDuplicates();
        assertThat(WindowDriver.fx(() -> heights(new Column(), new Column()))).isEqualTo(plain);
    }

    private static List<Double> heights(VBox outer, VBox inner) {
        Label text = Controls.paragraph("A few words");
        inner.getChildren().add(text);
        outer.getChildren().add(inner);
        Scene scene = new Scene(outer);
        double first = height(scene, 200);
        text.setText("A great many words. ".repeat(9));
        double longer = height(scene, 200);
        double narrower = height(scene, 100);
        inner.getChildren().add(new Label("More"));
        double fuller = height(scene, 100);
        text.setStyle("-fx-font-size: 30");
        return List.of(first, longer, narrower, fuller, height(scene, 100));
    }

    private static double height(Scene scene, double width) {
        scene.getRoot().applyCss();
        scene.getRoot().layout();
        assertThat(scene.getRoot().minHeight(width)).isEqualTo(scene.getRoot().prefHeight(width));
        return scene.getRoot().prefHeight(width);
    }
}
