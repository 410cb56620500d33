package brink.io.toml;

import brink.io.text.InputFiles;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;

/** Parses TOML within limits, and explains its commonest mistakes. */
final class TomlSyntax {
    private static final int MAX_MEGABYTES = 2;
    /** The parser needs far more memory for each of these than for a character of text. */
    private static final int MAX_PIECES = 150_000;

    private static final int MAX_NESTING = 20;
    private static final int LONGEST_MESSAGE = 200;
    private static final Pattern NEWER_FORMAT = Pattern.compile("(?m)^format *= *([3-9]|[1-9][0-9]{1,8})\\b");

    private record Hint(Pattern line, String advice) {
        Hint(String line, String advice) {
            this(Pattern.compile(line), advice);
        }
    }

    private static final List<Hint> HINTS = List.of(
            new Hint("^```", "Remove the lines of backticks around the pasted text."),
            new Hint("^[^\"#]*[“”„‘’]", "Use straight quotes (\"), not the curly ones of a word processor."),
            new Hint("^[^\"#]*[\u00A0\u2007\u202F\u200B]", "The line has a non-breaking space; retype its spaces."),
            new Hint("^[^\"#\\[]*= *-?\\d+,\\d", "Decimals take a point, as in 0.5."),
            new Hint("^[^\"#]*= *-?(\\.\\d|\\d+\\.(\\s|$))", "Write a digit on each side of the point, as in 0.5."),
            new Hint("^[^\"#]*= *[−–]", "Use the plain minus sign (-)."),
            new Hint(
                    "^[^\"#=]*[^\\p{ASCII}][^\"#=]*=",
                    "Put a name with letters beyond A–Z in quotes, as in \"α\" = 1."),
            new Hint("^[^\"#=]*:", "Write key = value, with an equals sign."),
            new Hint("^[^\"]*(\"[^\"]*\"[^\"]*){0,8}\"[^\"]*$", "A quote is not closed."),
            new Hint("\"[^\"]*\\\\[^\"\\\\nt]", "Within quotes, write a backslash as \\\\."),
            new Hint("= *(True|False|TRUE|FALSE)\\b", "Write true or false in lower case."),
            new Hint("^[^\"#]*= *([\\p{L}(]|[-\\d.]+ *[-+*/^])", "Text and formulas go in quotes, as in \"beta*J\"."));

    private TomlSyntax() {}

    static TomlParseResult parse(String text) {
        if (text.length() > MAX_MEGABYTES * InputFiles.MEGABYTE) {
            throw new SourceException(1, 1, "A model file is limited to " + MAX_MEGABYTES + " MB.", null);
        }
        if (EntryScanner.pieces(text) > MAX_PIECES) {
            throw new SourceException(
                    1, 1, "A model file is limited to " + MAX_PIECES + " keys, values, signs and lines.", null);
        }
        TomlParseResult parsed = Toml.parse(text, TomlParseOptions.sourceless().withMaxNestingDepth(MAX_NESTING));
        if (!parsed.hasErrors()) {
            return parsed;
        }
        Matcher newer = NEWER_FORMAT.matcher(text);
        if (newer.find()) {
            int line = (int) text.substring(0, newer.end()).lines().count();
            throw new SourceException(line, 1, TomlReader.wrongFormat(Integer.parseInt(newer.group(1))), null);
        }
        TomlParseError first = parsed.errors().get(0);
        String line =
                text.lines().skip(first.position().line() - 1L).findFirst().orElse("");
        throw new SourceException(first.position().line(), first.position().column(), explain(first, line), first);
    }

    private static String explain(TomlParseError error, String line) {
        String message = shortened(String.valueOf(error.getMessage())) + ".";
        if (message.contains("previously defined")) {
            return message + " Each key may be given once.";
        }
        String start = shortened(line);
        return HINTS.stream()
                .filter(hint -> hint.line.matcher(start).find())
                .findFirst()
                .map(hint -> message + " " + hint.advice)
                .orElse(message);
    }

    private static String shortened(String text) {
        return text.length() > LONGEST_MESSAGE ? text.substring(0, LONGEST_MESSAGE) + "…" : text;
    }
}
