package brink.ui.editor;

import brink.io.toml.TomlReader;
import brink.model.Document;
import brink.ui.controls.Controls;
import brink.ui.editor.internal.ShelvedDraft;
import brink.ui.state.Appearance;
import brink.ui.state.Workspace;
import brink.view.editor.Draft;
import brink.view.editor.DraftText;
import brink.view.editor.FileText;
import brink.view.editor.Problem;
import brink.view.editor.Tables;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.geometry.Orientation;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.AnchorPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.kordamp.ikonli.feather.Feather;

/** The window in which the workspace's model is edited. Keep one for each workspace: it holds unfinished edits. */
public final class EditorWindow {
    private static final double TABLES_WIDTH = 640;
    private static final double EQUATIONS_WIDTH = 320;
    private static final double EQUATIONS_HEIGHT = 175;
    private static final double GREATEST_HEIGHT = 860;
    private static final double LEAST_HEIGHT = 600;
    /** Room for a title bar, or for the menus. */
    private static final double BAR = 36;
    /** In a narrower main window the equations go beneath the tables, to leave room for the plots. */
    private static final double WIDE_WINDOW = 1560;
    /** Parts the unfinished tables from the unfinished text. */
    private static final String PARTING = "\n\n";

    private static final String BLANK = """
            format = 1
            name = "New model"

            [parameters]
            b = { value = 2, min = 0, max = 5, about = "Births per individual" }
            d = { value = 1, min = 0, max = 5, about = "Death rate when uncrowded" }
            K = { value = 100, min = 10, max = 1000, about = "Size of the habitat" }

            [species]
            N = 100

            [[events]]
            name = "birth"
            change = { N = 1 }
            rate = "b*N"

            [[events]]
            name = "death"
            change = { N = -1 }
            rate = "d*N + N^2/K"
            """;

    private final Window owner;
    private final Workspace workspace;
    private final Stage stage = new Stage();
    private final DraftSync<Draft> draft;
    private final DraftSync<String> source;
    private final TablesTab tables;
    private final TextTab text;
    private final EditorFooter footer;
    private final EquationsPane equations = new EquationsPane();
    private final Tab textTab = new Tab("Text");
    private final SplitPane split = new SplitPane();
    private final TabPane tabs = new TabPane();

    public EditorWindow(Window owner, Workspace workspace) {
        this.owner = owner;
        this.workspace = workspace;
        draft = new DraftSync<>(workspace, new Tables());
        source = new DraftSync<>(workspace, new FileText());
        tables = new TablesTab(draft, workspace);
        footer = new EditorFooter(List.of(source, draft), this::reveal, stage::hide);
        text = new TextTab(source, tabs::requestFocus, footer::focus);
        split.getItems().addAll(editors(), equations);
        Rectangle2D place = place(owner);
        boolean beside = place.getWidth() > TABLES_WIDTH;
        split.setOrientation(beside ? Orientation.HORIZONTAL : Orientation.VERTICAL);
        split.setDividerPositions(beside ? TABLES_WIDTH / place.getWidth() : 1 - EQUATIONS_HEIGHT / place.getHeight());
        equations.setMinSize(0, 0);
        BorderPane root = new BorderPane(split, null, null, footer, null);
        root.getStyleClass().add("editor");
        Scene scene = new Scene(root, place.getWidth(), place.getHeight());
        String style = Objects.requireNonNull(EditorWindow.class.getResource("editor.css"))
                .toExternalForm();
        scene.getStylesheets().addAll(Appearance.STYLESHEET, style);
        bindKeys(scene);
        stage.initOwner(owner);
        stage.setTitle("Edit the model – Brink");
        stage.setScene(scene);
        stage.setMinWidth(620);
        stage.setMinHeight(420);
        stage.setX(place.getMinX());
        stage.setY(place.getMinY());
        PlotInset.keep(stage, owner);
        stage.showingProperty().subscribe(showing -> watch());
        textTab.selectedProperty().subscribe(selected -> watch());
        workspace.documentProperty().subscribe(document -> showEquations());
        Unfinished unfinished = Unfinished.of(owner);
        unfinished.onHandBack(this::restore);
        Stream.of(draft, source).forEach(session -> session.state().subscribe(() -> unfinished.set(unfinishedText())));
        Stream.of(draft, source).forEach(session -> session.shelves().subscribe(this::publishShelves));
    }

