package brink.io.sbml;

import static brink.model.expr.Algebra.ONE;
import static brink.model.expr.Algebra.ZERO;

import brink.base.InputException;
import brink.io.foreign.Formulas;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Choice;
import brink.model.expr.Expr.Constant;
import brink.model.expr.Expr.Unary;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import brink.model.expr.Parser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.FunctionDefinition;
import org.sbml.jsbml.Model;

/** Turns MathML into expressions as written, with calls of function definitions written out. */
final class MathReader {
    /** Stands for time where names are looked up; no id can be spelt so. */
    static final String TIME = "<time>";
    /** The value that SBML Level 3 fixes. */
    private static final double AVOGADRO = 6.02214179e23;

    private static final int MAX_STEPS = 2_000_000;
    private static final int MAX_DEPTH = Parser.MAX_DEPTH + 50;

    private final Model model;
    private int steps;
    private int depth;

    MathReader(Model model) {
        this.model = model;
    }

    Expr read(@Nullable ASTNode node, Function<String, Expr> names) {
        if (node == null) {
            throw new InputException("It has no formula.");
        }
        if (++steps > MAX_STEPS || ++depth > MAX_DEPTH) {
            throw new InputException("The formula refers to itself, or is too large once it is written out.");
        }
        List<Expr> arguments = new ArrayList<>();
        for (ASTNode child : node.getChildren()) {
            arguments.add(read(child, names));
        }
        Expr result = switch (node.getType()) {
            case NAME -> names.apply(node.getName());
            case NAME_TIME -> names.apply(TIME);
            case FUNCTION -> call(node.getName(), arguments, names);
            case INTEGER, REAL, REAL_E, RATIONAL -> new Constant(node.getReal());
            default -> apply(node.getType().name().replaceFirst("^[A-Z]+_", ""), arguments);
        };
        depth--;
        return result;
    }

    private Expr call(String name, List<Expr> arguments, Function<String, Expr> outer) {
        if (name.startsWith(DistribCalls.PREFIX)) {
            return DistribCalls.read(name.substring(DistribCalls.PREFIX.length()), arguments);
        }
        FunctionDefinition function = model.getFunctionDefinition(name);
        if (function == null || !function.isSetMath() || function.getMath().getChildCount() == 0) {
            throw new InputException("The function \"" + name + "\" is not defined.");
        }
        List<ASTNode> parts = function.getMath().getChildren();
        count(name, arguments, parts.size() - 1);
        Set<String> mentioned = new HashSet<>();
        Map<String, Expr> bound = new HashMap<>();
        for (int i = 0; i < arguments.size(); i++) {
            bound.put(parts.get(i).getName(), arguments.get(i));
        }
        return read(parts.get(parts.size() - 1), id -> {
            Expr value = id.equals(TIME) ? outer.apply(id) : bound.get(id);
            if (value == null) {
                throw new InputException("\"" + id + "\" is not an argument of the function \"" + name + "\".");
            }
            if (!mentioned.add(id) && DistribCalls.isRandom(value)) {
                throw SbmlVocabulary.unsupported("Random arguments that a function (\"" + name + "\") uses twice");
            }
            return value;
        });
    }

    private static Expr apply(String name, List<Expr> a) {
        return switch (name) {
            case "TRUE" -> ONE;
            case "FALSE" -> ZERO;
            case "PI" -> new Constant(Math.PI);
            case "E" -> new Unary(MathFunction.EXP, ONE);
            case "AVOGADRO" -> new Constant(AVOGADRO);
            case "PLUS" -> fold(Operator.ADD, a, ZERO);
            case "TIMES" -> fold(Operator.MULTIPLY, a, ONE);
            case "AND" -> fold(Operator.AND, a, ONE);
            case "OR" -> fold(Operator.OR, a, ZERO);
            case "MIN" -> fold(Operator.MIN, a, first(name, a));
            case "MAX" -> fold(Operator.MAX, a, first(name, a));
            case "XOR" ->
                fold(Operator.NOT_EQUAL, a.stream().map(x -> not(not(x))).toList(), ZERO);
            case "MINUS" -> a.size() == 1 ? Algebra.negate(a.get(0)) : two(name, Operator.SUBTRACT, a);
            case "DIVIDE" -> two(name, Operator.DIVIDE, a);
            case "POWER" -> two(name, Operator.POWER, a);
            case "NEQ" -> two(name, Operator.NOT_EQUAL, a);
            case "EQ" -> chain(Operator.EQUAL, a);
            case "GT" -> chain(Operator.GREATER, a);
            case "GEQ" -> chain(Operator.GREATER_OR_EQUAL, a);
            case "LT" -> chain(Operator.LESS, a);
            case "LEQ" -> chain(Operator.LESS_OR_EQUAL, a);
            case "IMPLIES" -> new Binary(Operator.OR, not(count(name, a, 2).get(0)), a.get(1));
            case "QUOTIENT" -> Formulas.quotient(count(name, a, 2).get(0), a.get(1));
            case "REM" -> Formulas.remainder(count(name, a, 2).get(0), a.get(1));
            case "PIECEWISE" -> piecewise(a);
            case "LOG" ->
                Formulas.log(
                        a.size() == 1 ? new Constant(10) : count(name, a, 2).get(0), last(a));
            case "ROOT" ->
                a.size() == 1 || count(name, a, 2).get(0).equals(new Constant(2))
                        ? new Unary(MathFunction.SQRT, last(a))
                        : new Binary(Operator.POWER, a.get(1), inverse(a.get(0)));
            default -> unary(name, count(name, a, 1).get(0));
        };
    }

