package brink.model.expr;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts an expression into tokens, accepting the symbols that word processors put in pasted text. */
final class FormulaLexer {
    static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}0-9₀-₉_]*");
    private static final Pattern NUMBER = Pattern.compile("([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+−]?[0-9]+)?");
    private static final Pattern SYMBOL = Pattern.compile("\\*\\*|[<>=!]=|[-+*/%^(),<>−–×·⋅∗÷≤≥≠²³]");
    private static final Map<String, String> PASTED = Map.of(
            "−", "-", "–", "-", "×", "*", "·", "*", "⋅", "*", "∗", "*", "÷", "/", "≤", "<=", "≥", ">=", "≠", "!=");

    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        END
    }

    record Token(Kind kind, String text, int offset) {}

    private FormulaLexer() {}

    static List<Token> tokens(String text) {
        List<Token> tokens = new ArrayList<>();
        Matcher match = NAME.matcher(text);
        int at = 0;
        while (at < text.length()) {
            if (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at))) {
                at++;
                continue;
            }
            match.region(at, text.length());
            if (match.usePattern(NUMBER).lookingAt()) {
                tokens.add(new Token(Kind.NUMBER, match.group().replace('−', '-'), at));
            } else if (match.usePattern(NAME).lookingAt()) {
                tokens.add(new Token(Kind.NAME, match.group(), at));
            } else if (match.usePattern(SYMBOL).lookingAt()) {
                addSymbol(tokens, match.group(), at);
            } else {
                String character = Character.toString(text.codePointAt(at));
                String hint = character.equals("=") ? " Write == to compare." : "";
                throw new ExpressionException("\"" + character + "\" has no meaning here." + hint, at, null);
            }
            at = match.end();
        }
        tokens.add(new Token(Kind.END, "", text.length()));
        return tokens;
    }

    private static void addSymbol(List<Token> tokens, String symbol, int at) {
        boolean superscript = symbol.equals("²") || symbol.equals("³");
        String meaning = superscript || symbol.equals("**") ? "^" : PASTED.getOrDefault(symbol, symbol);
        tokens.add(new Token(Kind.SYMBOL, meaning, at));
        if (superscript) {
            tokens.add(new Token(Kind.NUMBER, symbol.equals("²") ? "2" : "3", at));
        }
    }
}
