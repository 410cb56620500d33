package brink.analysis.rays.internal.prefactor;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The quasi-stationary density A·exp(−W) about one point of a ray, in the counts of the free species.
 *
 * @param gained the action spent since the section before
 * @param curvature the Hessian of W
 * @param logAmplitude ln A
 */
record RaySection(
        double time,
        double gained,
        double[] counts,
        double[] momentum,
        double[] velocity,
        double[][] curvature,
        double logAmplitude) {

    /** p·dN/dt: how fast action accrues. */
    double pace() {
        return new ArrayRealVector(momentum).dotProduct(new ArrayRealVector(velocity));
    }

    /**
     * ln of the current A·v through the plane across the momentum, by Laplace's method, without the factor exp(−W). It
     * is NaN if the ray is not the cheapest of its neighbours.
     *
     * @param bend what the curvature of a boundary adds to that of W
     */
    double logCurrent(double[][] bend) {
        return logAmplitude + Math.log(pace()) + ((counts.length - 1) * Math.log(2 * Math.PI) - logAcross(bend)) / 2;
    }

    /** |W″|/W′² along the momentum: how far W is from straight over the width of a boundary layer. */
    double layerBend(double[][] bend) {
        double determinant = new LUDecomposition(scaled(bend), 0).getDeterminant();
        return Math.exp(Math.log(Math.abs(determinant)) - logVolume() - logAcross(bend));
    }

    /** ln(pᵀ·adj(M)·p), which is |p|² times the determinant of M on the plane across p. */
    private double logAcross(double[][] bend) {
        int n = counts.length;
        RealVector normal = new ArrayRealVector(n);
        for (int i = 0; i < n; i++) {
            normal.setEntry(i, momentum[i] * Math.sqrt(counts[i]));
        }
        double length = normal.getNorm();
        RealMatrix along = normal.outerProduct(normal).scalarMultiply(1 / (length * length));
        RealMatrix across = MatrixUtils.createRealIdentityMatrix(n).subtract(along);
        RealMatrix plane = across.multiply(scaled(bend)).multiply(across).add(along);
        if (!Double.isFinite(plane.getNorm())) {
            return Double.NaN;
        }
        double sum = 2 * Math.log(length) - logVolume();
        for (double value :
                new EigenDecomposition(plane.add(plane.transpose()).scalarMultiply(0.5)).getRealEigenvalues()) {
            sum += Math.log(value);
        }
        return sum;
    }

    /** In units of √N the matrix stays of order 1 as a species vanishes. */
    private RealMatrix scaled(double[][] bend) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(counts.length, counts.length);
        for (int i = 0; i < counts.length; i++) {
            for (int j = 0; j < counts.length; j++) {
                matrix.setEntry(i, j, (curvature[i][j] + bend[i][j]) * Math.sqrt(counts[i] * counts[j]));
            }
        }
        return matrix;
    }

    private double logVolume() {
        double sum = 0;
        for (double count : counts) {
            sum += Math.log(count);
        }
        return sum;
    }
}
