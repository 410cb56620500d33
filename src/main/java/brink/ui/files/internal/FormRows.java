package brink.ui.files.internal;

import brink.base.InputException;
import brink.view.Setting.Option;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;

/** What the figure editor's forms have in common. */
public final class FormRows {
    private FormRows() {}

    /** Labels on the left, and controls on the right. */
    public static GridPane grid() {
        GridPane form = new GridPane();
        form.getStyleClass().add("form");
        ColumnConstraints controls = new ColumnConstraints(60, 60, Double.MAX_VALUE);
        controls.setHgrow(Priority.ALWAYS);
        form.getColumnConstraints().addAll(new ColumnConstraints(88), controls);
        return form;
    }

    static HBox row(Node... nodes) {
        HBox row = new HBox(nodes);
        row.getStyleClass().add("row");
        return row;
    }

    /** Options from pairs of a text and its label. */
    static List<Option> options(String... pairs) {
        return IntStream.range(0, pairs.length / 2)
                .mapToObj(k -> new Option(pairs[2 * k], pairs[2 * k + 1]))
                .toList();
    }

    /** Makes an edit that no field stands behind, and shows the reason if it is refused. */
    static void attempt(Label error, Runnable edit) {
        try {
            edit.run();
            error.setText("");
        } catch (InputException e) {
            error.setText(e.getMessage());
        }
    }
}
