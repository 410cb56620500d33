package brink.ui.matrix;

import brink.analysis.stages.BirthEntries;
import brink.base.BrinkException;
import brink.base.Numbers;
import brink.io.internal.matrix.MatrixSet;
import brink.io.internal.matrix.MatrixSplit;
import brink.ui.controls.Controls;
import brink.ui.controls.Dialogs;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.geometry.HPos;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import javafx.stage.Window;

/** Shows which entries of a matrix were taken as births, and lets the user switch any of them. */
public final class MatrixSplitDialog {
    /** Beyond this many entries only whole rows are offered, as a button for each would be slow to build. */
    private static final int MOST_BUTTONS = 1000;

    private static final double CELL_WIDTH = 84;

    private final Stage stage;
    private final GridPane grid = new GridPane(3, 3);
    private final ChoiceBox<String> year = new ChoiceBox<>();
    private final Label account = Controls.paragraph("");
    private final Label problem = Controls.paragraph("", "error");
    private final Label notes = Controls.paragraph("", "quiet");
    private final Button use;
    private final List<Runnable> cells = new ArrayList<>();
    private MatrixSplit split;

    public MatrixSplitDialog(Window owner, MatrixSet set, String action, Consumer<MatrixSplit> accept) {
        split = MatrixSplit.of(set);
        ScrollPane scroller = new ScrollPane(grid);
        scroller.setMinHeight(80);
        VBox.setVgrow(scroller, Priority.ALWAYS);
        Label help = Controls.paragraph(
                "An entry leads from its column to its row. Those filled in are births, and the rest are survival: click an entry to switch it, or a row's name for the whole row.");
        problem.setId("matrix-problem");
        VBox root = new VBox(help, options(), scroller, account, problem, notes);
        root.getStyleClass().add("sheet");
        stage = Dialogs.sheet(
                owner,
                "Stage matrix" + (set.name().isBlank() ? "" : ": " + set.name()),
                root,
                Math.min(1100, Math.max(720, 190 + (CELL_WIDTH + 3) * set.size())),
                Math.min(640, 290 + 35 * set.size()));
        use = Controls.button("matrix-use", action, () -> {
            stage.close();
            accept.accept(split);
        });
        use.setDefaultButton(true);
        root.getChildren()
                .add(new HBox(8, Controls.spacer(), Controls.button("matrix-cancel", "Cancel", stage::close), use));
    }

    public void show() {
        build();
        stage.show();
        use.requestFocus();
    }

    private HBox options() {
        List<String> names = split.set().yearNames();
        IntStream.range(0, names.size())
                .forEach(y ->
                        year.getItems().add("Year " + (names.get(y).isEmpty() ? String.valueOf(y + 1) : names.get(y))));
        year.getSelectionModel().selectFirst();
        year.setOnAction(event -> refresh());
        Controls.show(
                Controls.explained(year, "Year", "The year whose entries are shown. The split is the same in all"),
                names.size() > 1);
        CheckBox individuals = new CheckBox("Individuals");
        individuals.setSelected(true);
        individuals.setOnAction(event -> change(split.withIndividuals(individuals.isSelected())));
        CheckBox transposed = new CheckBox("Swap rows and columns");
        transposed.setId("matrix-transposed");
        transposed.setOnAction(event -> {
            split = MatrixSplit.of(split.set().transposed()).withIndividuals(split.individuals());
            build();
        });
        HBox row = new HBox(
                18,
                year,
                Controls.explained(
                        individuals,
                        "Individuals",
                        "Each survives and breeds by its own chance. Without, the counts are real numbers"),
                Controls.explained(
                        transposed, "Swap rows and columns", "For a table whose entries lead from row to column"));
        row.setAlignment(Pos.CENTER_LEFT);
        return row;
    }

    private void build() {
        grid.getChildren().clear();
        cells.clear();
        List<String> names = split.names();
        int n = names.size();
        boolean few = IntStream.range(0, n * n)
                        .filter(k -> split.isUsed(k / n, k % n))
                        .count()
                <= MOST_BUTTONS;
        grid.add(Controls.label("To ↓  from →", "quiet"), 0, 0);
        grid.add(Controls.label("Survival", "quiet"), 0, n + 1);
        for (int i = 0; i < n; i++) {
            int stage = i;
            grid.add(centred(Controls.label(names.get(i), "quiet")), i + 1, 0);
            Button row = Controls.button("matrix-row-" + i, names.get(i), () -> switchRow(stage), "flat", "small");
            row.setMnemonicParsing(false);
            row.setMaxWidth(130);
            grid.add(row, 0, i + 1);
            grid.add(centred(sum(i)), i + 1, n + 1);
            for (int from = 0; few && from < n; from++) {
                grid.add(
                        split.isUsed(i, from) ? entry(i, from, names) : centred(Controls.label("·", "quiet")),
                        from + 1,
                        i + 1);
            }
        }
        refresh();
    }

    private ToggleButton entry(int to, int from, List<String> names) {
        ToggleButton button = new ToggleButton();
        button.setId("matrix-entry-" + to + "-" + from);
        button.getStyleClass().add("small");
        button.setMinWidth(CELL_WIDTH);
        button.setPrefWidth(CELL_WIDTH);
        button.setAccessibleText("Births from " + names.get(from) + " to " + names.get(to));
        button.setOnAction(event -> change(split.withBirth(to, from, button.isSelected())));
        cells.add(() -> {
            button.setText(Numbers.significant(split.set().years().get(shownYear())[to][from], 6));
            button.setSelected(split.births()[to][from]);
        });
        return button;
    }

    private Label sum(int from) {
        Label label = new Label();
        cells.add(() -> {
            double sum = split.survival(shownYear(), from);
            label.setText(Numbers.significant(sum, 5));
            label.getStyleClass().setAll("label", sum > 1 + BirthEntries.PRINTED_ROUNDING ? "error" : "quiet");
        });
        return label;
    }

    private void switchRow(int to) {
        int n = split.set().size();
        boolean birth = IntStream.range(0, n)
                .anyMatch(from -> from != to && split.isUsed(to, from) && !split.births()[to][from]);
        MatrixSplit changed = split;
        for (int from = 0; from < n; from++) {
            changed = from == to ? changed : changed.withBirth(to, from, birth);
        }
        change(changed);
    }

    private void change(MatrixSplit changed) {
        split = changed;
        refresh();
    }

    private void refresh() {
        cells.forEach(Runnable::run);
        account.setText(split.account());
        problem.setText("");
        notes.setText(String.join(" ", split.notes()));
        try {
            var unused = split.matrix();
        } catch (BrinkException e) {
            problem.setText(e.getMessage());
        }
        use.setDisable(!problem.getText().isEmpty());
    }

    private int shownYear() {
        return year.getSelectionModel().getSelectedIndex();
    }

    private static Region centred(Label label) {
        label.setMaxWidth(CELL_WIDTH);
        label.setMinWidth(CELL_WIDTH);
        label.setAlignment(Pos.CENTER);
        GridPane.setHalignment(label, HPos.CENTER);
        return label;
    }
}