    /** The starting point for a new model: one species, with births and crowded deaths. */
    public static Document blank() {
        return TomlReader.read(BLANK);
    }

    /** Opens the window, or brings it to the front. */
    public void show() {
        stage.show();
        stage.setIconified(false);
        stage.toFront();
        stage.requestFocus();
    }

    /** Whether something typed here is not in the workspace, and so would be lost on quitting. */
    public boolean hasUnfinishedEdits() {
        return Stream.of(draft, source)
                .anyMatch(session ->
                        session.isUnfinished() || session.shelf().getValue().isPresent());
    }

    Stage stage() {
        return stage;
    }

    /** Whether everything typed has been checked, and every outside change followed. */
    boolean isSettled() {
        return draft.isSettled() && source.isSettled();
    }

    /** What a shortcut does in the main window. */
    static Runnable command(Window main, String keys) {
        return main.getScene().getAccelerators().getOrDefault(KeyCombination.keyCombination(keys), () -> {});
    }

    /** Over the main window's sliders, and as far to the left of them as the screen allows. */
    private static Rectangle2D place(Window main) {
        Rectangle2D screen =
                Screen.getScreensForRectangle(main.getX(), main.getY(), main.getWidth(), main.getHeight()).stream()
                        .findFirst()
                        .orElse(Screen.getPrimary())
                        .getVisualBounds();
        double width = TABLES_WIDTH + (main.getWidth() >= WIDE_WINDOW ? EQUATIONS_WIDTH : 0);
        double belowMenus = main.getY() + main.getScene().getY() + BAR;
        double top = Math.max(screen.getMinY(), Math.min(belowMenus, screen.getMaxY() - LEAST_HEIGHT - BAR));
        double height = Math.min(GREATEST_HEIGHT, screen.getMaxY() - top - BAR);
        return new Rectangle2D(Math.max(screen.getMinX(), main.getX() - width), top, width, height);
    }

    private String unfinishedText() {
        String rows = isAhead(draft) ? DraftText.write(draft.state().getValue()) : "";
        String file = isAhead(source) ? source.typed() : "";
        return rows.isEmpty() && file.isEmpty() ? "" : rows + PARTING + file;
    }

    private void publishShelves() {
        ShelvedDraft.of(owner)
                .setAll(Stream.concat(
                                draft.shelves().stream()
                                        .map(kept -> shelved(kept, DraftText.write(kept.state()) + PARTING)),
                                source.shelves().stream()
                                        .map(kept -> shelved(
                                                kept, PARTING + kept.state().typed())))
                        .toList());
    }

    private static ShelvedDraft shelved(DraftSync.Shelved<?> kept, String edits) {
        return new ShelvedDraft(kept.state().base(), kept.origin().file(), edits);
    }

    private static boolean isAhead(DraftSync<?> session) {
        return !session.typed().equals(session.state().getValue().agreed());
    }

    private void restore(String edits) {
        String[] parts = edits.split(PARTING, 2);
        tabs.getSelectionModel().select(parts[1].isEmpty() ? 0 : 1);
        draft.restore(agreed -> parts[0].isEmpty() ? agreed : DraftText.read(parts[0], agreed));
        source.restore(agreed -> parts[1].isEmpty() ? agreed : parts[1]);
    }

