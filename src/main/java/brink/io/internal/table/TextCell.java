package brink.io.internal.table;

import brink.base.InputException;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The trimmed text of a cell, with its line and column counted from 1.
 *
 * @param isValue whether it is a number, a date or a season
 */
public record TextCell(String text, int line, int column, boolean isValue) {
    private static final int LONGEST_QUOTE = 40;
    private static final Pattern INVISIBLE = Pattern.compile("[\\u200B-\\u200F\\u2060\\uFEFF\\u00AD]");
    private static final Pattern ODD_SPACE = Pattern.compile("[\\u00A0\\u2007\\u2009\\u202F\\u3000]");
    private static final Set<String> MISSING = Set.of(
            "", "na", "n/a", "n.a.", "n.a", "#n/a", "#nv", "<na>", "nan", "null", "none", "nd", "n.d.", "missing",
            "\\n", "-", "--", "–", "—", ".", "..", "...", "?", "*");
    private static final Pattern NO_COUNT = Pattern.compile("(?i)x+|[-–—−_?*+×✓…/:]+|p|m|present|seen|unk(nown)?\\.?"
            + "|n[./]? ?[cdrs]\\.?|k\\. ?a\\.|no[ _]?(data|count|survey|census|record)"
            + "|not[ _](counted|surveyed|recorded|available|sampled|done)|#(div/0!|value!|num!|null!)");

    public TextCell(String text, int line, int column) {
        this(
                text,
                line,
                column,
                text.chars().anyMatch(Character::isDigit)
                        && (NumberReader.resembles(text)
                                || DateReader.resembles(text)
                                || SeasonReader.resembles(text)));
    }

    static String trimmed(String raw) {
        return ODD_SPACE
                .matcher(INVISIBLE
                        .matcher(Normalizer.normalize(raw, Normalizer.Form.NFC))
                        .replaceAll(""))
                .replaceAll(" ")
                .strip();
    }

    /** Other text in the same place. */
    public TextCell withText(String other) {
        return new TextCell(other, line, column);
    }

    /** Whether it is empty, or has a mark that says so in any column. */
    public boolean isMissing() {
        return MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    /** Whether it says that there is no count. Marks such as X and P do so only among counts, as they may be names. */
    public boolean isUncounted() {
        return !isValue && (isMissing() || NO_COUNT.matcher(text).matches());
    }

    public String quoted() {
        String flat = text.replace('\n', ' ');
        return "\"" + (flat.length() > LONGEST_QUOTE ? flat.substring(0, LONGEST_QUOTE) + "…" : flat) + "\"";
    }

    /** An error whose sentence has this cell as its subject. */
    public InputException error(String predicate) {
        return new InputException("Line " + line + ", column " + column + ": " + quoted() + " " + predicate);
    }
}
