package brink.analysis.landscape;

import brink.analysis.phase.Equilibrium;
import brink.base.Progress;
import brink.model.Model;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.exception.MaxCountExceededException;

/**
 * Finds the limit cycles of two species. Every cycle in the plane winds round an equilibrium that is not a saddle, so
 * it is a fixed point of the return map on a half-line from one.
 */
public final class Cycles {
    private static final double NEAREST = 1e-3;
    private static final double FARTHEST = 200;
    private static final double SPACING = 1.6;

    /** Orbits that never return are costly, so a search gives up after this many. */
    private static final int MAX_MISSES = 8;

    /** A smaller relative gain per turn is integration error, as round a centre. */
    private static final double NEUTRAL = 1e-6;

    private final ReturnMap map;
    private final Progress progress;
    private final List<Cycle> found = new ArrayList<>();

    private Cycles(ReturnMap map, Progress progress) {
        this.map = map;
        this.progress = progress;
    }

    /** The stable and unstable cycles round the given equilibria of a two-species model. */
    public static List<Cycle> of(Model model, List<Equilibrium> equilibria, Progress progress) {
        double slowest = equilibria.stream()
                .mapToDouble(Equilibrium::relaxationTime)
                .max()
                .orElse(1);
        List<Cycle> cycles = new ArrayList<>();
        for (Equilibrium centre : equilibria) {
            if (centre.isInterior() && centre.kind() != Equilibrium.Kind.SADDLE) {
                Cycles search = new Cycles(new ReturnMap(model, centre.state(), 300 * slowest), progress);
                search.scan();
                search.found.stream()
                        .filter(cycle -> cycles.stream().noneMatch(known -> isSame(known, cycle)))
                        .forEach(cycles::add);
            }
        }
        return cycles;
    }

    private void scan() {
        double inner = NEAREST;
        double innerGain = gain(inner);
        while (inner < FARTHEST) {
            double outer = inner * SPACING;
            double outerGain = gain(outer);
            search(inner, innerGain, outer, outerGain);
            inner = outer;
            innerGain = outerGain;
        }
    }

    /** Where only one end returns, and is drawn towards the other, a cycle may hide near the end of the map. */
    private void search(double inner, double innerGain, double outer, double outerGain) {
        if (innerGain * outerGain < 0 && Math.max(Math.abs(innerGain), Math.abs(outerGain)) > NEUTRAL) {
            refine(inner, outer, innerGain > 0, Double.NaN);
        } else if (innerGain > NEUTRAL && Double.isNaN(outerGain)) {
            refine(inner, outer, true, -innerGain);
        } else if (Double.isNaN(innerGain) && outerGain < -NEUTRAL) {
            refine(inner, outer, true, -outerGain);
        }
    }

    /** Finds a fixed point, taking {@code beyond} for the gain where an orbit does not return. */
    private void refine(double inner, double outer, boolean stable, double beyond) {
        int[] misses = {0};
        UnivariateFunction gain = offset -> {
            double value = gain(offset);
            if (Double.isNaN(value) && ++misses[0] > MAX_MISSES) {
                throw new MaxCountExceededException(MAX_MISSES);
            }
            return Double.isNaN(value) ? beyond : value;
        };
        try {
            double offset = new BrentSolver(1e-10, 1e-12).solve(60, gain, inner, outer);
            // The map jumps where an orbit meets a saddle, and a jump is no fixed point.
            if (Math.abs(gain(offset)) < NEUTRAL) {
                found.add(map.cycle(offset, stable));
            }
        } catch (MathIllegalStateException | MathIllegalArgumentException e) {
            // The map has a gap here, so the change of sign was no fixed point either.
        }
    }

    private double gain(double offset) {
        progress.check();
        return map.next(offset) / offset - 1;
    }

    /** A cycle round several equilibria is found from each. */
    private static boolean isSame(Cycle first, Cycle second) {
        return Math.abs(first.period() / second.period() - 1) < 1e-5
                && Math.abs(reach(first, 0) / reach(second, 0) - 1) < 1e-3
                && Math.abs(reach(first, 1) / reach(second, 1) - 1) < 1e-3;
    }

    private static double reach(Cycle cycle, int species) {
        return cycle.states().stream().mapToDouble(x -> x[species]).max().orElseThrow();
    }
}
