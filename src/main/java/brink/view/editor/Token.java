package brink.view.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A stretch of a model file to colour. It is found by patterns, since text that is being typed seldom parses. */
public record Token(Kind kind, int start, int end) {
    private static final Pattern ANY = Pattern.compile(
            "(?<COMMENT>#[^\\n]*+)"
                    + "|(?<HEADING>^[ \\t]*+\\[\\[?[\\p{L}_][^\\[\\]\\n#]*+\\]\\]?)"
                    + "|(?<KEY>(?:[\\p{L}0-9_.-]++|\"[^\"\\n]*+\")(?=[ \\t]*+=))"
                    + "|(?<STRING>\"\"\"(?s:.*?)(?:\"\"\"|\\z)|'''(?s:.*?)(?:'''|\\z)"
                    + "|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"?|'[^'\\n]*+'?)"
                    + "|(?<NUMBER>[-+]?[0-9][0-9_.]*+(?:[eE][-+]?[0-9]++)?|true\\b|false\\b)"
                    + "|[\\p{L}0-9_.-]++",
            Pattern.MULTILINE);

    /** What a stretch is. */
    public enum Kind {
        COMMENT,
        HEADING,
        KEY,
        STRING,
        NUMBER
    }

    /** The tokens of the text, in order and without overlap. */
    public static List<Token> in(String text) {
        List<Token> tokens = new ArrayList<>();
        for (Matcher match = ANY.matcher(text); match.find(); ) {
            for (Kind kind : Kind.values()) {
                if (match.start(kind.name()) >= 0) {
                    tokens.add(new Token(kind, match.start(), match.end()));
                }
            }
        }
        return tokens;
    }
}
