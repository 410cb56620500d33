package brink.ui.panels;

import brink.ui.controls.Column;
import brink.ui.controls.Controls;
import brink.ui.controls.Piecemeal;
import brink.ui.plots.Page;
import brink.ui.state.Workspace;
import brink.view.Setting;
import brink.view.SettingGroup;
import brink.view.Summary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The right column: the view's controls, then its results in numbers. */
public final class ResultsPanel extends Column {
    private final Workspace workspace;
    private final VBox groups = new Column();
    private final VBox readouts = new Column();
    private final Label heading = Controls.label("Results", "heading");
    private final Label notes = Controls.paragraph("", "quiet");
    private final List<SettingRow> rows = new ArrayList<>();
    private final List<VBox> boxes = new ArrayList<>();
    private final List<Label> values = new ArrayList<>();
    private final Map<String, Boolean> opened = new HashMap<>();
    private List<?> controlsShown = List.of();

    public ResultsPanel(Workspace workspace) {
        this.workspace = workspace;
        getStyleClass().add("panel");
        readouts.setId("readouts");
        notes.setId("notes");
        groups.getStyleClass().add("stack");
        getChildren().addAll(groups, new VBox(4, heading, readouts), notes);
        workspace.documentProperty().subscribe(document -> rows.forEach(row -> row.show(document)));
    }

    public void show(Page page) {
        showControls(page.outline().settings());
        showReadouts(page.summary().readouts());
        notes.setText(String.join(
                "\n\n",
                page.summary().quietNotes().stream()
                        .filter(note -> !note.equals(page.summary().headline()))
                        .toList()));
    }

    private void showControls(List<SettingGroup> offered) {
        // Settings hold functions, so they are compared by what can be seen of them.
        List<?> outline = offered.stream()
                .flatMap(group -> group.settings().stream()
                        .map(s -> List.of(group.title(), s.key(), s.label(), s.control(), s.defaultText())))
                .toList();
        if (outline.equals(controlsShown)) {
            return;
        }
        controlsShown = outline;
        rows.clear();
        Piecemeal.clear(groups);
        boxes.forEach(Piecemeal::clear);
        boxes.clear();
        for (SettingGroup group : offered) {
            List<Setting<?>> visible = group.settings().stream()
                    .filter(setting -> !(setting.control() instanceof Setting.Control.Hidden))
                    .toList();
            if (!visible.isEmpty()) {
                Piecemeal.add(groups, () -> fold(group.title(), visible));
            }
        }
    }

    private Node fold(String title, List<Setting<?>> settings) {
        String key = title + settings.get(0).key();
        TitledPane fold = Controls.fold(
                title, opened.getOrDefault(key, groups.getChildren().isEmpty()), () -> controls(settings));
        fold.expandedProperty().addListener((property, was, open) -> opened.put(key, open));
        return fold;
    }

    private Node controls(List<Setting<?>> settings) {
        VBox box = new VBox();
        boxes.add(box);
        settings.forEach(setting -> Piecemeal.add(box, () -> {
            SettingRow row = new SettingRow(setting, workspace);
            rows.add(row);
            return row;
        }));
        box.getStyleClass().add("settings");
        return box;
    }

    private void showReadouts(List<Summary.Readout> offered) {
        // Rows are reused, since under a slider they come and go with the results.
        while (values.size() < offered.size()) {
            addReadout();
        }
        for (int i = 0; i < values.size(); i++) {
            Controls.show(values.get(i).getParent(), i < offered.size());
        }
        Controls.show(heading, !offered.isEmpty());
        for (int i = 0; i < offered.size(); i++) {
            Summary.Readout readout = offered.get(i);
            ((Label) values.get(i).getLabelFor()).setText(readout.label());
            values.get(i).setText(Controls.typeset(readout.value()));
            Controls.explained(values.get(i), readout.label() + ": " + readout.value(), readout.help());
            Controls.explained((Label) values.get(i).getLabelFor(), readout.label(), readout.help());
        }
    }

    private void addReadout() {
        Label name = Controls.label("", "readout-name");
        name.setMinWidth(USE_PREF_SIZE);
        Label value = Controls.paragraph("", "readout-value");
        value.setLabelFor(name);
        values.add(value);
        HBox row = new HBox(name, Controls.spacer(), value);
        row.getStyleClass().add("readout");
        Piecemeal.add(readouts, () -> row);
    }
}
