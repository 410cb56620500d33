package brink.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Gaussian elimination with partial pivoting for the banded matrix of a boundary-value problem: conditions at the
 * start, a block of rows for each piece of the mesh, and conditions at the end. Work and memory grow linearly with the
 * pieces; EJML has no banded solver. Not thread-safe, and reusable.
 */
final class StaircaseSystem {
    private final int dimension;
    private final int carried;
    private final int stride;
    private final List<double[][]> blocks = new ArrayList<>();
    private final double[][] last;
    private int used;
    private boolean negative;

    /**
     * An empty system.
     *
     * @param dimension the unknowns that neighbouring blocks share
     * @param carried the number of conditions at the start
     * @param stride the rows that each block adds, an even number
     */
    StaircaseSystem(int dimension, int carried, int stride) {
        this.dimension = dimension;
        this.carried = carried;
        this.stride = stride;
        last = new double[dimension][dimension + 3];
    }

    /** Begins again. Each row holds {@code dimension} coefficients and then its first right-hand side. */
    void start(double[][] conditions) {
        used = 0;
        negative = false;
        for (int r = 0; r < carried; r++) {
            System.arraycopy(conditions[r], 0, last[r], 0, dimension + 1);
            last[r][dimension + 1] = 0;
        }
    }

    /** The next block, whose rows end in two right-hand sides. The caller fills every row after the carried ones, and then calls {@link #eliminate}. */
    double[][] nextBlock() {
        if (used == blocks.size()) {
            blocks.add(new double[carried + stride][stride + dimension + 2]);
        }
        double[][] block = blocks.get(used++);
        for (int r = 0; r < carried; r++) {
            System.arraycopy(last[r], 0, block[r], 0, dimension);
            Arrays.fill(block[r], dimension, stride + dimension, 0);
            System.arraycopy(last[r], dimension, block[r], stride + dimension, 2);
        }
        return block;
    }

    void eliminate() {
        double[][] block = blocks.get(used - 1);
        triangulate(block, stride);
        for (int r = 0; r < carried; r++) {
            // Left unscaled: a row that has grown must win a pivot, or substitution would march a mode the unstable
            // way.
            System.arraycopy(block[stride + r], stride, last[r], 0, dimension + 2);
        }
    }

    /**
     * Adds the conditions at the end and solves. A singular system gives values that are not finite.
     *
     * @param solutions receive the solution for each right-hand side, and then the change in either for a unit change
     *     in the right-hand side of the last condition
     */
    void finish(double[][] conditions, double[][] solutions) {
        for (int r = 0; r < dimension; r++) {
            if (r >= carried) {
                System.arraycopy(conditions[r - carried], 0, last[r], 0, dimension + 1);
                last[r][dimension + 1] = 0;
            }
            last[r][dimension + 2] = r == dimension - 1 ? 1 : 0;
        }
        triangulate(last, dimension);
        for (int r = dimension - 1; r >= 0; r--) {
            substitute(last[r], r, dimension, used * stride, last[r][dimension + 2], solutions);
        }
        for (int b = used - 1; b >= 0; b--) {
            double[][] block = blocks.get(b);
            for (int r = stride - 1; r >= 0; r--) {
                substitute(block[r], r, stride + dimension, b * stride, 0, solutions);
            }
        }
    }

    /** The sign of the determinant of the system last solved. */
    boolean isNegative() {
        return negative;
    }

    private static void substitute(
            double[] row, int pivot, int columns, int offset, double source, double[][] solutions) {
        double[] xs = solutions[0];
        double[] ys = solutions[1];
        double[] zs = solutions[2];
        double x = row[columns];
        double y = row[columns + 1];
        double z = source;
        for (int c = pivot + 1; c < columns; c++) {
            x -= row[c] * xs[offset + c];
            y -= row[c] * ys[offset + c];
            z -= row[c] * zs[offset + c];
        }
        double inverse = 1 / row[pivot];
        xs[offset + pivot] = x * inverse;
        ys[offset + pivot] = y * inverse;
        zs[offset + pivot] = z * inverse;
    }

    /** Takes the pivots in pairs, because rows are so short that starting a sweep costs as much as the sweep. */
    private void triangulate(double[][] rows, int pivots) {
        for (int c = 0; c < pivots; c += 2) {
            double[] first = pivot(rows, c);
            double inverse = 1 / first[c];
            for (int r = c + 1; r < rows.length; r++) {
                double[] row = rows[r];
                row[c] *= inverse;
                row[c + 1] -= row[c] * first[c + 1];
            }
            if (c + 1 == pivots) {
                // Only the last, square block can be odd, and it has no rows below.
                return;
            }
            double[] second = pivot(rows, c + 1);
            subtract(second, c + 2, second[c], first, 0, first);
            inverse = 1 / second[c + 1];
            for (int r = c + 2; r < rows.length; r++) {
                double[] row = rows[r];
                subtract(row, c + 2, row[c], first, row[c + 1] * inverse, second);
            }
        }
    }

    /** Swaps the row that is largest in a column onto the diagonal, and returns it. */
    private double[] pivot(double[][] rows, int column) {
        int best = column;
        double largest = Math.abs(rows[column][column]);
        for (int r = column + 1; r < rows.length; r++) {
            double size = Math.abs(rows[r][column]);
            if (size > largest) {
                largest = size;
                best = r;
            }
        }
        double[] pivot = rows[best];
        rows[best] = rows[column];
        rows[column] = pivot;
        negative ^= (best != column) ^ (pivot[column] < 0);
        return pivot;
    }

    private static void subtract(double[] row, int from, double a, double[] first, double b, double[] second) {
        if (a != 0 || b != 0) {
            for (int k = from; k < row.length; k++) {
                row[k] = row[k] - a * first[k] - b * second[k];
            }
        }
    }
}
