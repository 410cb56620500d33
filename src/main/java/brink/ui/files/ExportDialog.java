package brink.ui.files;

import brink.figure.render.PageSize;
import brink.ui.controls.Chooser;
import brink.ui.controls.Controls;
import brink.ui.controls.Dialogs;
import brink.ui.controls.Entry;
import brink.ui.files.internal.AxesForm;
import brink.ui.files.internal.FigurePreview;
import brink.ui.files.internal.FigureSession;
import brink.ui.files.internal.FormRows;
import brink.ui.files.internal.LayerList;
import brink.ui.files.internal.NoteList;
import brink.ui.files.internal.PageRows;
import brink.ui.files.internal.PanelBar;
import brink.ui.panels.StatusLine;
import brink.ui.state.Workspace;
import brink.view.Setting.Option;
import brink.view.internal.figure.FigurePage;
import brink.view.internal.figure.SavedFigure;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.Window;

/** Edits a figure in a preview at its printed size, and writes it. */
final class ExportDialog {
    private static final double SIDE_WIDTH = 410;
    private static final List<Option> FORMATS = Stream.of("png", "svg", "pdf", "csv")
            .map(extension -> new Option(extension, extension.toUpperCase(Locale.ROOT)))
            .toList();
    private static final List<Option> TABS = List.of(
            new Option("page", "Page"),
            new Option("axes", "Titles and axes"),
            new Option("layers", "Layers"),
            new Option("notes", "Notes"));

    private final FigureSession session;
    private final ExportActions exports;
    private final Choosers files;
    private final StatusLine status;
    private final Stage stage;
    private final Label message = Controls.label("", "quiet");
    private final TextField file = new TextField();
    private final Chooser format = new Chooser("format-", this::useExtension);
    private final GridPane pageForm = FormRows.grid();
    private final SizeForm sizeForm;
    private String confirmed = "";
    private String suggested = "";

    ExportDialog(
            Window owner,
            Workspace workspace,
            FigureSession session,
            ExportActions exports,
            Choosers files,
            StatusLine status) {
        this.session = session;
        this.exports = exports;
        this.files = files;
        this.status = status;
        sizeForm = new SizeForm(
                pageForm, session.size(), size -> FigurePage.suited(session.figure(), size), session::setSize);
        PanelBar panels = new PanelBar(session);
        FigurePreview preview = new FigurePreview(session);
        VBox left = new VBox(8, panels, preview);
        VBox.setVgrow(preview, Priority.ALWAYS);
        HBox.setHgrow(left, Priority.ALWAYS);
        HBox body = new HBox(14, left, side(panels.source()));
        VBox.setVgrow(body, Priority.ALWAYS);
        message.setId("export-message");
        message.setWrapText(true);
        message.setMaxHeight(36);
        VBox root = new VBox(body, destination(), buttons());
        root.getStyleClass().add("sheet");
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        stage = Dialogs.sheet(
                owner,
                "Export",
                root,
                Math.min(screen.getWidth() - 40, Math.max(1180, 0.7 * screen.getWidth())),
                Math.min(screen.getHeight() - 56, Math.max(660, 0.8 * screen.getHeight())));
        stage.getScene().addEventFilter(KeyEvent.KEY_PRESSED, event -> undoKey(event, workspace));
        stage.setOnHidden(event -> {
            exports.setSize(session.loneSize());
            session.close();
        });
        session.onChange(this::update);
    }

    void show() {
        file.textProperty().subscribe(text -> format.show(FORMATS, extension()));
        suggested = name();
        file.setText(files.folder().resolve(suggested + ".png").toString());
        session.start();
        stage.show();
        file.requestFocus();
    }

    private VBox side(Node source) {
        PageRows.addTo(pageForm, session);
        CheckBox dark = new CheckBox("Light on dark");
        dark.setOnAction(event -> session.setDark(dark.isSelected()));
        pageForm.add(dark, 1, pageForm.getRowCount());
        Label about = Controls.paragraph(
                "Edits are saved with the model, and stay when a slider moves. PNG and SVG files carry both: open one in Brink to come back here. CSV holds the numbers.",
                "quiet");
        Map<String, Node> forms = Map.of(
                "page",
                new VBox(12, pageForm, about),
                "axes",
                new AxesForm(session),
                "layers",
                new LayerList(session),
                "notes",
                new NoteList(session));
        ScrollPane scrolling = Controls.scrolling(Objects.requireNonNull(forms.get("page")), "figure-forms");
        Chooser tabs = new Chooser("figure-tab-", tab -> scrolling.setContent(forms.get(tab)));
        tabs.show(TABS, "page");
        VBox side = new VBox(8, source, tabs, scrolling);
        side.getStyleClass().add("figure-side");
        VBox.setVgrow(scrolling, Priority.ALWAYS);
        side.setMinWidth(SIDE_WIDTH);
        side.setPrefWidth(SIDE_WIDTH);
        return side;
    }

