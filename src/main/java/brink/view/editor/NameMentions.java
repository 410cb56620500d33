package brink.view.editor;

import brink.model.draw.Distribution;
import brink.model.expr.Parser;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds names in text that need not parse, so that renaming reaches half-typed formulas and keeps their spacing. */
final class NameMentions {
    static final String NAME = "[\\p{L}_][\\p{L}\\p{M}0-9₀-₉_]*+";

    private static final Pattern NAMES = Pattern.compile(NAME);
    // Numbers are matched too, so that the e5 of 1e5 is not taken for a name.
    private static final Pattern NUMBERS_AND_NAMES = Pattern.compile("[0-9.]+(?:[eE][-+−]?[0-9]+)?|" + NAME);

    private NameMentions() {}

    static String renamed(String text, Column.Kind kind, String from, String to) {
        return renamed(text, kind, Map.of(from, to));
    }

    /** The text with each old name replaced by its new one, all at once. */
    static String renamed(String text, Column.Kind kind, Map<String, String> names) {
        return switch (kind) {
            case WORDS, NAME, NUMBER, FLAG, OPTION, CHOICE, NAME_LIST -> text;
            case CHANGE, SPECIES, PARAMETER -> replaced(NAMES, text, names);
            case FORMULA, TERMS -> replaced(NUMBERS_AND_NAMES, text, names);
        };
    }

    private static String replaced(Pattern words, String text, Map<String, String> names) {
        return words.matcher(text).replaceAll(word -> {
            String name = word.group();
            boolean named = names.containsKey(name)
                    && !(isFunction(name)
                            && text.substring(word.end()).stripLeading().startsWith("("));
            return Matcher.quoteReplacement(named ? names.getOrDefault(name, name) : name);
        });
    }

    private static boolean isFunction(String name) {
        return Parser.functions().contains(name)
                || name.equals("total")
                || Distribution.named(name).isPresent();
    }
}
