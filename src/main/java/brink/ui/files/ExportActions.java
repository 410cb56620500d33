package brink.ui.files;

import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.base.Table;
import brink.compute.ComputeService;
import brink.figure.Csv;
import brink.figure.Figure;
import brink.figure.Theme;
import brink.figure.render.Export;
import brink.figure.render.PageSize;
import brink.io.AtomicFiles;
import brink.io.ModelFiles;
import brink.model.Document;
import brink.ui.controls.Dialogs;
import brink.ui.controls.Images;
import brink.ui.panels.StatusLine;
import brink.ui.state.Origin;
import brink.ui.state.Workspace;
import brink.view.Scene;
import brink.view.catalog.CommandText;
import brink.view.catalog.Views;
import brink.view.report.Report;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.stage.Window;

/** Takes plots and tables out of the window: to files, and to the clipboard. */
public final class ExportActions {
    private final Window owner;
    private final Workspace workspace;
    private final ComputeService compute;
    private final StatusLine status;
    private final Choosers files;
    private PageSize size = PageSize.Preset.ONE_AND_A_HALF.size();

    public ExportActions(Window owner, Workspace workspace, ComputeService compute, StatusLine status, Choosers files) {
        this.owner = owner;
        this.workspace = workspace;
        this.compute = compute;
        this.status = status;
        this.files = files;
    }

    public void openDialog() {
        new ExportDialog(owner, workspace.document(), this, files, status).show();
    }

    public void copyImage() {
        copyImage(workspace.document(), Theme.LIGHT, status::say);
    }

    public void copyCommand() {
        copyCommand(workspace.document(), false, files.stem() + ".png", status::say);
    }

    public void table(Table table) {
        files.toSave("Save the table", files.stem(), "csv")
                .ifPresent(file -> write("Saving the table", file, progress -> Csv.bytes(table)));
    }

    public void report() {
        files.toSave("Export a report", files.stem(), "html").ifPresent(this::report);
    }

    /** Writes the report of every view that applies. */
    public void report(Path file) {
        Document document = workspace.document();
        write(
                "Writing the report",
                file,
                progress -> Report.write(document, Views.ALL, compute::blocking, progress)
                        .getBytes(StandardCharsets.UTF_8));
    }

    public void sbml() {
        Document document = workspace.document();
        files.toSave("Export SBML", files.stem(), "xml")
                .ifPresent(file -> status.run(
                        "Writing SBML",
                        ticket -> ModelFiles.convert(document, file),
                        caveats -> {
                            status.say("Wrote " + file);
                            if (!caveats.isEmpty()) {
                                Dialogs.inform(owner, "Wrote " + file.getFileName(), String.join("\n\n", caveats));
                            }
                        },
                        reason -> Dialogs.error(owner, "Nothing was written", reason)));
    }

    /** The size last chosen. */
    PageSize size() {
        return size;
    }

    void setSize(PageSize chosen) {
        size = chosen;
    }

    /** The finished main figure of a workspace. Call it in the background. */
    Figure figure(Document document, Progress progress) {
        Figure figure = Views.mainPlot(document).figure(new Scene(document, compute.blocking(progress)));
        if (figure.isMessage()) {
            throw new NotApplicableException(figure.message());
        }
        return figure;
    }

    void copyImage(Document document, Theme theme, Consumer<String> say) {
        PageSize page = size;
        status.run(
                "Drawing the plot",
                ticket -> Images.of(
                        Export.of(figure(document, ticket), theme, page).image()),
                image -> {
                    Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.IMAGE, image));
                    say.accept("Copied the plot.");
                },
                say);
    }

    void copyCommand(Document document, boolean dark, String out, Consumer<String> say) {
        Origin origin = workspace.origin();
        CommandText.arguments(origin.name(), origin.saved(), document, size, dark, out)
                .map(CommandText::line)
                .ifPresentOrElse(
                        line -> {
                            Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, line));
                            say.accept("Copied: " + line);
                        },
                        () -> say.accept(
                                "Save the model first: a command cannot carry edits to its equations or its scenarios."));
    }

    private void write(String title, Path file, Function<Progress, byte[]> content) {
        status.run(
                title,
                ticket -> {
                    AtomicFiles.write(file, content.apply(ticket));
                    return file;
                },
                written -> status.say("Wrote " + written),
                reason -> Dialogs.error(owner, "Nothing was written", reason));
    }
}
