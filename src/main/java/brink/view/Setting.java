package brink.view;

import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Suggestions;
import brink.model.Document;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * One option of a view. Declaring it is enough to give it a control, undo, a place in the file and a command-line
 * {@code --option}.
 *
 * @param key "group.name" in lower case; the file holds it as {@code name} under {@code [view.group]}
 * @param label a few words; the column is narrow
 * @param help what it means in plain words, for a tooltip
 * @param parser throws {@link InputException} for text that it rejects
 */
public record Setting<T>(
        String key, String label, String help, Control control, String defaultText, Function<String, T> parser) {

    /** How the window offers a setting. */
    public sealed interface Control {
        /** On or off. */
        record Toggle() implements Control {}

        /** A short typed value, with a prompt to show while it is empty. */
        record Field(String prompt) implements Control {}

        /** A typed value that needs the full width, such as a formula. */
        record WideField(String prompt) implements Control {}

        /** One of a list. */
        record Choice(List<Option> options) implements Control {}

        /** Any number of a list, held with commas between, or as "none". */
        record Ticks(List<Option> options) implements Control {}

        /** One of a list for each of some subjects, held as "A=this, B=that", or as "this" for all. */
        record ChoiceForEach(List<Option> subjects, List<Option> options) implements Control {}

        /** None: it is set some other way. */
        record Hidden() implements Control {}
    }

    /** One entry of a choice: its text in files, and its label on screen. */
    public record Option(String text, String label) {}

    public static Setting<Boolean> toggle(String key, String label, String help, boolean on) {
        return new Setting<>(key, label, help, new Control.Toggle(), String.valueOf(on), text -> {
            if (!text.equals("true") && !text.equals("false")) {
                throw new InputException("It must be true or false, not \"" + text + "\".");
            }
            return text.equals("true");
        });
    }

    /** A typed value of any kind. */
    public static <T> Setting<T> typed(
            String key, String label, String help, String defaultText, Function<String, T> parser) {
        return new Setting<>(key, label, help, new Control.Field(""), defaultText, parser);
    }

    /** A typed value that starts empty, which means "choose for me". */
    public static <T> Setting<Optional<T>> optional(String key, String label, String help, Function<String, T> parser) {
        return new Setting<>(
                key,
                label,
                help,
                new Control.Field("auto"),
                "",
                text -> text.isBlank() ? Optional.empty() : Optional.of(parser.apply(text)));
    }

    public static Setting<Long> whole(String key, String label, String help, long value, long min, long max) {
        return typed(key, label, help, Long.toString(value), text -> {
            double number = Numbers.parse(text);
            if (number != Math.rint(number) || number < min || number > max) {
                throw new InputException("It must be a whole number from " + min + " to " + max + ".");
            }
            return (long) number;
        });
    }

    /** One of the options, the first by default. */
    public static Setting<String> choice(String key, String label, String help, List<Option> options) {
        List<String> texts = options.stream().map(Option::text).toList();
        return new Setting<>(key, label, help, new Control.Choice(options), texts.get(0), text -> {
            if (!texts.contains(text)) {
                throw new InputException("\"" + text + "\" is not a choice." + Suggestions.hintOrList(text, texts));
            }
            return text;
        });
    }

    /** One of an enum's constants, named in files in lower case. */
    public static <E extends Enum<E>> Setting<E> choice(
            String key, String label, String help, E initial, Function<E, String> labels) {
        List<Option> options = Arrays.stream(initial.getDeclaringClass().getEnumConstants())
                .map(constant -> new Option(constant.name().toLowerCase(Locale.ROOT), labels.apply(constant)))
                .toList();
        return choice(key, label, help, options)
                .withDefault(initial.name().toLowerCase(Locale.ROOT))
                .map(text -> Enum.valueOf(initial.getDeclaringClass(), text.toUpperCase(Locale.ROOT)));
    }

    /** A parser for numbers above zero. */
    public static double positive(String text) {
        double number = Numbers.parse(text);
        if (number <= 0) {
            throw new InputException("It must be above zero.");
        }
        return number;
    }

    public Setting<T> withControl(Control other) {
        return new Setting<>(key, label, help, other, defaultText, parser);
    }

    public Setting<T> withLabel(String text) {
        return new Setting<>(key, text, help, control, defaultText, parser);
    }

    public Setting<T> withDefault(String text) {
        return new Setting<>(key, label, help, control, text, parser);
    }

    public <U> Setting<U> map(Function<T, U> convert) {
        return new Setting<>(key, label, help, control, defaultText, parser.andThen(convert));
    }

    public String text(Document document) {
        return document.settings().values().getOrDefault(key, defaultText);
    }

    /** The value in a workspace. A choice that names something the model has since lost is its default. */
    public T in(Document document) {
        String text = text(document);
        boolean lost = control instanceof Control.Choice choice
                && choice.options().stream().noneMatch(option -> option.text().equals(text));
        try {
            return parser.apply(lost ? defaultText : text);
        } catch (InputException e) {
            throw new InputException(label + " (" + key + "): " + e.getMessage(), e);
        }
    }

    /** The workspace with this setting changed, or an {@link InputException} if the text is rejected. */
    public Document set(Document document, String text) {
        String value = text.strip();
        T unused = parser.apply(value);
        return document.withSettings(
                value.equals(defaultText)
                        ? document.settings().without(key)
                        : document.settings().with(key, value));
    }
}
