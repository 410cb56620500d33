package brink.ui.plots;

import brink.ui.controls.Chooser;
import brink.ui.controls.Controls;
import brink.ui.state.Workspace;
import brink.view.Plot;
import brink.view.Setting;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** One plot under the buttons that choose it. */
final class PlotSlot extends VBox {
    private final PlotPane pane;
    private final Chooser chooser;
    private final Button reset;
    private final HBox bar;

    PlotSlot(String id, Setting<String> choice, Workspace workspace, Consumer<String> status) {
        pane = new PlotPane(id + "-plot");
        PlotGestures.install(pane, workspace, status);
        chooser = new Chooser(id + "-", plot -> workspace.browse(choice.set(workspace.document(), plot)));
        chooser.setMinWidth(0);
        reset = Controls.iconButton(
                id + "-reset",
                Feather.MAXIMIZE,
                "Reset the zoom",
                () -> pane.picture()
                        .ifPresent(picture ->
                                workspace.browse(Plot.zoom(picture.plot().id()).set(workspace.document(), ""))));
        reset.setVisible(false);
        bar = new HBox(chooser, Controls.spacer(), reset);
        bar.getStyleClass().add("plot-bar");
        setVgrow(pane, Priority.ALWAYS);
        setMinWidth(0);
        getChildren().addAll(bar, pane);
    }

    PlotPane pane() {
        return pane;
    }

    void addTrailing(Node control) {
        bar.getChildren().add(control);
    }

    void show(Page page, List<Plot> choices, Page.Picture picture) {
        chooser.show(
                choices.size() < 2
                        ? List.of()
                        : choices.stream()
                                .map(plot -> new Setting.Option(plot.id(), plot.title()))
                                .toList(),
                picture.plot().id());
        reset.setVisible(!Plot.zoom(picture.plot().id()).text(page.document()).isEmpty());
        pane.show(picture);
    }
}
