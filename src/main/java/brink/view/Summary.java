package brink.view;

import brink.base.Table;
import brink.model.Document;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A view's results in words and numbers. It holds nothing that is out of date: a number still being computed is
 * {@link #WAITING}.
 *
 * @param headline one plain sentence with the answer, shown above the plots
 * @param readouts shown in a narrow column, so keep labels and values to about 18 characters each. The first few that
 *     are not details lead, and the rest are folded away
 * @param tables shown below the plots
 * @param notes caveats, and reasons why something is missing; they include the warnings
 * @param warnings the notes that the answer must not be read without, shown directly beneath it
 * @param actions what the window offers to do with the answer
 */
public record Summary(
        String headline,
        List<Readout> readouts,
        List<Table> tables,
        List<String> notes,
        List<String> warnings,
        List<Action> actions) {
    public static final Summary EMPTY = of("");
    public static final String WAITING = "…";

    private static final int MOST_LEADING = 4;

    /**
     * One named number.
     *
     * @param help what it means, in a sentence
     * @param meaning a few words to stand beside a label that is only a symbol, or nothing
     * @param detail whether it is for specialists, and so never leads
     */
    public record Readout(String label, String value, String help, String meaning, boolean detail) {
        public Readout(String label, String value, String help) {
            this(label, value, help, "", false);
        }

        /** The label with its meaning: "σ₁ spread of N₁". */
        public String caption() {
            return meaning.isEmpty() ? label : label + "\u2002" + meaning;
        }
    }

    /**
     * An edit of the workspace that a result makes possible, such as applying a fit.
     *
     * @param menu the name of the menu that holds it, or empty for a button of its own
     * @param unasked whether it completes what the user has just done, and so needs neither a click nor an undo
     * @param edit quick and pure
     */
    public record Action(String label, String help, String menu, boolean unasked, UnaryOperator<Document> edit) {
        public static Action button(String label, String help, UnaryOperator<Document> edit) {
            return new Action(label, help, "", false, edit);
        }
    }

    public Summary {
        actions = List.copyOf(actions);
        readouts = List.copyOf(readouts);
        tables = List.copyOf(tables);
        warnings = sentences(warnings);
        notes = sentences(join(warnings, notes));
    }

    public Summary(
            String headline, List<Readout> readouts, List<Table> tables, List<String> notes, List<String> warnings) {
        this(headline, readouts, tables, notes, warnings, List.of());
    }

    public Summary(String headline, List<Readout> readouts, List<Table> tables, List<String> notes) {
        this(headline, readouts, tables, notes, List.of());
    }

    public static Summary of(String headline) {
        return new Summary(headline, List.of(), List.of(), List.of());
    }

    public Summary with(String label, String value, String help) {
        return with(new Readout(label, value, help));
    }

    /** Adds a result that has a symbol, such as "ξ" with the meaning "stability index". */
    public Summary withSymbol(String symbol, String meaning, String value, String help) {
        return with(new Readout(symbol, value, help, meaning, false));
    }

    /** Adds a result that is folded away. */
    public Summary withDetail(String label, String value, String help) {
        return with(new Readout(label, value, help, "", true));
    }

    public Summary with(Readout readout) {
        return and(new Summary("", List.of(readout), List.of(), List.of()));
    }

    /** The few results that matter most. */
    public List<Readout> leadingReadouts() {
        return readouts.stream()
                .filter(readout -> !readout.detail())
                .limit(MOST_LEADING)
                .toList();
    }

    /** All the others. */
    public List<Readout> foldedReadouts() {
        List<Readout> leading = leadingReadouts();
        return readouts.stream().filter(readout -> !leading.contains(readout)).toList();
    }

    public Summary with(Table table) {
        return and(new Summary("", List.of(), List.of(table), List.of()));
    }

    public Summary with(Action action) {
        return new Summary(headline, readouts, tables, notes, warnings, join(actions, List.of(action)));
    }

    public Summary withNote(String note) {
        return and(new Summary("", List.of(), List.of(), List.of(note)));
    }

    /** Adds a doubt about the answer itself. A blank one is ignored. */
    public Summary withWarning(String warning) {
        return withWarnings(List.of(warning));
    }

    public Summary withWarnings(List<String> more) {
        return new Summary(headline, readouts, tables, notes, join(warnings, more), actions);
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
                join(warnings, other.warnings),
                join(actions, other.actions));
    }

    private static List<String> sentences(List<String> texts) {
        return texts.stream().filter(text -> !text.isBlank()).distinct().toList();
    }

    private static <T> List<T> join(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
