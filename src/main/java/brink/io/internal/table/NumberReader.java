package brink.io.internal.table;

import brink.base.Numbers;
import java.text.Normalizer;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the numbers of one table, where cells such as 0,5 settle what others such as 1,234 mean. */
public final class NumberReader {
    private static final int LONGEST = 60;
    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' ’_])(?:\\d{2,3}\\1)*\\d{3}(?:(?!\\1)[.,]\\d+)?");
    private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final Set<Character> marks;
    private final char separator;
    private final List<String> notes;

    public NumberReader(List<TextCell> cells, char separator, List<String> notes) {
        this.separator = separator;
        this.notes = notes;
        marks = cells.stream()
                .map(cell -> plain(cell.text()))
                .filter(text -> resembles(text) && !EITHER.matcher(text).matches())
                .map(NumberReader::mark)
                .filter(mark -> mark != ' ')
                .collect(Collectors.toSet());
    }

    public static boolean resembles(String text) {
        return text.length() <= LONGEST
                && (PLAIN.matcher(plain(text)).matches()
                        || GROUPED.matcher(plain(text)).matches());
    }

    public double read(TextCell cell) {
        String text = plain(cell.text());
        if (!resembles(text)) {
            throw cell.error("is not a number. Leave the cell empty, or write NA, where there is no count.");
        }
        char mark = EITHER.matcher(text).matches() ? settle(cell, text) : mark(text);
        String digits = text.replaceAll(mark == ',' ? "[.' ’_]" : "[,' ’_]", "");
        double value = Double.parseDouble(digits.replace(',', '.'));
        if (Double.isInfinite(value)) {
            throw cell.error("is too large.");
        }
        return value + 0.0;
    }

    /** A number as text that no other cell can give a second meaning: 1.234 becomes 1.2340. */
    static String unambiguous(double value) {
        String text = Numbers.exact(value);
        return EITHER.matcher(text).matches() ? text + "0" : text;
    }

    private char settle(TextCell cell, String text) {
        if (marks.size() == 1) {
            return marks.iterator().next();
        }
        if (marks.isEmpty() && (separator == ',' || (separator != ';' && separator != '\t' && text.contains(".")))) {
            if (text.contains(",")) {
                notes.add("Commas within numbers were read as separating thousands.");
            }
            return '.';
        }
        String decimal = text.replace(',', '.');
        throw cell.error("is ambiguous: it could be " + decimal.replace(".", "") + " or " + decimal
                + ". Remove the thousands separators, or give one decimal a fourth digit, as in " + text + "0.");
    }

    /** The decimal mark that an unambiguous number has or implies, or a space. */
    private static char mark(String text) {
        int last = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
        if (last < 0) {
            return ' ';
        }
        char mark = text.charAt(last);
        boolean repeated = text.indexOf(mark) < last;
        return (mark == '.') != repeated ? '.' : ',';
    }

    private static String plain(String text) {
        boolean wide = text.chars().anyMatch(c -> c >= '０' && c <= '９');
        return (wide ? Normalizer.normalize(text, Normalizer.Form.NFKC) : text).replace('−', '-');
    }
}
