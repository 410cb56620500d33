package brink.io.toml;

import brink.base.Numbers;
import brink.base.Suggestions;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A TOML value that knows its key and its place, so that reading it as the wrong type gives a located error. */
record LocatedValue(String key, Object value, int line, int column) {
    boolean isTable() {
        return value instanceof TomlTable;
    }

    boolean isArray() {
        return value instanceof TomlArray;
    }

    /** The entries of a table, in the order written. */
    List<LocatedValue> entries() {
        return table().keySet().stream()
                .map(this::require)
                .sorted(Comparator.comparingInt(LocatedValue::line).thenComparingInt(LocatedValue::column))
                .toList();
    }

    List<LocatedValue> items() {
        if (!(value instanceof TomlArray array)) {
            throw error("\"" + key + "\" must be a list; for a list of tables, write [[" + key + "]].");
        }
        return IntStream.range(0, array.size())
                .mapToObj(i -> child(key, array.get(i), array.inputPositionOf(i)))
                .toList();
    }

    Optional<LocatedValue> find(String name) {
        TomlTable table = table();
        return Optional.ofNullable(table.get(List.of(name)))
                .map(found -> child(name, found, table.inputPositionOf(List.of(name))));
    }

    LocatedValue require(String name) {
        return find(name).orElseThrow(() -> error("\"" + name + "\" is missing from " + key + "."));
    }

    List<LocatedValue> entriesOf(String name) {
        return find(name).map(LocatedValue::entries).orElse(List.of());
    }

    List<LocatedValue> itemsOf(String name) {
        return find(name).map(LocatedValue::items).orElse(List.of());
    }

    String textOf(String name) {
        return find(name).map(LocatedValue::text).orElse("");
    }

    String formulaOf(String name) {
        return find(name).map(LocatedValue::formula).orElse("");
    }

    boolean flagOf(String name, boolean usual) {
        return find(name).map(LocatedValue::flag).orElse(usual);
    }

    /** Rejects any key but these. */
    void allow(String... names) {
        for (LocatedValue entry : entries()) {
            if (!List.of(names).contains(entry.key)) {
                throw entry.error("\"" + entry.key + "\" is not a key of " + key + "."
                        + Suggestions.hintOrList(entry.key, List.of(names)));
            }
        }
    }

    String text() {
        if (value instanceof String text) {
            return text;
        }
        throw error("\"" + key + "\" must be text in quotes.");
    }

    String formula() {
        if (value instanceof Number) {
            return Numbers.exact(number());
        }
        if (value instanceof String text) {
            return text;
        }
        throw error("\"" + key + "\" must be a number, or a formula in quotes.");
    }

    double number() {
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw error("\"" + key + "\" must be a finite number, without quotes.");
    }

    int whole() {
        double number = number();
        if (number != (int) number) {
            throw error("\"" + key + "\" must be a whole number within ±" + Integer.MAX_VALUE + ".");
        }
        return (int) number;
    }

    boolean flag() {
        if (value instanceof Boolean flag) {
            return flag;
        }
        throw error("\"" + key + "\" must be true or false.");
    }

    SourceException error(String reason) {
        return new SourceException(line, column, reason, null);
    }

    private TomlTable table() {
        if (value instanceof TomlTable table) {
            return table;
        }
        throw error("\"" + key + "\" must be a table.");
    }

    private LocatedValue child(String name, Object child, @Nullable TomlPosition at) {
        return at == null
                ? new LocatedValue(name, child, line, column)
                : new LocatedValue(name, child, at.line(), at.column());
    }
}
