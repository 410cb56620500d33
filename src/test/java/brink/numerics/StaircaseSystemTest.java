package brink.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;

class StaircaseSystemTest {
    @Property(tries = 60, seed = "1")
    void agreesWithDenseElimination(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int dimension = random.nextInt(2, 7);
        int carried = random.nextInt(1, dimension);
        int stride = 4 * dimension;
        int blocks = random.nextInt(1, 4);
        int size = blocks * stride + dimension;
        double[][] matrix = new double[size][size];
        double[] right = random.doubles(size, -1, 1).toArray();
        double[][] conditions = new double[dimension][];
        for (int r = 0; r < dimension; r++) {
            int row = r < carried ? r : size - dimension + r;
            conditions[r] = random.doubles(dimension + 1, -1, 1).toArray();
            conditions[r][dimension] = right[row];
            System.arraycopy(conditions[r], 0, matrix[row], r < carried ? 0 : size - dimension, dimension);
        }

        StaircaseSystem system = new StaircaseSystem(dimension, carried, stride);
        system.start(conditions);
        for (int b = 0; b < blocks; b++) {
            double[][] block = system.nextBlock();
            for (int r = carried; r < block.length; r++) {
                Arrays.setAll(block[r], c -> random.nextInt(5) == 0 ? 0 : random.nextDouble(-1, 1));
                block[r][stride + dimension] = right[b * stride + r];
                System.arraycopy(block[r], 0, matrix[b * stride + r], b * stride, stride + dimension);
            }
            system.eliminate();
        }
        double[][] solutions = new double[3][size];
        system.finish(Arrays.copyOfRange(conditions, carried, dimension), solutions);

        LUDecomposition dense = new LUDecomposition(new Array2DRowRealMatrix(matrix));
        RealVector expected = dense.getSolver().solve(new ArrayRealVector(right));
        assertThat(solutions[0]).containsExactly(expected.toArray(), within(1e-9 * expected.getLInfNorm()));
        assertThat(system.isNegative()).isEqualTo(dense.getDeterminant() < 0);
    }
}
