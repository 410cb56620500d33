package brink.analysis.simulation.internal.continuous;

import brink.model.expr.Derivative;
import brink.model.expr.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Where a function of the state is zero, with the means to move a point onto it. Thread-safe. */
final class LevelSurface {
    private static final int NEWTON_STEPS = 8;

    final Expr function;
    /** The variables that the function uses and that may be moved. */
    final int[] movable;

    private final Expr[] slopes;

    LevelSurface(Expr function, List<Expr.Variable> states, IntPredicate mayMove) {
        this.function = function;
        movable = IntStream.range(0, states.size())
                .filter(i -> mayMove.test(i) && function.uses(states.get(i)::equals))
                .toArray();
        slopes = IntStream.of(movable)
                .mapToObj(i -> Derivative.of(function, states.get(i)))
                .toArray(Expr[]::new);
    }

    /** Writes the gradient in full, with zero for whatever may not move, and returns its squared length. */
    double gradient(double[] state, double[] values, double time, double[] out) {
        Arrays.fill(out, 0);
        double length = 0;
        for (int k = 0; k < movable.length; k++) {
            out[movable[k]] = slopes[k].evaluate(state, values, time);
            length += out[movable[k]] * out[movable[k]];
        }
        return length;
    }

    /** Moves a point along the gradient until the function has the given level, and leaves the gradient in its array. */
    void moveTo(double level, double[] point, double[] values, double time, double[] gradient) {
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double shift = (function.evaluate(point, values, time) - level) / gradient(point, values, time, gradient);
            if (shift == 0 || !Double.isFinite(shift)) {
                return;
            }
            for (int i : movable) {
                double moved = point[i] - shift * gradient[i];
                // What is left of a value that all but cancelled is rounding.
                point[i] = level == 0 && Math.abs(moved) < 1e-9 * Math.abs(point[i]) ? 0 : moved;
            }
        }
    }
}
