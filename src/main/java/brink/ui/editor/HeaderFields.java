package brink.ui.editor;

import brink.model.Place.Section;
import brink.ui.controls.Controls;
import brink.view.editor.Cell;
import brink.view.editor.Column;
import brink.view.editor.Draft;
import brink.view.editor.Editing;
import brink.view.editor.Problem.InCell;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The model's name, and the rest of what describes it. */
final class HeaderFields {
    final VBox name = new VBox();
    final VBox details = new VBox(6);

    private final DraftSync<Draft> session;
    private final RowRemarks remarks;
    private List<CellField> fields = List.of();
    private long row = Cell.WHOLE_TABLE;

    HeaderFields(DraftSync<Draft> session) {
        this.session = session;
        remarks = new RowRemarks(session, () -> control(Column.SYSTEM_SIZE).requestFocus());
        name.getStyleClass().add("model-title");
        session.state().subscribe(this::show);
    }

    Control control(Column column) {
        return fields.get(Column.of(Section.HEADER).indexOf(column)).control();
    }

    private void show(Editing<Draft> state) {
        if (state.typed().header().id() != row) {
            row = state.typed().header().id();
            build();
        }
        List<InCell> problems = RowRemarks.in(state, Section.HEADER);
        fields.forEach(field -> field.show(state.typed().header(), problems));
        remarks.show(problems);
    }

    private void build() {
        fields = Column.of(Section.HEADER).stream()
                .map(column -> new CellField(session, new Cell(row, column)))
                .toList();
        fields.forEach(field -> field.identify(
                "header-" + field.column().field(), field.column().title() + " of the model"));
        name.getChildren().setAll(control(Column.MODEL_NAME));
        HBox units = new HBox(18, labelled(Column.TIME_UNIT), labelled(Column.SYSTEM_SIZE));
        details.getChildren().setAll(control(Column.NOTE), units, remarks);
    }

    private Node labelled(Column column) {
        control(column).setPrefWidth(110);
        HBox pair = new HBox(Controls.label(column.title()), control(column));
        pair.getStyleClass().add("row");
        return pair;
    }
}
