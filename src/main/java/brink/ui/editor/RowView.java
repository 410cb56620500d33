package brink.ui.editor;

import brink.model.Place.Section;
import brink.ui.controls.Controls;
import brink.view.editor.Cell;
import brink.view.editor.Column;
import brink.view.editor.Draft;
import brink.view.editor.Problem.InCell;
import brink.view.editor.Row;
import brink.view.editor.internal.PatchDraft;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javafx.geometry.Insets;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** A row of fields, its menu, and the remarks beneath it. */
final class RowView extends VBox {
    private final TableEditor table;
    private final long id;
    private final RowLayout layout;
    private final Map<Column, CellField> fields = new LinkedHashMap<>();
    private final List<HBox> lines = new ArrayList<>();

    /** The extra lines that are in sight. They stay so, even if they are emptied. */
    private final Set<List<Column>> opened = new HashSet<>();

    private final RowRemarks remarks;
    private final Label overridden = Controls.paragraph("", "quiet", "overridden");
    private final Button menu;
    private final Button more = Controls.button("", "More", this::openExtras, "flat", "add");
    private List<Object> shown = List.of();
    private List<InCell> problems = List.of();

    RowView(DraftSync<Draft> session, TableEditor table, Row row) {
        this.table = table;
        id = row.id();
        layout = RowLayout.of(row.section());
        remarks = new RowRemarks(
                session,
                () -> problems.stream()
                        .findFirst()
                        .ifPresent(p -> resume(p.cell().column())));
        menu = Controls.iconButton("", Feather.MORE_VERTICAL, "Move or remove this row", this::openMenu);
        menu.getStyleClass().add("row-menu");
        layout.allLines().forEach(columns -> lines.add(line(session, columns)));
        lines.get(0).getChildren().add(menu);
        lines.stream().skip(1).forEach(line -> line.getStyleClass().add("further"));
        if (!layout.extras().isEmpty()) {
            Controls.explained(more, "More", "Shows the draws, the delay and the priority");
            lines.get(layout.lines().size() - 1).getChildren().add(more);
        }
        if (lines.size() > 1) {
            getStyleClass().add("tall-row");
        }
        getChildren().addAll(lines);
        getChildren().addAll(overridden, remarks);
    }

    void show(Row row, int index, List<InCell> own, boolean editable, boolean movable, PatchDraft allPatches) {
        boolean patches = allPatches.count() > 0;
        boolean differs = (row.section() == Section.SPECIES || row.section() == Section.PARAMETERS)
                && allPatches.columnOf(row.knownAs()) > 0;
        List<Object> next = List.of(row, index, own, editable, movable, patches, differs);
        if (next.equals(shown)) {
            return;
        }
        shown = next;
        problems = own;
        String place = row.section().name().toLowerCase(Locale.ROOT) + "-" + index;
        String owner = TableStyle.of(row.section()).noun() + " " + (index + 1);
        fields.forEach((column, field) -> {
            String title = column == Column.MAX ? "Slider to" : column.title();
            field.identify(place + "-" + column.field(), title + ", " + owner);
            field.show(row, own);
            field.setEditable(editable);
            Controls.show(
                    field.control(),
                    RowLayout.isRelevant(column, row, patches)
                            || (field.control() instanceof CheckBox box && box.isFocused()));
        });
        layout.extras().stream()
                .filter(line ->
                        line.stream().anyMatch(column -> !row.text(column).isEmpty()))
                .forEach(opened::add);
        showLines();
        more.setId(place + "-more");
        menu.setId(place + "-menu");
        menu.setAccessibleText("Move or remove " + owner);
        menu.setVisible(movable);
        overridden.setText(
                differs
                        ? "Each patch has its own " + (row.section() == Section.SPECIES ? "start" : "value")
                                + " instead, under Patches."
                        : "");
        remarks.show(own);
    }

    /** Gives a field the focus, or the first if that one is out of sight. */
    void focus(Column column) {
        Control control = field(column).control();
        (isInSight(control) ? control : field(layout.lines().get(0).get(0)).control()).requestFocus();
    }

