package brink.analysis.simulation.internal.continuous;

import brink.analysis.simulation.internal.run.CounterRandom;
import brink.analysis.simulation.internal.run.EventRun;
import brink.analysis.simulation.internal.run.EventTable;
import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.model.Equations;
import brink.model.expr.Expr;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws how low a watched quantity went within a step, as a Brownian bridge would. The ends alone would miss the dips. */
final class BridgeMinimum {
    private final ReplicateRun run;
    private final LevelSurface quantity;
    private final boolean whole;
    private final double[] gradient;

    private BridgeMinimum(ReplicateRun run, LevelSurface quantity) {
        this.run = run;
        this.quantity = quantity;
        whole = run instanceof EventRun && IntStream.of(quantity.movable).allMatch(EventTable.of(run.model)::isWhole);
        gradient = new double[run.state.length];
    }

    /** Null if the run watches nothing. */
    static @Nullable BridgeMinimum of(ReplicateRun run) {
        Expr watched = run.setup.watched();
        Equations equations = run.model.equations();
        return watched == null
                ? null
                : new BridgeMinimum(
                        run,
                        equations.shared(
                                List.of(BridgeMinimum.class, watched),
                                LevelSurface.class,
                                () -> new LevelSurface(watched, equations.states(), i -> true)));
    }

    /** For the step that has just taken the run from {@code origin}, where the coefficients were evaluated. */
    void note(double[] origin, double step, LangevinCoefficients there) {
        double[] values = run.setup.parameters();
        double from = quantity.function.evaluate(origin, values, run.time);
        double to = quantity.function.evaluate(run.state, values, run.time);
        quantity.gradient(origin, values, run.time, gradient);
        double variance = there.varianceAlong(gradient) * step;
        // Taken from the counter without using it up, so that watching changes no path.
        double variate = CounterRandom.exponentialAt(~run.random.counter);
        double dip = bridge(from, to, variance, variate);
        if (from > 0 && to > 0) {
            // In logarithms, which keeps an abundance positive and suits noise that is proportional to it.
            dip = Math.exp(bridge(Math.log(from), Math.log(to), variance / (from * from), variate));
        } else if (from >= 0 && to >= 0) {
            dip = 0;
        }
        dip = whole ? Math.ceil(dip - 1e-9) : dip;
        run.lowest = variance > 0 && dip < run.lowest ? dip : run.lowest;
    }

    private static double bridge(double from, double to, double variance, double variate) {
        return (from + to - Math.sqrt((from - to) * (from - to) + 2 * variance * variate)) / 2;
    }
}
