package brink.io.census;

import brink.io.internal.table.TextCell;
import brink.io.internal.table.TextRow;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** R's write.table begins each row with a name, and puts no heading above the names. */
final class RowNames {
    private RowNames() {}

    /** Rows are also one cell too long when a comma cuts a number in two, so more than that must point to R. */
    static boolean arePresent(HeadedTable table, boolean quoted) {
        int headings = table.header().width();
        List<TextRow> rows =
                table.body().stream().filter(row -> row.values() > 0).toList();
        List<TextCell> names = table.cells(0);
        if (headings == 0
                || table.heading(0).isEmpty()
                || table.width() != headings + 1
                || 2 * rows.stream().filter(row -> row.width() > headings).count() <= rows.size()
                || names.stream().map(TextCell::text).distinct().count() < names.size()) {
            return false;
        }
        OptionalInt time = IntStream.range(0, headings)
                .filter(c -> ColumnHeadings.isTime(table.heading(c)))
                .findFirst();
        if (time.isEmpty()) {
            return quoted
                    || (headings > 1 && table.hasValues(headings) && (table.separator() != ',' || isCalendar(names)));
        }
        List<TextCell> unmoved = table.cells(time.getAsInt());
        List<TextCell> moved = table.cells(time.getAsInt() + 1);
        if (isCalendar(unmoved)) {
            return quoted && isCalendar(moved);
        }
        return quoted
                || isCalendar(moved)
                || unmoved.stream().noneMatch(TextCell::isValue)
                || (table.separator() != ',' && table.hasValues(headings) && TimeColumn.rises(moved));
    }

    static HeadedTable headed(HeadedTable table) {
        int line = table.header().line();
        List<TextCell> cells = new ArrayList<>(List.of(new TextCell("", line, 1)));
        table.header().cells().forEach(cell -> cells.add(new TextCell(cell.text(), line, cell.column() + 1)));
        return new HeadedTable(new TextRow(line, cells), table.body(), table.separator());
    }

    private static boolean isCalendar(List<TextCell> cells) {
        return cells.stream().allMatch(TimeColumn::isCalendar);
    }
}
