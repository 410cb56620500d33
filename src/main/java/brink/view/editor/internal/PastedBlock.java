package brink.view.editor.internal;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Reads cells that were copied from a spreadsheet or a CSV file. */
public final class PastedBlock {
    /** A line that cannot be one number with a decimal comma, or one formula. */
    private static final Pattern COMMA_SEPARATED = Pattern.compile("(?![-+]?[0-9]*,[0-9]+$)[^()]*,[^()]*");

    private static final Pattern QUOTED = Pattern.compile("^\"(.*)\"$");

    private PastedBlock() {}

    /** Whether a text is more than the content of one cell. */
    public static boolean isBlock(String text) {
        return text.contains("\t") || text.strip().lines().count() > 1;
    }

    /** The cells, row by row. Tabs part them, or else semicolons, or else commas. */
    public static List<List<String>> read(String text) {
        List<String> lines = text.replaceFirst("\\R+\\z", "").lines().toList();
        boolean commas = lines.stream().anyMatch(COMMA_SEPARATED.asMatchPredicate());
        String separator = text.contains("\t") ? "\t" : text.contains(";") || !commas ? ";" : ",";
        return lines.stream()
                .map(line -> Arrays.stream(line.split(separator, -1))
                        .map(cell -> QUOTED.matcher(cell.strip()).replaceFirst("$1"))
                        .toList())
                .toList();
    }
}
