package brink.io.toml;

import brink.io.toml.TomlValue.Field;
import brink.io.toml.TomlValue.Fields;
import brink.io.toml.TomlValue.Items;
import brink.io.toml.TomlValue.Scalar;
import brink.model.Definition.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gathers the keys and values of one table, leaving out whatever is empty or a default. */
final class FieldsBuilder {
    private final List<Field> fields = new ArrayList<>();

    static FieldsBuilder terms(List<Term> terms) {
        FieldsBuilder table = new FieldsBuilder();
        terms.forEach(term -> table.formula(term.name(), term.formula()));
        return table;
    }

    FieldsBuilder put(String key, TomlValue value) {
        fields.add(new Field(key, value));
        return this;
    }

    FieldsBuilder text(String key, String text) {
        return text.isEmpty() ? this : put(key, TomlValue.text(text));
    }

    FieldsBuilder formula(String key, String text) {
        return text.isEmpty() ? this : put(key, TomlValue.formula(text));
    }

    FieldsBuilder number(String key, @Nullable Double value) {
        return value == null ? this : put(key, TomlValue.number(value));
    }

    FieldsBuilder flag(String key, boolean value, boolean usual) {
        return value == usual ? this : put(key, new Scalar(String.valueOf(value)));
    }

    FieldsBuilder table(String key, Fields table) {
        return table.fields().isEmpty() ? this : put(key, table);
    }

    <T> FieldsBuilder list(String key, List<T> items, Function<T, FieldsBuilder> describe) {
        List<TomlValue> tables = items.stream()
                .<TomlValue>map(item -> describe.apply(item).section())
                .toList();
        return tables.isEmpty() ? this : put(key, new Items(tables));
    }

    Fields section() {
        return new Fields(fields, true, false, "");
    }

    Fields names(boolean underHeading) {
        return new Fields(fields, underHeading, true, "");
    }

    Fields shortenedTo(String key) {
        return new Fields(fields, false, false, key);
    }
}
