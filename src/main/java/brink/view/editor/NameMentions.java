package brink.view.editor;

import brink.model.expr.Parser;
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
        return switch (kind) {
            case WORDS, NAME, NUMBER, FLAG -> text;
            case CHANGE, SPECIES, PARAMETER -> replaced(NAMES, text, from, to);
            case FORMULA, TERMS -> replaced(NUMBERS_AND_NAMES, text, from, to);
        };
    }

    private static String replaced(Pattern words, String text, String from, String to) {
        return words.matcher(text).replaceAll(word -> {
            boolean named = word.group().equals(from)
                    && !(Parser.functions().contains(from)
                            && text.substring(word.end()).stripLeading().startsWith("("));
            return Matcher.quoteReplacement(named ? to : word.group());
        });
    }
}
