package brink.analysis.exit;

import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Symbols;
import brink.model.Model;
import brink.model.expr.Expr;
import brink.model.expr.Printer;
import java.util.List;
import java.util.stream.IntStream;

/** The states that meet every condition. Side 2k is the low level of condition k, and side 2k + 1 its high level. */
public record Region(List<Condition> conditions) {
    private static final int MAX_CONDITIONS = 40;

    public Region {
        conditions = List.copyOf(conditions);
        if (conditions.isEmpty() || conditions.size() > MAX_CONDITIONS) {
            throw new InputException("A region has from 1 to " + MAX_CONDITIONS + " conditions.");
        }
    }

    /** The typed conditions, or a box round the start and its equilibrium if there are none. */
    public static Region of(Model model, List<Condition> typed) {
        return typed.isEmpty() ? DefaultRegion.of(model) : new Region(typed);
    }

    /** The number of sides, those with no level included. */
    public int sideCount() {
        return 2 * conditions.size();
    }

    /** The sides that have a level. */
    public List<Integer> sides() {
        return IntStream.range(0, sideCount())
                .filter(side -> Double.isFinite(level(side)))
                .boxed()
                .toList();
    }

    public double level(int side) {
        Condition condition = conditions.get(side / 2);
        return side % 2 == 0 ? condition.low() : condition.high();
    }

    /** A function's short name: the species if it is no more than that, or else V₁, V₂, …. */
    public String name(int condition) {
        Expr function = conditions.get(condition).function();
        if (function instanceof Expr.Variable) {
            return Printer.PRETTY.print(function);
        }
        return Symbols.pretty(conditions.size() == 1 ? "V" : "V" + (condition + 1));
    }

    /** For example "V₁ = 0.2". */
    public String sideName(int side) {
        return name(side / 2) + " = " + Numbers.significant(level(side), 6);
    }

    /** Whether a state of the model is strictly inside. */
    public boolean contains(Model model, double[] state) {
        double[] values = model.values();
        return conditions.stream().allMatch(c -> c.holdsAt(c.function().evaluate(state, values, 0)));
    }

    /** Throws {@link InputException} unless the model starts strictly inside. */
    public void requireStartInside(Model model) {
        for (Condition condition : conditions) {
            double value = condition.function().evaluate(model.start(), model.values(), 0);
            if (!condition.holdsAt(value)) {
                throw new InputException("The start " + Numbers.point(model.start(), 6) + " is not inside "
                        + condition + ": the function is "
                        + (Double.isNaN(value) ? "undefined" : Numbers.significant(value, 6)) + " there.");
            }
        }
    }
}