    /** A field would take the key for its own text, even once that has been applied. */
    private void undoKey(KeyEvent event, Workspace workspace) {
        boolean typing = stage.getScene().getFocusOwner() instanceof Entry entry
                ? entry.isTyping()
                : file.isFocused() && file.isUndoable();
        if (event.getCode() == KeyCode.Z && event.isShortcutDown() && !typing) {
            event.consume();
            if (event.isShiftDown()) {
                workspace.redo();
            } else {
                workspace.undo();
            }
        }
    }

    private void update() {
        sizeForm.follow(session.size());
        String name = name();
        if (!name.equals(suggested)) {
            file.setText(file.getText().replace(suggested + ".", name + "."));
            suggested = name;
        }
    }

    private HBox destination() {
        file.setId("export-file");
        file.setAccessibleText("File");
        HBox.setHgrow(file, Priority.ALWAYS);
        HBox row = new HBox(new Label("File"), file, format, Controls.button("export-browse", "Browse…", this::browse));
        row.getStyleClass().add("row");
        return row;
    }

    private HBox buttons() {
        Button save = Controls.button("export-save", "Export", this::export);
        save.setDefaultButton(true);
        HBox row = new HBox(
                Controls.button(
                        "export-copy",
                        "Copy image",
                        () -> exports.copyImage(session.figure(), session.size(), session.isDark(), message::setText)),
                Controls.button(
                        "export-command",
                        "Copy as command",
                        () -> exports.copyCommand(
                                session.figure(), session.size(), session.isDark(), file.getText(), message::setText)),
                message,
                Controls.spacer(),
                Controls.button("export-close", "Close", () -> stage.close()),
                save);
        row.getStyleClass().add("row");
        return row;
    }

    private void browse() {
        files.toSave(
                        "Export",
                        name(),
                        FORMATS.stream()
                                .map(Option::text)
                                .filter(extension()::equals)
                                .findFirst()
                                .orElse("png"))
                .ifPresent(path -> {
                    confirmed = path.toString();
                    file.setText(confirmed);
                });
    }

    private void export() {
        Path target;
        try {
            target = Path.of(file.getText().strip());
        } catch (InvalidPathException e) {
            message.setText("That is not a valid file name: " + e.getReason() + ".");
            return;
        }
        if (!sizeForm.commit() || !mayReplace(target)) {
            return;
        }
        SavedFigure figure = session.figure();
        PageSize size = session.size();
        boolean dark = session.isDark();
        message.setText("Writing…");
        status.run(
                "Exporting",
                ticket -> {
                    exports.drawn(figure, ticket).write(target, size, dark);
                    return target;
                },
                written -> {
                    status.say("Wrote " + written.toAbsolutePath());
                    confirmed = written.toString();
                    message.setText("Wrote " + written.toAbsolutePath());
                    // A figure that took work is usually wanted in a second format, or is touched up once it has been
                    // seen.
                    if (!figure.isEdited()) {
                        stage.close();
                    }
                },
                reason -> {
                    message.setText(reason);
                    status.say(reason);
                });
    }

    private boolean mayReplace(Path target) {
        return !Files.isRegularFile(target)
                || target.toString().equals(confirmed)
                || Dialogs.ask(stage, "Replace the file?", target + " exists.", ButtonType.OK, ButtonType.CANCEL)
                        .equals(Optional.of(ButtonType.OK));
    }

    private void useExtension(String extension) {
        file.setText(file.getText().replaceFirst("\\.[A-Za-z]{1,4}$", "") + "." + extension);
    }

    private String extension() {
        return file.getText().substring(file.getText().lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    private String name() {
        SavedFigure figure = session.figure();
        return files.stem() + "-" + (figure.isAlone() ? figure.plots().get(0) : "figure");
    }
}
