package brink.analysis.stages;

import brink.base.NotApplicableException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/**
 * The dominant eigenvalue of an irreducible nonnegative matrix, and its positive right eigenvector, by Noda's inverse
 * iteration. The matrix is rescaled by the vector at each step, until its row sums, which bracket the eigenvalue, agree. A
 * general eigensolver is accurate only relative to the largest entry, and cannot pick the root from others as large.
 *
 * @param vector with 1 as its largest component
 * @param balanced a similar matrix whose rows all add up to the eigenvalue
 */
record PerronPair(double value, double[] vector, double[][] balanced) {
    private static final int MAX_STEPS = 2000;
    private static final int BALANCING_SWEEPS = 60;
    private static final double ROUNDING = 4e-16;

    static PerronPair of(double[][] matrix) {
        int n = matrix.length;
        double[][] scaled = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        double[] vector = new double[n];
        Arrays.fill(vector, 1);
        double[] ones = vector.clone();
        if (n > 1) {
            balance(scaled, vector);
        }
        double tolerance = ROUNDING * (n + 8);
        double margin = tolerance;
        for (int step = 0; step < MAX_STEPS; step++) {
            DoubleSummaryStatistics sums =
                    Arrays.stream(NonnegativeMatrices.times(scaled, ones)).summaryStatistics();
            // Rounding can hold the bracket a little wider than the tolerance.
            if (sums.getMax() - sums.getMin() <= tolerance * (1 + step / 20.0) * sums.getMax()
                    && Double.isFinite(sums.getSum())) {
                return new PerronPair(sums.getAverage(), normalised(vector), scaled);
            }
            double[] side = Arrays.stream(ones).map(one -> sums.getMax()).toArray();
            Optional<double[][]> solved = NonnegativeMatrices.solveShifted(scaled, sums.getMax() * (1 + margin), side);
            if (solved.isEmpty()) {
                margin *= 2;
                continue;
            }
            double[] change = normalised(solved.get()[0]);
            for (int i = 0; i < n; i++) {
                rescale(scaled, vector, i, change[i]);
            }
            vector = normalised(vector);
        }
        throw new NotApplicableException(
                "The growth rate could not be found, as the entries of the matrix lie too many powers of ten apart.");
    }

    /** Osborne's balancing, by powers of two so that nothing is rounded. It spares the iteration a long approach. */
    private static void balance(double[][] matrix, double[] vector) {
        boolean changed = true;
        for (int sweep = 0; changed && sweep < BALANCING_SWEEPS; sweep++) {
            changed = false;
            for (int i = 0; i < matrix.length; i++) {
                double row = 0;
                double column = 0;
                for (int j = 0; j < matrix.length; j++) {
                    row += j == i ? 0 : matrix[i][j];
                    column += j == i ? 0 : matrix[j][i];
                }
                int power = (Math.getExponent(row) - Math.getExponent(column)) / 2;
                changed |= power != 0;
                rescale(matrix, vector, i, Math.scalb(1.0, power));
            }
        }
    }

    private static void rescale(double[][] matrix, double[] vector, int stage, double factor) {
        vector[stage] *= factor;
        for (int j = 0; j < matrix.length; j++) {
            if (j != stage) {
                matrix[stage][j] /= factor;
                matrix[j][stage] *= factor;
            }
        }
    }

    private static double[] normalised(double[] vector) {
        double largest = Arrays.stream(vector).max().orElseThrow();
        return Arrays.stream(vector).map(x -> x / largest).toArray();
    }
}
