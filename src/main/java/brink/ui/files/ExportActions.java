package brink.ui.files;

import brink.base.Progress;
import brink.base.Table;
import brink.compute.ComputeService;
import brink.figure.Csv;
import brink.figure.render.PageSize;
import brink.io.AtomicFiles;
import brink.io.ModelFiles;
import brink.model.Document;
import brink.ui.controls.Dialogs;
import brink.ui.controls.Images;
import brink.ui.files.internal.FigureSession;
import brink.ui.panels.StatusLine;
import brink.ui.state.Origin;
import brink.ui.state.Workspace;
import brink.view.catalog.CommandText;
import brink.view.catalog.Views;
import brink.view.catalog.internal.DrawnFigure;
import brink.view.internal.figure.FigurePage;
import brink.view.internal.figure.SavedFigure;
import brink.view.internal.figure.StyleFlags;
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

    /** Opens the editor on the open plot, or on the saved figure if that holds it. */
    public void openDialog() {
        open(DrawnFigure.nearest(workspace.document()));
    }

    /** Opens the editor on the saved figure, or on the open plot if there is none. */
    public void editFigure() {
        open(SavedFigure.in(workspace.document()).orElseGet(() -> DrawnFigure.nearest(workspace.document())));
    }

    public void copyImage() {
        SavedFigure plot = SavedFigure.alone(
                workspace.document(), Views.mainPlot(workspace.document()).id());
        copyImage(plot, FigurePage.size(plot, size), false, status::say);
    }

    public void copyCommand() {
        SavedFigure figure = DrawnFigure.nearest(workspace.document());
        copyCommand(figure, FigurePage.size(figure, size), false, files.stem() + ".png", status::say);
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

    /** Remembers the size for plots that have none of their own. */
    void setSize(PageSize chosen) {
        size = chosen;
    }

    /** A figure with all its plots finished. Call it in the background. */
    DrawnFigure drawn(SavedFigure figure, Progress progress) {
        return DrawnFigure.of(opened(figure), compute.blocking(progress)).complete();
    }

    void copyImage(SavedFigure figure, PageSize page, boolean dark, Consumer<String> say) {
        status.run(
                "Drawing the plot",
                ticket -> Images.of(drawn(figure, ticket).export(page, dark).image()),
                image -> {
                    Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.IMAGE, image));
                    say.accept(figure.isAlone() ? "Copied the plot." : "Copied the figure.");
                },
                say);
    }

    void copyCommand(SavedFigure figure, PageSize page, boolean dark, String out, Consumer<String> say) {
        Origin origin = workspace.origin();
        Consumer<SavedFigure> copy =
                ready -> CommandText.arguments(origin.name(), origin.saved(), ready.exported(), page, dark, out)
                        .map(CommandText::line)
                        .ifPresentOrElse(
                                line -> {
                                    Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, line));
                                    say.accept("Copied: " + line);
                                },
                                () -> say.accept(
                                        "Save the model first: a command cannot carry edits to its equations or its scenarios."));
        if (figure.panels().stream().allMatch(panel -> panel.editedLayers().isEmpty())) {
            copy.accept(opened(figure));
        } else {
            // Which layers there are is known only once they are drawn.
            status.run(
                    "Writing the command",
                    ticket -> {
                        DrawnFigure drawn = drawn(figure, ticket);
                        return StyleFlags.withoutIdleEdits(drawn.saved(), drawn.plain());
                    },
                    copy,
                    say);
        }
    }

    private void open(SavedFigure figure) {
        new ExportDialog(
                        owner,
                        workspace,
                        new FigureSession(workspace, compute::blocking, figure, size),
                        this,
                        files,
                        status)
                .show();
    }

    /** A plot alone is exported with the workspace open on it. */
    private static SavedFigure opened(SavedFigure figure) {
        String plot = figure.plots().get(0);
        return !figure.isAlone() || Views.mainPlot(figure.document()).id().equals(plot)
                ? figure
                : SavedFigure.alone(Views.show(figure.document(), plot), plot);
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