    private AnchorPane editors() {
        Label locked = Controls.paragraph(
                "The text has a mistake. Mend it or discard it, and the tables will follow.", "notice");
        locked.setMaxWidth(Double.MAX_VALUE);
        BorderPane form = new BorderPane(tables.node());
        source.state().subscribe(state -> {
            form.setTop(state.isUnfinished() ? locked : null);
            tables.node().setDisable(state.isUnfinished());
        });
        Tab tablesTab = new Tab("Tables", form);
        tablesTab.setId("tab-tables");
        textTab.setId("tab-text");
        textTab.setContent(text);
        tabs.getTabs().addAll(tablesTab, textTab);
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        tabs.getStyleClass().add("views");
        tabs.setAccessibleText("Edit as tables or as text");
        Button undo = Controls.iconButton("editor-undo", Feather.CORNER_UP_LEFT, "Undo", this::undo);
        Button redo = Controls.iconButton("editor-redo", Feather.CORNER_UP_RIGHT, "Redo", this::redo);
        undo.disableProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> !workspace.canUndoProperty().get() && !draft.isUnfinished() && !source.isUnfinished(),
                        workspace.canUndoProperty(),
                        draft.state(),
                        source.state()));
        redo.disableProperty()
                .bind(workspace.canRedoProperty().or(textTab.selectedProperty()).not());
        CheckBox wide = new CheckBox("Equations");
        wide.setId("show-equations");
        wide.setSelected(true);
        wide.selectedProperty().addListener((property, was, on) -> makeRoomForEquations(on));
        Controls.explained(wide, "Show the equations", "Without them there is more room for the tables or the plots");
        HBox history = new HBox(undo, redo, wide);
        history.getStyleClass().add("row");
        AnchorPane pane = new AnchorPane(tabs, history);
        AnchorPane.setTopAnchor(tabs, 0.0);
        AnchorPane.setBottomAnchor(tabs, 0.0);
        AnchorPane.setLeftAnchor(tabs, 0.0);
        AnchorPane.setRightAnchor(tabs, 0.0);
        AnchorPane.setTopAnchor(history, 3.0);
        AnchorPane.setRightAnchor(history, 8.0);
        pane.setMinWidth(610);
        return pane;
    }

    private void makeRoomForEquations(boolean withEquations) {
        if (split.getOrientation() == Orientation.VERTICAL) {
            split.getItems().remove(equations);
            if (withEquations) {
                split.getItems().add(equations);
                split.setDividerPositions(1 - EQUATIONS_HEIGHT / stage.getHeight());
            }
        } else if (withEquations) {
            double width = split.getWidth();
            split.getItems().add(equations);
            stage.setWidth(stage.getWidth() + EQUATIONS_WIDTH);
            split.setDividerPositions(width / (width + EQUATIONS_WIDTH));
        } else {
            stage.setWidth(stage.getWidth() - equations.getWidth());
            split.getItems().remove(equations);
        }
        showEquations();
        // GTK ignores a new width that comes without a height.
        stage.setHeight(stage.getHeight());
    }

    private void bindKeys(Scene scene) {
        Map<String, Runnable> actions = new LinkedHashMap<>();
        actions.put("Shortcut+Z", this::undo);
        actions.put("Shortcut+Shift+Z", this::redo);
        actions.put("Shortcut+Y", this::redo);
        actions.put("Shortcut+W", stage::hide);
        actions.put("Shortcut+T", this::switchTab);
        actions.put("F8", footer::showProblem);
        Stream.of("Shortcut+S", "Shortcut+Shift+S", "Shortcut+D")
                .forEach(keys -> actions.put(keys, () -> forward(keys)));
        actions.forEach((keys, action) -> {
            KeyCombination combination = KeyCombination.keyCombination(keys);
            scene.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
                if (combination.match(event)) {
                    event.consume();
                    action.run();
                }
            });
        });
    }

    /** Runs a command of the main window, once what has been typed has reached the workspace. */
    private void forward(String keys) {
        tables.commit();
        source.flush();
        Runnable command = command(owner, keys);
        new AnimationTimer() {
            @Override
            public void handle(long now) {
                if (isSettled()) {
                    stop();
                    // A dialog cannot be opened during an animation.
                    Platform.runLater(command);
                }
            }
        }.start();
    }

    private void switchTab() {
        tabs.getSelectionModel().select(textTab.isSelected() ? 0 : 1);
        if (textTab.isSelected()) {
            text.focus();
        } else {
            tabs.requestFocus();
        }
    }

    private void undo() {
        if (textTab.isSelected()) {
            text.undo();
        } else {
            draft.undo();
        }
    }

    private void redo() {
        if (!textTab.isSelected() || !text.redo()) {
            workspace.redo();
        }
    }

    private void reveal(Problem problem) {
        tabs.getSelectionModel().select(problem instanceof Problem.InText ? 1 : 0);
        if (problem instanceof Problem.InText inText) {
            text.reveal(inText);
        } else if (problem instanceof Problem.InCell inCell) {
            tables.reveal(inCell.cell());
        }
    }

    private void watch() {
        tables.commit();
        draft.watch(stage.isShowing() && !textTab.isSelected());
        source.watch(stage.isShowing() && textTab.isSelected());
        showEquations();
    }

    private void showEquations() {
        if (stage.isShowing() && split.getItems().contains(equations)) {
            equations.show(workspace.document().model());
        }
    }
}
