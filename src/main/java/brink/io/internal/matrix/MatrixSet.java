package brink.io.internal.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The matrices of one population, one for each kind of year, before they are split into survival and births.
 *
 * @param stages as the tables name them; empty if they do not
 * @param births of the only year, if the tables gave survival and births apart; otherwise with no rows
 * @param start the counts of the stages; empty if no table gave them
 */
public record MatrixSet(
        String name,
        List<String> stages,
        List<String> yearNames,
        List<double[][]> years,
        double[][] births,
        double[] start,
        List<String> notes) {

    public int size() {
        return years.get(0).length;
    }

    /** The same with rows for columns. */
    public MatrixSet transposed() {
        return new MatrixSet(
                name,
                stages,
                yearNames,
                years.stream().map(MatrixSet::transposed).toList(),
                transposed(births),
                start,
                notes);
    }

    static double[][] transposed(double[][] matrix) {
        return IntStream.range(0, matrix.length)
                .mapToObj(j -> Arrays.stream(matrix).mapToDouble(row -> row[j]).toArray())
                .toArray(double[][]::new);
    }
}
