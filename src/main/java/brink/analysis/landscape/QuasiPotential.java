package brink.analysis.landscape;

import brink.analysis.landscape.internal.grid.ActionSurface;
import brink.analysis.landscape.internal.grid.CoarseSolution;
import brink.analysis.landscape.internal.grid.NodeGrid;
import brink.analysis.landscape.internal.grid.OrderedLineIntegral;
import brink.analysis.landscape.internal.grid.StepAction;
import brink.base.Progress;
import brink.model.Model;
import java.util.ArrayList;
import java.util.List;

/** The least action from one attractor to every state of a region, on a grid and on the coarser one before it. */
public final class QuasiPotential {
    /** Two grids can agree at one point by chance, so they are also compared this many cells to each side. */
    private static final int ERROR_REACH = 3;

    private final Attractor attractor;
    private final ActionSurface fine;
    private final ActionSurface coarse;

    private QuasiPotential(Attractor attractor, ActionSurface fine, ActionSurface coarse) {
        this.attractor = attractor;
        this.fine = fine;
        this.coarse = coarse;
    }

    /** The first solution of a series, which has no error estimate until it is refined. */
    static QuasiPotential first(Model model, Attractor attractor, StepAction metric, Progress progress) {
        ActionSurface surface = OrderedLineIntegral.solve(
                metric,
                StartingNodes.around(attractor, model, metric),
                CoarseSolution.none(metric.grid().size()),
                progress);
        return new QuasiPotential(attractor, surface, surface);
    }

    /** The solution on a finer grid over the same region. */
    QuasiPotential refined(Model model, StepAction metric, Progress progress) {
        CoarseSolution guide = CoarseSolution.of(fine, metric.grid().size());
        ActionSurface surface =
                OrderedLineIntegral.solve(metric, StartingNodes.around(attractor, model, metric), guide, progress);
        return new QuasiPotential(attractor, surface, fine);
    }

    public Attractor attractor() {
        return attractor;
    }

    ActionSurface surface() {
        return fine;
    }

    /** The action at a state inside the region. */
    public Action at(double... state) {
        NodeGrid grid = fine.grid();
        double[] position = grid.position(state);
        double ratio = (coarse.grid().size() - 1.0) / (grid.size() - 1);
        double error = 0;
        for (int k = 0; k < 9; k++) {
            int across = k / 3 - 1;
            double i = Math.max(0, Math.min(grid.size() - 1, position[0] + ERROR_REACH * across));
            double j = Math.max(0, Math.min(grid.size() - 1, position[1] + ERROR_REACH * (k % 3 - 1)));
            double gap = Math.abs(fine.at(i, j) - coarse.at(i * ratio, j * ratio));
            error = Double.isFinite(gap) ? Math.max(error, gap) : error;
        }
        double value = fine.at(position[0], position[1]);
        return new Action(
                Double.isNaN(value) ? Double.POSITIVE_INFINITY : value,
                error,
                fine.isConfined(position[0], position[1]));
    }

    /** The most likely path from the attractor to a state inside the region, as a smooth run of states. */
    public List<double[]> path(double... state) {
        NodeGrid grid = fine.grid();
        double[] position = grid.position(state);
        List<double[]> corners = new ArrayList<>(fine.path(position[0], position[1]));
        if (attractor instanceof Attractor.Point point) {
            corners.add(0, grid.position(point.state()));
        }
        return PlaneCurves.smooth(corners).stream()
                .map(at -> grid.state(Math.max(0, at[0]), Math.max(0, at[1])))
                .toList();
    }
}
