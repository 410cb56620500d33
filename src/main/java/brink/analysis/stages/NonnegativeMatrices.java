package brink.analysis.stages;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Small operations on square matrices that have no negative entries. */
final class NonnegativeMatrices {
    private NonnegativeMatrices() {}

    static double[][] block(double[][] matrix, int[] stages) {
        return IntStream.of(stages)
                .mapToObj(
                        i -> IntStream.of(stages).mapToDouble(j -> matrix[i][j]).toArray())
                .toArray(double[][]::new);
    }

    static double[][] transpose(double[][] matrix) {
        return IntStream.range(0, matrix.length)
                .mapToObj(j -> Arrays.stream(matrix).mapToDouble(row -> row[j]).toArray())
                .toArray(double[][]::new);
    }

    static double[][] sum(double[][] first, double[][] second) {
        return IntStream.range(0, first.length)
                .mapToObj(i -> IntStream.range(0, first.length)
                        .mapToDouble(j -> first[i][j] + second[i][j])
                        .toArray())
                .toArray(double[][]::new);
    }

    static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    static double[] times(double[][] matrix, double[] vector) {
        return Arrays.stream(matrix).mapToDouble(row -> dot(row, vector)).toArray();
    }

    /**
     * Solves (shift·I − matrix) x = b for each b; nothing unless the shift is above the spectral radius. Without pivoting,
     * only the diagonal ever has a subtraction, so small components keep their digits, which a library's LU would lose.
     */
    static Optional<double[][]> solveShifted(double[][] matrix, double shift, double[]... sides) {
        int n = matrix.length;
        double[][] a = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        double[][] x = Arrays.stream(sides).map(double[]::clone).toArray(double[][]::new);
        for (int k = 0; k < n; k++) {
            double pivot = shift - a[k][k];
            if (!(pivot > 0)) {
                return Optional.empty();
            }
            for (int i = k + 1; i < n; i++) {
                double factor = a[i][k] / pivot;
                for (int j = k + 1; factor > 0 && j < n; j++) {
                    a[i][j] += factor * a[k][j];
                }
                for (double[] side : x) {
                    side[i] += factor * side[k];
                }
            }
        }
        for (double[] side : x) {
            for (int k = n - 1; k >= 0; k--) {
                for (int j = k + 1; j < n; j++) {
                    side[k] += a[k][j] * side[j];
                }
                side[k] /= shift - a[k][k];
            }
        }
        return Optional.of(x);
    }
}