    static MenuItem item(String id, String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setId(id);
        item.setMnemonicParsing(false);
        item.setOnAction(event -> action.run());
        return item;
    }

    private HBox line(DraftSync<Draft> session, List<Column> columns) {
        HBox line = new HBox();
        line.getStyleClass().add("cells");
        for (Column column : columns) {
            CellField field = new CellField(session, new Cell(id, column));
            fields.put(column, field);
            if (layout.hasCaption(column)) {
                Label caption = Controls.label(column.title(), "caption");
                caption.setMinWidth(
                        line.getChildren().isEmpty() && !lines.isEmpty() ? TableStyle.NAME_WIDTH : USE_PREF_SIZE);
                caption.visibleProperty().bind(field.control().visibleProperty());
                caption.managedProperty().bind(caption.visibleProperty());
                line.getChildren().add(caption);
            }
            if (line.getChildren().isEmpty() && field.control() instanceof CheckBox) {
                HBox.setMargin(field.control(), new Insets(0, 0, 0, TableStyle.NAME_WIDTH));
            }
            line.getChildren().add(TableStyle.sized(field.control(), column));
            field.control().addEventFilter(KeyEvent.KEY_PRESSED, event -> pressed(event, field));
        }
        return line;
    }

    private void openExtras() {
        opened.addAll(layout.extras());
        showLines();
        focus(layout.extras().get(0).get(0));
    }

    private void showLines() {
        boolean hidden = false;
        for (int k = 0; k < layout.extras().size(); k++) {
            List<Column> columns = layout.extras().get(k);
            boolean relevant =
                    columns.stream().anyMatch(column -> field(column).control().isVisible());
            // A line of switches alone appears with what it bears on.
            boolean open = opened.contains(columns) || field(columns.get(0)).control() instanceof CheckBox;
            Controls.show(lines.get(layout.lines().size() + k), relevant && open);
            hidden |= relevant && !open;
        }
        Controls.show(more, hidden);
    }

    private CellField field(Column column) {
        return Objects.requireNonNull(fields.get(column));
    }

    private static boolean isInSight(Control control) {
        return control.isVisible() && control.getParent().isVisible();
    }

    /** Puts the caret back at the end of a field, so that the next key does not replace what is there. */
    private void resume(Column column) {
        if (field(column).control() instanceof TextField text && !text.isFocused()) {
            text.requestFocus();
            text.end();
        }
    }

    private void pressed(KeyEvent event, CellField field) {
        KeyCode key = event.getCode();
        int step = key == KeyCode.UP ? -1 : 1;
        boolean choosing = field.control() instanceof ChoiceBox<?> && !event.isAltDown();
        boolean vertical = !choosing && (key == KeyCode.UP || key == KeyCode.DOWN);
        if (key == KeyCode.ENTER && event.isAltDown()) {
            remarks.acceptOffer();
        } else if (key == KeyCode.ENTER) {
            field.commit();
            fields.values().stream()
                    .dropWhile(other -> !other.equals(field))
                    .skip(1)
                    .map(CellField::control)
                    .filter(RowView::isInSight)
                    .findFirst()
                    .ifPresentOrElse(Node::requestFocus, () -> table.advance(id));
        } else if (vertical && event.isAltDown()) {
            table.move(id, step, field.column());
        } else if (vertical) {
            table.focusNeighbour(id, step, field.column());
        } else if (key == KeyCode.DELETE && event.isAltDown()) {
            table.remove(id);
        } else {
            return;
        }
        event.consume();
    }

    private void openMenu() {
        Column first = layout.lines().get(0).get(0);
        new ContextMenu(
                        item("row-up", "Move up (Alt+↑)", () -> table.move(id, -1, first)),
                        item("row-down", "Move down (Alt+↓)", () -> table.move(id, 1, first)),
                        item("row-remove", "Remove (Alt+Delete)", () -> table.remove(id)))
                .show(menu, Side.BOTTOM, 0, 0);
    }
}
