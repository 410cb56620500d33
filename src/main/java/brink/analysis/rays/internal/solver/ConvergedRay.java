package brink.analysis.rays.internal.solver;

import brink.numerics.QuarticCurve;
import java.util.Arrays;

/**
 * A converged ray, in the coordinates of its {@link RaySystem}.
 *
 * @param defects for each piece, the relative amount by which it misses the equations between collocation points
 * @param speeds at each join, how fast counts and momenta change
 * @param meshError the estimated error in the action that those cause
 * @param horizonError the estimated error from starting a finite time ago
 * @param tangent how the ray changes as its last end condition is relaxed
 * @param negative the sign of the Jacobian's determinant, which changes when the ray stops being a minimum
 * @param correction the size of the first Newton step, which tells how good the guess was
 */
public record ConvergedRay(
        QuarticCurve curve,
        double action,

        double[] defects,
        double[] speeds,
        double meshError,
        double horizonError,
        double largestH,
        double[] tangent,
        boolean negative,
        double correction) {

    public double error() {
        return meshError + horizonError;
    }

    public double amplitude() {
        return Math.sqrt(2 * action);
    }

    public double[] end() {
        return curve.end();
    }

    public double[] endTangent() {
        return Arrays.copyOfRange(tangent, tangent.length - curve.dimension(), tangent.length);
    }

    public ConvergedRay withTangentTimes(double factor) {
        double[] scaled = new double[tangent.length];
        for (int k = 0; k < scaled.length; k++) {
            scaled[k] = factor * tangent[k];
        }
        return new ConvergedRay(
                curve, action, defects, speeds, meshError, horizonError, largestH, scaled, negative, correction);
    }

    /** In counts, with so many points to each piece. */
    public double[][] path(RaySystem system, int pointsPerPiece) {
        double[][] path = new double[curve.pieces() * pointsPerPiece + 1][];
        path[0] = system.equilibrium.state().clone();
        double[] z = new double[curve.dimension()];
        for (int k = 1; k <= pointsPerPiece; k++) {
            double[] weights = QuarticCurve.valueWeights((double) k / pointsPerPiece);
            for (int i = 0; i < curve.pieces(); i++) {
                curve.combine(i, weights, z);
                path[i * pointsPerPiece + k] = system.state(z);
            }
        }
        return path;
    }
}
