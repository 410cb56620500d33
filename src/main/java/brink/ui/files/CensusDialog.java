package brink.ui.files;

import brink.base.Numbers;
import brink.io.census.CensusChoices;
import brink.io.census.CensusReader;
import brink.io.census.CensusReading;
import brink.io.census.CensusReading.Part;
import brink.io.census.ColumnRole;
import brink.model.census.CensusCounts;
import brink.ui.controls.Controls;
import brink.ui.controls.Dialogs;
import brink.ui.controls.Errand;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import javafx.stage.Window;

/** Shows how each column of a census table was read, beside the counts that result, and takes corrections. */
final class CensusDialog {
    private static final int MOST_NAMES = 200;
    private static final int SHOWN_ROWS = 8;
    private static final int SHOWN_SPECIES = 4;

    private final CensusReader reader;
    private final List<String> species;
    private final Stage stage;
    private final GridPane form = new GridPane();
    private final GridPane preview = new GridPane();
    private final Label title = Controls.label("", "heading");
    private final Label problem = Controls.paragraph("", "error");
    private final Label notes = Controls.paragraph("", "quiet");
    private final Button use;
    private CensusChoices choices;
    private CensusReading reading;

    /** @param accept takes the choices, and their reading, which has counts */
    CensusDialog(
            Window owner,
            String name,
            CensusReader reader,
            List<String> species,
            CensusChoices choices,
            CensusReading reading,
            BiConsumer<CensusChoices, CensusCounts> accept,
            Runnable cancel) {
        this.reader = reader;
        this.species = species;
        this.choices = choices;
        this.reading = reading;
        form.getStyleClass().add("form");
        form.getColumnConstraints()
                .addAll(new ColumnConstraints(140), new ColumnConstraints(170), new ColumnConstraints(205));
        problem.setId("census-problem");
        preview.setId("census-preview");
        ScrollPane left = Controls.scrolling(form);
        left.setMinWidth(555);
        ScrollPane right = Controls.scrolling(new VBox(10, title, problem, preview, notes));
        HBox.setHgrow(right, Priority.ALWAYS);
        right.setPrefWidth(300);
        HBox body = new HBox(18, left, right);
        VBox.setVgrow(body, Priority.ALWAYS);
        VBox root = new VBox(body);
        root.getStyleClass().add("sheet");
        stage = Dialogs.sheet(owner, "Census table: " + name, root, 1000, 500);
        use = Controls.button("census-use", "Use these counts", () -> {
            stage.setOnHidden(null);
            stage.close();
            accept.accept(this.choices, this.reading.require());
        });
        use.setDefaultButton(true);
        stage.setOnHidden(event -> cancel.run());
        root.getChildren()
                .add(new HBox(8, Controls.spacer(), Controls.button("census-cancel", "Cancel", stage::close), use));
    }

    void show() {
        showReading();
        stage.show();
    }

    private void reread(CensusChoices wanted) {
        choices = wanted;
        use.setDisable(true);
        Errand.run(
                () -> reader.reading(wanted),
                result -> {
                    if (choices.equals(wanted)) {
                        reading = result;
                        showReading();
                    }
                },
                problem::setText);
    }

    private void showReading() {
        String focused = stage.getScene().getFocusOwner() == null
                ? null
                : stage.getScene().getFocusOwner().getId();
        showForm();
        form.getChildren().stream()
                .filter(node -> focused != null && focused.equals(node.getId()))
                .forEach(Node::requestFocus);
        problem.setText(reading.problem());
        use.setDisable(reading.counts().isEmpty());
        preview.getChildren().clear();
        title.setText(reading.counts()
                .map(counts -> counts.size() + (counts.size() == 1 ? " census" : " censuses") + ", as read")
                .orElse("No counts yet"));
        notes.setText(reading.counts()
                .map(counts -> String.join("\n", counts.notes()))
                .orElse(""));
        reading.counts().ifPresent(this::showCounts);
    }

    private void showForm() {
        form.getChildren().clear();
        if (reading.sheets().size() > 1) {
            addRow(
                    "census-sheet",
                    "Sheet",
                    "",
                    reading.sheets(),
                    reading.sheets().indexOf(reading.sheet()),
                    i -> reread(new CensusChoices(reading.sheets().get(i), Map.of(), "")));
        }
        if (reading.repeats() || !reading.sites().isEmpty() || !choices.site().isEmpty()) {
            List<String> sites = reading.sites().stream().limit(MOST_NAMES).toList();
            List<String> values = Stream.concat(Stream.of("", CensusChoices.SUM, CensusChoices.EACH), sites.stream())
                    .toList();
            List<String> labels = Stream.concat(
                            Stream.of(
                                    reading.counts().isPresent()
                                                    && choices.site().isEmpty()
                                            ? "One series"
                                            : "Choose…",
                                    "Add them up",
                                    "Keep each count"),
                            sites.stream().map(site -> "Only " + site))
                    .toList();
            addRow(
                    "census-site",
                    sites.isEmpty() ? "Repeated times" : "Sites",
                    String.join(", ", sites),
                    labels,
                    Math.max(0, values.indexOf(choices.site())),
                    i -> reread(choices.withSite(values.get(i))));
        }
        List<ColumnRole> roles = ColumnRole.all(species.size());
        addParts("Column", "Begins", reading.columns(), roles);
        addParts(
                "Name",
                "",
                reading.names().stream()
                        .sorted(Comparator.comparing(part -> part.role().equals(ColumnRole.IGNORE)))
                        .limit(MOST_NAMES)
                        .toList(),
                roles.subList(0, species.size() + 1));
    }

