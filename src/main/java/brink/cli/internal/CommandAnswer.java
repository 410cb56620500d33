package brink.cli.internal;

import brink.base.Table;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A command's result in both its forms.
 *
 * @param headline a sentence above the tables, or empty
 * @param notes caveats: sentences for standard error in either form, and for the JSON's {@code warnings}
 * @param complete false if part of the work failed, which makes the exit status 1
 */
public record CommandAnswer(
        JsonBuilder json, String headline, List<Table> tables, List<String> notes, boolean complete) {
    public CommandAnswer {
        notes = notes.stream().filter(note -> !note.isBlank()).distinct().toList();
    }

    public static CommandAnswer of(JsonBuilder json, String headline, Table... tables) {
        return new CommandAnswer(json, headline, List.of(tables), List.of(), true);
    }

    public CommandAnswer withNotes(List<String> more) {
        return new CommandAnswer(
                json,
                headline,
                tables,
                Stream.concat(notes.stream(), more.stream()).toList(),
                complete);
    }

    /** Adds one caveat. A blank one is ignored. */
    public CommandAnswer withWarning(String warning) {
        return withNotes(List.of(warning));
    }

    public CommandAnswer incomplete() {
        return new CommandAnswer(json, headline, tables, notes, false);
    }

    public void print(boolean asJson, PrintWriter out, PrintWriter err) {
        print(asJson, List.of(), out, err);
    }

    /** Prints it, given the warnings that standard error already had before the work began. */
    public void print(boolean asJson, List<String> said, PrintWriter out, PrintWriter err) {
        if (asJson) {
            out.println(json.put(
                    "warnings",
                    Stream.concat(said.stream(), notes.stream()).distinct().toList()));
        } else {
            List<String> blocks = new ArrayList<>(headline.isEmpty() ? List.of() : List.of(headline + "\n"));
            tables.forEach(table -> blocks.add(layOut(table)));
            out.print(String.join("\n", blocks));
        }
        out.flush();
        notes.forEach(err::println);
    }

    private static String layOut(Table table) {
        List<List<String>> lines = new ArrayList<>(table.rows());
        lines.add(0, table.columns());
        int[] widths = IntStream.range(0, table.columns().size())
                .map(c -> lines.stream()
                        .mapToInt(row -> row.get(c).length())
                        .max()
                        .orElse(0))
                .toArray();
        lines.add(
                1,
                IntStream.of(widths)
                        .mapToObj(width -> "-".repeat(Math.min(width, 40)))
                        .toList());
        StringBuilder text = new StringBuilder(table.title().isEmpty() ? "" : table.title() + "\n");
        for (List<String> row : lines) {
            StringBuilder line = new StringBuilder();
            for (int c = 0; c < widths.length; c++) {
                line.append(row.get(c)).append(" ".repeat(widths[c] - row.get(c).length() + 2));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
