package brink.analysis.rays;

import brink.analysis.rays.internal.solver.RayLostException;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.UncertainValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;

/** The contour of a model with one free species: the interval in which the action stays below a level. */
final class ContourInterval {
    private static final int MAX_EVALUATIONS = 500;
    private static final int MAX_DOUBLINGS = 60;

    private final RaySystem system;
    private final LineRays rays;
    private final double action;
    private final List<String> cuts = new ArrayList<>();
    private double error;

    private ContourInterval(RaySystem system, double action) {
        this.system = system;
        rays = new LineRays(system);
        this.action = action;
    }

    /** Half the quantile of χ² with one degree of freedom. */
    static double gaussianAction(double level) {
        return Math.pow(Erf.erfInv(level), 2);
    }

    static Contour at(RaySystem system, int x, int y, double level, double action) {
        ContourInterval interval = new ContourInterval(system, action);
        double[] one = interval.rays.line.state(interval.end(-1));
        double[] other = interval.rays.line.state(interval.end(1));
        double[] low = one[x] <= other[x] ? one : other;
        double[] high = one[x] <= other[x] ? other : one;
        double left = low[x] == 0 ? -1 : low[x];
        double tall = 1e150;
        return new Contour(
                level,
                interval.action,
                List.of(new Contour.Arc(new double[] {low[x], high[x]}, new double[] {low[y], high[y]})),
                interval.cuts,
                true,
                false,
                interval.error,
                interval.rays.line.largestH(),
                Optional.of(new Region(List.of(
                        new double[] {left, -tall},
                        new double[] {high[x], -tall},
                        new double[] {high[x], tall},
                        new double[] {left, tall}))));
    }

    private double end(int direction) {
        LineAction line = rays.line;
        double centre = system.centre[0];
        double limit = line.limit(direction);
        double reach = centre * Math.sqrt(2 * action * system.covariance[0][0]);
        double inside = centre;
        double spent = 0;
        for (int k = 0; k < MAX_DOUBLINGS; k++, reach *= 2) {
            double wanted = direction * Math.min(direction * centre + reach, direction * limit);
            double[] stops = line.stops(inside, wanted);
            double next = stops[1];
            UncertainValue rise = line.rise(inside, next);
            if (!(spent + rise.value() <= action)) {
                return crossing(inside, next, spent);
            }
            spent += rise.value();
            error += rise.error();
            inside = next;
            if (stops.length > 2 || next == limit) {
                cuts.add(next == limit ? emptied(next) : "an unstable equilibrium bounds the basin");
                return next;
            }
        }
        cuts.add("the action never grows that large");
        return inside;
    }

    /** Where between two positions the action reaches the level, or else the furthest that can be reached. */
    private double crossing(double from, double to, double spent) {
        double[] furthest = {from};
        UnivariateFunction excess = position -> {
            double gap = spent + rays.line.rise(from, position).value() - action;
            if (gap <= 0 && Math.abs(position - from) > Math.abs(furthest[0] - from)) {
                furthest[0] = position;
            }
            return gap < action ? gap : action;
        };
        double root = new BrentSolver(1e-14, 1e-13 * Math.abs(to - from), 0)
                .solve(MAX_EVALUATIONS, excess, Math.min(from, to), Math.max(from, to));
        UncertainValue rise = rays.line.rise(from, root);
        double miss = Math.abs(spent + rise.value() - action);
        if (miss <= 1e-6 * action) {
            error += rise.error() + miss;
            return root;
        }
        cuts.add("a rate is negative or undefined beyond, or nothing moves that way");
        return furthest[0];
    }

    private String emptied(double position) {
        double[] state = rays.line.state(position);
        int lowest = 0;
        for (int i = 1; i < state.length; i++) {
            lowest = state[i] < state[lowest] ? i : lowest;
        }
        return RayLostException.atZero(system, lowest).clause();
    }
}
