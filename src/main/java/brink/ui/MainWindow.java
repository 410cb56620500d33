package brink.ui;

import brink.io.Home;
import brink.model.Document;
import brink.ui.controls.Controls;
import brink.ui.controls.Dialogs;
import brink.ui.demo.Gallery;
import brink.ui.demo.LessonBar;
import brink.ui.demo.Player;
import brink.ui.editor.EditorWindow;
import brink.ui.files.ExportActions;
import brink.ui.files.FileActions;
import brink.ui.files.Recovery;
import brink.ui.internal.guide.ManualWindow;
import brink.ui.internal.guide.WelcomeBar;
import brink.ui.panels.ModelPanel;
import brink.ui.panels.ResultsPanel;
import brink.ui.panels.StatusLine;
import brink.ui.panels.internal.QuestionBar;
import brink.ui.plots.ActionBar;
import brink.ui.plots.PlotArea;
import brink.ui.plots.Presenter;
import brink.ui.plots.TextPacer;
import brink.ui.state.Appearance;
import brink.ui.state.Origin;
import brink.ui.state.Workspace;
import brink.view.Ghost;
import brink.view.catalog.Views;
import brink.view.internal.guide.ViewGroup;
import brink.view.lesson.Lessons;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.css.PseudoClass;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.TextInputControl;
import javafx.scene.image.Image;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Puts the parts of the window together. */
final class MainWindow {
    private static final PseudoClass PRESENTING = PseudoClass.getPseudoClass("presenting");
    private static final KeyCombination PASTE = KeyCombination.keyCombination("Shortcut+V");

    final Stage stage;
    final Workspace workspace;
    final Appearance appearance;
    final Presenter presenter = new Presenter();
    final StatusLine status = new StatusLine(presenter.compute());
    final BooleanProperty pinned = new SimpleBooleanProperty();
    final FileActions files;
    final ExportActions exports;
    final PlotArea plots;
    final QuestionBar question;
    final Player player;
    final LessonBar lessons;
    final Recovery recovery;
    final WelcomeBar welcome;
    private final Gallery gallery;
    private @Nullable EditorWindow editor;
    private @Nullable ManualWindow manual;

    MainWindow(Stage stage, Origin first, Home home) {
        this.stage = stage;
        appearance = new Appearance(home);
        workspace = new Workspace(first);
        files = new FileActions(stage, workspace, status, home.recentFiles());
        exports = new ExportActions(stage, workspace, presenter.compute(), status, files.choosers());
        recovery = new Recovery(stage, workspace, status, home);
        plots = new PlotArea(workspace, appearance, presenter, status::say, exports::table);
        question = new QuestionBar(workspace);
        player = new Player(workspace, plots.overlayProperty());
        lessons = new LessonBar(workspace);
        gallery = new Gallery(stage, workspace, files, lessons);
        welcome = new WelcomeBar(home, () -> openGallery(Gallery.Shelf.MODELS), files::chooseCounts, this::newModel);
        plots.getChildren().addAll(player, lessons, welcome);
        plots.concealedProperty().bind(lessons.predictingProperty());
        plots.addBesideTabs(
                Controls.iconButton("manual", Feather.BOOK_OPEN, "This view's page of the manual", this::explainView));
        // Whoever has opened another model or view has found a way in.
        workspace.originProperty().addListener((property, was, now) -> welcome.close());
        workspace.documentProperty().map(Views::showing).addListener((property, was, now) -> welcome.close());
        // A path that is still playing would give away what a lesson asks for.
        lessons.visibleProperty()
                .addListener((property, was, shown) -> player.openProperty().set(false));
        workspace.documentProperty().subscribe(document -> pinned.set(Ghost.isPinned(document)));
        workspace.documentProperty().addListener((property, was, now) -> status.moveOn());
        workspace.originProperty().addListener((property, was, now) -> status.moveOn());
        pinned.addListener((property, was, on) -> {
            if (on != Ghost.isPinned(workspace.document())) {
                workspace.edit(on ? Ghost.pin(workspace.document()) : Ghost.unpin(workspace.document()));
            }
        });
        setUpStage(scene());
    }

    void show() {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        OpeningSize.show(stage, Math.min(1600, screen.getWidth()), Math.min(930, screen.getHeight()));
        plots.focusTabs();
    }

