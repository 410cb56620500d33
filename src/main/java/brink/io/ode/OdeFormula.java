package brink.io.ode;

import brink.base.InputException;
import brink.io.foreign.Formulas;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Choice;
import brink.model.expr.Expr.Constant;
import brink.model.expr.Operator;
import brink.model.expr.Parser;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a formula as XPPAUT does, which is not as Brink does: comparisons bind as tightly as powers, both group to the
 * left, {@code &} binds as a product and {@code |} as a sum.
 */
final class OdeFormula {
    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}0-9_]*+");
    private static final Pattern OPERATOR = Pattern.compile("\\*\\*|[<>=!]=|[-+*/^&|<>]");
    private static final Map<String, Operator> SUMS =
            Map.of("+", Operator.ADD, "-", Operator.SUBTRACT, "|", Operator.OR);
    private static final Map<String, Operator> PRODUCTS =
            Map.of("*", Operator.MULTIPLY, "/", Operator.DIVIDE, "&", Operator.AND);
    private static final Map<String, Operator> POWERS = Map.of(
            "^",
            Operator.POWER,
            "**",
            Operator.POWER,
            "<",
            Operator.LESS,
            "<=",
            Operator.LESS_OR_EQUAL,
            ">",
            Operator.GREATER,
            ">=",
            Operator.GREATER_OR_EQUAL,
            "==",
            Operator.EQUAL,
            "!=",
            Operator.NOT_EQUAL);

    /** What names mean. The statement is the name itself, for errors. */
    interface Meanings {
        Expr of(OdeStatement name);

        default Expr call(OdeStatement name, List<Expr> arguments) {
            return OdeBuiltins.call(name, arguments);
        }
    }

    private final OdeStatement source;
    private final Meanings meanings;
    private final Matcher match;
    private int at;
    private int nesting;

    private OdeFormula(OdeStatement source, Meanings meanings) {
        this.source = source;
        this.meanings = meanings;
        match = NUMBER.matcher(source.text());
    }

    static Expr parse(OdeStatement source, Meanings meanings) {
        OdeFormula parser = new OdeFormula(source, meanings);
        Expr result = parser.sum();
        if (parser.skipSpaces() < source.text().length()) {
            throw parser.expected("an operator");
        }
        try {
            return Formulas.bounded(result);
        } catch (InputException e) {
            throw source.error(e.getMessage());
        }
    }

    /** The value of a formula of numbers alone. */
    static double evaluate(OdeStatement source) {
        Expr formula = parse(source, name -> {
            if (!OdeDeclarations.key(name.text()).equals("pi")) {
                throw name.error("A number is needed here, not \"" + name.text() + "\".");
            }
            return new Constant(Math.PI);
        });
        return formula.evaluate(new double[0], new double[0], 0);
    }

    private Expr sum() {
        return chain(SUMS, () -> chain(PRODUCTS, this::signed));
    }

    private Expr signed() {
        return nested(
                () -> accept("-") ? Algebra.negate(signed()) : accept("+") ? signed() : chain(POWERS, this::atom));
    }

    private Expr chain(Map<String, Operator> operators, Supplier<Expr> operand) {
        Expr result = operand.get();
        for (Operator operator; sees(OPERATOR) && (operator = operators.get(match.group())) != null; ) {
            at = match.end();
            result = new Binary(operator, result, operand.get());
        }
        return result;
    }

    private Expr atom() {
        if (accept("-")) {
            return Algebra.negate(nested(this::atom));
        }
        if (sees(NUMBER)) {
            at = match.end();
            return new Constant(Double.parseDouble(match.group()));
        }
        if (!sees(NAME)) {
            return bracketed();
        }
        OdeStatement name = source.part(at, match.end());
        at = match.end();
        OdeBuiltins.requireSupported(name, source.text().substring(at).stripLeading());
        if (OdeDeclarations.key(name.text()).equals("if")) {
            return new Choice(bracketed(), branch("then"), branch("else"));
        }
        if (!accept("(")) {
            return meanings.of(name);
        }
        List<Expr> arguments = new ArrayList<>();
        do {
            arguments.add(sum());
        } while (accept(","));
        close();
        return meanings.call(name, arguments);
    }

    private Expr branch(String word) {
        if (!accept(word)) {
            throw expected("\"" + word + "\"");
        }
        return bracketed();
    }

    private Expr bracketed() {
        if (!accept("(")) {
            throw expected("a number, a name or \"(\"");
        }
        Expr inner = sum();
        close();
        return inner;
    }

    private void close() {
        if (!accept(")")) {
            throw expected("\")\"");
        }
    }

    private Expr nested(Supplier<Expr> inner) {
        if (++nesting > Parser.MAX_NESTING) {
            throw source.from(at).error("The formula is nested more than " + Parser.MAX_NESTING + " deep.");
        }
        Expr result = inner.get();
        nesting--;
        return result;
    }

    private boolean sees(Pattern token) {
        return match.usePattern(token)
                .region(skipSpaces(), source.text().length())
                .lookingAt();
    }

    private boolean accept(String symbol) {
        boolean found = source.text().regionMatches(true, skipSpaces(), symbol, 0, symbol.length());
        at += found ? symbol.length() : 0;
        return found;
    }

    private int skipSpaces() {
        while (source.text().startsWith(" ", at)) {
            at++;
        }
        return at;
    }

    private RuntimeException expected(String wanted) {
        String found = at < source.text().length()
                ? "but found \"" + Character.toString(source.text().codePointAt(at)) + "\""
                : "at the end";
        return source.from(at).error("Expected " + wanted + " " + found + ".");
    }
}
