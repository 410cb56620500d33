package brink.analysis.fit.internal.search;

import brink.analysis.fit.internal.search.SearchSpace.Point;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The shape of the likelihood about a point, as directions along which it falls like a standard normal. Searching along
 * them makes a ridge as easy as a round hill. A direction that is flat gets a length of about {@link #LONGEST}.
 */
record Curvature(double[][] directions) {
    private static final double LONGEST = 1.5;

    /** The coordinates' own axes, each as long as the likelihood allows, without one that is {@code held} (or −1). */
    static Curvature alongAxes(SearchSpace space, Point at, int held) {
        return new Curvature(IntStream.range(0, space.size())
                .filter(i -> i != held)
                .mapToObj(i -> {
                    double[][] axis = {new double[space.size()]};
                    axis[0][i] = 1;
                    double step = 0.2;
                    double bend = bend(space, at, axis, step);
                    for (int tries = 0; tries < 8 && !(bend < 4); tries++) {
                        step /= 8;
                        bend = bend(space, at, axis, step);
                    }
                    axis[0][i] =
                            Double.isFinite(bend) ? 1 / Math.sqrt(bend / (step * step) + 1 / (LONGEST * LONGEST)) : 0.2;
                    return axis[0];
                })
                .toArray(double[][]::new));
    }

    private static double bend(SearchSpace space, Point at, double[][] axis, double step) {
        return Math.abs(2 * at.log()
                - space.at(SearchSpace.moved(at.x(), axis, step)).log()
                - space.at(SearchSpace.moved(at.x(), axis, -step)).log());
    }

    /** The shape at a point, by second differences along these directions. */
    Curvature measuredAt(SearchSpace space, Point at) {
        int n = directions.length;
        if (n == 0) {
            return this;
        }
        double step = space.isCostly() ? 0.3 : 0.1;
        double[] up = new double[n];
        double[] down = new double[n];
        RealMatrix hessian = MatrixUtils.createRealMatrix(n, n);
        for (int i = 0; i < n; i++) {
            up[i] = fall(space, at, i, i, step / 2);
            down[i] = fall(space, at, i, i, -step / 2);
            for (int j = 0; j <= i; j++) {
                double second = i == j
                        ? up[i] + down[i]
                        : (fall(space, at, i, j, step)
                                        + fall(space, at, i, j, -step)
                                        - up[i]
                                        - down[i]
                                        - up[j]
                                        - down[j])
                                / 2;
                double entry = Double.isFinite(second) ? second / (step * step) : i == j ? 4 : 0;
                hessian.setEntry(i, j, entry);
                hessian.setEntry(j, i, entry);
            }
        }
        EigenDecomposition modes = new EigenDecomposition(hessian);
        double[] lengths =
                Arrays.stream(modes.getRealEigenvalues()).map(Math::abs).toArray();
        RealMatrix basis = MatrixUtils.createRealMatrix(directions);
        RealMatrix precision = modes.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(lengths))
                .multiply(modes.getVT())
                .add(basis.multiply(basis.transpose()).scalarMultiply(1 / (LONGEST * LONGEST)));
        EigenDecomposition shape =
                new EigenDecomposition(precision.add(precision.transpose()).scalarMultiply(0.5));
        return new Curvature(IntStream.range(0, n)
                .mapToObj(k -> basis.preMultiply(shape.getEigenvector(k)
                                .mapDivide(Math.sqrt(Math.max(1e-12, shape.getRealEigenvalue(k)))))
                        .toArray())
                .toArray(double[][]::new));
    }

    private double fall(SearchSpace space, Point at, int first, int second, double step) {
        double[][] pair = {directions[first], directions[second]};
        return at.log() - space.at(SearchSpace.moved(at.x(), pair, step, step)).log();
    }

    double sd(int index) {
        return Math.sqrt(covariance(index, index));
    }

    double covariance(int first, int second) {
        return Arrays.stream(directions)
                .mapToDouble(direction -> direction[first] * direction[second])
                .sum();
    }

    /** The shape with one coordinate held: a reflection gathers all its movement into one direction, which is dropped. */
    Curvature holding(int index) {
        double[] normal = Arrays.stream(directions)
                .mapToDouble(direction -> direction[index])
                .toArray();
        normal[0] += Math.copySign(sd(index), normal[0]);
        double squares = Arrays.stream(normal).map(entry -> entry * entry).sum();
        double[][] mirror = {SearchSpace.moved(new double[directions[0].length], directions, normal)};
        return new Curvature(IntStream.range(1, directions.length)
                .mapToObj(k -> {
                    double[] direction = SearchSpace.moved(directions[k], mirror, -2 * normal[k] / squares);
                    direction[index] = 0;
                    return direction;
                })
                .toArray(double[][]::new));
    }
}
