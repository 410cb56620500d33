package brink.ui.editor;

import brink.base.InputException;
import brink.model.Patches;
import brink.model.Place.Section;
import brink.ui.controls.Controls;
import brink.ui.controls.Entry;
import brink.view.editor.Cell;
import brink.view.editor.Column;
import brink.view.editor.Draft;
import brink.view.editor.Problem.InCell;
import brink.view.editor.internal.DispersalDraft;
import brink.view.editor.internal.PatchDraft;
import brink.view.editor.internal.PatchList;
import brink.view.editor.internal.PatchPaste;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The patches: how many, a table of what differs between them, and how each species moves. */
final class PatchesEditor implements SectionEditor {
    private final DraftSync<Draft> session;
    private final Label refusal = Controls.paragraph("", "error");
    private final Entry count = new Entry("patch-count", refusal, this::recount);
    private final TextGrid table = new TextGrid("patches", "", new Table());
    private final RowRemarks remarks;
    private final Map<String, DispersalEditor> dispersal = new LinkedHashMap<>();
    private final VBox moves = new VBox(6);
    private final VBox details;
    private final VBox page;
    private List<InCell> problems = List.of();

    PatchesEditor(DraftSync<Draft> session) {
        this.session = session;
        remarks = new RowRemarks(session, () -> {});
        count.setPrefWidth(52);
        Controls.explained(
                count, "Number of patches", "Up to " + Patches.MAX_COUNT + ". With 0 the model has no patches");
        HBox top = new HBox(
                Controls.label("The model is repeated in", "quiet"),
                count,
                Controls.label("patches", "quiet"),
                Controls.spacer(),
                menu(
                        "patch-add",
                        "Add column",
                        "Lets a parameter or a starting count differ between patches",
                        this::additions),
                menu("patch-remove", "Remove", "Removes the patch that you were last in, or a column", this::removals));
        top.getStyleClass().add("cells");
        HBox movesTop = new HBox(
                Controls.label("Dispersal", "table-title"),
                Controls.label("Rates for one individual", "quiet"),
                Controls.spacer(),
                menu("dispersal-add", "Add dispersal", "Lets a species move between patches", this::movers));
        movesTop.getStyleClass().add("table-top");
        Label hint = Controls.paragraph(
                "Paste from a spreadsheet. A heading that names a parameter or a species adds its column.", "quiet");
        details = new VBox(4, table, remarks, hint, movesTop, moves);
        page = new VBox(4, top, refusal, details);
        session.state().subscribe(state -> refresh());
    }

    @Override
    public Node node() {
        return page;
    }

    @Override
    public void focus(Cell cell) {
        DispersalEditor editor = dispersal.get(cell.key());
        if (cell.column() == Column.DISPERSAL && editor != null) {
            editor.focus(cell.row());
        } else if (cell.row() == Cell.WHOLE_TABLE && cell.key().isEmpty()) {
            count.requestFocus();
        } else {
            table.focus((int) cell.row(), patches().columnOf(cell.key()));
        }
    }

    private PatchDraft patches() {
        return session.typed().patches();
    }

    private void change(PatchDraft changed) {
        refusal.setText("");
        session.change(session.typed().withPatches(changed).patchesRenamed());
    }

    private void recount(String text) {
        if (!text.strip().matches("[0-9]{1,9}")) {
            throw new InputException("Give a whole number of patches, from 0 to " + Patches.MAX_COUNT + ".");
        }
        change(patches().withCount(Integer.parseInt(text.strip())));
    }

    private void refresh() {
        PatchDraft patches = patches();
        List<InCell> all = RowRemarks.in(session.state().getValue(), Section.PATCHES);
        count.show(String.valueOf(patches.count()));
        Controls.show(details, patches.count() > 0);
        List<String> moving =
                patches.dispersal().stream().map(DispersalDraft::species).toList();
        if (!moving.equals(List.copyOf(dispersal.keySet()))) {
            Map<String, DispersalEditor> old = Map.copyOf(dispersal);
            dispersal.clear();
            moving.forEach(name ->
                    dispersal.put(name, old.containsKey(name) ? old.get(name) : new DispersalEditor(session, name)));
            moves.getChildren().setAll(dispersal.values());
        }
        dispersal.forEach((name, editor) -> editor.show(all.stream()
                .filter(problem -> isDispersal(problem) && problem.cell().key().equals(name))
                .toList()));
        problems = all.stream().filter(problem -> !isDispersal(problem)).toList();
        table.refresh();
        remarks.showPlaced(problems, this::place);
    }

