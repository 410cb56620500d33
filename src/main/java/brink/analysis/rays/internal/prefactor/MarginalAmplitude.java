package brink.analysis.rays.internal.prefactor;

import brink.analysis.rays.internal.solver.ConvergedRay;
import brink.analysis.rays.internal.solver.PrescribedSpecies;
import brink.analysis.rays.internal.solver.RayLostException;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.Progress;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * ln A in the density A·exp(−W) of the prescribed species alone. The others are integrated out by Laplace's method, round
 * the end of the ray.
 */
public final class MarginalAmplitude {
    private MarginalAmplitude() {}

    public static double atRest(PrescribedSpecies shown) {
        int[] species = shown.species;
        return -logSpread(
                MatrixUtils.createRealMatrix(shown.system.gaussian.covariance()).getSubMatrix(species, species));
    }

    /** Good to about three digits. */
    public static double atEnd(PrescribedSpecies shown, ConvergedRay ray, Progress progress) throws RayLostException {
        RaySystem system = shown.system;
        RaySection end = RayTransport.roughEnd(system, ray, progress);
        double log = end.logAmplitude();
        if (system.n > shown.species.length) {
            RealMatrix links = MatrixUtils.createRealMatrix(shown.species.length, system.n);
            for (int k = 0; k < shown.species.length; k++) {
                for (int i = 0; i < system.n; i++) {
                    links.setEntry(k, i, system.reduction.link(shown.species[k], i));
                }
            }
            log += logHidden(MatrixUtils.createRealMatrix(end.curvature()), links);
        }
        if (!Double.isFinite(log)) {
            throw RayLostException.crossing();
        }
        return log;
    }

    /** The determinant of M bordered by the links is, but for its sign, that of M on the hidden directions. */
    private static double logHidden(RealMatrix curvature, RealMatrix links) {
        int n = links.getColumnDimension();
        int shown = links.getRowDimension();
        RealMatrix bordered = MatrixUtils.createRealMatrix(n + shown, n + shown);
        bordered.setSubMatrix(curvature.getData(), 0, 0);
        bordered.setSubMatrix(links.getData(), n, 0);
        bordered.setSubMatrix(links.transpose().getData(), 0, n);
        double determinant = (shown % 2 == 0 ? 1 : -1) * new LUDecomposition(bordered, 0).getDeterminant();
        return ((n - shown) * Math.log(2 * Math.PI) - Math.log(determinant)) / 2;
    }

    private static double logSpread(RealMatrix covariance) {
        return Math.log(new LUDecomposition(covariance.scalarMultiply(2 * Math.PI), 0).getDeterminant()) / 2;
    }
}
