package brink.analysis.sweep;

import brink.analysis.phase.Equilibrium;
import brink.analysis.sweep.Diagram.Bifurcation;
import brink.analysis.sweep.Diagram.Kind;
import brink.base.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/** Locates the bifurcations on a branch, by bisecting wherever the number of growing modes changes. */
final class BifurcationFinder {
    private static final int BISECTIONS = 40;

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
        double[] low = from;
        double[] high = to;
        for (int k = 0; k < BISECTIONS && EquilibriumBranch.distance(low, high) > 1e-13; k++) {
            Optional<double[]> middle = branch.between(low, high, 0.5);
            if (middle.isEmpty()) {
                break;
            }
            if (growing(middle.get()) == before) {
                low = middle.get();
            } else {
                high = middle.get();
            }
        }
        points.add(low);
        points.add(high);
        bifurcations.add(new Bifurcation(kind(high, from, to), equations.value(high), equations.state(high)));
        return high;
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
