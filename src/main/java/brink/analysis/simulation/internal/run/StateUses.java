package brink.analysis.simulation.internal.run;

import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import java.util.List;
import java.util.function.IntPredicate;

/** Questions about a model's state variables in formulas, and sums of them. */
public final class StateUses {
    private StateUses() {}

    public static boolean isDriver(Model model, int state) {
        return state >= model.speciesCount()
                && state < model.speciesCount() + model.equations().drivers().size();
    }

    /** Whether it reads any variable that passes the test. */
    public static boolean any(Expr formula, IntPredicate test) {
        return formula.uses(variable -> variable.kind() == Expr.Variable.Kind.STATE && test.test(variable.index()));
    }

    /** The sum of some variables, added by halves so that a long one stays shallow. */
    public static Expr total(Model model, List<Integer> variables) {
        return sum(variables.stream().<Expr>map(model.equations().states()::get).toList());
    }

    public static Expr sum(List<Expr> terms) {
        int half = (terms.size() + 1) / 2;
        return terms.size() == 1
                ? terms.get(0)
                : Algebra.add(sum(terms.subList(0, half)), sum(terms.subList(half, terms.size())));
    }
}
