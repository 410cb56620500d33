package brink.analysis.fit.internal.particle;

import brink.analysis.fit.internal.FitProblem;
import brink.analysis.simulation.internal.run.EventTable;
import brink.model.Field;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.BitSet;

/** Moves a state so that a counted quantity has a given value, keeping whole numbers whole. Not thread-safe. */
final class StatePlacer {
    private final FitProblem problem;
    private final Field observed;
    private final CountDraws draws;
    private final boolean[] whole;
    /** For each observation, the species that it is, or else those in its formula that nothing else counts. */
    private final int[][] movable;

    private final boolean[] direct;
    private final double[] values;

    StatePlacer(FitProblem problem, Model model, CountDraws draws) {
        this.problem = problem;
        this.draws = draws;
        observed = problem.observed(model);
        values = new double[observed.size()];
        EventTable events = EventTable.of(model);
        whole = new boolean[model.dimension()];
        for (int i = 0; i < whole.length; i++) {
            whole[i] = events.isWhole(i);
        }
        direct = new boolean[values.length];
        movable = new int[values.length][];
        BitSet counted = new BitSet();
        for (int k = 0; k < values.length; k++) {
            int species = problem.species(k);
            direct[k] = species >= 0;
            if (direct[k]) {
                counted.set(species);
                movable[k] = new int[] {species};
            }
        }
        for (int k = 0; k < values.length; k++) {
            if (!direct[k]) {
                BitSet used = new BitSet();
                problem.observed().get(k).forEachState(used::set);
                used.andNot(counted);
                movable[k] = used.stream().filter(i -> i < model.speciesCount()).toArray();
            }
        }
    }

    /** Whether an observation is made of whole numbers of individuals. */
    boolean isWhole(int observation) {
        return !problem.observed()
                .get(observation)
                .uses(variable -> variable.kind() != Expr.Variable.Kind.STATE || !whole[variable.index()]);
    }

    /** A sum or a share is met by scaling its species together. */
    void set(double[] state, double time, int observation, double target) {
        int[] species = movable[observation];
        if (direct[observation]) {
            state[species[0]] = target;
            return;
        }
        double[] before = state.clone();
        double now = value(state, time, observation);
        for (int i : species) {
            state[i] = 0;
        }
        double without = value(state, time, observation);
        double factor = Math.max(0, (target - without) / (now - without));
        for (int i : species) {
            state[i] = before[i] * factor;
        }
        // A formula that is not linear in them, such as a ratio, is better left as it was.
        if (!(Math.abs(value(state, time, observation) - target) < Math.abs(now - target))) {
            System.arraycopy(before, 0, state, 0, state.length);
        }
    }

    /** Rounds each species with its mean kept. They share one variate, so a whole total stays as it is. */
    void round(double[] state) {
        double carried = Double.NaN;
        for (int i = 0; i < state.length; i++) {
            if (whole[i] && state[i] != Math.rint(state[i])) {
                carried = (Double.isNaN(carried) ? draws.uniform() : carried) + state[i];
                state[i] = Math.floor(carried);
                carried -= state[i];
            }
        }
    }

    private double value(double[] state, double time, int observation) {
        observed.evaluate(state, time, values);
        return values[observation];
    }
}
