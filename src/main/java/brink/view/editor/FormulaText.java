package brink.view.editor;

import brink.base.Symbols;
import brink.model.Definition.Term;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Constant;
import brink.model.expr.Expr.Unary;
import brink.model.expr.Expr.Variable;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import brink.model.expr.Parser;
import brink.model.expr.Printer;
import brink.model.expr.Scope;
import brink.view.editor.EquationText.Fraction;
import brink.view.editor.EquationText.Line;
import brink.view.editor.EquationText.Summand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints the formulas of a checked model for reading, with names, draws and totals left as they were written. */
record FormulaText(Model model) implements Scope {
    @Override
    public @Nullable Expr resolve(String name) {
        boolean isPi = name.equals("pi") || name.equals("π");
        return isPi && !names().contains(name) ? null : symbol(name);
    }

    @Override
    public Collection<String> names() {
        return model.equations().scope().names();
    }

    @Override
    public Expr call(String name, List<Expr> arguments) {
        return symbol(arguments.stream().map(Printer.PRETTY::print).collect(Collectors.joining(", ", name + "(", ")")));
    }

    @Override
    public int sizeFactor() {
        return model.equations().scope().sizeFactor();
    }

    static Expr symbol(String name) {
        return new Variable(Variable.Kind.PARAMETER, 0, name);
    }

    Expr parse(String formula) {
        return Parser.parse(formula, this);
    }

    String pretty(String formula) {
        return Printer.PRETTY.print(parse(formula));
    }

    Line line(String left, String relation, String formula) {
        List<Expr> terms = new ArrayList<>();
        spread(1, parse(formula), terms);
        return new Line(Fraction.whole(left), relation, summands(terms));
    }

    Line line(Term term, String relation) {
        return line(Symbols.pretty(term.name()), relation, term.formula());
    }

    /** A named draw: "~" if it is one call of a distribution, and "=" if it is a formula of such. */
    Line draw(Term term) {
        return line(
                term,
                parse(term.formula()) instanceof Variable call && call.name().endsWith(")") ? "~" : "=");
    }

    /** A line whose right side is words, and can be broken between the given pieces. */
    static Line phrase(String left, String relation, String... pieces) {
        return new Line(
                Fraction.whole(left),
                relation,
                Arrays.stream(pieces)
                        .map(piece -> new Summand("", Fraction.whole(piece)))
                        .toList());
    }

    /** Adds the terms of weight × expression. */
    static void spread(double weight, Expr expression, List<Expr> terms) {
        if (expression instanceof Binary sum && sum.operator() == Operator.ADD) {
            spread(weight, sum.left(), terms);
            spread(weight, sum.right(), terms);
        } else if (expression instanceof Binary difference
                && difference.operator() == Operator.SUBTRACT
                && !Algebra.isMod(difference)) {
            spread(weight, difference.left(), terms);
            spread(-weight, difference.right(), terms);
        } else if (expression instanceof Unary unary && unary.function() == MathFunction.NEGATE) {
            spread(-weight, unary.argument(), terms);
        } else if (weight != 0 && !expression.isZero()) {
            terms.add(scaled(weight, expression));
        }
    }

    /** Puts the weight on the leading factor, and any minus sign outside the whole. */
    private static Expr scaled(double weight, Expr term) {
        if (term instanceof Binary product && product.operator() == Operator.MULTIPLY) {
            Expr left = scaled(weight, product.left());
            Expr right = scaled(1, product.right());
            Expr whole = magnitude(left).equals(Algebra.ONE)
                    ? magnitude(right)
                    : new Binary(Operator.MULTIPLY, magnitude(left), magnitude(right));
            return isNegative(left) == isNegative(right) ? whole : Algebra.negate(whole);
        }
        if (term instanceof Binary quotient && quotient.operator() == Operator.DIVIDE) {
            return Algebra.divide(scaled(weight, quotient.left()), quotient.right());
        }
        return Algebra.multiply(Algebra.number(weight), term);
    }

    private static Expr magnitude(Expr term) {
        return isNegative(term) ? Algebra.negate(term) : term;
    }

    private static boolean isNegative(Expr term) {
        return (term instanceof Unary unary && unary.function() == MathFunction.NEGATE)
                || (term instanceof Constant constant && constant.value() < 0);
    }

    static List<Summand> summands(List<Expr> terms) {
        List<Summand> summands = new ArrayList<>();
        for (Expr term : terms.isEmpty() ? List.of(Algebra.ZERO) : terms) {
            String plus = summands.isEmpty() ? "" : "+";
            summands.add(new Summand(isNegative(term) ? "−" : plus, fraction(magnitude(term))));
        }
        return summands;
    }

    private static Fraction fraction(Expr size) {
        String text = Printer.PRETTY.print(size);
        if (!(size instanceof Binary binary) || Algebra.isMod(size)) {
            return Fraction.whole(text);
        }
        return switch (binary.operator()) {
            case DIVIDE ->
                new Fraction(text, Printer.PRETTY.print(binary.left()), Printer.PRETTY.print(binary.right()));
            case MULTIPLY, POWER, MIN, MAX, AND, OR -> Fraction.whole(text);
            default -> Fraction.whole("(" + text + ")");
        };
    }
}
