package brink.io.census;

import brink.base.InputException;
import brink.io.internal.table.TableSheet;
import brink.io.internal.table.TextCell;
import brink.io.internal.table.TextRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A sheet without its titles and comments: a heading above each column, and the rows below.
 *
 * @param header has no cells if the table has no headings
 */
record HeadedTable(TextRow header, List<TextRow> body, char separator) {
    private static final int MOST_LISTED = 20;

    static HeadedTable of(TableSheet sheet, SpeciesMatcher species, List<String> notes) {
        if (!sheet.problem().isEmpty()) {
            throw new InputException(sheet.problem());
        }
        Optional<HeadedTable> across = TimesAcross.stacked(sheet, species, notes);
        if (across.isPresent()) {
            return across.get();
        }
        List<TextRow> rows = sheet.rows();
        int index = headerIndex(rows, species);
        TextRow written = index < 0 ? new TextRow(1, List.of()) : rows.get(index);
        List<TextRow> body = rows.subList(index + 1, rows.size()).stream()
                .filter(row -> !row.texts().equals(written.texts()))
                .filter(row ->
                        !row.cell(0).text().startsWith("#") || row.cell(0).isMissing())
                .toList();
        if (body.stream().allMatch(row -> row.values() == 0)) {
            throw new InputException("The table has no numbers. It needs a row for each census, with the time and"
                    + " the counts, separated by commas, semicolons or tabs.");
        }
        if (body.size() > TableSheet.MAX_ROWS) {
            throw TableSheet.tooLarge();
        }
        HeadedTable table = new HeadedTable(withTimeHeadings(written, rows, index), body, sheet.separator());
        if (RowNames.arePresent(table, sheet.quoted())) {
            notes.add("The headings were moved one column to the right, past the row names that R writes.");
            table = RowNames.headed(table);
        }
        // A workbook's cells cannot slip into the wrong column.
        if (sheet.name().isEmpty()) {
            table.requireEvenRows(species);
        }
        return table;
    }

    int width() {
        return Math.max(
                header.width(), body.stream().mapToInt(TextRow::width).max().orElse(0));
    }

    String heading(int column) {
        return header.cell(column).text();
    }

    /** A column's cells in the rows that have any number or date. */
    List<TextCell> cells(int column) {
        return body.stream()
                .filter(row -> row.cells().stream().anyMatch(TextCell::isValue))
                .map(row -> row.cell(column))
                .toList();
    }

    /** Whether it was made from a table with the times across the top, so that not all its headings are the user's. */
    boolean isStacked() {
        return header.width() > 0 && body.get(0).cells().stream().anyMatch(cell -> cell.line() == header.line());
    }

    boolean hasValues(int column) {
        return body.stream().anyMatch(row -> row.cell(column).isValue());
    }

    /** The headings in quotes, or else the numbers of the columns. */
    String describe(List<Integer> columns) {
        return listed(columns.stream()
                .map(c -> heading(c).isEmpty()
                        ? "column " + (c + 1)
                        : header.cell(c).quoted())
                .toList());
    }

    static String listed(List<String> items) {
        String rest = items.size() > MOST_LISTED ? " and " + (items.size() - MOST_LISTED) + " more" : "";
        return items.stream().limit(MOST_LISTED).collect(Collectors.joining(", ", "", rest));
    }

    /** The row that names the most species, or else the last one above the numbers; -1 if there is none. */
    private static int headerIndex(List<TextRow> rows, SpeciesMatcher species) {
        int firstNumbers = (int) rows.stream()
                .limit(TableSheet.MAX_TITLE_ROWS)
                .takeWhile(row -> row.values() < 2 || 2 * row.values() < row.width())
                .count();
        int best = -1;
        long most = 0;
        for (int r = 0; r < firstNumbers; r++) {
            TextRow row = rows.get(r);
            long known = row.texts().stream()
                    .filter(text -> isKnown(text, row, species))
                    .count();
            if (known > 0 && known >= most && row.values() == 0) {
                best = r;
                most = known;
            }
            if (best >= 0
                    && row.values() > 0
                    && row.width() > 1
                    && row.width() >= rows.get(best).width()) {
                break;
            }
        }
        if (best >= 0) {
            return best;
        }
        int above = firstNumbers - 1;
        while (above >= 0 && isData(rows.get(above))) {
            above--;
        }
        return above;
    }

    /** A title may mention a species too, so a name among other words counts only in a row of several cells. */
    private static boolean isKnown(String text, TextRow row, SpeciesMatcher species) {
        boolean several = row.texts().stream().filter(cell -> !cell.isEmpty()).count() > 1;
        return ColumnHeadings.isTime(text)
                || species.match(text).strength() == SpeciesMatcher.Strength.WHOLE
                || (several && text.length() <= 40 && species.match(text).found());
    }

    private static boolean isData(TextRow row) {
        return row.cells().stream()
                .allMatch(cell -> cell.isValue() || cell.isMissing() || (row.values() > 0 && cell.isUncounted()));
    }

    /** In a header of two rows, the other one may be longer, and may hold the time's heading. */
    private static TextRow withTimeHeadings(TextRow header, List<TextRow> rows, int index) {
        List<TextCell> cells = new ArrayList<>(header.cells());
        IntStream.of(index - 1, index + 1)
                .filter(r -> r >= 0 && r < rows.size() && rows.get(r).values() == 0)
                .mapToObj(rows::get)
                .filter(other -> other.width() >= header.width() && header.width() > 1)
                .forEach(other -> {
                    IntStream.range(cells.size(), other.width()).forEach(c -> cells.add(header.cell(c)));
                    IntStream.range(0, cells.size())
                            .filter(c -> cells.get(c).text().isEmpty()
                                    && ColumnHeadings.isTime(other.cell(c).text()))
                            .forEach(c -> cells.set(c, other.cell(c)));
                });
        return new TextRow(header.line(), cells);
    }

    private void requireEvenRows(SpeciesMatcher species) {
        boolean titled = header.width() < 2 && species.match(heading(0)).strength() != SpeciesMatcher.Strength.WHOLE;
        int width =
                titled ? body.stream().limit(3).mapToInt(TextRow::width).max().orElse(0) : header.width();
        for (TextRow row : body) {
            boolean spills = row.cells().stream().skip(width).anyMatch(TextCell::isValue);
            if (spills || (separator == ' ' && row.width() < width && row.values() > 1)) {
                String advice = !spills
                        ? "Write NA for a missing count."
                        : separator == ','
                                ? "Put numbers that have commas in quotes, and give every column a heading."
                                : "Give every column a heading.";
                throw new InputException("Line " + row.line() + " has " + row.width() + " cells, and the table has "
                        + width + " columns. " + advice);
            }
        }
    }
}