    void openGallery(Gallery.Shelf shelf) {
        gallery.show(shelf, appearance.darkProperty().get());
    }

    void openEditor() {
        if (editor == null) {
            editor = new EditorWindow(stage, workspace);
        }
        editor.show();
    }

    void openManual(String address) {
        if (manual == null) {
            manual = new ManualWindow(stage);
        }
        manual.show(address);
    }

    void explainView() {
        openManual(ViewGroup.entryOf(Views.showing(workspace.document())).page());
    }

    void newModel() {
        files.beforeReplacing(() -> {
            Document blank = EditorWindow.blank();
            workspace.open(Origin.unsaved(blank), blank);
            openEditor();
        });
    }

    void chooseLesson() {
        files.choosers().toOpen("Open a lesson", "Lessons", List.of("toml")).ifPresent(this::openLesson);
    }

    void openLesson(Path file) {
        status.run(
                "Opening the lesson",
                ticket -> Lessons.open(file),
                tour -> files.beforeReplacing(() -> lessons.start(tour)),
                reason -> Dialogs.error(stage, "The lesson could not be opened", reason));
    }

    void quit() {
        boolean drafting = editor != null && editor.hasUnfinishedEdits();
        String question = "The editor holds changes with a mistake in them, which cannot be saved until it is mended.";
        ButtonType leave = new ButtonType("Discard them", ButtonBar.ButtonData.NO);
        if (drafting
                && !Dialogs.ask(stage, "Discard unfinished edits?", question, leave, ButtonType.CANCEL)
                        .equals(Optional.of(leave))) {
            openEditor();
            return;
        }
        files.afterConfirming(stage::close);
    }

    private Scene scene() {
        ResultsPanel results = new ResultsPanel(workspace);
        presenter.onPage(new TextPacer(results::show));
        ActionBar actions = new ActionBar(workspace, status::say);
        results.getChildren().add(0, actions);
        presenter.onPage(actions::show);
        presenter.onPage(page -> status.watch());
        ModelPanel model = new ModelPanel(workspace, () -> openGallery(Gallery.Shelf.MODELS), this::openEditor);
        Node right = Controls.scrolling(results, "side", "right");
        BorderPane root = new BorderPane(
                plots, new VBox(new TopBar(this), question), right, status, Controls.scrolling(model, "side", "left"));
        appearance.presentingProperty().addListener((property, was, on) -> {
            root.pseudoClassStateChanged(PRESENTING, on);
            root.setStyle(appearance.fontStyle());
            root.setRight(on ? null : right);
            model.showDetails(!on);
            stage.setFullScreen(on);
        });
        Scene scene = new Scene(root);
        scene.getStylesheets().add(Appearance.STYLESHEET);
        // Not a menu's shortcut, since a field that has the focus must get it first.
        scene.setOnKeyPressed(event -> {
            if (PASTE.match(event) && !(scene.getFocusOwner() instanceof TextInputControl)) {
                files.paste();
            }
        });
        scene.setOnDragOver(event -> {
            if (event.getDragboard().hasFiles()) {
                event.acceptTransferModes(TransferMode.COPY);
            }
        });
        scene.setOnDragDropped(event -> {
            files.openAll(
                    event.getDragboard().getFiles().stream().map(File::toPath).toList());
            event.setDropCompleted(true);
        });
        return scene;
    }

    private void setUpStage(Scene scene) {
        stage.setScene(scene);
        stage.setMinWidth(900);
        stage.setMinHeight(560);
        stage.getIcons()
                .add(new Image(
                        MainWindow.class.getResource("/brink/assets/icon.png").toExternalForm(), 64, 64, true, true));
        stage.fullScreenProperty()
                .addListener(
                        (property, was, full) -> appearance.presentingProperty().set(full));
        stage.setOnCloseRequest(event -> {
            event.consume();
            quit();
        });
        stage.setOnHidden(event -> {
            player.openProperty().set(false);
            presenter.close();
            status.stop();
            recovery.close();
        });
        stage.outputScaleXProperty().addListener((property, was, now) -> plots.refresh());
        workspace.originProperty().subscribe(origin -> retitle());
        workspace.modifiedProperty().subscribe(modified -> retitle());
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
