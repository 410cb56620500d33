package brink.ui.files;

import brink.io.Presets;
import brink.io.census.CensusChoices;
import brink.io.census.CensusReader;
import brink.io.census.CensusReading;
import brink.io.census.ColumnRole;
import brink.io.text.InputFiles;
import brink.model.Document;
import brink.ui.controls.Controls;
import brink.ui.controls.Dialogs;
import brink.ui.panels.StatusLine;
import brink.ui.state.Origin;
import brink.ui.state.Workspace;
import brink.view.census.CensusTables;
import brink.view.internal.fitted.FitTables;
import brink.view.internal.fitting.StandardWorkspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import javafx.stage.Window;

/** Opens a table of counts that comes with no model, as a new workspace that fits the standard ones. */
final class CountActions {
    private static final int MOST_SPECIES = 2;
    private static final int MOST_OFFERED = 200;

    private final Window owner;
    private final Workspace workspace;
    private final StatusLine status;
    private final Consumer<Runnable> beforeReplacing;

    CountActions(Window owner, Workspace workspace, StatusLine status, Consumer<Runnable> beforeReplacing) {
        this.owner = owner;
        this.workspace = workspace;
        this.status = status;
        this.beforeReplacing = beforeReplacing;
    }

    /** Whether the user has chosen no model: the window is as it opened, or holds one that Brink chose for other counts. */
    boolean hasNoModel() {
        return StandardWorkspace.isOne(workspace.document())
                || (workspace.origin().name().equals(Presets.FIRST)
                        && !workspace.modifiedProperty().get());
    }

    /** Whether a table is meant for a model, since it names one of its species. */
    static boolean isFor(Document document, Path file) {
        CensusReading reading = CensusTables.reader(document, file).reading(CensusChoices.NONE);
        return !StandardWorkspace.isOne(document)
                && Stream.concat(reading.columns().stream(), reading.names().stream())
                        .anyMatch(part -> document.model().speciesNames().stream()
                                .anyMatch(part.heading().strip()::equalsIgnoreCase));
    }

    void open(Path file) {
        status.<Runnable>run(
                "Reading the table",
                ticket -> {
                    byte[] table = InputFiles.read(file, CensusReader.MAX_MEGABYTES);
                    List<CensusReading.Part> parts = FitTables.countedParts(table);
                    return parts.size() > MOST_SPECIES
                            ? () -> ask(file, table, parts)
                            : () -> read(file, table, CensusChoices.NONE);
                },
                Runnable::run,
                reason -> refuse(file, reason));
    }

    private void read(Path file, byte[] table, CensusChoices choices) {
        status.run(
                "Reading the table",
                ticket -> {
                    FitTables.Counts counts = FitTables.withoutModel(table, names -> choices, reading -> "");
                    return Map.entry(StandardWorkspace.of(counts), counts.notes());
                },
                read -> beforeReplacing.accept(() -> {
                    workspace.open(Origin.unsaved(read.getKey()), read.getKey());
                    status.say(String.join(" ", read.getValue()));
                }),
                reason -> refuse(file, reason));
    }

    private void ask(Path file, byte[] table, List<CensusReading.Part> parts) {
        VBox list = new VBox(6);
        VBox root = new VBox(
                10,
                Controls.paragraph(
                        "The standard models are of one species, or of two that interact. Which counts should they fit?"),
                Controls.scrolling(list));
        root.getStyleClass().add("sheet");
        VBox.setVgrow(root.getChildren().get(1), Priority.ALWAYS);
        Stage stage = Dialogs.sheet(owner, "Counts: " + file.getFileName(), root, 460, 340);
        List<CensusReading.Part> chosen = new ArrayList<>();
        Button use = Controls.button("counts-use", "Fit these", () -> {
            stage.close();
            Map<String, ColumnRole> roles = new LinkedHashMap<>();
            parts.stream()
                    .filter(part -> !chosen.contains(part))
                    .forEach(part -> roles.put(part.key(), ColumnRole.IGNORE));
            read(file, table, new CensusChoices("", roles, ""));
        });
        use.setDefaultButton(true);
        use.setDisable(true);
        for (CensusReading.Part part : parts.subList(0, Math.min(MOST_OFFERED, parts.size()))) {
            CheckBox box = new CheckBox(part.heading()
                    + (part.samples().isEmpty() ? "" : "   (" + String.join(", ", part.samples()) + ", …)"));
            box.setId("counts-" + list.getChildren().size());
            box.setMnemonicParsing(false);
            box.setOnAction(event -> {
                if (!chosen.remove(part)) {
                    chosen.add(part);
                }
                use.setDisable(chosen.isEmpty() || chosen.size() > MOST_SPECIES);
            });
            list.getChildren().add(box);
        }
        root.getChildren()
                .add(new HBox(8, Controls.spacer(), Controls.button("counts-cancel", "Cancel", stage::close), use));
        stage.show();
    }

    private void refuse(Path file, String reason) {
        Dialogs.error(owner, "The table could not be read", file.getFileName() + ": " + reason);
    }
}
