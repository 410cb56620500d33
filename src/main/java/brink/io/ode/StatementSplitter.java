package brink.io.ode;

import brink.model.expr.Parser;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a file into statements: joins continued lines, drops comments, and writes out arrays such as x[1..4]. */
final class StatementSplitter {
    private static final int MAX_STATEMENTS = 5000;
    private static final int MAX_CHARACTERS = 1_000_000;
    private static final int LONGEST_ABOUT = 2000;
    private static final Pattern RANGE = Pattern.compile("\\[ *(\\d{1,6}) *\\.\\. *(\\d{1,6}) *]");
    private static final Pattern INDEX = Pattern.compile("\\[([^\\[\\]]{0,100})]");
    private static final Pattern WHOLE_INDEX = Pattern.compile("[-+*/() \\djJ]+");

    private final List<OdeStatement> statements = new ArrayList<>();

    private int characters;

    private StatementSplitter() {}

    /** Up to the line "done". */
    static List<OdeStatement> of(List<String> lines) {
        StatementSplitter all = new StatementSplitter();
        List<OdeStatement> block = new ArrayList<>();
        for (OdeStatement line : logical(lines)) {
            if (line.text().startsWith("%") && !block.isEmpty()) {
                all.repeat(block.get(0), block.subList(1, block.size()));
                block.clear();
            } else if (line.text().startsWith("%") || !block.isEmpty()) {
                block.add(line);
            } else if (RANGE.matcher(line.text()).find()) {
                all.repeat(line, List.of(line));
            } else {
                all.add(line);
            }
        }
        if (!block.isEmpty()) {
            throw block.get(0).error("This block has no closing %.");
        }
        return all.statements;
    }

    /** The comments at the top, as one paragraph. */
    static String introduction(List<String> lines) {
        String text = String.join(
                        " ",
                        lines.stream()
                                .map(String::strip)
                                .takeWhile(line -> line.isEmpty() || line.startsWith("#"))
                                .map(line -> line.replaceFirst("^#+", ""))
                                .toList())
                .strip()
                .replaceAll("[\\s\\h]+", " ");
        return text.length() > LONGEST_ABOUT ? text.substring(0, LONGEST_ABOUT) + "…" : text;
    }

    private static List<OdeStatement> logical(List<String> lines) {
        List<OdeStatement> logical = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            OdeStatement start = new OdeStatement("", i + 1, 1);
            StringBuilder text = new StringBuilder(tidy(lines.get(i)));
            boolean comment = text.toString().stripLeading().matches("(?s)[#\"].*");
            if (text.toString().stripLeading().startsWith("#include")) {
                throw start.unsupported("Included files (#include)");
            }
            while (!comment && text.length() <= Parser.MAX_LENGTH && endsInBackslash(text) && i + 1 < lines.size()) {
                text.setLength(text.length() - 1);
                text.append(tidy(lines.get(++i)));
            }
            if (text.length() > Parser.MAX_LENGTH && !comment) {
                throw start.error("The statement is longer than " + Parser.MAX_LENGTH + " characters.");
            }
            // Within an integral, # is a convolution.
            int end = text.indexOf("#") < 0 || text.indexOf("int{") >= 0 ? text.length() : text.indexOf("#");
            OdeStatement line = new OdeStatement(text.toString(), start.line(), 1).part(0, end);
            if (line.text().toLowerCase(Locale.ROOT).matches("d|do|done[a-z]*")) {
                break;
            }
            if (!comment && !line.text().isEmpty()) {
                logical.add(line);
            }
        }
        return logical;
    }

    private static boolean endsInBackslash(StringBuilder text) {
        return text.length() > 0 && text.charAt(text.length() - 1) == '\\';
    }

    /** Undoes what a word processor or a PDF does to a listing. */
    private static String tidy(String line) {
        return line.replaceAll("[’′]", "'")
                .replaceAll("[−–]", "-")
                .replaceAll("[\\t\\u00A0\\u202F]", " ")
                .stripTrailing();
    }

    private void repeat(OdeStatement head, List<OdeStatement> body) {
        Matcher range = RANGE.matcher(head.text());
        if (!range.find()) {
            throw head.error("A block starts with a range, as in %[1..4].");
        }
        int last = body.isEmpty() ? -1 : Integer.parseInt(range.group(2));
        for (int j = Integer.parseInt(range.group(1)); j <= last; j++) {
            for (OdeStatement line : body) {
                int index = j;
                String text = RANGE.matcher(line.text()).replaceFirst("[j]");
                text = INDEX.matcher(text).replaceAll(match -> index(match.group(1), index, line));
                add(new OdeStatement(text, line.line(), line.column()));
            }
        }
    }

    private static String index(String formula, int j, OdeStatement line) {
        if (!WHOLE_INDEX.matcher(formula).matches()) {
            throw line.unsupported("Indices such as [" + formula + "], which are not sums or products of j,");
        }
        if (formula.equalsIgnoreCase("j")) {
            return String.valueOf(j);
        }
        return String.valueOf((long) OdeFormula.evaluate(
                new OdeStatement(formula.replaceAll("[jJ]", "(" + j + ")"), line.line(), line.column())));
    }

    private void add(OdeStatement statement) {
        characters += statement.text().length();
        if (statements.size() == MAX_STATEMENTS || characters > MAX_CHARACTERS) {
            throw statement.error("With its arrays written out, the file passes the limit of " + MAX_STATEMENTS
                    + " statements or " + MAX_CHARACTERS + " characters.");
        }
        statements.add(statement);
    }
}
