package brink.analysis.sweep;

import brink.analysis.phase.Equilibrium;
import brink.analysis.sweep.Diagram.Bifurcation;
import brink.analysis.sweep.Diagram.Kind;
import brink.base.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;

/** Locates the bifurcations on a branch, as zeros of an eigenvalue's real part, wherever the number of growing modes changes. */
final class BifurcationFinder {
    private static final int MAX_EVALUATIONS = 200;

    /** How far to each side of a crossing the parameter's direction is compared. */
    private static final double PROBE = 1e-4;

    private final EquilibriumBranch branch;
    private final BranchEquations equations;
    private final List<double[]> points = new ArrayList<>();
    private final List<Bifurcation> bifurcations = new ArrayList<>();

    BifurcationFinder(EquilibriumBranch branch, Progress progress) {
        this.branch = branch;
        equations = branch.equations();
        double[] previous = branch.points().get(0);
        for (double[] z : branch.points()) {
            progress.check();
            double[] from = previous;
            for (int mode = 0; mode <= z.length && growing(from) != growing(z); mode++) {
                from = locate(from, z);
            }
            points.add(z);
            previous = z;
        }
    }

    /** The branch's points, with those just to each side of every bifurcation put in. */
    List<double[]> points() {
        return points;
    }

    List<Bifurcation> bifurcations() {
        return bifurcations;
    }

    /** Records the first crossing between two points, and returns a point just beyond it. */
    private double[] locate(double[] from, double[] to) {
        int before = growing(from);
        // Eigenvalues are in order, so this one is the first to change its sign.
        int mode = growing(to) > before ? before : before - 1;
        boolean grewBefore = mode < before;
        double[][] sides = {from, to};
        UnivariateFunction realPart = share -> {
            double[] z = share == 0
                    ? from
                    : share == 1 ? to : branch.between(from, to, share).orElseThrow();
            List<Complex> roots = equations.classify(z).eigenvalues();
            double real = mode < roots.size() ? roots.get(mode).getReal() : 0;
            // Each point that Brent's method tries becomes one end of its bracket.
            sides[(real > 0) == grewBefore ? 0 : 1] = z;
            return real != 0 ? real : -Double.MIN_NORMAL;
        };
        try {
            double unused = new BrentSolver(0, 1e-13, 0).solve(MAX_EVALUATIONS, realPart, 0, 1);
        } catch (NoSuchElementException | MathIllegalStateException | MathIllegalArgumentException e) {
            // Where branches cross, Newton's method cannot come closer than the bracket so far.
        }
        double[] beyond = sides[1];
        points.add(sides[0]);
        points.add(beyond);
        bifurcations.add(new Bifurcation(kind(beyond, from, to), equations.value(beyond), equations.state(beyond)));
        return beyond;
    }

    private Kind kind(double[] z, double[] from, double[] to) {
        Complex crossing = equations.classify(z).eigenvalues().stream()
                .min(Comparator.comparingDouble(root -> Math.abs(root.getReal())))
                .orElse(Complex.ZERO);
        if (crossing.getImaginary() != 0) {
            return Kind.HOPF;
        }
        double length = EquilibriumBranch.distance(from, to);
        double share = EquilibriumBranch.distance(from, z) / length;
        int last = z.length - 1;
        double[] sides = Arrays.stream(new double[] {-PROBE, PROBE})
                .map(offset -> branch.between(from, to, share + offset / length)
                        .map(side -> side[last] - z[last])
                        .orElse(0.0))
                .toArray();
        if (sides[0] * sides[1] > 0) {
            return Kind.FOLD;
        }
        return equations.lacksSpecies() ? Kind.TRANSCRITICAL : Kind.BRANCH_POINT;
    }

    private int growing(double[] z) {
        Equilibrium equilibrium = equations.classify(z);
        return (int) equilibrium.eigenvalues().stream()
                .filter(root -> root.getReal() > 0)
                .count();
    }
}
