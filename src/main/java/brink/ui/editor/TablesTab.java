package brink.ui.editor;

import brink.base.InputException;
import brink.model.Document;
import brink.model.LotkaVolterra;
import brink.model.Model;
import brink.model.Place.Section;
import brink.ui.controls.Controls;
import brink.ui.controls.Dialogs;
import brink.ui.state.Workspace;
import brink.view.editor.Cell;
import brink.view.editor.Column;
import brink.view.editor.Draft;
import brink.view.editor.Editing;
import brink.view.editor.Row;
import brink.view.editor.Tables;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.application.Platform;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The tables: species, events and parameters in front, and the rarer things folded away while they are empty. */
final class TablesTab {
    private static final List<Section> FOLDED =
            List.of(Section.NOISE, Section.DERIVED, Section.DRIFT, Section.INTERVENTIONS, Section.HEADER);
    /** Room to leave round the focused field, for the remarks beneath it. */
    private static final double MARGIN = 70;

    private final DraftSync<Draft> session;
    private final Workspace workspace;
    private final Map<Section, TableEditor> tables = new EnumMap<>(Section.class);
    private final Map<Section, TitledPane> folds = new EnumMap<>(Section.class);
    private final Map<Section, Integer> counts = new EnumMap<>(Section.class);
    private final HeaderFields header;
    private final VBox page = new VBox();
    private final ScrollPane scroller = Controls.scrolling(page);
    private final Button writeOut = Controls.button("write-out", "Write out the events", this::generalise);
    private final HBox familyNote;

    TablesTab(DraftSync<Draft> session, Workspace workspace) {
        this.session = session;
        this.workspace = workspace;
        header = new HeaderFields(session);
        for (Section section : Section.values()) {
            if (section != Section.HEADER && !Column.of(section).isEmpty()) {
                tables.put(section, new TableEditor(session, section, !FOLDED.contains(section)));
            }
        }
        Label note = Controls.paragraph("This is a Lotka–Volterra model: its events follow from the coefficients in"
                + " the main window. Write them out to change them or add a species.");
        HBox.setHgrow(note, Priority.ALWAYS);
        note.setMaxWidth(Double.MAX_VALUE);
        Controls.explained(
                writeOut,
                writeOut.getText(),
                "The same model with events that you can edit. It then has"
                        + " sliders for λ and μ in place of α and β. Undo brings those back");
        familyNote = new HBox(note, writeOut);
        familyNote.getStyleClass().add("notice");
        VBox rarer = new VBox();
        for (Section section : FOLDED) {
            TitledPane fold =
                    Controls.fold("", false, () -> section == Section.HEADER ? header.details : table(section));
            fold.setId("fold-" + TableStyle.of(section).noun());
            folds.put(section, fold);
            rarer.getChildren().add(fold);
        }
        rarer.getStyleClass().add("rarer");
        page.getStyleClass().add("editor-page");
        page.getChildren()
                .addAll(
                        header.name,
                        familyNote,
                        table(Section.SPECIES),
                        table(Section.EVENTS),
                        table(Section.PARAMETERS),
                        rarer);
        session.state().subscribe(this::show);
        // Only another model has another header.
        session.state().map(state -> state.typed().header().id()).subscribe(id -> scroller.setVvalue(0));
        page.sceneProperty()
                .flatMap(Scene::focusOwnerProperty)
                .subscribe(owner -> Platform.runLater(() -> scrollTo(owner)));
    }

    Node node() {
        return scroller;
    }

    /** Finishes any renaming that is under way. */
    void commit() {
        Draft draft = session.typed();
        for (Row row : session.typed().rows()) {
            draft = draft.renamed(row.id());
        }
        if (!draft.equals(session.typed())) {
            session.change(draft);
        }
    }

    /** Opens the way to a cell and gives it the focus. */
    void reveal(Cell cell) {
        Section section = cell.column().section();
        TitledPane fold = folds.get(section);
        if (fold != null) {
            fold.setExpanded(true);
            fold.applyCss();
        }
        if (section == Section.HEADER) {
            header.control(cell.column()).requestFocus();
        } else {
            table(section).focus(cell);
        }
    }

    private TableEditor table(Section section) {
        return Objects.requireNonNull(tables.get(section));
    }

    private void show(Editing<Draft> state) {
        Draft draft = state.typed();
        Controls.show(familyNote, draft.isLotkaVolterra());
        writeOut.setDisable(state.isUnfinished());
        folds.forEach((section, fold) -> {
            int count = section == Section.HEADER ? 0 : draft.rows(section).size();
            fold.setText(TableStyle.of(section).title() + (count > 0 ? " (" + count + ")" : ""));
            if (count > counts.getOrDefault(section, 0)) {
                fold.setExpanded(true);
            }
            counts.put(section, count);
            Controls.show(fold, section != Section.DRIFT || !draft.isLotkaVolterra());
        });
    }

    private void generalise() {
        Document document = workspace.document();
        try {
            workspace.edit(Tables.refitted(document, Model.of(LotkaVolterra.generalise(document.model()))));
        } catch (InputException e) {
            Dialogs.error(page.getScene().getWindow(), "The events could not be written out", e.getMessage());
        }
    }

    private void scrollTo(@Nullable Node owner) {
        // A click is on something in sight, which must not move from under the pointer.
        if (owner == null || !page.isFocusWithin() || owner.isPressed() || owner instanceof TitledPane) {
            return;
        }
        scroller.applyCss();
        scroller.layout();
        Bounds field = page.sceneToLocal(owner.localToScene(owner.getLayoutBounds()));
        double height = scroller.getViewportBounds().getHeight();
        double travel = page.getHeight() - height;
        if (travel > 0) {
            double top = Math.max(scroller.getVvalue() * travel, field.getMaxY() + MARGIN - height);
            scroller.setVvalue(Math.max(0, Math.min(1, Math.min(top, field.getMinY() - MARGIN) / travel)));
        }
    }
}
