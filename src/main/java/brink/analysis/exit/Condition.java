package brink.analysis.exit;

import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Model;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Variable.Kind;
import brink.model.expr.Operator;
import brink.model.expr.Printer;
import java.util.List;

/** {@code low < function < high}, where a level that was not given is infinite. */
public record Condition(Expr function, double low, double high) {
    private static final String FORM = "Write a function of the species between two levels, as in 0.2 < X/Y < 0.8,"
            + " or with one level, as in X^2 + Y^2 < 1.";

    /** Reads a typed condition, whose levels may be formulas of the parameters. */
    public static Condition parse(String text, Model model) {
        Expr whole = model.parse(text);
        if (whole.usesKind(Kind.TIME)) {
            throw new InputException("A region cannot depend on time.");
        }
        List<Expr> links = whole instanceof Binary both && both.operator() == Operator.AND
                ? List.of(both.left(), both.right())
                : List.of(whole);
        Condition first = oneSided(links.get(0), model);
        Condition last = oneSided(links.get(links.size() - 1), model);
        if (!first.function.equals(last.function)
                || (links.size() == 2 && Double.isFinite(first.low) == Double.isFinite(last.low))) {
            throw new InputException(FORM);
        }
        Condition condition =
                new Condition(first.function, Math.max(first.low, last.low), Math.min(first.high, last.high));
        if (condition.low >= condition.high) {
            throw new InputException("Nothing satisfies " + condition + ": the low level must be below the high one.");
        }
        return condition;
    }

    public boolean holdsAt(double value) {
        return value > low && value < high;
    }

    @Override
    public String toString() {
        return (Double.isFinite(low) ? Numbers.significant(low, 6) + " < " : "")
                + Printer.PRETTY.print(function)
                + (Double.isFinite(high) ? " < " + Numbers.significant(high, 6) : "");
    }

    private static Condition oneSided(Expr link, Model model) {
        if (!(link instanceof Binary comparison)
                || comparison.left().usesKind(Kind.STATE) == comparison.right().usesKind(Kind.STATE)) {
            throw new InputException(FORM);
        }
        boolean rising = switch (comparison.operator()) {
            case LESS, LESS_OR_EQUAL -> true;
            case GREATER, GREATER_OR_EQUAL -> false;
            default -> throw new InputException(FORM);
        };
        boolean functionFirst = comparison.left().usesKind(Kind.STATE);
        Expr function = functionFirst ? comparison.left() : comparison.right();
        double level = model.evaluate(functionFirst ? comparison.right() : comparison.left());
        if (!Double.isFinite(level)) {
            throw new InputException("A level must be a finite number.");
        }
        return functionFirst == rising
                ? new Condition(function, Double.NEGATIVE_INFINITY, level)
                : new Condition(function, level, Double.POSITIVE_INFINITY);
    }
}
