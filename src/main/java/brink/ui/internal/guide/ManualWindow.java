package brink.ui.internal.guide;

import brink.ui.controls.Controls;
import brink.ui.controls.Dialogs;
import brink.view.internal.guide.Manual;
import java.util.ArrayDeque;
import java.util.Deque;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import javafx.stage.Modality;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The manual, in a window that can stay open beside the main one. */
public final class ManualWindow {
    private final Stage stage;
    private final VBox contents = new VBox();
    private final ScrollPane scroll = Controls.scrolling(new VBox());
    private final Button back = Controls.button("manual-back", "Back", this::goBack, "flat");
    private final Deque<String> visited = new ArrayDeque<>();

    public ManualWindow(Window owner) {
        back.setGraphic(new FontIcon(Feather.ARROW_LEFT));
        contents.getStyleClass().add("manual-contents");
        contents.getChildren().add(back);
        for (Manual.Chapter chapter : Manual.contents()) {
            ToggleButton line = new ToggleButton(chapter.title());
            line.setUserData(chapter.page());
            line.setMaxWidth(Double.MAX_VALUE);
            line.setWrapText(true);
            line.getStyleClass().add(chapter.nested() ? "nested" : "chapter");
            line.setOnAction(event -> show(chapter.page()));
            contents.getChildren().add(line);
        }
        scroll.setFocusTraversable(true);
        BorderPane root = new BorderPane(scroll, null, null, null, Controls.scrolling(contents, "side", "left"));
        stage = Dialogs.sheet(owner, "Manual", root, 1000, 660);
        stage.initModality(Modality.NONE);
        stage.getScene().getAccelerators().put(KeyCombination.keyCombination("Alt+Left"), back::fire);
    }

    /** Opens at an address of the {@link Manual}. */
    public void show(String address) {
        if (!address.equals(visited.peek())) {
            visited.push(address);
        }
        back.setDisable(visited.size() < 2);
        String name = Manual.pageOf(address);
        contents.getChildren().forEach(line -> {
            if (line instanceof ToggleButton chapter) {
                chapter.setSelected(name.equals(chapter.getUserData()));
            }
        });
        ManualPage page = new ManualPage(name, this::show);
        scroll.setContent(page);
        stage.show();
        stage.toFront();
        scroll.requestFocus();
        scroll.applyCss();
        scroll.layout();
        double travel = page.getHeight() - scroll.getViewportBounds().getHeight();
        scroll.setVvalue(page.heading(address.substring(address.indexOf('#') + 1))
                .filter(heading -> travel > 0)
                .map(heading -> Math.min(1, heading.getLayoutY() / travel))
                .orElse(0.0));
    }

    private void goBack() {
        visited.pop();
        show(visited.pop());
    }
}