    private void addParts(String what, String detail, List<Part> parts, List<ColumnRole> roles) {
        if (parts.isEmpty()) {
            return;
        }
        form.addRow(
                form.getRowCount(),
                Controls.label(what, "heading"),
                Controls.label(detail, "heading"),
                Controls.label("Read as", "heading"));
        List<String> labels = roles.stream().map(role -> role.label(species)).toList();
        for (int p = 0; p < parts.size(); p++) {
            Part part = parts.get(p);
            addRow(
                    "census-" + what.toLowerCase(Locale.ROOT) + "-" + (p + 1),
                    part.heading().isEmpty() ? "Column " + (p + 1) : part.heading(),
                    String.join(
                            ",  ",
                            part.samples().stream()
                                    .map(text -> text.isEmpty() ? "–" : text)
                                    .toList()),
                    labels,
                    roles.indexOf(part.role()),
                    i -> correct(part, roles.get(i)));
        }
    }

    private void addRow(
            String id, String name, String detail, List<String> labels, int chosen, Consumer<Integer> choose) {
        ChoiceBox<String> box = new ChoiceBox<>();
        box.setId(id);
        box.getItems().setAll(labels);
        box.getSelectionModel().select(chosen);
        box.setMaxWidth(Double.MAX_VALUE);
        box.setAccessibleText(name);
        box.setOnAction(event -> choose.accept(box.getSelectionModel().getSelectedIndex()));
        form.addRow(form.getRowCount(), plain(name), plain(detail, "quiet"), box);
    }

    /** The other columns stay as they are shown, except that one which had this species takes this column's role. */
    private void correct(Part changed, ColumnRole role) {
        boolean isName = reading.names().contains(changed);
        Map<String, ColumnRole> roles = new LinkedHashMap<>();
        List<Part> parts = new ArrayList<>(reading.columns());
        parts.addAll(isName ? reading.names() : List.of());
        for (Part part : parts) {
            boolean displaced =
                    role.kind() == ColumnRole.Kind.SPECIES && part.role().equals(role) && !isName;
            boolean undecided = reading.counts().isEmpty()
                    && part.role().equals(ColumnRole.IGNORE)
                    && !choices.roles().containsKey(part.key());
            if (!undecided) {
                roles.put(part.key(), displaced ? changed.role() : part.role());
            }
        }
        roles.put(changed.key(), role);
        boolean sitesChange =
                role.kind() == ColumnRole.Kind.SITE || changed.role().kind() == ColumnRole.Kind.SITE;
        reread(new CensusChoices(reading.sheet(), roles, sitesChange ? "" : choices.site()));
    }

    private void showCounts(CensusCounts counts) {
        int[] covered = IntStream.range(0, counts.species().size())
                .filter(counts::covers)
                .limit(SHOWN_SPECIES)
                .toArray();
        String clock = switch (counts.clock()) {
            case TIME -> "Time";
            case YEAR -> "Year";
            case DATE -> "Date";
        };
        addCell(clock, 0, 0);
        IntStream.range(0, covered.length).forEach(c -> addCell(counts.species().get(covered[c]), c + 1, 0));
        int rows = Math.min(counts.size(), SHOWN_ROWS);
        for (int r = 0; r < rows; r++) {
            boolean gap = counts.size() > rows && r == rows - 2;
            int row = r == rows - 1 ? counts.size() - 1 : r;
            addCell(gap ? "…" : counts.stamps().get(row), 0, r + 1);
            for (int c = 0; c < covered.length; c++) {
                double count = counts.counts()[covered[c]][row];
                addCell(gap ? "" : Double.isNaN(count) ? "missing" : Numbers.exact(count), c + 1, r + 1);
            }
        }
    }

    private void addCell(String text, int column, int row) {
        Label cell = row == 0 ? plain(text, "table-text", "head") : plain(text, "table-text");
        cell.setMaxWidth(Double.MAX_VALUE);
        cell.setMinHeight(Region.USE_PREF_SIZE);
        GridPane.setHgrow(cell, Priority.ALWAYS);
        preview.add(cell, column, row);
    }

    private static Label plain(String text, String... styleClasses) {
        Label label = Controls.label(text.replace('\n', ' '), styleClasses);
        label.setMnemonicParsing(false);
        return label;
    }
}
