package brink.analysis.simulation;

import brink.analysis.simulation.internal.run.RunBoundary;
import brink.model.expr.Expr;
import java.util.Arrays;
import java.util.List;

/**
 * Where a run ends. Its sides are numbered from 0, thresholds first; of several met at once, the lowest counts.
 *
 * @param thresholds none, or one for each species: its side is met when its count is at or below this
 * @param margins functions of the state that are positive inside: a side is met when its margin is zero or less
 */
public record Boundary(List<Double> thresholds, List<Expr> margins) {
    public static final Boundary NONE = new Boundary(List.of(), List.of());

    public Boundary {
        thresholds = List.copyOf(thresholds);
        margins = List.copyOf(margins);
    }

    /** The loss of any species. A threshold of −∞ leaves a species out. */
    public static Boundary atOrBelow(double... thresholds) {
        return new Boundary(Arrays.stream(thresholds).boxed().toList(), List.of());
    }

    /** The edge of the region in which every margin, such as V − low and high − V, is positive. */
    public static Boundary leaving(List<Expr> margins) {
        return new Boundary(List.of(), margins);
    }

    public int sides() {
        return thresholds.size() + margins.size();
    }

    RunBoundary inner() {
        return new RunBoundary(thresholds, margins);
    }
}
