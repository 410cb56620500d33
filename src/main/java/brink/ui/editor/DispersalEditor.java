package brink.ui.editor;

import atlantafx.base.theme.Styles;
import brink.base.InputException;
import brink.model.Patches.Layout;
import brink.ui.controls.Controls;
import brink.view.editor.Cell;
import brink.view.editor.Column;
import brink.view.editor.Draft;
import brink.view.editor.Problem.InCell;
import brink.view.editor.Problem.Severity;
import brink.view.editor.internal.DispersalDraft;
import brink.view.editor.internal.PatchDraft;
import brink.view.editor.internal.PatchPaste;
import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** How one species moves between patches: at one rate, or by a grid with a rate for each pair. */
final class DispersalEditor extends VBox {
    private static final List<Layout> LAYOUTS = List.of(Layout.ALL, Layout.CHAIN, Layout.RING);

    private final DraftSync<Draft> session;
    private final String species;
    private final ChoiceBox<String> layout = new ChoiceBox<>();
    private final Label at = Controls.label("at rate", "caption");
    private final TextField rate = new TextField();
    private final Label direction = Controls.label("from the column's patch to the row's", "caption");
    private final Label refusal = Controls.paragraph("", "error");
    private final TextGrid grid;
    private final RowRemarks remarks;
    private List<InCell> problems = List.of();
    private boolean following;
    private Object visit = new Object();

    DispersalEditor(DraftSync<Draft> session, String species) {
        super(3);
        this.session = session;
        this.species = species;
        String id = "dispersal-" + species;
        grid = new TextGrid(id, "to ↓  from →", new Rates());
        remarks = new RowRemarks(session, () -> {});
        layout.setId(id + "-layout");
        layout.getItems()
                .addAll(
                        "to every other patch",
                        "to neighbours in a chain",
                        "to neighbours in a ring",
                        "at a rate for each pair");
        layout.getSelectionModel().selectedIndexProperty().subscribe(this::chooseLayout);
        Controls.explained(
                layout,
                "Where " + species + " moves",
                "In a chain or a ring, patches are joined in the order of the table");
        rate.setId(id + "-rate");
        rate.getStyleClass().add("holds-formula");
        rate.setPromptText(Column.DISPERSAL.example());
        rate.textProperty().subscribe(() -> type(moves().withRate(rate.getText()), visit));
        rate.focusedProperty().subscribe(() -> {
            visit = new Object();
            session.flushIfTyped();
        });
        Controls.explained(rate, "Dispersal rate of " + species, Column.DISPERSAL.help());
        HBox.setHgrow(rate, Priority.ALWAYS);
        HBox.setHgrow(direction, Priority.ALWAYS);
        direction.setMaxWidth(Double.MAX_VALUE);
        Button remove = Controls.iconButton(
                id + "-remove",
                Feather.X,
                "Keep " + species + " in its patch",
                () -> session.change(session.typed().withPatches(patches().withoutDispersal(species))));
        remove.getStyleClass().add("row-menu");
        Label who = Controls.label(species + " moves");
        who.setMinWidth(66);
        HBox line = new HBox(who, layout, at, rate, direction, remove);
        line.getStyleClass().add("cells");
        getChildren().addAll(line, grid, refusal, remarks);
    }

    void show(List<InCell> own) {
        problems = own;
        Layout chosen = moves().layout();
        following = true;
        layout.getSelectionModel().select(chosen == null ? LAYOUTS.size() : LAYOUTS.indexOf(chosen));
        if (!rate.getText().equals(moves().rate())) {
            rate.setText(moves().rate());
        }
        following = false;
        rate.pseudoClassStateChanged(Styles.STATE_DANGER, own.stream().anyMatch(p -> p.severity() == Severity.MISTAKE));
        List.of(at, rate).forEach(part -> Controls.show(part, chosen != null));
        List.of(direction, grid).forEach(part -> Controls.show(part, chosen == null));
        grid.refresh();
        remarks.showPlaced(own, this::place);
    }

    /** Goes to a place as {@link Cell#row} gives it. */
    void focus(long place) {
        if (moves().layout() != null) {
            rate.requestFocus();
        } else {
            grid.focus((int) place / patches().count(), (int) place % patches().count());
        }
    }

    private String place(Cell cell) {
        List<String> names = patches().names();
        int to = (int) cell.row() / names.size();
        return cell.row() < 0 || to >= names.size()
                ? ""
                : "From " + names.get((int) cell.row() % names.size()) + " to " + names.get(to);
    }

    private PatchDraft patches() {
        return session.typed().patches();
    }

    private DispersalDraft moves() {
        return patches().dispersal().stream()
                .filter(one -> one.species().equals(species))
                .findFirst()
                .orElse(new DispersalDraft(species, Layout.ALL, "", List.of()));
    }

    private void chooseLayout() {
        int index = layout.getSelectionModel().getSelectedIndex();
        if (!following && index >= 0) {
            type(
                    moves().withLayout(
                                    index < LAYOUTS.size() ? LAYOUTS.get(index) : null,
                                    patches().count()),
                    new Object());
            session.flush();
        }
    }

    private void type(DispersalDraft changed, Object source) {
        if (!following) {
            refusal.setText("");
            session.type(session.typed().withPatches(patches().withDispersal(changed)), source);
        }
    }

    private final class Rates implements TextGrid.Content {
        @Override
        public int rows() {
            return moves().grid().size();
        }

        @Override
        public int columns() {
            return rows();
        }

        @Override
        public String rowTitle(int row) {
            return patches().names().get(row);
        }

        @Override
        public String columnTitle(int column) {
            return rowTitle(column);
        }

        @Override
        public String text(int row, int column) {
            return moves().grid().get(row).get(column);
        }

        @Override
        public boolean isWrong(int row, int column) {
            return problems.stream().anyMatch(problem -> problem.cell().row() == (long) row * rows() + column);
        }

        @Override
        public void typed(int row, int column, String text, Object source) {
            type(moves().withRates(row, column, List.of(List.of(text))), source);
        }

        @Override
        public void pasted(int row, int column, List<List<String>> block) {
            try {
                session.change(
                        session.typed().withPatches(PatchPaste.intoDispersal(patches(), moves(), row, column, block)));
                refusal.setText("");
            } catch (InputException e) {
                refusal.setText("Nothing was pasted. " + e.getMessage());
            }
        }

        @Override
        public void left(Object source) {
            session.flushIfTyped();
        }
    }
}
