package brink.ui.plots;

import brink.base.Table;
import brink.ui.controls.Controls;
import brink.ui.controls.Piecemeal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** A view's tables, under its plots. */
final class TablesPane extends VBox {
    /** Longer cells are prose, and may wrap. */
    private static final int UNBROKEN_LENGTH = 26;

    private final Consumer<Table> export;
    private final List<Label> cells = new ArrayList<>();
    private List<Table> shown = List.of();

    TablesPane(Consumer<Table> export) {
        this.export = export;
        setId("tables");
        getStyleClass().add("tables");
    }

    void show(List<Table> tables) {
        if (tables.equals(shown)) {
            return;
        }
        boolean sameShape = shape(tables).equals(shape(shown));
        shown = tables;
        if (!sameShape) {
            cells.clear();
            getChildren()
                    .setAll(IntStream.range(0, tables.size())
                            .mapToObj(this::block)
                            .toList());
        }
        Iterator<Label> next = cells.iterator();
        tables.forEach(table ->
                table.rows().forEach(row -> row.forEach(text -> next.next().setText(Controls.typeset(text)))));
    }

    /** While this stays the same, new numbers go into the old cells. */
    private static List<?> shape(List<Table> tables) {
        return tables.stream()
                .map(t -> List.of(t.title(), t.columns(), t.rows().size(), prose(t)))
                .toList();
    }

    private static List<Boolean> prose(Table table) {
        return IntStream.range(0, table.columns().size())
                .mapToObj(c -> table.rows().stream().anyMatch(row -> row.get(c).length() > UNBROKEN_LENGTH))
                .toList();
    }

    private Node block(int index) {
        Table table = shown.get(index);
        GridPane grid = new GridPane();
        int width = table.columns().size();
        List<Label> all = new ArrayList<>(
                table.columns().stream().map(name -> cell(name, "head")).toList());
        for (int k = 0; k < width * table.rows().size(); k++) {
            all.add(cell("", "body"));
        }
        for (int k = 0; k < all.size(); k++) {
            GridPane.setConstraints(all.get(k), k % width, k / width);
        }
        cells.addAll(all.subList(width, all.size()));
        Piecemeal.fill(grid, all, width);
        for (boolean prose : prose(table)) {
            ColumnConstraints column = new ColumnConstraints();
            column.setHgrow(prose ? Priority.ALWAYS : Priority.SOMETIMES);
            column.setMinWidth(prose ? 150 : USE_PREF_SIZE);
            column.setPrefWidth(prose ? 150 : USE_COMPUTED_SIZE);
            grid.getColumnConstraints().add(column);
        }
        HBox title = new HBox(
                Controls.label(table.title(), "heading"),
                Controls.spacer(),
                Controls.iconButton(
                        "table-csv",
                        Feather.DOWNLOAD,
                        "Save this table as CSV",
                        () -> export.accept(shown.get(index))));
        title.setAlignment(Pos.CENTER_LEFT);
        return new VBox(title, grid);
    }

    private static Label cell(String text, String kind) {
        Label label = Controls.label(text, "table-text", kind);
        label.setWrapText(true);
        label.setMinHeight(USE_PREF_SIZE);
        label.setMaxSize(Double.MAX_VALUE, Double.MAX_VALUE);
        label.setAlignment(Pos.TOP_LEFT);
        return label;
    }
}
