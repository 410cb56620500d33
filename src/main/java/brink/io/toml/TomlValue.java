package brink.io.toml;

import brink.base.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a model file should say, apart from its layout. Two values are equal only if their order is too. */
sealed interface TomlValue {
    Pattern BARE_KEY = Pattern.compile("[A-Za-z0-9_-]+");
    Pattern PLAIN_NUMBER = Pattern.compile("-?(0|[1-9][0-9]{0,14})(\\.[0-9]+)?");

    /** As written after an equals sign. */
    String inline();

    /** Whether it is best written under headings of its own. */
    default boolean wantsHeading() {
        return false;
    }

    record Scalar(String inline) implements TomlValue {}

    record Items(List<TomlValue> items) implements TomlValue {
        @Override
        public String inline() {
            boolean rowByRow = items.size() > 2 && items.get(0) instanceof Items;
            List<String> written = items.stream().map(TomlValue::inline).toList();
            return rowByRow
                    ? "[\n    " + String.join(",\n    ", written) + ",\n]"
                    : "[" + String.join(", ", written) + "]";
        }

        @Override
        public boolean wantsHeading() {
            return !items.isEmpty() && items.get(0).wantsHeading();
        }
    }

    record Field(String key, TomlValue value) {}

    /**
     * A table.
     *
     * @param named whether the keys are the user's names, whose order matters and which may be renamed
     * @param shorthand the key whose value may stand for the whole table when it is the only one, or empty
     */
    record Fields(List<Field> fields, boolean wantsHeading, boolean named, String shorthand) implements TomlValue {
        static final Fields NONE = new Fields(List.of(), false, false, "");

        List<String> keys() {
            return fields.stream().map(Field::key).toList();
        }

        Optional<TomlValue> get(String key) {
            return fields.stream().filter(f -> f.key.equals(key)).findFirst().map(Field::value);
        }

        @Override
        public String inline() {
            if (fields.size() == 1 && !shorthand.isEmpty() && fields.get(0).key.equals(shorthand)) {
                return fields.get(0).value.inline();
            }
            return fields.isEmpty()
                    ? "{}"
                    : fields.stream()
                            .map(field -> key(field.key) + " = " + field.value.inline())
                            .collect(Collectors.joining(", ", "{ ", " }"));
        }
    }

    static TomlValue number(double value) {
        return new Scalar(Numbers.exact(value));
    }

    /** A bare number only if that reads back as the same text. */
    static TomlValue formula(String text) {
        boolean bare = PLAIN_NUMBER.matcher(text).matches()
                && Numbers.exact(Double.parseDouble(text)).equals(text);
        return bare ? new Scalar(text) : text(text);
    }

    static TomlValue text(String text) {
        return new Scalar(
                text.contains("\n") ? "\"\"\"\n" + escape(text, true) + "\"\"\"" : '"' + escape(text, false) + '"');
    }

    static String key(String name) {
        return BARE_KEY.matcher(name).matches() ? name : '"' + escape(name, false) + '"';
    }

    private static String escape(String text, boolean multiline) {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean couldClose = !multiline || i + 1 == text.length() || text.charAt(i + 1) == '"';
            if (c == '\\' || (c == '"' && couldClose)) {
                out.append('\\').append(c);
            } else if (Character.isISOControl(c) && !(multiline && c == '\n')) {
                out.append(String.format(Locale.ROOT, "\\u%04X", (int) c));
            } else {
                out.append(c);
            }
        }
        return out.toString();
    }
}
