package brink.ui.panels;

import brink.ui.controls.Column;
import brink.ui.controls.Controls;
import brink.ui.controls.Piecemeal;
import brink.view.Summary.Readout;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;

/** Results, one to a row, each with its meaning. */
final class ReadoutList extends Column {
    /** A longer value is prose, and may wrap; a number never does, and its name gives way. */
    private static final int UNBROKEN_LENGTH = 16;

    private static final double NAME_WIDTH = 90;

    private record Row(Label name, Label value, HBox box) {}

    private final List<Row> rows = new ArrayList<>();

    ReadoutList(String id) {
        setId(id);
    }

    void show(List<Readout> readouts) {
        // Rows are reused, since under a slider they come and go with the results.
        while (rows.size() < readouts.size()) {
            addRow();
        }
        for (int i = 0; i < rows.size(); i++) {
            Controls.show(rows.get(i).box(), i < readouts.size());
        }
        for (int i = 0; i < readouts.size(); i++) {
            Readout readout = readouts.get(i);
            Row row = rows.get(i);
            boolean prose = readout.value().length() > UNBROKEN_LENGTH;
            row.name().setText(readout.caption());
            row.name()
                    .setMinWidth(
                            !prose ? 0 : readout.caption().length() <= UNBROKEN_LENGTH ? USE_PREF_SIZE : NAME_WIDTH);
            row.value().setText(Controls.typeset(readout.value()));
            row.value().setMinWidth(prose ? 0 : USE_PREF_SIZE);
            Controls.explained(row.value(), readout.caption() + ": " + readout.value(), readout.help());
            Controls.explained(row.name(), readout.caption(), readout.help());
        }
    }

    private void addRow() {
        Label name = Controls.paragraph("", "readout-name");
        Label value = Controls.paragraph("", "readout-value");
        HBox box = new HBox(name, Controls.spacer(), value);
        box.getStyleClass().add("readout");
        rows.add(new Row(name, value, box));
        Piecemeal.add(this, () -> box);
    }
}
