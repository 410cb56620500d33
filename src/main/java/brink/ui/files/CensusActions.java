package brink.ui.files;

import brink.model.Document;
import brink.ui.controls.Dialogs;
import brink.ui.panels.StatusLine;
import brink.ui.state.Workspace;
import brink.view.census.CensusTables;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import javafx.scene.input.Clipboard;
import javafx.stage.Window;

/** Adds a table of counts to the workspace: from a file, or from the clipboard. */
public final class CensusActions {
    private final Window owner;
    private final Workspace workspace;
    private final StatusLine status;
    private final Choosers choosers;

    CensusActions(Window owner, Workspace workspace, StatusLine status, Choosers choosers) {
        this.owner = owner;
        this.workspace = workspace;
        this.status = status;
        this.choosers = choosers;
    }

    public void choose() {
        choosers.toOpen("Add a census table", "Tables", List.of("csv", "tsv", "txt"))
                .ifPresent(this::open);
    }

    public void paste() {
        String text = Clipboard.getSystemClipboard().getString();
        if (text == null || text.isBlank()) {
            status.say("The clipboard holds no table. Copy the counts from a spreadsheet first.");
        } else {
            attach(document -> CensusTables.attach(document, text));
        }
    }

    public void remove() {
        workspace.edit(CensusTables.detach(workspace.document()));
    }

    boolean isPresent() {
        return CensusTables.isAttached(workspace.document());
    }

    void open(Path file) {
        attach(document -> CensusTables.attach(document, file));
    }

    private void attach(Function<Document, CensusTables.Attached> read) {
        Document before = workspace.document();
        status.run(
                "Reading the table",
                ticket -> read.apply(before),
                attached -> {
                    if (!workspace.document().equals(before)) {
                        attach(read);
                        return;
                    }
                    workspace.edit(attached.document());
                    status.say(attached.notes().get(0));
                    if (attached.notes().size() > 1) {
                        Dialogs.inform(owner, "Added the census table", String.join("\n\n", attached.notes()));
                    }
                },
                reason -> Dialogs.error(owner, "The table could not be read", reason));
    }
}
