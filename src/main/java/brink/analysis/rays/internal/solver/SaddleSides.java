package brink.analysis.rays.internal.solver;

import brink.analysis.phase.Equilibrium;
import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** The states just beside a saddle, where a climb ends and a fall begins. */
public final class SaddleSides {
    /** A ray stops this share of the way short of the saddle, which it would take for ever to reach. */
    public static final double SHORT = 2e-4;

    private SaddleSides() {}

    /** The state a short step from a saddle, on the side −1 or 1. */
    public static double[] beside(RaySystem system, Equilibrium saddle, int side) {
        double[] step = unstableStep(system, saddle);
        double[] state = saddle.state().clone();
        Arrays.setAll(state, i -> state[i] + side * step[i]);
        return state;
    }

    /** A short step along the direction in which a saddle repels. */
    private static double[] unstableStep(RaySystem system, Equilibrium saddle) {
        double[] free = system.reduction.project(saddle.state());
        double[] jacobian = system.reduction.reduced().jacobian().at(free);
        double[][] shifted = new double[system.n][];
        for (int i = 0; i < system.n; i++) {
            shifted[i] = Arrays.copyOfRange(jacobian, i * system.n, (i + 1) * system.n);
            shifted[i][i] -= saddle.eigenvalues().get(0).getReal();
        }
        double[] nullVector = new SingularValueDecomposition(MatrixUtils.createRealMatrix(shifted))
                .getV()
                .getColumn(system.n - 1);
        double[] step = new double[saddle.state().length];
        for (int i = 0; i < step.length; i++) {
            for (int r = 0; r < system.n; r++) {
                step[i] += system.reduction.link(i, r) * nullVector[r];
            }
        }
        double factor = SHORT
                * system.separation(system.equilibrium.state(), saddle.state())
                / system.separation(step, new double[step.length]);
        Arrays.setAll(step, i -> factor * step[i]);
        return step;
    }
}
