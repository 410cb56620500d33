package brink.figure;

import brink.base.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Writes tables, and the numbers behind figures, as CSV. Text that a spreadsheet would run gets a leading apostrophe. */
public final class Csv {
    private static final String UNSIGNED = "([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?%?";
    private static final Pattern NUMBER = Pattern.compile("[-+−](∞|Inf|" + UNSIGNED + "( ± " + UNSIGNED + ")?)");
    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

    private Csv() {}

    /** A header, then the rows. The title is left out, so that any program can read the result. */
    public static String text(Table table) {
        return write(rows -> {
            rows.accept(table.columns());
            table.rows().forEach(rows);
        });
    }

    /** One row for each point of each mark, with only the columns that the figure needs. */
    public static String text(Figure figure) {
        return write(rows -> FigureRows.list(figure, rows));
    }

    /** The panels one below another, told apart by a {@code panel} column, with their coordinates under x and y. */
    public static String text(FigureSheet sheet) {
        if (sheet.panels().size() == 1) {
            return text(sheet.panels().get(0).figure());
        }
        return write(rows -> SheetRows.list(sheet, rows));
    }

    public static byte[] bytes(FigureSheet sheet) {
        return encode(text(sheet));
    }

    public static byte[] bytes(Table table) {
        return encode(text(table));
    }

    public static byte[] bytes(Figure figure) {
        return encode(text(figure));
    }

    /** UTF-8, marked as such where it matters, since spreadsheets otherwise garble Greek letters. */
    private static byte[] encode(String text) {
        boolean ascii = text.chars().allMatch(c -> c < 128);
        return (ascii ? text : "\uFEFF" + text).getBytes(StandardCharsets.UTF_8);
    }

    private static String write(Consumer<Consumer<List<String>>> source) {
        StringBuilder csv = new StringBuilder();
        source.accept(row -> {
            try {
                FORMAT.printRecord(csv, row.stream().map(Csv::inert).toArray());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        return csv.toString();
    }

    private static String inert(String cell) {
        String start = cell.stripLeading();
        if (start.isEmpty() || "=+-@−".indexOf(start.charAt(0)) < 0) {
            return cell;
        }
        return NUMBER.matcher(cell).matches() ? cell.replace('−', '-') : start.charAt(0) == '−' ? cell : "'" + cell;
    }
}
