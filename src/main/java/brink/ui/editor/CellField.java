package brink.ui.editor;

import atlantafx.base.theme.Styles;
import brink.ui.controls.Controls;
import brink.view.editor.Cell;
import brink.view.editor.Column;
import brink.view.editor.Draft;
import brink.view.editor.Problem;
import brink.view.editor.Row;
import java.util.List;
import java.util.Locale;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Control;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/** The control for one cell of the draft. */
final class CellField {
    private static final int ALWAYS_IN_SIGHT = 16;
    private static final int TOOLTIP_LIMIT = 1000;
    private static final List<Column> TIMINGS = List.of(Column.AT, Column.WHEN, Column.RANDOM_RATE);

    private final DraftSync<Draft> session;
    private final Cell cell;
    private final Control control;
    private boolean following;
    /** One visit to the field is one step of undo. */
    private Object visit = new Object();

    CellField(DraftSync<Draft> session, Cell cell) {
        this.session = session;
        this.cell = cell;
        Column column = cell.column();
        control = switch (column.kind()) {
            case FLAG, OPTION -> box(column);
            case CHOICE -> timing();
            default -> input(column);
        };
        control.getStyleClass().add("holds-" + column.kind().name().toLowerCase(Locale.ROOT));
        control.focusedProperty().addListener((property, was, focused) -> {
            if (focused) {
                visit = new Object();
            } else {
                commit();
            }
        });
    }

    Control control() {
        return control;
    }

    Column column() {
        return cell.column();
    }

    /** Names the control by its place, which changes as rows come, go and move. */
    void identify(String id, String accessibleName) {
        control.setId(id);
        control.setAccessibleText(accessibleName);
    }

    void show(Row row, List<Problem.InCell> problems) {
        String text = row.text(column());
        following = true;
        if (control instanceof CheckBox box) {
            box.setSelected(row.isOn(column()));
        } else if (control instanceof ChoiceBox<?> choice) {
            choice.getSelectionModel().select(TIMINGS.indexOf(row.timing()));
        } else if (control instanceof TextInputControl input && !input.getText().equals(text)) {
            int caret = input.getCaretPosition();
            input.setText(text);
            input.positionCaret(input.isFocused() ? caret : 0);
        }
        following = false;
        List<Problem.InCell> own =
                problems.stream().filter(problem -> problem.cell().equals(cell)).toList();
        control.pseudoClassStateChanged(
                Styles.STATE_DANGER, own.stream().anyMatch(problem -> problem.severity() == Problem.Severity.MISTAKE));
        String help = own.isEmpty() ? column().help() : own.get(0).message();
        boolean mayBeCut = text.length() > ALWAYS_IN_SIGHT && text.length() < TOOLTIP_LIMIT && column() != Column.NOTE;
        Controls.explained(control, control.getAccessibleText(), mayBeCut ? text + "\n\n" + help : help);
    }

    void setEditable(boolean editable) {
        if (control instanceof TextInputControl input) {
            input.setEditable(editable);
        }
    }

    /** Finishes a renaming, and has whatever was typed checked without delay. */
    void commit() {
        if (column().field().equals("name")) {
            session.type(session.typed().renamed(cell.row()), visit);
        }
        session.flushIfTyped();
    }

    private Control box(Column column) {
        CheckBox box = new CheckBox(column == Column.LOCAL_DRIVER ? "" : column.title());
        box.selectedProperty().addListener((property, was, on) -> typed(column.switchText(on)));
        return box;
    }

    private Control timing() {
        ChoiceBox<String> choice = new ChoiceBox<>();
        TIMINGS.forEach(column -> choice.getItems().add(column.title()));
        choice.getSelectionModel()
                .selectedIndexProperty()
                .addListener((property, was, index) ->
                        typed(TIMINGS.get(Math.max(0, index.intValue())).field()));
        return choice;
    }

    private Control input(Column column) {
        TextInputControl input = column == Column.NOTE ? note() : new TextField();
        input.setPromptText(column.example());
        input.textProperty().addListener((property, was, text) -> typed(text));
        return input;
    }

    private static TextArea note() {
        TextArea area = new TextArea();
        area.setWrapText(true);
        area.setPrefRowCount(3);
        area.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            // A text area keeps Tab for itself, and lets the focus go on Ctrl+Tab.
            if (event.getCode() == KeyCode.TAB && !event.isControlDown()) {
                event.consume();
                area.fireEvent(new KeyEvent(
                        KeyEvent.KEY_PRESSED, "", "", KeyCode.TAB, event.isShiftDown(), true, false, false));
            }
        });
        return area;
    }

    private void typed(String text) {
        if (!following) {
            session.type(session.typed().with(cell, text), visit);
        }
    }
}
