package brink.model.expr;

import brink.base.InputException;
import brink.base.Suggestions;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Choice;
import brink.model.expr.Expr.Constant;
import brink.model.expr.Expr.Unary;
import brink.model.expr.FormulaLexer.Kind;
import brink.model.expr.FormulaLexer.Token;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads an expression as written, with no simplification. Powers group to the right and bind more tightly than a
 * leading minus; {@code a < x < b} means both comparisons, and {@code and} binds more tightly than {@code or}.
 */
public final class Parser {
    public static final int MAX_LENGTH = 20_000;
    /** Brackets within brackets. */
    public static final int MAX_NESTING = 100;
    /** Operations applied one upon another, as in a long sum, once derived names are expanded. */
    public static final int MAX_DEPTH = 400;
    /** Numbers, names and operations, once derived names are expanded. */
    public static final int MAX_SIZE = 10_000;

    private static final List<Operator> COMPARISONS =
            Arrays.stream(Operator.values()).filter(Operator::isComparison).toList();

    private final List<Token> tokens;
    private final Scope scope;
    private int next;
    private int nesting;
    private int size;

    private Parser(List<Token> tokens, Scope scope) {
        this.tokens = tokens;
        this.scope = scope;
    }

    /** Parses the text, or throws {@link ExpressionException}. */
    public static Expr parse(String text, Scope scope) {
        if (text.length() > MAX_LENGTH * scope.sizeFactor()) {
            throw new ExpressionException("The expression is longer than " + MAX_LENGTH + " characters.", 0, null);
        }
        Parser parser = new Parser(FormulaLexer.tokens(text), scope);
        Expr expression = parser.either();
        if (parser.peek().kind() != Kind.END) {
            throw parser.unexpected("an operator");
        }
        parser.measure(expression, 1);
        return expression;
    }

    /** Whether the text can name a species or a parameter. */
    public static boolean isName(String text) {
        return FormulaLexer.NAME.matcher(text).matches();
    }

    /** The names of all functions. */
    public static List<String> functions() {
        return Stream.of(
                        Stream.of("if", "ln", "mod", "round"),
                        Arrays.stream(MathFunction.values()).skip(1).map(MathFunction::symbol),
                        Arrays.stream(Operator.values())
                                .filter(Operator::isCall)
                                .map(Operator::symbol))
                .flatMap(names -> names)
                .toList();
    }

    private Expr either() {
        Expr any = both();
        while (acceptWord(Operator.OR)) {
            any = new Binary(Operator.OR, any, both());
        }
        return any;
    }

    private Expr both() {
        Expr all = comparison();
        while (acceptWord(Operator.AND)) {
            all = new Binary(Operator.AND, all, comparison());
        }
        return all;
    }

    private Expr comparison() {
        Expr left = sum();
        Expr chain = null;
        for (Operator operator; (operator = take(COMPARISONS)) != null; ) {
            Expr right = sum();
            Expr link = new Binary(operator, left, right);
            chain = chain == null ? link : new Binary(Operator.AND, chain, link);
            left = right;
        }
        return chain == null ? left : chain;
    }

    private Expr sum() {
        Expr total = product();
        for (Operator operator; (operator = take(List.of(Operator.ADD, Operator.SUBTRACT))) != null; ) {
            total = new Binary(operator, total, product());
        }
        return total;
    }

    private Expr product() {
        Expr total = factor();
        while (true) {
            Operator operator = take(List.of(Operator.MULTIPLY, Operator.DIVIDE));
            if (operator != null) {
                total = new Binary(operator, total, factor());
            } else if (accept("%")) {
                rejectPercentage();
                total = Algebra.mod(total, factor());
            } else {
                return total;
            }
        }
    }

    /** "5% + x" would otherwise be read as the remainder of 5 by +x. */
    private void rejectPercentage() {
        Token before = tokens.get(next - 2);
        Token sign = tokens.get(next - 1);
        boolean attached = before.offset() + before.text().length() == sign.offset();
        boolean operandFollows = peek().kind() == Kind.NUMBER
                || peek().kind() == Kind.NAME
                || peek().text().equals("(");
        if (before.kind() == Kind.NUMBER && attached && (!operandFollows || peek().offset() > sign.offset() + 1)) {
            throw error(sign, "% gives a remainder, as in t % 12. For a percentage write " + before.text() + "/100.");
        }
    }

    private Expr factor() {
        if (++nesting > MAX_NESTING) {
            throw error(peek(), "The expression is nested more than " + MAX_NESTING + " deep.");
        }
        Expr result;
        if (accept("-")) {
            result = Algebra.negate(factor());
        } else if (accept("+")) {
            result = factor();
        } else {
            Expr base = atom();
            result = accept("^") ? new Binary(Operator.POWER, base, factor()) : base;
        }
        nesting--;
        return result;
    }

