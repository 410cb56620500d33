package brink.analysis.stages;

import brink.base.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Finds λ and its vectors for any nonnegative matrix, group by group of the stages that lead to one another. */
final class DominantEigenvalue {
    /** Growth rates this close are taken to be equal. */
    private static final double TIE = 1e-11;

    private static final int MOST_NAMED = 6;

    private final double[][] matrix;
    private final List<String> stages;
    private final StageGraph graph;
    private final List<int[]> groups;
    private final List<PerronPair> pairs;
    private final double lambda;
    private final List<String> caveats = new ArrayList<>();

    DominantEigenvalue(double[][] matrix, List<String> stages) {
        if (matrix.length == 0
                || matrix.length != stages.size()
                || Arrays.stream(matrix).anyMatch(row -> row.length != matrix.length)
                || Arrays.stream(matrix)
                        .flatMapToDouble(Arrays::stream)
                        .anyMatch(a -> !(a >= 0) || Double.isInfinite(a))) {
            throw new InputException(
                    "A stage matrix needs a row and a column for each stage, of finite entries of 0 or more.");
        }
        this.matrix = matrix;
        this.stages = stages;
        graph = new StageGraph(matrix);
        groups = graph.groups();
        pairs = groups.stream()
                .map(group -> PerronPair.of(NonnegativeMatrices.block(matrix, group)))
                .toList();
        lambda = pairs.stream().mapToDouble(PerronPair::value).max().orElseThrow();
    }

    double lambda() {
        return lambda;
    }

