package brink.ui;

import brink.ui.controls.Controls;
import brink.ui.files.ExportActions;
import brink.ui.files.FileActions;
import brink.ui.panels.ModelPanel;
import brink.ui.panels.ResultsPanel;
import brink.ui.panels.StatusLine;
import brink.ui.plots.PlotArea;
import brink.ui.plots.Presenter;
import brink.ui.state.Appearance;
import brink.ui.state.Origin;
import brink.ui.state.Workspace;
import java.util.Objects;
import javafx.css.PseudoClass;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.layout.BorderPane;
import javafx.stage.Screen;
import javafx.stage.Stage;

/** Puts the parts of the window together. */
final class MainWindow {
    private static final PseudoClass PRESENTING = PseudoClass.getPseudoClass("presenting");

    final Stage stage;
    final Workspace workspace;
    final Appearance appearance = new Appearance(false);
    final Presenter presenter = new Presenter();
    final StatusLine status = new StatusLine(presenter.compute());
    final FileActions files;
    final ExportActions exports;
    final PlotArea plots;

    MainWindow(Stage stage, Origin first) {
        this.stage = stage;
        workspace = new Workspace(first);
        files = new FileActions(stage, workspace, status);
        exports = new ExportActions(stage, workspace, presenter.compute(), status, files);
        plots = new PlotArea(workspace, appearance, presenter, status::say, exports::table);
        ResultsPanel results = new ResultsPanel(workspace);
        presenter.onPage(results::show);
        Node left = Controls.scrolling(new ModelPanel(workspace, this::openGallery, this::openEditor), "side", "left");
        Node right = Controls.scrolling(results, "side", "right");
        BorderPane root = new BorderPane(plots, new TopBar(this), right, status, left);
        appearance.presentingProperty().subscribe(on -> {
            root.pseudoClassStateChanged(PRESENTING, on);
            root.setRight(on ? null : right);
            root.lookupAll(".detail").forEach(node -> node.pseudoClassStateChanged(PRESENTING, on));
            stage.setFullScreen(on);
        });
        stage.fullScreenProperty()
                .addListener(
                        (property, was, full) -> appearance.presentingProperty().set(full));
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        Scene scene = new Scene(root, Math.min(1600, screen.getWidth()), Math.min(900, screen.getHeight()));
        scene.getStylesheets().add(Appearance.STYLESHEET);
        stage.setScene(scene);
        stage.setMinWidth(900);
        stage.setMinHeight(560);
        stage.setOnCloseRequest(event -> {
            event.consume();
            quit();
        });
        stage.setOnHidden(event -> {
            presenter.close();
            status.stop();
        });
        stage.outputScaleXProperty().subscribe(plots::refresh);
        workspace.originProperty().subscribe(this::retitle);
        workspace.modifiedProperty().subscribe(this::retitle);
        retitle();
    }

    void show() {
        stage.show();
        Objects.requireNonNull(stage.getScene().lookup("#tabs")).requestFocus();
    }

    /** Opens the file named at launch, if any. */
    void welcome(String file) {
        if (!file.isEmpty()) {
            files.open(java.nio.file.Path.of(file));
        }
    }

    void openGallery() {}

    void openEditor() {}

    void quit() {
        files.afterConfirming(stage::close);
    }

    private void retitle() {
        Origin origin = workspace.origin();
        String name = origin.file()
                .map(file -> String.valueOf(file.getFileName()))
                .orElse(origin.saved().model().name());
        stage.setTitle((name.isEmpty() ? "Untitled" : name)
                + (workspace.modifiedProperty().get() ? " •" : "") + " – Brink");
    }
}
