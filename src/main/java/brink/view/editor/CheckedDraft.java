package brink.view.editor;

import brink.model.Model;
import brink.model.ModelException;
import brink.model.Place;
import brink.model.Place.Section;
import brink.view.editor.Problem.InCell;
import brink.view.editor.Problem.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The model that a draft describes, if it describes one, and what there is to say about it. */
record CheckedDraft(Optional<Model> model, List<Problem> problems) {
    private static final int FEW_PATCHES = 20;

    static CheckedDraft on(Draft typed) {
        // Such names are in the model as soon as they are typed, so their uses must follow at once.
        Draft draft = DraftRenaming.ofParts(typed.patchesRenamed());
        List<Problem> problems = CellCheck.problems(draft);
        if (!problems.isEmpty()) {
            return new CheckedDraft(Optional.empty(), problems);
        }
        if (draft.isLotkaVolterra() && draft.filled(Section.SPECIES).size() != 2) {
            return refusal(draft, new Place(Section.SPECIES, -1, ""), "A Lotka–Volterra model has two species.");
        }
        try {
            Model model = Model.of(DraftDefinition.of(draft));
            return new CheckedDraft(Optional.of(model), cautions(draft, model));
        } catch (ModelException e) {
            return refusal(draft, e.place(), e.reason());
        }
    }

    private static CheckedDraft refusal(Draft draft, Place place, String reason) {
        List<Column> columns = Column.of(place.section());
        Column column = columns.stream()
                .filter(candidate -> candidate.field().equals(place.field()))
                .findFirst()
                .orElse(columns.get(0));
        Cell cell = switch (place.section()) {
            case MATRIX -> new Cell(place.index(), column, typedKey(draft, place.key()));
            case PATCHES -> new Cell(Cell.WHOLE_TABLE, column, place.key());
            default -> new Cell(rowAt(draft, place), column);
        };
        return new CheckedDraft(Optional.empty(), List.of(InCell.of(cell, Severity.MISTAKE, reason)));
    }

    private static long rowAt(Draft draft, Place place) {
        List<Row> rows = draft.filled(place.section());
        int index = switch (place.section()) {
            case LOSS -> 0;
            case PARAMETERS -> place.index() - draft.family().size();
            default -> place.index();
        };
        return index >= 0 && index < rows.size() ? rows.get(index).id() : Cell.WHOLE_TABLE;
    }

    /** An entry of the model's matrix, as one of the typed matrix, which also has the blank rows of the species. */
    private static String typedKey(Draft draft, String key) {
        List<Row> all = draft.rows(Section.SPECIES);
        int[] places =
                draft.filled(Section.SPECIES).stream().mapToInt(all::indexOf).toArray();
        for (int r = 0; r < places.length && places.length < all.size(); r++) {
            for (int c = 0; c < places.length; c++) {
                if (key.equals(Place.entryKey(r, c))) {
                    return Place.entryKey(places[r], places[c]);
                }
            }
        }
        return key;
    }

    private static List<Problem> cautions(Draft draft, Model model) {
        List<Problem> cautions = scenarioCautions(draft, model);
        List<Row> events = draft.filled(Section.EVENTS);
        double[] start = model.start();
        double[] values = model.values();
        // Each event is written out for one patch after another.
        int copies = Math.max(1, draft.patches().count());
        for (int row = 0; row < events.size(); row++) {
            for (int e = row * copies; e < (row + 1) * copies; e++) {
                double rate = model.equations().rates().get(e).evaluate(start, values, 0);
                if (!(rate >= 0) || Double.isInfinite(rate)) {
                    String message = model.badRate(e, start, rate).getMessage();
                    cautions.add(InCell.of(new Cell(events.get(row).id(), Column.RATE), Severity.CAUTION, message));
                    break;
                }
            }
        }
        return cautions;
    }

    /** A scenario's values are checked only when it is applied, which for many patches is too slow to do here. */
    private static List<Problem> scenarioCautions(Draft draft, Model model) {
        List<Problem> cautions = new ArrayList<>();
        for (Row row : draft.patches().count() > FEW_PATCHES ? List.<Row>of() : draft.filled(Section.SCENARIOS)) {
            try {
                Model unused = model.inScenario(row.name());
            } catch (ModelException e) {
                cautions.add(InCell.of(new Cell(row.id(), Column.SCENARIO_SET), Severity.CAUTION, e.reason()));
            }
        }
        return cautions;
    }
}
