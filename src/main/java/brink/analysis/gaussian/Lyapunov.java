package brink.analysis.gaussian;

import brink.base.FailureException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Solves Roozen's (3.15), A + B S + S Bᵀ = 0, as a linear system in the upper triangle of S. */
public final class Lyapunov {
    private Lyapunov() {}

    /** The covariance S, from a stable Jacobian B and a diffusion matrix A, both given row by row. */
    public static double[][] solve(double[] jacobian, double[] diffusion) {
        int n = (int) Math.round(Math.sqrt(jacobian.length));
        int unknowns = n * (n + 1) / 2;
        DMatrixRMaj system = new DMatrixRMaj(unknowns, unknowns);
        DMatrixRMaj source = new DMatrixRMaj(unknowns, 1);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                source.set(slot(i, j), -diffusion[i * n + j]);
                for (int k = 0; k < n; k++) {
                    system.add(slot(i, j), slot(k, j), jacobian[i * n + k]);
                    system.add(slot(i, j), slot(i, k), jacobian[j * n + k]);
                }
            }
        }
        DMatrixRMaj solution = new DMatrixRMaj(unknowns, 1);
        boolean solved = CommonOps_DDRM.solve(system, source, solution);
        double[][] covariance = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                covariance[i][j] = solution.get(slot(i, j)) + 0.0;
                if (!solved || !Double.isFinite(covariance[i][j])) {
                    throw new FailureException("The Lyapunov equation has no finite solution at this equilibrium.");
                }
            }
        }
        return covariance;
    }

    private static int slot(int i, int j) {
        return i >= j ? i * (i + 1) / 2 + j : slot(j, i);
    }
}
