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
import javafx.scene.layout.VBox;

/** The right column: the view's leading results, the rest folded away, then its controls. */
public final class ResultsPanel extends Column {
    private final Workspace workspace;
    private final VBox groups = new Column();
    private final ReadoutList leading = new ReadoutList("readouts");
    private final ReadoutList folded = new ReadoutList("more-readouts");
    private final TitledPane more = Controls.fold("More results", false, () -> folded);
    private final VBox results = new Column();
    private final Label heading = Controls.label("Results", "heading");
    private final Label notes = Controls.paragraph("", "quiet");
    private final List<SettingRow> rows = new ArrayList<>();
    private final List<VBox> boxes = new ArrayList<>();
    private final Map<String, Boolean> opened = new HashMap<>();
    private List<?> controlsShown = List.of();
    private List<?> heldFor = List.of();

    public ResultsPanel(Workspace workspace) {
        this.workspace = workspace;
        getStyleClass().add("panel");
        more.expandedProperty().addListener((property, was, open) -> results.setMinHeight(USE_PREF_SIZE));
        more.setId("more-results");
        results.getStyleClass().add("stack");
        results.getChildren().addAll(heading, leading, more);
        notes.setId("notes");
        groups.getStyleClass().add("stack");
        getChildren().addAll(results, groups, notes);
        workspace.documentProperty().subscribe(document -> rows.forEach(row -> row.show(document)));
    }

    public void show(Page page) {
        showControls(page.outline().settings());
        showResults(page);
        notes.setText(Controls.typeset(String.join("\n\n", page.unsaidNotes())));
    }

    private void showResults(Page page) {
        // Within one view the results never shrink, or the controls below would move from under the pointer.
        List<?> layout =
                List.of(page.main().plot().id(), page.document().model().equations(), more.isExpanded());
        Summary summary = page.summary();
        boolean held = layout.equals(heldFor)
                && results.isVisible()
                && !(page.settled() && summary.readouts().isEmpty());
        results.setMinHeight(held ? results.getHeight() : USE_PREF_SIZE);
        heldFor = layout;
        leading.show(summary.leadingReadouts());
        folded.show(summary.foldedReadouts());
        more.setText(summary.leadingReadouts().isEmpty() ? "Details" : "More results");
        Controls.show(heading, !summary.leadingReadouts().isEmpty());
        Controls.show(more, !summary.foldedReadouts().isEmpty());
        Controls.show(results, !summary.readouts().isEmpty() || results.getMinHeight() > 0);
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
}
