package brink.view;

import brink.base.Table;
import java.util.List;
import java.util.stream.Stream;

/**
 * A view's results in words and numbers. It holds nothing that is out of date: a number still being computed is
 * {@link #WAITING}.
 *
 * @param headline one plain sentence with the answer, shown above the plots
 * @param readouts shown in a narrow column, so keep labels and values to about 18 characters each
 * @param tables shown below the plots
 * @param notes caveats, and reasons why something is missing; they include the warnings
 * @param warnings the notes that the answer must not be read without, shown directly beneath it
 */
public record Summary(
        String headline, List<Readout> readouts, List<Table> tables, List<String> notes, List<String> warnings) {
    public static final Summary EMPTY = of("");
    public static final String WAITING = "…";

    /** One named number, with what it means in plain words. */
    public record Readout(String label, String value, String help) {}

    public Summary {
        readouts = List.copyOf(readouts);
        tables = List.copyOf(tables);
        warnings = sentences(warnings);
        notes = sentences(join(warnings, notes));
    }

    public Summary(String headline, List<Readout> readouts, List<Table> tables, List<String> notes) {
        this(headline, readouts, tables, notes, List.of());
    }

    public static Summary of(String headline) {
        return new Summary(headline, List.of(), List.of(), List.of());
    }

    public Summary with(String label, String value, String help) {
        return and(new Summary("", List.of(new Readout(label, value, help)), List.of(), List.of()));
    }

    public Summary with(Table table) {
        return and(new Summary("", List.of(), List.of(table), List.of()));
    }

    public Summary withNote(String note) {
        return and(new Summary("", List.of(), List.of(), List.of(note)));
    }

    /** Adds a doubt about the answer itself. A blank one is ignored. */
    public Summary withWarning(String warning) {
        return withWarnings(List.of(warning));
    }

    public Summary withWarnings(List<String> more) {
        return new Summary(headline, readouts, tables, notes, join(warnings, more));
    }

    /** The notes that are not warnings. */
    public List<String> quietNotes() {
        return notes.stream().filter(note -> !warnings.contains(note)).toList();
    }

    /** This followed by another. */
    public Summary and(Summary other) {
        return new Summary(
                (headline + " " + other.headline).strip(),
                join(readouts, other.readouts),
                join(tables, other.tables),
                join(notes, other.notes),
                join(warnings, other.warnings));
    }

    private static List<String> sentences(List<String> texts) {
        return texts.stream().filter(text -> !text.isBlank()).distinct().toList();
    }

    private static <T> List<T> join(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
