package brink.ui.files;

import brink.analysis.fit.CountSeries;
import brink.base.InputException;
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
import brink.view.catalog.Views;
import brink.view.census.CensusTables;
import brink.view.internal.fitted.FitSettings;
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
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import javafx.stage.Window;

/** Opens tables of counts for a fit: one with no model as a new workspace, and others as series of the open model. */
final class CountActions {
    private static final int MOST_SPECIES = 2;
    private static final int MOST_OFFERED = 200;
    private static final ButtonType TOGETHER = new ButtonType("Together", ButtonBar.ButtonData.YES);
    private static final ButtonType APART = new ButtonType("Each alone", ButtonBar.ButtonData.NO);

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

    /** Whether the workspace has named columns, such as a sum, that only a fit can read. */
    static boolean hasOwnColumns(Document document) {
        return !FitTables.readingModel(document).equals(document.model());
    }

    /** Gives the workspace's model a table to fit: in place of its counts, or as further series that share its parameters. */
    void add(Path file, boolean further) {
        Document before = workspace.document();
        status.run(
                "Reading the table",
                ticket -> FitTables.read(
                        CensusReader.of(
                                InputFiles.read(file, CensusReader.MAX_MEGABYTES), FitTables.readingModel(before)),
                        CensusChoices.NONE,
                        reading -> "",
                        note -> {}),
                read -> {
                    try {
                        hold(further ? FitSettings.series(workspace.document()) : List.of(), read, file);
                    } catch (InputException e) {
                        refuse(file, e.getMessage());
                    }
                },
                reason -> refuse(file, reason));
    }

    private void hold(List<CountSeries> earlier, List<CountSeries> read, Path file) {
        List<CountSeries> added = read;
        if (!earlier.isEmpty() && read.get(0).counts().size() > 1) {
            ButtonType answer = Dialogs.ask(
                            owner,
                            "How did the species of " + file.getFileName() + " live?",
                            "If each was kept alone, its counts tell how it grows without the others.",
                            TOGETHER,
                            APART,
                            ButtonType.CANCEL)
                    .orElse(ButtonType.CANCEL);
            if (answer.equals(ButtonType.CANCEL)) {
                return;
            }
            added = answer.equals(TOGETHER)
                    ? read
                    : read.stream()
                            .flatMap(table ->
                                    FitTables.apart(table, workspace.document().model()).stream())
                            .toList();
        }
        List<CountSeries> all = earlier;
        for (CountSeries series : added) {
            String stem =
                    earlier.isEmpty() ? "" : String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
            all = FitTables.followedBy(all, series, series.name().isEmpty() ? stem : series.name());
        }
        workspace.edit(Views.show(FitTables.holding(workspace.document(), all), "fit"));
        status.say(
                all.size() > 1
                        ? "The " + all.size() + " series share the parameters. Forecasts continue the first."
                        : "");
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