    private static Expr unary(String name, Expr x) {
        Expr square = new Binary(Operator.POWER, x, new Constant(2));
        return switch (name) {
            case "NOT", "EXP", "ABS", "FLOOR", "SIN", "COS", "TAN", "SINH", "COSH", "TANH" ->
                new Unary(MathFunction.valueOf(name), x);
            case "ARCSIN", "ARCCOS", "ARCTAN" -> new Unary(MathFunction.valueOf(name.replace("ARC", "A")), x);
            case "LN" -> new Unary(MathFunction.LOG, x);
            case "CEILING" -> new Unary(MathFunction.CEIL, x);
            case "SEC", "CSC", "COT", "SECH", "CSCH", "COTH" -> inverse(unary(reciprocal(name), x));
            case "ARCSEC", "ARCCSC", "ARCCOT", "ARCSECH", "ARCCSCH", "ARCCOTH" -> unary(reciprocal(name), inverse(x));
            case "ARCSINH" -> unary("LN", Algebra.add(x, new Unary(MathFunction.SQRT, Algebra.add(square, ONE))));
            case "ARCCOSH" -> unary("LN", Algebra.add(x, new Unary(MathFunction.SQRT, Algebra.subtract(square, ONE))));
            case "ARCTANH" ->
                Algebra.divide(
                        unary("LN", Algebra.divide(Algebra.add(ONE, x), Algebra.subtract(ONE, x))), new Constant(2));
            default -> throw new InputException("<" + name.toLowerCase(Locale.ROOT) + "> is not supported here.");
        };
    }

    private static String reciprocal(String name) {
        return name.replace("SEC", "COS").replace("CSC", "SIN").replace("COT", "TAN");
    }

    /** With no {@code otherwise} the value is undefined, which any method that meets it reports. */
    private static Expr piecewise(List<Expr> parts) {
        Expr result = parts.size() % 2 == 1 ? last(parts) : new Constant(Double.NaN);
        for (int i = parts.size() / 2 * 2 - 2; i >= 0; i -= 2) {
            result = new Choice(parts.get(i + 1), parts.get(i), result);
        }
        return result;
    }

    private static Expr chain(Operator comparison, List<Expr> terms) {
        List<Expr> links = new ArrayList<>();
        for (int i = 1; i < terms.size(); i++) {
            links.add(new Binary(comparison, terms.get(i - 1), terms.get(i)));
        }
        return fold(Operator.AND, links, ONE);
    }

    private static Expr fold(Operator operator, List<Expr> terms, Expr ifNone) {
        return terms.stream().reduce((a, b) -> new Binary(operator, a, b)).orElse(ifNone);
    }

    private static Expr two(String name, Operator operator, List<Expr> terms) {
        return new Binary(operator, count(name, terms, 2).get(0), terms.get(1));
    }

    private static Expr not(Expr x) {
        return new Unary(MathFunction.NOT, x);
    }

    private static Expr inverse(Expr x) {
        return new Binary(Operator.DIVIDE, ONE, x);
    }

    private static Expr first(String name, List<Expr> terms) {
        return count(name, terms, Math.max(1, terms.size())).get(0);
    }

    private static Expr last(List<Expr> terms) {
        return terms.get(terms.size() - 1);
    }

    private static List<Expr> count(String name, List<Expr> arguments, int wanted) {
        if (arguments.size() != wanted) {
            throw new InputException("\"" + name.toLowerCase(Locale.ROOT) + "\" takes " + wanted + " argument"
                    + (wanted == 1 ? "" : "s") + ", not " + arguments.size() + ".");
        }
        return arguments;
    }
}