    private Expr atom() {
        Token token = peek();
        if (accept("(")) {
            Expr inner = either();
            close();
            return inner;
        }
        if (token.kind() == Kind.NUMBER) {
            next++;
            double value = Double.parseDouble(token.text());
            if (Double.isInfinite(value)) {
                throw error(token, "The number " + token.text() + " is too large.");
            }
            return new Constant(value);
        }
        if (token.kind() != Kind.NAME) {
            throw unexpected("a number, a name or \"(\"");
        }
        next++;
        return accept("(") ? call(token) : variable(token);
    }

    private Expr variable(Token token) {
        String name = token.text();
        Expr meaning = scope.resolve(name);
        if (meaning != null) {
            return meaning;
        }
        return switch (name) {
            case "t" -> Expr.Variable.TIME;
            case "pi", "π" -> new Constant(Math.PI);
            default ->
                throw new ExpressionException(
                        "\"" + name + "\" is not defined." + Suggestions.hint(name, scope.names()),
                        token.offset(),
                        name);
        };
    }

    private Expr call(Token token) {
        String name = token.text().equals("ln") ? "log" : token.text();
        List<Expr> arguments = new ArrayList<>();
        do {
            arguments.add(either());
        } while (accept(","));
        close();
        if (name.equals("if")) {
            require(arguments.size() == 3, token, "three arguments: if(condition, then, otherwise)");
            return new Choice(arguments.get(0), arguments.get(1), arguments.get(2));
        }
        if (name.equals("mod")) {
            require(arguments.size() == 2, token, "two arguments: mod(number, divisor)");
            return Algebra.mod(arguments.get(0), arguments.get(1));
        }
        if (name.equals("round")) {
            require(arguments.size() == 1, token, "one argument");
            return Algebra.round(arguments.get(0));
        }
        for (MathFunction function : MathFunction.values()) {
            if (function.symbol().equals(name)) {
                require(arguments.size() == 1, token, "one argument");
                return new Unary(function, arguments.get(0));
            }
        }
        for (Operator operator : Operator.values()) {
            if (operator.symbol().equals(name)) {
                require(arguments.size() >= 2, token, "two or more arguments");
                return arguments.stream()
                        .reduce((a, b) -> new Binary(operator, a, b))
                        .orElseThrow();
            }
        }
        arguments.forEach(argument -> measure(argument, 1));
        try {
            Expr known = scope.call(name, arguments);
            if (known != null) {
                return known;
            }
        } catch (InputException e) {
            throw error(token, String.valueOf(e.getMessage()));
        }
        String hint = scope.names().contains(name)
                ? " Write " + name + "*( to multiply."
                : Suggestions.hint(
                        name,
                        Stream.concat(functions().stream(), scope.functions().stream())
                                .toList());
        throw error(token, "\"" + name + "\" is not a function." + hint);
    }

    private void measure(Expr node, int depth) {
        if (++size > MAX_SIZE * scope.sizeFactor() || depth > MAX_DEPTH) {
            throw error(
                    tokens.get(0),
                    "The expression is too large: the limits are " + MAX_SIZE + " terms in all and " + MAX_DEPTH
                            + " operations one upon another.");
        }
        if (node instanceof Unary unary) {
            measure(unary.argument(), depth + 1);
        } else if (node instanceof Binary binary) {
            measure(binary.left(), depth + 1);
            measure(binary.right(), depth + 1);
        } else if (node instanceof Choice choice) {
            measure(choice.condition(), depth + 1);
            measure(choice.whenTrue(), depth + 1);
            measure(choice.whenFalse(), depth + 1);
        }
    }

    private Token peek() {
        return tokens.get(next);
    }

    private boolean accept(String symbol) {
        boolean found = peek().kind() == Kind.SYMBOL && peek().text().equals(symbol);
        if (found) {
            next++;
        }
        return found;
    }

    /** No name can follow an operand, so these words stay free to be names. */
    private boolean acceptWord(Operator operator) {
        boolean found = peek().kind() == Kind.NAME && peek().text().equals(operator.symbol());
        if (found) {
            next++;
        }
        return found;
    }

    private @Nullable Operator take(List<Operator> candidates) {
        for (Operator operator : candidates) {
            if (accept(operator.symbol())) {
                return operator;
            }
        }
        return null;
    }

    private void close() {
        if (!accept(")")) {
            throw unexpected("\")\"");
        }
    }

    private static void require(boolean condition, Token function, String arguments) {
        if (!condition) {
            throw error(function, function.text() + " takes " + arguments + ".");
        }
    }

    private ExpressionException unexpected(String wanted) {
        Token token = peek();
        if (token.kind() == Kind.END) {
            return error(token, next == 0 ? "The expression is empty." : "Expected " + wanted + " at the end.");
        }
        String hint = "";
        if (token.kind() != Kind.SYMBOL || token.text().equals("(")) {
            hint = " Write * to multiply.";
        } else if (token.text().equals(",") && next > 0 && tokens.get(next - 1).kind() == Kind.NUMBER) {
            hint = " Decimals take a point in an expression.";
        }
        return error(token, "Expected " + wanted + " but found \"" + token.text() + "\"." + hint);
    }

    private static ExpressionException error(Token token, String message) {
        return new ExpressionException(message, token.offset(), null);
    }
}
