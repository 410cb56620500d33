package brink.ui.editor;

import brink.ui.controls.Controls;
import brink.view.editor.Cell;
import brink.view.editor.Column;
import brink.view.editor.Draft;
import brink.view.editor.Problem.InCell;
import brink.view.editor.Row;
import java.util.List;
import java.util.Locale;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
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
    private final List<CellField> fields;
    private final RowRemarks remarks;
    private final Button menu;
    private List<Object> shown = List.of();
    private List<InCell> problems = List.of();

    RowView(DraftSync<Draft> session, TableEditor table, Row row) {
        this.table = table;
        id = row.id();
        fields = Column.of(row.section()).stream()
                .map(column -> new CellField(session, new Cell(id, column)))
                .toList();
        remarks = new RowRemarks(
                session,
                () -> problems.stream()
                        .findFirst()
                        .ifPresent(p -> resume(p.cell().column())));
        menu = Controls.iconButton("", Feather.MORE_VERTICAL, "Move or remove this row", this::openMenu);
        menu.getStyleClass().add("row-menu");
        HBox line = new HBox();
        line.getStyleClass().add("cells");
        for (CellField field : fields) {
            line.getChildren().add(TableStyle.sized(field.control(), field.column()));
            field.control().addEventFilter(KeyEvent.KEY_PRESSED, event -> pressed(event, field));
        }
        line.getChildren().add(menu);
        getChildren().addAll(line, remarks);
    }

    void show(Row row, int index, List<InCell> own, boolean editable, boolean movable) {
        List<Object> next = List.of(row, index, own, editable, movable);
        if (next.equals(shown)) {
            return;
        }
        shown = next;
        problems = own;
        String place = row.section().name().toLowerCase(Locale.ROOT) + "-" + index;
        String owner = TableStyle.of(row.section()).noun() + " " + (index + 1);
        for (CellField field : fields) {
            Column column = field.column();
            String title = column == Column.MAX ? "Slider to" : column.title();
            field.identify(place + "-" + column.field(), title + ", " + owner);
            field.show(row.text(column), own);
            field.setEditable(editable);
            field.control()
                    .setDisable(
                            column == Column.AT_START && row.text(Column.WHEN).isBlank());
        }
        menu.setId(place + "-menu");
        menu.setAccessibleText("Move or remove " + owner);
        menu.setVisible(movable);
        remarks.show(own);
    }

    void focus(Column column) {
        fields.get(Column.of(column.section()).indexOf(column)).control().requestFocus();
    }

    /** Puts the caret back at the end of a field, so that the next key does not replace what is there. */
    private void resume(Column column) {
        CellField field = fields.get(Column.of(column.section()).indexOf(column));
        if (!field.control().isFocused() && field.control() instanceof TextField text) {
            text.requestFocus();
            text.end();
        }
    }

    private void pressed(KeyEvent event, CellField field) {
        KeyCode key = event.getCode();
        int step = key == KeyCode.UP ? -1 : 1;
        boolean vertical = key == KeyCode.UP || key == KeyCode.DOWN;
        if (key == KeyCode.ENTER && event.isAltDown()) {
            remarks.acceptOffer();
        } else if (key == KeyCode.ENTER) {
            field.commit();
            fields.stream()
                    .skip(fields.indexOf(field) + 1L)
                    .map(CellField::control)
                    .filter(next -> !next.isDisabled())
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
        Column first = fields.get(0).column();
        new ContextMenu(
                        item("row-up", "Move up (Alt+↑)", () -> table.move(id, -1, first)),
                        item("row-down", "Move down (Alt+↓)", () -> table.move(id, 1, first)),
                        item("row-remove", "Remove (Alt+Delete)", () -> table.remove(id)))
                .show(menu, Side.BOTTOM, 0, 0);
    }

    private static MenuItem item(String id, String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setId(id);
        item.setOnAction(event -> action.run());
        return item;
    }
}
