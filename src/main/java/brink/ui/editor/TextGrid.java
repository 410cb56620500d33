package brink.ui.editor;

import atlantafx.base.theme.Styles;
import brink.ui.controls.Controls;
import brink.view.editor.internal.PastedBlock;
import java.util.ArrayList;
import java.util.List;
import javafx.geometry.Orientation;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollBar;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.GridPane;

/** A grid of texts of any size, as in a spreadsheet. Only the cells in sight have fields, and scrolling refills them. */
final class TextGrid extends GridPane {
    private static final int MOST_ROWS = 8;
    private static final int MOST_COLUMNS = 6;
    private static final double CELL_WIDTH = 80;

    /** What the grid shows, and what becomes of what is typed. */
    interface Content {
        int rows();

        int columns();

        String rowTitle(int row);

        String columnTitle(int column);

        String text(int row, int column);

        boolean isWrong(int row, int column);

        /** A keystroke. Those of one visit to a cell are undone together. */
        void typed(int row, int column, String text, Object visit);

        void pasted(int row, int column, List<List<String>> block);

        /** The visit to a cell is over. */
        void left(Object visit);
    }

    private final Content content;
    private final Label corner;
    private final ScrollBar down = new ScrollBar();
    private final ScrollBar across = new ScrollBar();
    private final List<Label> rowTitles = new ArrayList<>();
    private final List<Label> columnTitles = new ArrayList<>();
    private final List<Field> fields = new ArrayList<>();
    private int top;
    private int left;
    private int currentRow = -1;
    private boolean following;
    private Object visit = new Object();

    TextGrid(String id, String cornerText, Content content) {
        this.content = content;
        setId(id);
        getStyleClass().add("text-grid");
        corner = title(cornerText);
        down.setOrientation(Orientation.VERTICAL);
        down.valueProperty().subscribe(() -> scrollTo((int) Math.round(down.getValue()), left));
        across.valueProperty().subscribe(() -> scrollTo(top, (int) Math.round(across.getValue())));
        addEventHandler(ScrollEvent.SCROLL, this::wheel);
    }

    /** The row that last had the focus, or −1. */
    int currentRow() {
        return currentRow < content.rows() ? currentRow : -1;
    }

    /** Shows the content as it now is. */
    void refresh() {
        int rows = Math.min(MOST_ROWS, content.rows());
        int columns = Math.min(MOST_COLUMNS, content.columns());
        if (rows != rowTitles.size() || columns != columnTitles.size()) {
            build(rows, columns);
        }
        following = true;
        top = fit(down, top, rows, content.rows());
        left = fit(across, left, columns, content.columns());
        for (int r = 0; r < rows; r++) {
            rowTitles.get(r).setText(content.rowTitle(top + r));
        }
        for (int c = 0; c < columns; c++) {
            columnTitles.get(c).setText(content.columnTitle(left + c));
        }
        fields.forEach(Field::show);
        following = false;
    }

    /** Scrolls to a cell, or to the nearest that there is, and gives it the focus. */
    void focus(int wantedRow, int wantedColumn) {
        if (fields.isEmpty()) {
            return;
        }
        int row = Math.max(0, Math.min(wantedRow, content.rows() - 1));
        int column = Math.max(0, Math.min(wantedColumn, content.columns() - 1));
        scrollTo(
                Math.max(row - rowTitles.size() + 1, Math.min(top, row)),
                Math.max(column - columnTitles.size() + 1, Math.min(left, column)));
        Field field = fields.get((row - top) * columnTitles.size() + column - left);
        field.requestFocus();
        field.selectAll();
        currentRow = row;
    }

    private void scrollTo(int row, int column) {
        if (!following && (row != top || column != left)) {
            endVisit();
            top = row;
            left = column;
            refresh();
        }
    }

    private void endVisit() {
        content.left(visit);
        visit = new Object();
    }

