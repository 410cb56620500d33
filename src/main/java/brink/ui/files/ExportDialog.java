package brink.ui.files;

import brink.compute.Ticket;
import brink.figure.Theme;
import brink.figure.render.Export;
import brink.model.Document;
import brink.ui.controls.Chooser;
import brink.ui.controls.Controls;
import brink.ui.controls.Dialogs;
import brink.ui.controls.Errand;
import brink.ui.controls.Images;
import brink.ui.panels.StatusLine;
import brink.view.Plot;
import brink.view.Setting.Option;
import brink.view.catalog.FigureFiles;
import brink.view.catalog.Views;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.image.ImageView;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import javafx.stage.Window;

/** Previews a plot as it will be printed, and writes it. */
final class ExportDialog {
    private static final int PREVIEW_WIDTH = 560;
    private static final int PREVIEW_HEIGHT = 470;
    private static final List<Option> FORMATS = Stream.of("png", "svg", "pdf", "csv")
            .map(extension -> new Option(extension, extension.toUpperCase(Locale.ROOT)))
            .toList();

    private final ExportActions exports;
    private final Choosers files;
    private final StatusLine status;
    private final Stage stage;
    private final ImageView preview = new ImageView();
    private final Label message = Controls.paragraph("", "quiet");
    private final TextField file = new TextField();
    private final CheckBox dark = new CheckBox("Light on dark");
    private final Chooser format = new Chooser("format-", this::useExtension);
    private final SizeForm sizeForm;
    private Document document;
    private Ticket drawing = new Ticket("");
    private String confirmed = "";

    ExportDialog(Window owner, Document workspace, ExportActions exports, Choosers files, StatusLine status) {
        this.exports = exports;
        this.files = files;
        this.status = status;
        document = workspace;
        GridPane form = new GridPane();
        form.getStyleClass().add("form");
        form.getColumnConstraints().addAll(new ColumnConstraints(88), new ColumnConstraints(302));
        form.addRow(0, new Label("Plot"), plotChoice(workspace));
        form.addRow(1, new Label("Format"), format);
        sizeForm = new SizeForm(form, exports.size(), size -> {
            exports.setSize(size);
            drawPreview();
        });
        dark.setOnAction(event -> drawPreview());
        form.add(dark, 1, form.getRowCount());
        message.setId("export-message");
        message.setMaxHeight(140);
        VBox options = new VBox(
                12,
                form,
                Controls.paragraph(
                        "PNG and SVG files carry the model, settings and seed: open one in Brink to come back here. CSV holds the numbers behind the plot.",
                        "quiet"),
                message);
        options.setPrefWidth(402);
        preview.setId("export-preview");
        preview.setPreserveRatio(true);
        preview.setFitWidth(PREVIEW_WIDTH);
        preview.setFitHeight(PREVIEW_HEIGHT);
        StackPane paper = new StackPane(preview);
        paper.getStyleClass().add("preview");
        HBox.setHgrow(paper, Priority.ALWAYS);
        HBox body = new HBox(14, paper, options);
        VBox.setVgrow(body, Priority.ALWAYS);
        VBox root = new VBox(body, destination(), buttons());
        root.getStyleClass().add("sheet");
        stage = Dialogs.sheet(owner, "Export", root, 1040, 620);
        stage.setOnHidden(event -> drawing.cancel());
    }

    void show() {
        file.textProperty().subscribe(text -> format.show(FORMATS, extension()));
        file.setText(files.folder().resolve(name() + ".png").toString());
        drawPreview();
        stage.show();
        file.requestFocus();
    }

    private ComboBox<String> plotChoice(Document workspace) {
        List<Plot> plots = Stream.concat(Stream.of(Views.mainPlot(workspace)), Views.otherPlots(workspace).stream())
                .toList();
        ComboBox<String> box = new ComboBox<>();
        box.setId("export-plot");
        box.setMaxWidth(Double.MAX_VALUE);
        plots.forEach(plot -> box.getItems().add(plot.title()));
        box.getSelectionModel().selectFirst();
        box.setOnAction(event -> {
            String before = name();
            document = Views.show(
                    workspace,
                    plots.get(box.getSelectionModel().getSelectedIndex()).id());
            file.setText(file.getText().replace(before + ".", name() + "."));
            drawPreview();
        });
        return Controls.explained(box, "Plot", "");
    }

    private HBox destination() {
        file.setId("export-file");
        file.setAccessibleText("File");
        HBox.setHgrow(file, Priority.ALWAYS);
        HBox row = new HBox(new Label("File"), file, Controls.button("export-browse", "Browse…", this::browse));
        row.getStyleClass().add("row");
        return row;
    }

    private HBox buttons() {
        Button save = Controls.button("export-save", "Export", this::export);
        save.setDefaultButton(true);
        HBox row = new HBox(
                Controls.button(
                        "export-copy", "Copy image", () -> exports.copyImage(document, theme(), message::setText)),
                Controls.button(
                        "export-command",
                        "Copy as command",
                        () -> exports.copyCommand(document, dark.isSelected(), file.getText(), message::setText)),
                Controls.spacer(),
                Controls.button("export-close", "Close", () -> stage.close()),
                save);
        row.getStyleClass().add("row");
        return row;
    }

    private void drawPreview() {
        drawing.cancel();
        Ticket ticket = new Ticket("Preview");
        drawing = ticket;
        Document shown = document;
        Theme theme = theme();
        var size = exports.size();
        preview.setOpacity(0.4);
        message.setText("Drawing…");
        Errand.run(
                () -> Images.of(Export.of(exports.figure(shown, ticket), theme, size)
                        .preview(2 * PREVIEW_WIDTH, 2 * PREVIEW_HEIGHT)),
                image -> {
                    if (ticket.equals(drawing)) {
                        preview.setImage(image);
                        preview.setOpacity(1);
                        message.setText("");
                    }
                },
                reason -> {
                    if (ticket.equals(drawing)) {
                        preview.setImage(null);
                        message.setText(reason);
                    }
                });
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
        Document shown = document;
        Theme theme = theme();
        var size = exports.size();
        message.setText("Writing…");
        status.run(
                "Exporting",
                ticket -> {
                    FigureFiles.write(target, exports.figure(shown, ticket), shown, theme, size);
                    return target;
                },
                written -> {
                    status.say("Wrote " + written.toAbsolutePath());
                    stage.close();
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
        return files.stem() + "-" + Views.mainPlot(document).id();
    }

    private Theme theme() {
        return dark.isSelected() ? Theme.DARK : Theme.LIGHT;
    }
}
