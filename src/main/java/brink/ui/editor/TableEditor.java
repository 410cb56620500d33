package brink.ui.editor;

import brink.model.Place.Section;
import brink.ui.controls.Controls;
import brink.view.editor.Cell;
import brink.view.editor.Column;
import brink.view.editor.Draft;
import brink.view.editor.Problem;
import brink.view.editor.Problem.InCell;
import brink.view.editor.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javafx.animation.PauseTransition;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** One table of the draft. Fields are slow to make, so a long table is built a few rows a frame, and a page at a time. */
final class TableEditor extends VBox implements SectionEditor {
    private static final int ROWS_AT_FIRST = 6;
    private static final int ROWS_A_FRAME = 2;
    private static final int PAGE = 24;

    private final DraftSync<Draft> session;
    private final Section section;
    private final Map<Long, RowView> views = new HashMap<>();
    /** Rows that are shown wherever they are, because the user has been sent to them. */
    private final Set<Long> visited = new HashSet<>();

    private final PauseTransition nextFrame = new PauseTransition(Duration.millis(30));
    private final HBox headings = new HBox();
    private final VBox body = new VBox();
    private final Label complaint = Controls.paragraph("", "error");
    private final Button add;
    private final Button more;
    private int limit = PAGE;

    TableEditor(DraftSync<Draft> session, Section section, boolean titled) {
        this.session = session;
        this.section = section;
        TableStyle style = TableStyle.of(section);
        String key = section.name().toLowerCase(Locale.ROOT);
        add = Controls.button("add-" + key, "Add " + style.noun(), this::append, "flat", "add");
        add.setGraphic(new FontIcon(Feather.PLUS));
        Controls.explained(add, add.getText(), "Adds a row. So does Enter at the end of the last one");
        more = Controls.button("more-" + key, "", this::showMore, "flat", "add");
        HBox top = new HBox(Controls.label(style.meaning(), "quiet"), Controls.spacer(), add);
        if (titled) {
            top.getChildren().add(0, Controls.label(style.title(), "table-title"));
        }
        top.getStyleClass().add("table-top");
        for (Column column : Column.of(section)) {
            Label heading = Controls.explained(Controls.label(column.title()), column.title(), column.help());
            headings.getChildren().add(TableStyle.sized(heading, column));
        }
        headings.getStyleClass().addAll("cells", "headings");
        body.getStyleClass().add("rows");
        getStyleClass().add("editor-table");
        getChildren().addAll(top, headings, body, more, complaint);
        nextFrame.setOnFinished(event -> refresh());
        session.state().subscribe(state -> refresh());
    }

    @Override
    public Node node() {
        return this;
    }

    @Override
    public void focus(Cell cell) {
        visited.add(cell.row());
        refresh();
        RowView view = views.get(cell.row());
        if (view == null) {
            add.requestFocus();
        } else {
            view.applyCss();
            view.focus(cell.column());
        }
    }

    void focusNeighbour(long id, int step, Column column) {
        List<Long> ids = ids();
        int target = ids.indexOf(id) + step;
        if (target >= 0 && target < ids.size()) {
            focus(new Cell(ids.get(target), column));
        }
    }

    /** Goes to the start of the next row, adding one after the last. */
    void advance(long id) {
        List<Long> ids = ids();
        if (ids.indexOf(id) + 1 < ids.size()) {
            focusNeighbour(id, 1, firstColumn());
        } else if (!isFixed() && !session.typed().row(id).map(Row::isBlank).orElse(true)) {
            append();
        }
    }

    void move(long id, int step, Column column) {
        if (!isFixed()) {
            visited.add(id);
            session.change(session.typed().moved(id, step));
            focus(new Cell(id, column));
        }
    }

    void remove(long id) {
        if (!isFixed()) {
            int index = ids().indexOf(id);
            session.change(session.typed().without(id));
            List<Long> left = ids();
            focus(new Cell(
                    left.isEmpty() ? Cell.WHOLE_TABLE : left.get(Math.min(index, left.size() - 1)), firstColumn()));
        }
    }

    private void append() {
        Row row = Row.of(section);
        session.change(session.typed().plus(row));
        focus(new Cell(row.id(), firstColumn()));
    }

    private void showMore() {
        limit += PAGE;
        refresh();
    }

    private void refresh() {
        Map<Long, List<InCell>> problems = new HashMap<>();
        for (Problem problem : session.state().getValue().problems()) {
            if (problem instanceof InCell inCell && inCell.cell().column().section() == section) {
                problems.computeIfAbsent(inCell.cell().row(), unused -> new ArrayList<>())
                        .add(inCell);
            }
        }
        List<Row> rows = session.typed().rows(section);
        views.keySet().retainAll(new HashSet<>(ids()));
        boolean patches = session.typed().patches().count() > 0;
        List<Node> wanted = new ArrayList<>();
        int allowance = views.isEmpty() ? ROWS_AT_FIRST : ROWS_A_FRAME;
        int built = 0;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (!views.containsKey(row.id()) && (visited.contains(row.id()) || (i < limit && built++ < allowance))) {
                views.put(row.id(), new RowView(session, this, row));
            }
            RowView view = views.get(row.id());
            if (view != null) {
                boolean editable = !isFixed() || section == Section.SPECIES || section == Section.LOSS;
                view.show(
                        row,
                        i,
                        problems.getOrDefault(row.id(), List.of()),
                        editable,
                        !isFixed(),
                        session.typed().patches());
                wanted.add(view);
            }
        }
        arrange(wanted);
        if (built > allowance) {
            nextFrame.playFromStart();
        }
        more.setText("Show more (" + wanted.size() + " of " + rows.size() + " shown)");
        Controls.show(more, built <= allowance && wanted.size() < rows.size());
        Controls.show(headings, !rows.isEmpty() && !RowLayout.of(section).captioned());
        if (section == Section.ENVIRONMENT) {
            Controls.show(
                    headings.getChildren().get(Column.of(section).indexOf(Column.LOCAL_DRIVER)),
                    rows.stream().anyMatch(row -> RowLayout.isRelevant(Column.LOCAL_DRIVER, row, patches)));
        }
        add.setVisible(!isFixed());
        complaint.setText(problems.getOrDefault(Cell.WHOLE_TABLE, List.of()).stream()
                .map(InCell::message)
                .findFirst()
                .orElse(""));
    }

    /** Touches only the rows that are out of place, since one that leaves the scene loses the focus. */
    private void arrange(List<Node> wanted) {
        List<Node> children = body.getChildren();
        if (children.equals(wanted)) {
            return;
        }
        children.retainAll(new HashSet<>(wanted));
        for (int i = 0; i < wanted.size(); i++) {
            if (i >= children.size() || !children.get(i).equals(wanted.get(i))) {
                children.remove(wanted.get(i));
                children.add(i, wanted.get(i));
            }
        }
    }

    /** Whether rows cannot be added or removed: the Lotka–Volterra family supplies some, and there is one loss. */
    private boolean isFixed() {
        return section == Section.LOSS
                || (session.typed().isLotkaVolterra()
                        && List.of(Section.SPECIES, Section.EVENTS, Section.DRIFT)
                                .contains(section));
    }

    private List<Long> ids() {
        return session.typed().rows(section).stream().map(Row::id).toList();
    }

    private Column firstColumn() {
        return Column.of(section).get(0);
    }
}
