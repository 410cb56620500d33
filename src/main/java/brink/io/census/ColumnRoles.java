package brink.io.census;

import brink.base.InputException;
import brink.base.Suggestions;
import brink.io.census.ColumnRole.Kind;
import brink.io.internal.table.TextCell;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The roles of a table's columns, and of the names in its columns of names, as they are settled one by one. */
final class ColumnRoles {
    private final HeadedTable table;
    private final int width;
    private final Map<Integer, ColumnRole> columns = new HashMap<>();
    private final Map<String, ColumnRole> names = new LinkedHashMap<>();

    ColumnRoles(HeadedTable table) {
        this.table = table;
        width = table.width();
    }

    /** Settles what the user chose. */
    void choose(Map<String, ColumnRole> choices) {
        choices.forEach((key, role) -> {
            List<Integer> meant = meant(key);
            if (meant.size() > 1) {
                throw new InputException("Several columns are headed \"" + key + "\". Give the number of one, as in "
                        + (meant.get(0) + 1) + ".");
            }
            if (meant.isEmpty()) {
                chooseName(key, role);
            } else {
                columns.put(meant.get(0), role);
            }
        });
    }

    ColumnRole of(int column) {
        return columns.getOrDefault(column, ColumnRole.IGNORE);
    }

    ColumnRole ofName(String name) {
        return names.getOrDefault(name, ColumnRole.IGNORE);
    }

    boolean isSettled(String name) {
        return names.containsKey(name);
    }

    Collection<ColumnRole> ofNames() {
        return names.values();
    }

    void set(int column, Kind kind) {
        set(column, ColumnRole.of(kind));
    }

    void set(int column, ColumnRole role) {
        columns.put(column, role);
    }

    void setName(String name, ColumnRole role) {
        names.put(name, role);
    }

    /** The columns that have no role yet. */
    List<Integer> open() {
        return all().filter(c -> !columns.containsKey(c)).boxed().toList();
    }

    List<Integer> openWithValues() {
        return open().stream().filter(table::hasValues).toList();
    }

    List<Integer> with(Kind... kinds) {
        return all().filter(c -> List.of(kinds).contains(of(c).kind())).boxed().toList();
    }

    IntStream all() {
        return IntStream.range(0, width);
    }

    /** The first cell with each name in the columns of names. */
    List<TextCell> nameCells() {
        Map<String, TextCell> first = new LinkedHashMap<>();
        with(Kind.NAMES).stream()
                .flatMap(c -> table.cells(c).stream())
                .filter(cell -> !cell.text().isEmpty())
                .forEach(cell -> first.putIfAbsent(cell.text(), cell));
        return List.copyOf(first.values());
    }

    private List<Integer> meant(String key) {
        List<Integer> exact =
                all().filter(c -> table.heading(c).equals(key)).boxed().toList();
        if (!exact.isEmpty()) {
            return exact;
        }
        List<Integer> numbered = all().filter(c -> key.equals("#" + (c + 1)) || key.equals(String.valueOf(c + 1)))
                .boxed()
                .toList();
        return !numbered.isEmpty() || isName(key)
                ? numbered
                : all().filter(c -> table.heading(c).equalsIgnoreCase(key))
                        .boxed()
                        .toList();
    }

    private boolean isName(String key) {
        return table.body().stream()
                .flatMap(row -> row.cells().stream())
                .anyMatch(cell -> cell.text().equals(key));
    }

    private void chooseName(String key, ColumnRole role) {
        if (!isName(key)) {
            List<String> headings = new ArrayList<>(table.header().texts());
            headings.removeIf(String::isEmpty);
            throw new InputException("The table has no column or name \"" + key + "\"."
                    + (headings.isEmpty()
                            ? " Its columns are numbered from 1 to " + width + "."
                            : Suggestions.hintOrList(key, headings)));
        }
        if (role.kind() != Kind.SPECIES && role.kind() != Kind.IGNORE) {
            throw new InputException("\"" + key + "\" is not a heading, so it can only be a species or be ignored.");
        }
        names.put(key, role);
    }
}
