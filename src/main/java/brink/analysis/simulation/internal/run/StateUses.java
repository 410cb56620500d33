package brink.analysis.simulation.internal.run;

import brink.model.expr.Expr;
import java.util.function.IntPredicate;

/** Finds the state variables that a formula reads. */
public final class StateUses {
    private StateUses() {}

    /** Sets the entry of each. */
    public static void mark(Expr formula, boolean[] used) {
        formula.uses(variable -> {
            if (variable.kind() == Expr.Variable.Kind.STATE) {
                used[variable.index()] = true;
            }
            return false;
        });
    }

    /** Whether it reads any variable that passes the test. */
    public static boolean any(Expr formula, IntPredicate test) {
        return formula.uses(variable -> variable.kind() == Expr.Variable.Kind.STATE && test.test(variable.index()));
    }
}
