package brink.analysis.rays.internal.solver;

import brink.base.FailureException;
import brink.numerics.QuarticCurve;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Sizes of changes to a ray, relative to the ray itself. Distances are in standard deviations of the local normal law,
 * so that one tolerance suits every system size and every shape of ellipse. A ray's amplitude is √(2W), its length on
 * that scale. Not thread-safe.
 */
public final class RayMetric {
    /** Lets the factor exist where noise moves two species in step. */
    private static final double RIDGE = 1e-10;
    /** The weight of a change in ln N, which still matters where N itself is too small to count. */
    private static final double LOG_WEIGHT = 0.3;

    private final int n;
    private final double[] stateWhitener;
    private final double[] momentumWhitener;
    private final double[] growth;
    private final double[] scratch;
    private final double[] logWeight;
    private double stateWeight;
    private double momentumWeight;

    public RayMetric(RaySystem system) {
        n = system.n;
        DMatrixRMaj lower = new DMatrixRMaj(system.covariance);
        for (int i = 0; i < n; i++) {
            lower.set(i, i, lower.get(i, i) * (1 + RIDGE));
        }
        var cholesky = DecompositionFactory_DDRM.chol(n, true);
        if (!cholesky.decompose(lower)) {
            throw new FailureException("The covariance at the equilibrium is too nearly singular for rays.");
        }
        stateWhitener = cholesky.getT(null).data.clone();
        momentumWhitener = new double[n * n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                momentumWhitener[i * n + j] = stateWhitener[j * n + i] / system.covariance[j][j];
            }
        }
        TriangularSolver_DDRM.invertLower(stateWhitener, n);
        growth = new double[n];
        scratch = new double[n];
        logWeight = new double[n];
    }

    /** Measures from now on at the point of a ray that starts at an offset in {@code z}. */
    public void moveTo(double[] z, int offset, double amplitude) {
        for (int i = 0; i < n; i++) {
            growth[i] = Math.exp(z[offset + i]);
            scratch[i] = growth[i] - 1;
            logWeight[i] = LOG_WEIGHT / Math.max(1, Math.abs(z[offset + i]));
        }
        stateWeight = 1 / Math.max(amplitude * amplitude, square(stateWhitener, scratch, 0));
        momentumWeight = 1 / Math.max(amplitude * amplitude, square(momentumWhitener, z, offset + n));
    }

    /** The size of a change to the current point. */
    public double size(double[] change, int offset) {
        double size = plainSize(change, offset);
        for (int i = 0; i < n; i++) {
            size = Math.max(size, Math.abs(logWeight[i] * change[offset + i]));
        }
        return size;
    }

    /** The same in counts and momenta alone, so that a species near zero adds nothing. */
    double plainSize(double[] change, int offset) {
        for (int i = 0; i < n; i++) {
            scratch[i] = growth[i] * change[offset + i];
        }
        double state = stateWeight * square(stateWhitener, scratch, 0);
        return Math.sqrt(Math.max(state, momentumWeight * square(momentumWhitener, change, offset + n)));
    }

    /** The largest size of a change along a whole ray. */
    public double size(QuarticCurve curve, double[] change, double amplitude) {
        double largest = 0;
        for (int offset = 0; offset < change.length; offset += QuarticCurve.DEGREE * n) {
            moveTo(curve.values(), offset, amplitude);
            largest = Math.max(largest, size(change, offset));
        }
        return largest;
    }

    /** The row that takes the inner product with a change at the current point. */
    public double[] dual(double[] change) {
        double[] row = new double[2 * n];
        for (int i = 0; i < n; i++) {
            double state = 0;
            double momentum = 0;
            for (int j = 0; j < n; j++) {
                state += stateWhitener[i * n + j] * growth[j] * change[j];
                momentum += momentumWhitener[i * n + j] * change[n + j];
            }
            for (int j = 0; j < n; j++) {
                row[j] += stateWeight * state * stateWhitener[i * n + j] * growth[j];
                row[n + j] += momentumWeight * momentum * momentumWhitener[i * n + j];
            }
            row[i] += LOG_WEIGHT * LOG_WEIGHT * change[i];
        }
        return row;
    }

    /** The amplitude at a point near the equilibrium, from its momentum. */
    public double localAmplitude(double[] z, int offset) {
        return Math.sqrt(square(momentumWhitener, z, offset + n));
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private double square(double[] matrix, double[] vector, int offset) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            double entry = 0;
            for (int j = 0; j < n; j++) {
                entry += matrix[i * n + j] * vector[offset + j];
            }
            sum += entry * entry;
        }
        return sum;
    }
}
