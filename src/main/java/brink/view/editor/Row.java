package brink.view.editor;

import brink.model.Place.Section;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * A row of a table, as typed.
 *
 * @param id stays the same while the row is edited or moved
 * @param knownAs the name that formulas and scenarios use for it, which lags behind a name that is still being typed
 */
public record Row(long id, Section section, Map<Column, String> cells, String knownAs) {
    private static final AtomicLong IDS = new AtomicLong();

    public Row {
        cells = Map.copyOf(cells);
    }

    /** A new row, whose first columns hold the texts. */
    public static Row of(Section section, String... texts) {
        List<Column> columns = Column.of(section);
        Map<Column, String> cells = new EnumMap<>(Column.class);
        for (int i = 0; i < columns.size(); i++) {
            cells.put(columns.get(i), i < texts.length ? texts[i] : "");
        }
        Row row = new Row(IDS.incrementAndGet(), section, cells, "");
        return row.declares() || row.canBeLeftOut() ? row.withKnownAs(row.typedName()) : row;
    }

    public String text(Column column) {
        return cells.getOrDefault(column, "");
    }

    /** A blank row is no part of the model. */
    public boolean isBlank() {
        return section != Section.HEADER
                && section != Section.LOSS
                && cells.values().stream().allMatch(String::isBlank);
    }

    /** The state of a switch. */
    public boolean isOn(Column column) {
        return column.kind() == Column.Kind.FLAG
                ? !text(column).equals(Column.OFF)
                : text(column).equals(Column.ON);
    }

    /** The column that says when an intervention happens: {@code AT}, {@code WHEN} or {@code RANDOM_RATE}. */
    public Column timing() {
        String chosen = text(Column.TIMING);
        return Stream.of(Column.WHEN, Column.RANDOM_RATE)
                .filter(column -> chosen.isEmpty() ? !text(column).isBlank() : chosen.equals(column.field()))
                .findFirst()
                .orElse(Column.AT);
    }

    /** Whether a column counts. What was typed for another {@link #timing} is kept, but does not. */
    public boolean uses(Column column) {
        return switch (column) {
            case AT, WHEN, RANDOM_RATE -> timing() == column;
            case EVERY -> timing() == Column.AT;
            default -> true;
        };
    }

    /** Whether a scenario may leave it out, by its name. */
    boolean canBeLeftOut() {
        return section == Section.EVENTS || section == Section.NOISE || section == Section.INTERVENTIONS;
    }

    /** Whether formulas may use its name. */
    boolean declares() {
        return section == Section.SPECIES
                || section == Section.PARAMETERS
                || section == Section.DERIVED
                || section == Section.ENVIRONMENT;
    }

    String typedName() {
        return text(Column.of(section).get(0)).strip();
    }

    /** Its name in the model. */
    String name() {
        return knownAs.isEmpty() || !declares() ? typedName() : knownAs;
    }

    Row with(Column column, String text) {
        Map<Column, String> changed = new EnumMap<>(cells);
        changed.put(column, text);
        return new Row(id, section, changed, knownAs);
    }

    Row withFlag(Column column, boolean on) {
        return with(column, column.switchText(on));
    }

    Row withKnownAs(String name) {
        return new Row(id, section, cells, name);
    }

    Row withId(long other) {
        return new Row(other, section, cells, knownAs);
    }
}
