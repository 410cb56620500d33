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
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javafx.application.Platform;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The tables: species, events and parameters in front, and each rarer one folded below once the model has it. */
final class TablesTab {
    private static final List<Section> FOLDED = List.of(
            Section.MATRIX,
            Section.INTERVENTIONS,
            Section.ENVIRONMENT,
            Section.NOISE,
            Section.PATCHES,
            Section.SCENARIOS,
            Section.LOSS,
            Section.DERIVED,
            Section.DRIFT,
            Section.HEADER);

    private static final Set<Section> NOT_IN_FAMILY = Set.of(Section.DRIFT, Section.MATRIX, Section.PATCHES);

    /** Room to leave round the focused field, for the remarks beneath it. */
    private static final double MARGIN = 70;

    private final DraftSync<Draft> session;
    private final Workspace workspace;
    private final Map<Section, SectionEditor> editors = new EnumMap<>(Section.class);
    private final Map<Section, Button> starters = new EnumMap<>(Section.class);

    /** The folds in sight. One that is emptied stays until another model is opened. */
    private final Set<Section> inUse = EnumSet.of(Section.HEADER);

    private final Map<Section, TitledPane> folds = new EnumMap<>(Section.class);
    private final Map<Section, Integer> counts = new EnumMap<>(Section.class);
    private final HeaderFields header;
    private final VBox page = new VBox();
    private final ScrollPane scroller = Controls.scrolling(page);
    private final Button writeOut = Controls.button("write-out", "Write out the events", this::generalise);
    private final HBox familyNote;
    private long headerRow;

    TablesTab(DraftSync<Draft> session, Workspace workspace) {
        this.session = session;
        this.workspace = workspace;
        header = new HeaderFields(session);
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
            TitledPane fold = Controls.fold(
                    "",
                    false,
                    () -> section == Section.HEADER
                            ? header.details
                            : editor(section).node());
            fold.setId("fold-" + TableStyle.of(section).noun());
            folds.put(section, fold);
            rarer.getChildren().add(fold);
        }
        rarer.getChildren().add(starters());
        rarer.getStyleClass().add("rarer");
        page.getStyleClass().add("editor-page");
        page.getChildren()
                .addAll(
                        header.name,
                        familyNote,
                        editor(Section.SPECIES).node(),
                        editor(Section.EVENTS).node(),
                        editor(Section.PARAMETERS).node(),
                        rarer);
        session.state().subscribe(this::show);
        page.sceneProperty()
                .flatMap(Scene::focusOwnerProperty)
                .subscribe(owner -> Platform.runLater(() -> scrollTo(owner)));
    }

    Node node() {
        return scroller;
    }

    /** Finishes any renaming that is under way. */
    void commit() {
        Draft draft = session.typed().patchesRenamed();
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
            inUse.add(section);
            show(session.state().getValue());
            fold.setExpanded(true);
            fold.applyCss();
        }
        if (section == Section.HEADER) {
            header.control(cell.column()).requestFocus();
        } else {
            editor(section).focus(cell);
        }
    }

    private SectionEditor editor(Section section) {
        return editors.computeIfAbsent(section, unused -> switch (section) {
            case MATRIX -> new MatrixTable(session);
            case PATCHES -> new PatchesEditor(session);
            default -> new TableEditor(session, section, !FOLDED.contains(section));
        });
    }

    /** A button for each table that the model does not have yet. */
    private Node starters() {
        FlowPane row = new FlowPane(2, 0);
        row.getStyleClass().add("starters");
        for (Section section : FOLDED) {
            TableStyle style = TableStyle.of(section);
            String id = "start-" + section.name().toLowerCase(Locale.ROOT);
            Button button = Controls.button(id, style.title(), () -> start(section), "flat", "add");
            button.setGraphic(new FontIcon(Feather.PLUS));
            starters.put(section, Controls.explained(button, "Add " + style.title(), style.meaning()));
            row.getChildren().add(button);
        }
        return row;
    }

    private void start(Section section) {
        Draft draft = session.typed();
        long row = Cell.WHOLE_TABLE;
        if (section == Section.PATCHES) {
            session.change(draft.withPatches(draft.patches().withCount(2)));
        } else if (section == Section.LOSS) {
            row = draft.rows(section).get(0).id();
        } else if (section != Section.MATRIX) {
            Row added = Row.of(section);
            row = added.id();
            session.change(draft.plus(added));
        }
        reveal(new Cell(row, Column.of(section).get(0)));
    }

    private void show(Editing<Draft> state) {
        Draft draft = state.typed();
        // Only another model has another header.
        if (draft.header().id() != headerRow) {
            headerRow = draft.header().id();
            inUse.retainAll(Set.of(Section.HEADER));
            counts.clear();
            scroller.setVvalue(0);
        }
        Controls.show(familyNote, draft.isLotkaVolterra());
        writeOut.setDisable(state.isUnfinished());
        folds.forEach((section, fold) -> {
            int count = count(draft, section);
            boolean counted = count > 0 && section != Section.LOSS && section != Section.MATRIX;
            fold.setText(TableStyle.of(section).title() + (counted ? " (" + count + ")" : ""));
            if (count > counts.getOrDefault(section, 0)) {
                inUse.add(section);
                fold.setExpanded(true);
            }
            counts.put(section, count);
            boolean possible = count > 0 || !draft.isLotkaVolterra() || !NOT_IN_FAMILY.contains(section);
            Controls.show(fold, possible && inUse.contains(section));
            Controls.show(Objects.requireNonNull(starters.get(section)), possible && !inUse.contains(section));
        });
    }

    private static int count(Draft draft, Section section) {
        return switch (section) {
            case HEADER -> 0;
            case MATRIX -> draft.matrix() == null ? 0 : 1;
            case PATCHES -> draft.patches().count();
            case LOSS ->
                (int) draft.rows(section).stream()
                        .filter(row -> !row.cells().values().stream().allMatch(String::isEmpty))
                        .count();
            default -> draft.rows(section).size();
        };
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