    private static boolean isDispersal(InCell problem) {
        return problem.cell().column() == Column.DISPERSAL;
    }

    private String place(Cell cell) {
        int column = patches().columnOf(cell.key());
        String what = column == 0 ? "" : patches().lists().get(column - 1).title();
        return cell.row() < 0 ? what : (what.isEmpty() ? "Patch " : what + " in patch ") + (cell.row() + 1);
    }

    private List<MenuItem> additions() {
        List<MenuItem> items = new ArrayList<>();
        for (Section section : List.of(Section.PARAMETERS, Section.SPECIES)) {
            boolean start = section == Section.SPECIES;
            session.typed().typedValues(section).forEach((name, value) -> {
                if (patches().columnOf(name) == 0 && patches().count() > 0) {
                    items.add(RowView.item("differs-" + name, new PatchList(start, name, List.of()).title(), () -> {
                        change(patches().plusList(start, name, value));
                        table.focus(0, patches().columnOf(name));
                    }));
                }
            });
        }
        return items;
    }

    private List<MenuItem> removals() {
        List<MenuItem> items = new ArrayList<>();
        int row = table.currentRow();
        if (row >= 0) {
            items.add(RowView.item(
                    "remove-patch",
                    "Patch " + patches().names().get(row),
                    () -> change(patches().withoutPatch(row))));
        }
        for (PatchList list : patches().lists()) {
            items.add(RowView.item(
                    "same-" + list.name(),
                    "The column " + list.title(),
                    () -> change(patches().withoutList(list.name()))));
        }
        items.add(RowView.item("remove-patches", "All the patches", () -> change(PatchDraft.NONE)));
        return items;
    }

    private List<MenuItem> movers() {
        return session.typed().typedValues(Section.SPECIES).keySet().stream()
                .filter(name -> !dispersal.containsKey(name))
                .map(name -> RowView.item("moves-" + name, name, () -> {
                    // Joining every pair of many patches makes a very large model.
                    Patches.Layout layout = patches().count() > 20 ? Patches.Layout.CHAIN : Patches.Layout.ALL;
                    change(patches().withDispersal(new DispersalDraft(name, layout, "", List.of())));
                    focus(new Cell(Cell.WHOLE_TABLE, Column.DISPERSAL, name));
                }))
                .toList();
    }

    /** A menu whose items are made as it opens. */
    static MenuButton menu(String id, String text, String help, Supplier<List<MenuItem>> items) {
        MenuButton menu = new MenuButton(text);
        menu.setId(id);
        menu.getStyleClass().addAll("flat", "add");
        menu.setOnShowing(event -> {
            menu.getItems().setAll(items.get());
            if (menu.getItems().isEmpty()) {
                MenuItem none = new MenuItem("There is nothing more to add");
                none.setDisable(true);
                menu.getItems().add(none);
            }
        });
        return Controls.explained(menu, text, help);
    }

    private final class Table implements TextGrid.Content {
        @Override
        public int rows() {
            return patches().count();
        }

        @Override
        public int columns() {
            return patches().lists().size() + 1;
        }

        @Override
        public String rowTitle(int row) {
            return String.valueOf(row + 1);
        }

        @Override
        public String columnTitle(int column) {
            return column == 0 ? "Name" : patches().lists().get(column - 1).title();
        }

        @Override
        public String text(int row, int column) {
            return patches().text(row, column);
        }

        @Override
        public boolean isWrong(int row, int column) {
            return problems.stream()
                    .map(InCell::cell)
                    .anyMatch(cell -> cell.row() == row && patches().columnOf(cell.key()) == column);
        }

        @Override
        public void typed(int row, int column, String text, Object visit) {
            refusal.setText("");
            session.type(session.typed().withPatches(patches().withTexts(row, column, List.of(List.of(text)))), visit);
        }

        @Override
        public void pasted(int row, int column, List<List<String>> block) {
            Draft draft = session.typed();
            try {
                change(new PatchPaste(
                                patches(), draft.typedValues(Section.PARAMETERS), draft.typedValues(Section.SPECIES))
                        .intoTable(row, column, block));
            } catch (InputException e) {
                refusal.setText("Nothing was pasted. " + e.getMessage());
            }
        }

        @Override
        public void left(Object visit) {
            session.type(session.typed().patchesRenamed(), visit);
            session.flushIfTyped();
        }
    }
}
