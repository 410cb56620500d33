package brink.analysis.simulation.internal.run;

import brink.model.expr.Expr;
import java.util.List;

/** Where a run ends, as the engines see it: a threshold for each species or for none, and then margins. */
public record RunBoundary(List<Double> thresholds, List<Expr> margins) {
    public static final RunBoundary NONE = new RunBoundary(List.of(), List.of());

    public int sides() {
        return thresholds.size() + margins.size();
    }
}
