package brink.base;

import java.util.List;

/**
 * Results in rows, ready for the window, the terminal, a report or CSV.
 *
 * @param rows one cell for each column, each formatted to the digits that are right
 */
public record Table(String title, List<String> columns, List<List<String>> rows) {
    public Table {
        columns = List.copyOf(columns);
        rows = rows.stream().map(List::copyOf).toList();
        for (List<String> row : rows) {
            if (row.size() != columns.size()) {
                throw new IllegalArgumentException(row + " does not fit the columns " + columns);
            }
        }
    }
}
