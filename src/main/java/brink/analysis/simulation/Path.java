package brink.analysis.simulation;

import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.analysis.simulation.internal.run.TimeGrid;
import brink.base.Progress;
import brink.model.Model;
import brink.model.expr.Expr;

/**
 * One recorded run.
 *
 * @param counts for each species, its count at each of the times
 */
public record Path(double[] times, double[][] counts) {
    /** A replicate at 0, every, 2·every and so on: the same one that an {@link Ensemble} with this seed includes. */
    public static Path record(
            Model model, Method method, double until, double every, long seed, int replicate, Progress progress) {
        return of(
                new Simulator(model, method, Boundary.NONE, seed).engine().start(replicate),
                TimeGrid.of(until, every),
                progress);
    }

    /** A quantity, such as a total, at each of the times. */
    public double[] valuesOf(Expr quantity, Model model) {
        if (quantity instanceof Expr.Variable species && species.kind() == Expr.Variable.Kind.STATE) {
            return counts[species.index()];
        }
        double[] parameters = model.values();
        double[] state = new double[counts.length];
        double[] values = new double[times.length];
        for (int k = 0; k < values.length; k++) {
            for (int i = 0; i < state.length; i++) {
                state[i] = counts[i][k];
            }
            values[k] = quantity.evaluate(state, parameters, times[k]);
        }
        return values;
    }

    static Path of(ReplicateRun run, double[] times, Progress progress) {
        double[][] counts = new double[run.state.length][times.length];
        for (int k = 0; k < times.length; k++) {
            run.advance(times[k], progress);
            for (int i = 0; i < counts.length; i++) {
                counts[i][k] = run.count(i);
            }
        }
        return new Path(times, counts);
    }
}
