package brink.ui.editor;

import brink.ui.controls.Controls;
import brink.view.editor.EquationText.Matrix;
import java.util.function.Function;
import javafx.geometry.HPos;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/**
 * Sets a matrix between brackets, with the names of its rows and columns. One that is wider than the pane scrolls.
 *
 * @param formula sets one entry
 */
record MatrixTypesetter(Function<String, Region> formula) {
    Node set(Matrix matrix) {
        GridPane grid = new GridPane();
        grid.getStyleClass().add("matrix");
        int rows = matrix.rows().size();
        int columns = matrix.columns().size();
        for (int column = 0; column < columns; column++) {
            place(grid, label(matrix.columns().get(column)), column + 2, 0, HPos.CENTER);
        }
        for (int row = 0; row < rows; row++) {
            place(grid, label(matrix.rows().get(row)), 0, row + 1, HPos.RIGHT);
            for (int column = 0; column < columns; column++) {
                String text = matrix.cells().get(row).get(column);
                Region cell = formula.apply(text);
                cell.getStyleClass().add(text.equals("0") && matrix.bracketed() ? "zero-entry" : "entry");
                place(grid, cell, column + 2, row + 1, HPos.CENTER);
            }
        }
        if (matrix.bracketed()) {
            grid.add(bracket("left-bracket"), 1, 1, 1, rows);
            grid.add(bracket("right-bracket"), columns + 2, 1, 1, rows);
        }
        ScrollPane viewport = new ScrollPane(grid);
        viewport.setVbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        viewport.setFitToHeight(true);
        viewport.setMinWidth(0);
        VBox box = matrix.name().isEmpty()
                ? new VBox(viewport)
                : new VBox(Controls.label(matrix.name(), "matrix-name"), viewport);
        // The wheel goes on scrolling the equations while it passes over a matrix.
        viewport.addEventFilter(ScrollEvent.SCROLL, event -> {
            if (Math.abs(event.getDeltaY()) > Math.abs(event.getDeltaX())) {
                event.consume();
                box.fireEvent(event.copyFor(box, box));
            }
        });
        box.setMinWidth(0);
        box.getStyleClass().add("matrix-box");
        box.setAccessibleRole(AccessibleRole.TEXT);
        box.setAccessibleText(matrix.text());
        return box;
    }

    private static void place(GridPane grid, Region cell, int column, int row, HPos alignment) {
        cell.setMinWidth(Region.USE_PREF_SIZE);
        GridPane.setFillWidth(cell, false);
        GridPane.setHalignment(cell, alignment);
        grid.add(cell, column, row);
    }

    private static Label label(String text) {
        return Controls.label(text, "matrix-label");
    }

    private static Region bracket(String side) {
        Region bracket = new Region();
        bracket.getStyleClass().addAll("bracket", side);
        return bracket;
    }
}
