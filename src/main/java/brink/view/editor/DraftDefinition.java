package brink.view.editor;

import brink.base.Numbers;
import brink.model.Definition;
import brink.model.Definition.Driver;
import brink.model.Definition.Event;
import brink.model.Definition.Header;
import brink.model.Definition.Intervention;
import brink.model.Definition.Loss;
import brink.model.Definition.Noise;
import brink.model.Definition.Parameter;
import brink.model.Definition.Queueing;
import brink.model.Definition.Scenario;
import brink.model.Definition.Species;
import brink.model.Definition.Term;
import brink.model.LotkaVolterra;
import brink.model.Place.Section;
import brink.model.StageMatrix;
import brink.view.editor.internal.MatrixEntries;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the definition that a draft describes, once {@link CellCheck} has found each field sound. */
final class DraftDefinition {
    private final Draft draft;

    private DraftDefinition(Draft draft) {
        this.draft = draft;
    }

    static Definition of(Draft draft) {
        Definition written = new DraftDefinition(draft).written();
        if (!draft.isLotkaVolterra()) {
            return written;
        }
        // The family supplies its events; its values are put back as they were, with no rounding.
        return LotkaVolterra.define(written, new double[2][3], new double[2][3], new double[0])
                .withParameters(Stream.concat(draft.family().stream(), written.parameters().stream())
                        .toList());
    }

    private Definition written() {
        Row header = draft.header();
        return Definition.builder()
                .header(new Header(
                        header.typedName(),
                        header.text(Column.NOTE),
                        words(header, Column.TIME_UNIT),
                        words(header, Column.SYSTEM_SIZE)))
                .parameters(each(Section.PARAMETERS, DraftDefinition::parameter))
                .derived(each(Section.DERIVED, row -> new Term(row.name(), formula(row, Column.DERIVED_FORMULA))))
                .species(each(
                        Section.SPECIES,
                        row -> new Species(row.name(), formula(row, Column.START), words(row, Column.LABEL))))
                .events(each(Section.EVENTS, DraftDefinition::event))
                .drift(each(Section.DRIFT, row -> new Term(row.name(), formula(row, Column.DRIFT_FORMULA))))
                .noise(each(Section.NOISE, row -> new Noise(row.name(), terms(row, Column.EFFECT))))
                .interventions(each(Section.INTERVENTIONS, DraftDefinition::intervention))
                .loss(
                        each(Section.LOSS, row -> new Loss(words(row, Column.LOSS_WHEN), number(row, Column.HORIZON)))
                                .stream()
                                .findFirst()
                                .orElse(Loss.DEFAULT))
                .environment(each(Section.ENVIRONMENT, DraftDefinition::driver))
                .matrix(matrix())
                .patches(draft.patches().toPatches(CellCheck::formula))
                .scenarios(each(Section.SCENARIOS, DraftDefinition::scenario))
                .build();
    }

    private @Nullable StageMatrix matrix() {
        StageMatrix staged = MatrixEntries.restaged(draft.matrix(), draft.stageIds(), each(Section.SPECIES, Row::id));
        return MatrixEntries.zeroFilled(MatrixEntries.mapped(staged, CellCheck::formula));
    }

    private static Parameter parameter(Row row) {
        double value = Numbers.parse(row.text(Column.VALUE));
        return new Parameter(
                row.name(), value, number(row, Column.MIN), number(row, Column.MAX), words(row, Column.ABOUT));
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
                row.isOn(Column.AT_START),
                terms(row, Column.SET),
                formula(row, Column.RANDOM_RATE),
                terms(row, Column.DRAW),
                row.isOn(Column.LOCAL_INTERVENTION),
                new Queueing(
                        formula(row, Column.DELAY),
                        formula(row, Column.PRIORITY),
                        row.isOn(Column.PERSISTENT),
                        row.isOn(Column.VALUES_AT_TRIGGER)));
    }

    private static Driver driver(Row row) {
        Map<String, Double> correlation = new LinkedHashMap<>();
        terms(row, Column.CORRELATION).forEach(term -> correlation.put(term.name(), Numbers.parse(term.formula())));
        return new Driver(
                row.name(),
                row.text(Column.MEAN).isBlank() ? "0" : formula(row, Column.MEAN),
                formula(row, Column.SD),
                formula(row, Column.MEMORY),
                correlation,
                row.isOn(Column.LOCAL_DRIVER));
    }

    private static Scenario scenario(Row row) {
        return new Scenario(
                row.name(),
                terms(row, Column.SCENARIO_SET),
                terms(row, Column.SCENARIO_START),
                NameListText.read(row.text(Column.WITHOUT)));
    }

    private <T> List<T> each(Section section, Function<Row, T> read) {
        return draft.filled(section).stream().map(read).toList();
    }

    private static List<Term> terms(Row row, Column column) {
        return row.text(column).isBlank()
                ? List.of()
                : TermsText.read(row.text(column), "").stream()
                        .map(term -> new Term(term.name(), CellCheck.formula(term.formula())))
                        .toList();
    }

    private static @Nullable Double number(Row row, Column column) {
        return row.text(column).isBlank() ? null : Numbers.parse(row.text(column));
    }

    private static String formula(Row row, Column column) {
        return row.uses(column) ? CellCheck.formula(row.text(column)) : "";
    }

    private static String words(Row row, Column column) {
        return row.text(column).strip();
    }
}
