package brink.view.editor;

import brink.base.Numbers;
import brink.model.Definition;
import brink.model.Definition.Event;
import brink.model.Definition.Header;
import brink.model.Definition.Intervention;
import brink.model.Definition.Noise;
import brink.model.Definition.Parameter;
import brink.model.Definition.Species;
import brink.model.Definition.Term;
import brink.model.LotkaVolterra;
import brink.model.Model;
import brink.model.ModelException;
import brink.model.Place;
import brink.model.Place.Section;
import brink.view.editor.Problem.InCell;
import brink.view.editor.Problem.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The model that a draft describes, if it describes one, and what there is to say about it. */
record CheckedDraft(Optional<Model> model, List<Problem> problems) {
    static CheckedDraft on(Draft draft) {
        List<Problem> problems = CellCheck.problems(draft);
        if (!problems.isEmpty()) {
            return new CheckedDraft(Optional.empty(), problems);
        }
        if (draft.isLotkaVolterra() && draft.filled(Section.SPECIES).size() != 2) {
            return refusal(draft, new Place(Section.SPECIES, -1, ""), "A Lotka–Volterra model has two species.");
        }
        try {
            Model model = Model.of(definition(draft));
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
        List<Row> rows = draft.filled(place.section());
        int index = place.index()
                - (place.section() == Section.PARAMETERS ? draft.family().size() : 0);
        long row = index >= 0 && index < rows.size() ? rows.get(index).id() : Cell.WHOLE_TABLE;
        return new CheckedDraft(Optional.empty(), List.of(InCell.of(new Cell(row, column), Severity.MISTAKE, reason)));
    }

    private static List<Problem> cautions(Draft draft, Model model) {
        List<Problem> cautions = new ArrayList<>();
        List<Row> events = draft.filled(Section.EVENTS);
        double[] start = model.start();
        double[] values = model.values();
        for (int e = 0; e < events.size(); e++) {
            double rate = model.equations().rates().get(e).evaluate(start, values, 0);
            if (!(rate >= 0) || Double.isInfinite(rate)) {
                String message = model.badRate(e, start, rate).getMessage();
                cautions.add(InCell.of(new Cell(events.get(e).id(), Column.RATE), Severity.CAUTION, message));
            }
        }
        return cautions;
    }

    private static Definition definition(Draft draft) {
        Row header = draft.header();
        Definition written = Definition.builder()
                .header(new Header(
                        header.typedName(),
                        header.text(Column.NOTE),
                        words(header, Column.TIME_UNIT),
                        words(header, Column.SYSTEM_SIZE)))
                .parameters(each(draft, Section.PARAMETERS, CheckedDraft::parameter))
                .derived(each(
                        draft, Section.DERIVED, row -> new Term(row.name(), formula(row, Column.DERIVED_FORMULA))))
                .species(each(
                        draft,
                        Section.SPECIES,
                        row -> new Species(row.name(), formula(row, Column.START), words(row, Column.LABEL))))
                .events(each(draft, Section.EVENTS, CheckedDraft::event))
                .drift(each(draft, Section.DRIFT, row -> new Term(row.name(), formula(row, Column.DRIFT_FORMULA))))
                .noise(each(draft, Section.NOISE, row -> new Noise(row.name(), terms(row, Column.EFFECT))))
                .interventions(each(draft, Section.INTERVENTIONS, CheckedDraft::intervention))
                .build();
        if (!draft.isLotkaVolterra()) {
            return written;
        }
        // The family supplies its events; its values are put back as they were, with no rounding.
        return LotkaVolterra.define(written, new double[2][3], new double[2][3], new double[0])
                .withParameters(Stream.concat(draft.family().stream(), written.parameters().stream())
                        .toList());
    }

    private static Parameter parameter(Row row) {
        double value = Numbers.parse(row.text(Column.VALUE));
        return new Parameter(
                row.name(), value, bound(row, Column.MIN), bound(row, Column.MAX), words(row, Column.ABOUT));
    }

    private static Event event(Row row) {
        Map<String, Integer> change = ChangeText.read(row.text(Column.CHANGE));
        change.values().removeIf(step -> step == 0);
        return new Event(row.name(), change, formula(row, Column.RATE));
    }

    private static Intervention intervention(Row row) {
        return new Intervention(
                row.name(),
                formula(row, Column.AT),
                formula(row, Column.EVERY),
                formula(row, Column.WHEN),
                !row.text(Column.AT_START).equals(Column.OFF),
                terms(row, Column.SET));
    }

    private static <T> List<T> each(Draft draft, Section section, Function<Row, T> read) {
        return draft.filled(section).stream().map(read).toList();
    }

    private static List<Term> terms(Row row, Column column) {
        return TermsText.read(row.text(column), "").stream()
                .map(term -> new Term(term.name(), CellCheck.formula(term.formula())))
                .toList();
    }

    private static @Nullable Double bound(Row row, Column column) {
        return row.text(column).isBlank() ? null : Numbers.parse(row.text(column));
    }

    private static String formula(Row row, Column column) {
        return CellCheck.formula(row.text(column));
    }

    private static String words(Row row, Column column) {
        return row.text(column).strip();
    }
}
