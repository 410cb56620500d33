package brink.base.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The span of some vectors, in reduced row echelon form. EJML's echelon form has no tolerance for rounding, and this
 * one also keeps whole numbers and zeros exact.
 *
 * @param pivots the leading column of each row, in increasing order
 * @param rows each is 1 at its own pivot and 0 at the others
 */
public record RowEchelon(int[] pivots, double[][] rows) {
    /** Beside a vector's largest entry, anything smaller is rounding. */
    private static final double TOLERANCE = 1e-11;

    /** The vectors are left as they are. */
    public static RowEchelon of(List<double[]> vectors, int columns) {
        List<double[]> rest = new ArrayList<>();
        for (double[] vector : vectors) {
            double size = Arrays.stream(vector).map(Math::abs).max().orElse(0);
            if (size > 0) {
                rest.add(Arrays.stream(vector).map(x -> x / size).toArray());
            }
        }
        List<double[]> basis = new ArrayList<>();
        IntStream.Builder pivots = IntStream.builder();
        for (int column = 0; column < columns; column++) {
            int best = -1;
            for (int r = 0; r < rest.size(); r++) {
                if (Math.abs(rest.get(r)[column]) > (best < 0 ? TOLERANCE : Math.abs(rest.get(best)[column]))) {
                    best = r;
                }
            }
            if (best >= 0) {
                double[] row = rest.remove(best);
                double pivot = row[column];
                Arrays.setAll(row, i -> row[i] / pivot);
                eliminate(rest, row, column);
                eliminate(basis, row, column);
                basis.add(row);
                pivots.add(column);
            }
        }
        basis.forEach(row -> Arrays.setAll(
                row, i -> Math.abs(row[i] - Math.rint(row[i])) < TOLERANCE ? Math.rint(row[i]) + 0.0 : row[i]));
        return new RowEchelon(pivots.build().toArray(), basis.toArray(double[][]::new));
    }

    public int rank() {
        return pivots.length;
    }

    /** A basis of the vectors at right angles to every row: one for each column without a pivot, where it is 1. */
    public List<double[]> nullSpace(int columns) {
        return IntStream.range(0, columns)
                .filter(column -> Arrays.binarySearch(pivots, column) < 0)
                .mapToObj(free -> {
                    double[] vector = new double[columns];
                    vector[free] = 1;
                    for (int r = 0; r < pivots.length; r++) {
                        vector[pivots[r]] = -rows[r][free];
                    }
                    return vector;
                })
                .toList();
    }

    private static void eliminate(List<double[]> rows, double[] pivotRow, int column) {
        for (double[] row : rows) {
            double factor = row[column];
            for (int i = 0; factor != 0 && i < row.length; i++) {
                row[i] -= factor * pivotRow[i];
            }
        }
    }
}