    LongRunGrowth growth() {
        int n = matrix.length;
        List<int[]> leading = IntStream.range(0, groups.size())
                .filter(g -> lambda > 0 && pairs.get(g).value() >= lambda * (1 - TIE))
                .mapToObj(groups::get)
                .toList();
        List<int[]> last = leading.stream()
                .filter(group -> leading.stream()
                                .filter(other -> graph.leads(group[0], other[0]))
                                .count()
                        == 1)
                .toList();
        List<int[]> first = leading.stream()
                .filter(group -> leading.stream()
                                .filter(other -> graph.leads(other[0], group[0]))
                                .count()
                        == 1)
                .toList();
        double[] right = last.size() == 1 ? eigenvector(matrix, last.get(0)) : unknown(n);
        double[] left =
                first.size() == 1 ? eigenvector(NonnegativeMatrices.transpose(matrix), first.get(0)) : unknown(n);
        double overlap = leading.size() == 1 ? NonnegativeMatrices.dot(left, right) : Double.NaN;
        double[][] sensitivities = new double[n][n];
        double[][] elasticities = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                sensitivities[i][j] = left[i] / overlap * right[j];
                elasticities[i][j] = matrix[i][j] == 0 ? 0 : matrix[i][j] / lambda * sensitivities[i][j];
            }
        }
        if (!(Math.abs(Arrays.stream(elasticities)
                                .flatMapToDouble(Arrays::stream)
                                .sum()
                        - 1)
                < 1e-9)) {
            Arrays.setAll(sensitivities, i -> unknown(n));
            Arrays.setAll(elasticities, i -> unknown(n));
            if (leading.size() == 1) {
                caveats.add("The entries lie too many powers of ten apart for the sensitivities to be found.");
            }
        }
        double damping = dampingRatio(leading);
        explain(leading, last.size() == 1, damping);
        double total = Arrays.stream(right).sum();
        double unit = Arrays.stream(left).filter(value -> value > 0).findFirst().orElse(Double.NaN);
        return new LongRunGrowth(
                lambda,
                Arrays.stream(right).map(share -> share / total).toArray(),
                Arrays.stream(left).map(value -> value / unit).toArray(),
                sensitivities,
                elasticities,
                damping,
                List.copyOf(caveats));
    }

    /** The group's own vector, carried on to the stages that it leads to, which all grow more slowly. */
    private double[] eigenvector(double[][] a, int[] group) {
        double[] vector = new double[a.length];
        double[] own = PerronPair.of(NonnegativeMatrices.block(a, group)).vector();
        IntStream.range(0, group.length).forEach(i -> vector[group[i]] = own[i]);
        StageGraph flow = new StageGraph(a);
        int[] beyond = IntStream.range(0, a.length)
                .filter(i -> flow.leads(group[0], i) && !flow.leads(i, group[0]))
                .toArray();
        double[] inflow = IntStream.of(beyond)
                .mapToDouble(i -> NonnegativeMatrices.dot(a[i], vector))
                .toArray();
        double[] rest = NonnegativeMatrices.solveShifted(NonnegativeMatrices.block(a, beyond), lambda, inflow)
                .map(solved -> solved[0])
                .orElseGet(() -> unknown(beyond.length));
        IntStream.range(0, beyond.length).forEach(i -> vector[beyond[i]] = rest[i]);
        return vector;
    }

    private double dampingRatio(List<int[]> leading) {
        if (leading.size() != 1 || graph.period(leading.get(0)) > 1) {
            return leading.isEmpty() ? Double.NaN : 1;
        }
        int top = groups.indexOf(leading.get(0));
        double next = IntStream.range(0, groups.size())
                .filter(g -> g != top)
                .mapToDouble(g -> pairs.get(g).value())
                .max()
                .orElse(0);
        int size = leading.get(0).length;
        if (size > 1) {
            EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, false);
            if (!eigen.decompose(new DMatrixRMaj(pairs.get(top).balanced()))) {
                return Double.NaN;
            }
            double[] moduli = IntStream.range(0, size)
                    .mapToDouble(i -> eigen.getEigenvalue(i).getMagnitude())
                    .sorted()
                    .toArray();
            // Eigenvalues of zero come out as small roots of the rounding error.
            next = Math.max(next, moduli[size - 2] < 1e-3 * lambda ? 0 : moduli[size - 2]);
        }
        return next == 0 ? Double.NaN : Math.max(1, lambda / next);
    }

    private void explain(List<int[]> leading, boolean settles, double damping) {
        if (leading.isEmpty()) {
            caveats.add("No stage leads back to itself, so all die out within " + matrix.length
                    + (matrix.length == 1 ? " step" : " steps") + ", and there are no stable stages.");
            return;
        }
        if (leading.size() > 1) {
            caveats.add("Separate parts of the life cycle ("
                    + leading.stream().limit(MOST_NAMED).map(this::named).collect(Collectors.joining("; "))
                    + ") grow at the same λ, so it has no sensitivities"
                    + (settles ? "." : ", and the stable stages depend on the start."));
            return;
        }
        int[] top = leading.get(0);
        int period = graph.period(top);
        if (period > 1) {
            caveats.add("The stages cycle every " + period
                    + " steps, and never settle. λ is the growth for one step over a whole"
                    + " cycle, and the stable stages are the mean over it, with that growth taken out.");
        } else if (damping < 1 + 1e-7) {
            caveats.add(
                    "Parts of the life cycle are barely joined, or nearly cycle. The stages take millions of steps to"
                            + " settle, and their stable shares can turn on the last digits of the entries.");
        }
        int[] apart = IntStream.range(0, matrix.length)
                .filter(i -> !graph.leads(i, top[0]))
                .toArray();
        int[] feeding = IntStream.range(0, matrix.length)
                .filter(i -> !graph.leads(top[0], i))
                .toArray();
        if (feeding.length > 0) {
            caveats.add("λ is set by " + named(top) + ", from which nothing leads to " + named(feeding) + ".");
        }
        if (apart.length > 0) {
            caveats.add(
                    "Nothing leads from " + named(apart) + " back into the life cycle that sets λ, so the reproductive"
                            + " value there is 0, and a population that starts there alone does not follow λ.");
        }
    }

    private String named(int[] group) {
        return IntStream.of(group).limit(MOST_NAMED).mapToObj(stages::get).collect(Collectors.joining(", "))
                + (group.length > MOST_NAMED ? " and " + (group.length - MOST_NAMED) + " more" : "");
    }

    private static double[] unknown(int size) {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
