package brink.ui.internal.guide;

import brink.io.Home;
import brink.ui.controls.Controls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Three ways in, under the first screen and never in front of it. Once closed, it comes only when asked for. */
public final class WelcomeBar extends HBox {
    private final Path marker;
    private final Runnable explore;
    private final Runnable openCounts;
    private final Runnable build;

    public WelcomeBar(Home home, Runnable explore, Runnable openCounts, Runnable build) {
        marker = home.folder().resolve("welcomed");
        this.explore = explore;
        this.openCounts = openCounts;
        this.build = build;
        setId("welcome");
        getStyleClass().addAll("lesson", "welcome");
        Controls.show(this, false);
    }

    public void showAtFirstStart() {
        if (!Files.exists(marker)) {
            show();
        }
    }

    public void show() {
        getChildren()
                .setAll(
                        way("explore", Feather.GRID, "Explore an example", "Ready-made models, and lessons", explore),
                        way("counts", Feather.FILE_TEXT, "Open my counts", "Fit a model to a census table", openCounts),
                        way("build", Feather.EDIT_2, "Build a model", "From events or a stage matrix", build),
                        Controls.iconButton(
                                "welcome-close",
                                Feather.X,
                                "Close. Learn > Ways to begin brings this back",
                                this::close));
        Controls.show(this, true);
    }

    public void close() {
        if (isVisible()) {
            Controls.show(this, false);
            try {
                Files.createDirectories(marker.getParent());
                Files.write(marker, new byte[0]);
            } catch (IOException e) { // It is then offered again at the next start.
            }
        }
    }

    private Node way(String id, Ikon icon, String title, String more, Runnable action) {
        Button way = Controls.button(
                "welcome-" + id,
                "",
                () -> {
                    close();
                    action.run();
                },
                "card",
                "worded");
        var heading = Controls.label(title, "heading");
        heading.setGraphic(new FontIcon(icon));
        way.setGraphic(new VBox(1, heading, Controls.label(more, "quiet")));
        way.setMinWidth(0);
        way.setPrefWidth(100);
        way.setMaxWidth(Double.MAX_VALUE);
        way.setAccessibleText(title + ". " + more);
        setHgrow(way, Priority.ALWAYS);
        return way;
    }
}
