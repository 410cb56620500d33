package brink.io.internal.table;

import brink.base.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Text cut into cells by the separator that makes the most sense of it. */
final class DelimitedText {
    private static final int MAX_LINE = 100_000;
    private static final int SAMPLE = 20_000;
    /** In order of preference. */
    private static final List<Character> SEPARATORS = List.of(',', '\t', ';', '|', ' ');

    /** How spreadsheets are told to keep a value as text. */
    private static final Pattern GUARDED = Pattern.compile("^(?:=\"(.*)\"|'(.*?)'?)$");

    private DelimitedText() {}

    /** The text must have Unix line ends. */
    static TableSheet read(String text) {
        if (text.lines().anyMatch(line -> line.length() > MAX_LINE)) {
            throw new InputException("A line of the table is longer than " + MAX_LINE + " characters.");
        }
        String sample = text.substring(0, Math.min(text.length(), SAMPLE));
        char separator = SEPARATORS.stream()
                .min(Comparator.<Character>comparingLong(candidate -> -score(sample, candidate))
                        .thenComparingLong(candidate -> -cutRows(sample, candidate)))
                .orElseThrow();
        boolean quoted = text.lines().allMatch(line -> line.isBlank() || line.startsWith("\""));
        return new TableSheet("", separator, quoted, split(text, separator, true), "");
    }

    /** Rows of several values count for a separator, and those that it leaves half cut count less. */
    private static long score(String sample, char separator) {
        return split(sample, separator, false).stream()
                .filter(row -> row.values() >= 2)
                .mapToLong(row -> row.texts().stream().anyMatch(cell -> cell.matches("(?s).*\\d *[;\t|].*")) ? 1 : 2)
                .sum();
    }

    /** Settles a tie, as when every row has one number beside its words or formulas. */
    private static long cutRows(String sample, char separator) {
        return separator == ' '
                ? 0
                : split(sample, separator, false).stream()
                        .filter(row -> row.width() >= 2)
                        .count();
    }

    private static List<TextRow> split(String text, char separator, boolean limited) {
        boolean spaced = separator == ' ';
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(!spaced && separator != '\t')
                .setLenientEof(true)
                .setTrailingData(true)
                .get();
        List<TextRow> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(spaced ? text.replace('\t', ' ') : text, format)) {
            int line = 1;
            for (CSVRecord record : parser) {
                TextRow row = row(record, line, spaced);
                line = (int) parser.getCurrentLineNumber() + 1;
                if (row.width() > 0) {
                    rows.add(row);
                }
                if (limited && TableSheet.exceeds(rows.size(), row.width())) {
                    throw TableSheet.tooLarge();
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("The table could not be cut into cells; check its quotes.", e);
        }
        return rows;
    }

    private static TextRow row(CSVRecord record, int line, boolean spaced) {
        List<TextCell> cells = new ArrayList<>();
        for (String raw : record) {
            String text = TextCell.trimmed(raw);
            if (!spaced || !text.isEmpty()) {
                cells.add(new TextCell(GUARDED.matcher(text).replaceFirst("$1$2"), line, cells.size() + 1));
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).text().isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return new TextRow(line, cells);
    }
}
