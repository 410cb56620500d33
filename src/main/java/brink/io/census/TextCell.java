package brink.io.census;

import brink.base.InputException;
import java.util.Locale;
import java.util.Set;

/** The trimmed text of a cell, with its line and column counted from 1. */
record TextCell(String text, int line, int column) {
    private static final int LONGEST_QUOTE = 40;
    private static final Set<String> MISSING = Set.of(
            "", "na", "n/a", "n.a.", "n.a", "#n/a", "#nv", "<na>", "nan", "null", "none", "nd", "n.d.", "missing",
            "\\n", "-", "--", "–", "—", ".", "..", "...", "?", "*");

    boolean isMissing() {
        return MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    /** Whether it is a number or a date. */
    boolean isValue() {
        return NumberReader.resembles(text) || DateReader.resembles(text);
    }

    String quoted() {
        String line = text.replace('\n', ' ');
        return "\"" + (line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "…" : line) + "\"";
    }

    /** An error whose sentence has this cell as its subject. */
    InputException error(String predicate) {
        return new InputException("Line " + line + ", column " + column + ": " + quoted() + " " + predicate);
    }
}