    /** At the end of its rows, the grid lets the page scroll. */
    private void wheel(ScrollEvent event) {
        int row = top - 2 * (int) Math.signum(event.getDeltaY());
        int column = left - (int) Math.signum(event.getDeltaX());
        int before = top;
        scrollTo(row, column);
        if (top != before) {
            event.consume();
        }
    }

    private static int fit(ScrollBar bar, int first, int shown, int all) {
        int fitted = Math.max(0, Math.min(first, all - shown));
        bar.setMax(all - shown);
        bar.setVisibleAmount((double) (all - shown) * shown / Math.max(1, all));
        bar.setBlockIncrement(shown);
        if (Math.round(bar.getValue()) != fitted) {
            bar.setValue(fitted);
        }
        Controls.show(bar, all > shown);
        return fitted;
    }

    private void build(int rows, int columns) {
        getChildren().setAll(corner);
        rowTitles.clear();
        columnTitles.clear();
        fields.clear();
        for (int c = 0; c < columns; c++) {
            columnTitles.add(title(""));
            add(columnTitles.get(c), c + 1, 0);
        }
        for (int r = 0; r < rows; r++) {
            rowTitles.add(title(""));
            add(rowTitles.get(r), 0, r + 1);
            for (int c = 0; c < columns; c++) {
                Field field = new Field(r, c, CELL_WIDTH * (columns < 5 ? 1.4 : 1));
                fields.add(field);
                add(field, c + 1, r + 1);
            }
        }
        add(down, columns + 1, 1, 1, Math.max(1, rows));
        add(across, 1, rows + 1, Math.max(1, columns), 1);
    }

    private static Label title(String text) {
        Label label = Controls.label(text, "grid-title");
        label.setMinWidth(24);
        label.setMaxWidth(CELL_WIDTH);
        return label;
    }

    /** One place in the window on the grid. */
    private final class Field extends TextField {
        private final int r;
        private final int c;

        Field(int r, int c, double width) {
            this.r = r;
            this.c = c;
            setPrefWidth(width);
            getStyleClass().add("holds-number");
            textProperty().subscribe(() -> {
                if (!following) {
                    content.typed(top + r, left + c, getText(), visit);
                }
            });
            focusedProperty().addListener((property, was, focused) -> {
                if (focused) {
                    currentRow = top + r;
                } else {
                    endVisit();
                }
            });
            addEventFilter(KeyEvent.KEY_PRESSED, this::pressed);
        }

        @Override
        public void paste() {
            String text = Clipboard.getSystemClipboard().getString();
            if (text != null && PastedBlock.isBlock(text)) {
                content.pasted(top + r, left + c, PastedBlock.read(text));
            } else {
                super.paste();
            }
        }

        void show() {
            String text = content.text(top + r, left + c);
            if (!text.equals(getText())) {
                setText(text);
            }
            setId(TextGrid.this.getId() + "-" + (top + r) + "-" + (left + c));
            setAccessibleText(content.columnTitle(left + c) + ", " + content.rowTitle(top + r));
            pseudoClassStateChanged(Styles.STATE_DANGER, content.isWrong(top + r, left + c));
        }

        private void pressed(KeyEvent event) {
            boolean plain = !event.isShiftDown() && !event.isShortcutDown();
            boolean whole = getSelection().getLength() == getLength();
            int rows = switch (event.getCode()) {
                case UP -> -1;
                case DOWN, ENTER -> 1;
                case PAGE_UP -> -MOST_ROWS;
                case PAGE_DOWN -> MOST_ROWS;
                default -> 0;
            };
            int columns = switch (event.getCode()) {
                case LEFT -> plain && (whole || getCaretPosition() == 0) ? -1 : 0;
                case RIGHT -> plain && (whole || getCaretPosition() == getLength()) ? 1 : 0;
                case TAB -> event.isShiftDown() ? -1 : 1;
                default -> 0;
            };
            if (rows != 0 || (columns != 0 && left + c + columns >= 0 && left + c + columns < content.columns())) {
                event.consume();
                endVisit();
                focus(top + r + rows, left + c + columns);
            }
        }
    }
}
