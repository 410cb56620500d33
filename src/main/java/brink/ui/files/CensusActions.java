package brink.ui.files;

import brink.analysis.fit.CountSeries;
import brink.base.InputException;
import brink.io.census.CensusChoices;
import brink.io.census.CensusReader;
import brink.io.census.CensusReading;
import brink.io.internal.table.TableFile;
import brink.model.Document;
import brink.model.census.CensusCounts;
import brink.ui.controls.Dialogs;
import brink.ui.panels.StatusLine;
import brink.ui.state.Workspace;
import brink.view.census.CensusTables;
import brink.view.internal.fitted.FitTables;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javafx.scene.input.Clipboard;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** Adds a table of counts to the workspace: from a file, or from the clipboard. */
public final class CensusActions {
    private final Window owner;
    private final Workspace workspace;
    private final StatusLine status;
    private final Choosers choosers;
    private @Nullable Source source;
    /** What that source put in the workspace. */
    private String attachedTable = "";

    private record Source(String name, Function<Document, CensusReader> reader, CensusChoices choices) {}

    CensusActions(Window owner, Workspace workspace, StatusLine status, Choosers choosers) {
        this.owner = owner;
        this.workspace = workspace;
        this.status = status;
        this.choosers = choosers;
    }

    public void choose() {
        choosers.toOpen("Add a census table", "Tables", TableFile.EXTENSIONS).ifPresent(this::open);
    }

    public void paste() {
        String text = Clipboard.getSystemClipboard().getString();
        if (text == null || text.isBlank()) {
            status.say("The clipboard holds no table. Copy the counts from a spreadsheet first.");
        } else {
            read(new Source("pasted", document -> CensusReader.of(text, document.model()), CensusChoices.NONE), false);
        }
    }

    public void remove() {
        workspace.edit(CensusTables.detach(workspace.document()));
    }

    boolean isPresent() {
        return CensusTables.isAttached(workspace.document());
    }

    /** Shows again how the table was read: from its source if that is still the census, or else as it is stored. */
    public void correct() {
        Source last = source;
        if (!isPresent()) {
            status.say("There is no census table yet. Open, drop or paste one.");
        } else if (last != null && storedTable().equals(attachedTable)) {
            read(last, true);
        } else {
            read(new Source("as stored", CensusTables::reader, CensusTables.AS_STORED), true);
        }
    }

    void open(Path file) {
        read(
                new Source(
                        String.valueOf(file.getFileName()),
                        document -> CensusTables.reader(document, file),
                        CensusChoices.NONE),
                false);
    }

    private void read(Source from, boolean asked) {
        Document before = workspace.document();
        status.run(
                "Reading the table",
                ticket -> {
                    CensusReader reader = from.reader.apply(before);
                    return Map.entry(reader, reader.reading(from.choices));
                },
                result -> {
                    if (workspace.document().model().equals(before.model())) {
                        show(from, result.getKey(), result.getValue(), asked);
                    } else {
                        read(from, asked);
                    }
                },
                reason -> refuse(from.name + ": " + reason));
    }

    /** What could be read is added at once, so that it shows behind the dialog. Cancelling takes it back. */
    private void show(Source from, CensusReader reader, CensusReading reading, boolean asked) {
        if (reading.columns().isEmpty() && reading.sheets().size() < 2) {
            refuse(from.name + ": " + reading.problem());
            return;
        }
        Document before = workspace.document();
        Source earlier = source;
        String earlierTable = attachedTable;
        if (!asked && reading.counts().isPresent()) {
            if (!attach(from, reading.require()) || reading.require().notes().isEmpty()) {
                return;
            }
        }
        Document shown = workspace.document();
        new CensusDialog(
                        owner,
                        from.name,
                        reader,
                        CensusReader.countable(before.model()),
                        from.choices,
                        reading,
                        (choices, counts) -> attach(new Source(from.name, from.reader, choices), counts),
                        () -> {
                            if (!shown.equals(before) && workspace.document().equals(shown)) {
                                workspace.edit(before);
                                source = earlier;
                                attachedTable = earlierTable;
                                status.say("The table was not added.");
                            }
                        })
                .show();
    }

    private boolean attach(Source from, CensusCounts counts) {
        try {
            CensusTables.Attached attached = CensusTables.attach(workspace.document(), counts);
            workspace.edit(bySite(from, attached.document()));
            source = from;
            attachedTable = storedTable();
            status.say(attached.notes().get(0) + " Edit ▸ Correct census table shows how.");
            return true;
        } catch (InputException e) {
            refuse(from.name + ": " + e.getMessage());
            return false;
        }
    }

    /** Sites that are kept apart are separate series to a fit, and not repeated counts of one population. */
    private static Document bySite(Source from, Document attached) {
        if (!from.choices.site().equals(CensusChoices.EACH)) {
            return attached;
        }
        List<CountSeries> sites = FitTables.read(from.reader.apply(attached), from.choices, reading -> "", note -> {});
        return sites.size() < 2 ? attached : FitTables.withSeries(attached, sites);
    }

    private String storedTable() {
        return CensusTables.text(workspace.document());
    }

    private void refuse(String reason) {
        Dialogs.error(owner, "The table could not be read", reason);
    }
}
