package brink.ui.plots;

import brink.base.Table;
import brink.ui.controls.Controls;
import java.util.List;
import java.util.function.Consumer;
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
    private List<Table> shown = List.of();

    TablesPane(Consumer<Table> export) {
        this.export = export;
        setId("tables");
        getStyleClass().add("tables");
    }

    void show(List<Table> tables) {
        if (!tables.equals(shown)) {
            shown = tables;
            getChildren().setAll(tables.stream().map(this::block).toList());
        }
    }

    private Node block(Table table) {
        GridPane grid = new GridPane();
        for (int column = 0; column < table.columns().size(); column++) {
            boolean prose = false;
            grid.add(cell(table.columns().get(column), "head"), column, 0);
            for (int row = 0; row < table.rows().size(); row++) {
                String text = table.rows().get(row).get(column);
                prose |= text.length() > UNBROKEN_LENGTH;
                grid.add(cell(text, "body"), column, row + 1);
            }
            ColumnConstraints width = new ColumnConstraints();
            width.setHgrow(prose ? Priority.ALWAYS : Priority.SOMETIMES);
            width.setMinWidth(prose ? 150 : USE_PREF_SIZE);
            width.setPrefWidth(prose ? 150 : USE_COMPUTED_SIZE);
            grid.getColumnConstraints().add(width);
        }
        HBox title = new HBox(
                Controls.label(table.title(), "heading"),
                Controls.spacer(),
                Controls.iconButton(
                        "table-csv", Feather.DOWNLOAD, "Save this table as CSV", () -> export.accept(table)));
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
