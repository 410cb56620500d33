package brink.analysis.fit.internal.particle;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;

/**
 * A place among the coordinates, and the shape of the likelihood about it.
 *
 * @param axes in its columns, directions in which the log likelihood falls by about a half
 */
record Spread(RealVector centre, RealMatrix axes) {
    /** No axis is longer, since a quadratic says little so far off. */
    private static final double LONGEST = 0.8;

    private static final double SHORTEST = 1e-7;

    /** The mean and covariance of some points. */
    static Spread of(List<double[]> points) {
        RealMatrix data = MatrixUtils.createRealMatrix(points.toArray(double[][]::new));
        double[] mean = new double[data.getColumnDimension()];
        Arrays.setAll(mean, i -> StatUtils.mean(data.getColumn(i)));
        return about(MatrixUtils.createRealVector(mean), new Covariance(data).getCovarianceMatrix());
    }

    static Spread about(RealVector centre, RealMatrix covariance) {
        return new Spread(centre, axes(covariance, centre.getDimension(), Double.POSITIVE_INFINITY));
    }

    double[] point() {
        return centre.toArray();
    }

    int rank() {
        return axes.getColumnDimension();
    }

    double[] at(RealVector along) {
        return centre.add(axes.operate(along)).toArray();
    }

    RealMatrix covariance() {
        return axes.multiply(axes.transpose());
    }

    Spread movedTo(double[] point) {
        return new Spread(MatrixUtils.createRealVector(point), axes);
    }

    /** With other axes, within the limits of their length. */
    Spread reshaped(RealMatrix others) {
        return new Spread(centre, axes(others.multiply(others.transpose()), others.getColumnDimension(), LONGEST));
    }

    /** How the summit of the others moves with one coordinate. */
    RealVector ridge(int coordinate) {
        RealVector column = covariance().getColumnVector(coordinate);
        return column.mapDivide(column.getEntry(coordinate));
    }

    /** What is left when one of several coordinates is held. */
    Spread holding(int coordinate) {
        RealMatrix covariance = covariance();
        RealMatrix rest = covariance.subtract(ridge(coordinate).outerProduct(covariance.getColumnVector(coordinate)));
        RealMatrix fewer = axes(rest, rank() - 1, LONGEST);
        fewer.setRow(coordinate, new double[rank() - 1]);
        return new Spread(centre, fewer);
    }

    private static RealMatrix axes(RealMatrix covariance, int rank, double longest) {
        RealMatrix symmetric = covariance.add(covariance.transpose()).scalarMultiply(0.5);
        // It orders the eigenvalues of a symmetric matrix from the largest down.
        EigenDecomposition eigen = new EigenDecomposition(symmetric);
        RealMatrix axes = MatrixUtils.createRealMatrix(covariance.getRowDimension(), rank);
        for (int k = 0; k < rank; k++) {
            double length = Math.sqrt(Math.max(SHORTEST * SHORTEST, eigen.getRealEigenvalue(k)));
            axes.setColumnVector(k, eigen.getEigenvector(k).mapMultiply(Math.min(longest, length)));
        }
        return axes;
    }
}
