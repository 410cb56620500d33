package brink.analysis.simulation.internal.run;

import brink.model.Equations;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What the engines need to know about a model's equations, worked out once for all parameter values. */
public final class EventTable {
    /** For each event, the species that it changes. */
    public final int[][] touched;
    /** For each event, the change in each species that it touches. */
    public final int[][] changes;

    /** For each event, whether its rate may be positive while there are too few to take. Most need no such test. */
    public final boolean[] mayOverdraw;

    private final Equations equations;
    private final boolean[] counted;
    private final boolean fractional;

    private EventTable(Equations equations) {
        this.equations = equations;
        int events = equations.rates().size();
        counted = new boolean[equations.states().size()];
        touched = new int[events][];
        changes = new int[events][];
        for (int e = 0; e < events; e++) {
            touched[e] = equations.changedSpecies(e);
            changes[e] = equations.changeAmounts(e);
            IntStream.of(touched[e]).forEach(i -> counted[i] = true);
        }
        equations
                .matrix()
                .ifPresent(matrix -> Arrays.fill(counted, 0, matrix.stages().size(), true));
        fractional = equations.matrix().filter(matrix -> !matrix.individuals()).isPresent();
        mayOverdraw = new boolean[events];
        for (int e = 0; e < events; e++) {
            for (int k = 0; k < touched[e].length; k++) {
                mayOverdraw[e] |= mayOverdraw(e, k);
            }
        }
    }

    public static EventTable of(Model model) {
        return model.equations().shared(EventTable.class, EventTable.class, () -> new EventTable(model.equations()));
    }

    /** Whether an event or the stage matrix changes the species, which then cannot be negative. */
    public boolean isCounted(int species) {
        return counted[species];
    }

    /** Whether only events or individuals' fates move the species, so that the exact method keeps it a whole number. */
    public boolean isWhole(int species) {
        return counted[species]
                && !fractional
                && equations.extraDrift().get(species).isZero();
    }

    /** Whether the expression is zero, by its form, whenever the species is. */
    public boolean vanishesWith(Expr expression, int species) {
        Expr.Variable variable = equations.states().get(species);
        return expression.substitute(v -> v.equals(variable) ? Algebra.ZERO : v).isZero();
    }

    /** The same as {@link #mayOverdraw}, for one of the species that the event touches. */
    public boolean mayOverdraw(int event, int slot) {
        int species = touched[event][slot];
        int change = changes[event][slot];
        return change < -1
                || (change == -1
                        && !(isWhole(species) && vanishesWith(equations.rates().get(event), species)));
    }

    public int largestChange() {
        return List.of(changes).stream()
                .flatMapToInt(IntStream::of)
                .map(Math::abs)
                .max()
                .orElse(1);
    }

    public boolean canFire(int event, double[] state) {
        for (int k = 0; k < touched[event].length; k++) {
            if (state[touched[event][k]] + changes[event][k] < 0) {
                return false;
            }
        }
        return true;
    }

    /** Adds an event's changes to a state, any number of times. */
    public void apply(int event, double times, double[] state) {
        for (int k = 0; k < touched[event].length; k++) {
            state[touched[event][k]] += times * changes[event][k];
        }
    }
}
