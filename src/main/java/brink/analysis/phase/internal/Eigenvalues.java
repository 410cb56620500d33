package brink.analysis.phase.internal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The eigenvalues of a Jacobian. Each is known only to the rounding error of the largest, so where they lie far apart
 * the small ones are taken from the inverse.
 */
public final class Eigenvalues {
    private static final double FAR_APART = 1e5;

    private Eigenvalues() {}

    /** From the smallest modulus to the largest; none if the matrix is not finite. */
    public static List<Complex> of(DMatrixRMaj matrix) {
        List<Complex> direct = plain(matrix);
        int n = direct.size();
        DMatrixRMaj inverse = matrix.copy();
        if (n < 2 || direct.get(0).abs() * FAR_APART > direct.get(n - 1).abs() || !CommonOps_DDRM.invert(inverse)) {
            return direct;
        }
        List<Complex> reciprocals = plain(inverse);
        if (reciprocals.isEmpty()) {
            return direct;
        }
        double small =
                2 * Math.sqrt(direct.get(n - 1).abs() / reciprocals.get(n - 1).abs());
        return IntStream.range(0, n)
                .mapToObj(k ->
                        direct.get(k).abs() < small ? reciprocals.get(n - 1 - k).reciprocal() : direct.get(k))
                .toList();
    }

    private static List<Complex> plain(DMatrixRMaj matrix) {
        EigenDecomposition_F64<DMatrixRMaj> solver = DecompositionFactory_DDRM.eig(matrix.numRows, false, false);
        if (MatrixFeatures_DDRM.hasUncountable(matrix) || !solver.decompose(matrix.copy())) {
            return List.of();
        }
        return IntStream.range(0, matrix.numRows)
                .mapToObj(solver::getEigenvalue)
                .map(z -> new Complex(z.real, z.imaginary))
                .sorted(Comparator.comparingDouble(Complex::abs))
                .toList();
    }
}
