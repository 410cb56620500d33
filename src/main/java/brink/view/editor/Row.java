package brink.view.editor;

import brink.model.Place.Section;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A row of a table, as typed.
 *
 * @param id stays the same while the row is edited or moved
 * @param knownAs the name that formulas use for it, which lags behind a name that is still being typed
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
        boolean declares = columns.get(0).kind() == Column.Kind.NAME && texts.length > 0;
        return new Row(IDS.incrementAndGet(), section, cells, declares ? texts[0] : "");
    }

    public String text(Column column) {
        return cells.getOrDefault(column, "");
    }

    /** A blank row is no part of the model. */
    public boolean isBlank() {
        return section != Section.HEADER && cells.values().stream().allMatch(String::isBlank);
    }

    /** Whether formulas may use its name. */
    boolean declares() {
        return section == Section.SPECIES || section == Section.PARAMETERS || section == Section.DERIVED;
    }

    String typedName() {
        return text(Column.of(section).get(0)).strip();
    }

    /** Its name in the model. */
    String name() {
        return knownAs.isEmpty() ? typedName() : knownAs;
    }

    Row with(Column column, String text) {
        Map<Column, String> changed = new EnumMap<>(cells);
        changed.put(column, text);
        return new Row(id, section, changed, knownAs);
    }

    Row withKnownAs(String name) {
        return new Row(id, section, cells, name);
    }

    Row withId(long other) {
        return new Row(other, section, cells, knownAs);
    }
}
