package brink.analysis.viability.internal;

import brink.model.MatrixStep;
import brink.model.MatrixStep.Entry;
import brink.model.MatrixStep.Year;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.expr.Expr;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A model's yearly matrices as plain numbers, where no entry or weight varies. */
final class ProjectionMatrices {
    final int stages;
    /** For each kind of year, its entries row by row. */
    private final double[][] entries;

    private final int[][] columns;
    private final int[][] rowEnds;
    /** For each kind of year but the last, the chance of it or an earlier one. */
    private final double[] below;

    private ProjectionMatrices(Model model, MatrixStep step) {
        stages = model.dimension();
        int kinds = step.years().size();
        entries = new double[kinds][];
        columns = new int[kinds][];
        rowEnds = new int[kinds][stages];
        double[] weights = step.years().stream()
                .mapToDouble(year -> model.evaluate(year.weight()))
                .toArray();
        double total = DoubleStream.of(weights).sum();
        Arrays.parallelPrefix(weights, Double::sum);
        below = Arrays.stream(weights, 0, kinds - 1).map(sum -> sum / total).toArray();
        for (int y = 0; y < kinds; y++) {
            List<Entry> sorted = entriesOf(step.years().get(y))
                    .sorted(Comparator.comparingInt(Entry::to))
                    .toList();
            entries[y] = sorted.stream()
                    .mapToDouble(entry -> model.evaluate(entry.value()))
                    .toArray();
            columns[y] = sorted.stream().mapToInt(Entry::from).toArray();
            for (Entry entry : sorted) {
                rowEnds[y][entry.to()]++;
            }
            Arrays.parallelPrefix(rowEnds[y], Integer::sum);
        }
    }

    /** The model's matrix, if nothing else happens in it. */
    static Optional<MatrixStep> alone(Model model) {
        return model.eventCount() == 0 && model.features().equals(Set.of(ModelFeature.STAGE_MATRIX))
                ? model.equations().matrix()
                : Optional.empty();
    }

    /** Nothing unless the model is a matrix alone, whose entries and weights depend on the parameters only. */
    static Optional<ProjectionMatrices> of(Model model) {
        return alone(model)
                .filter(step -> formulasOf(step).allMatch(Expr::isConstant))
                .map(step -> new ProjectionMatrices(model, step));
    }

    static Stream<Entry> entriesOf(Year year) {
        return Stream.concat(year.survival().stream(), year.births().stream());
    }

    /** Every weight and entry, and the arguments of every draw. */
    static Stream<Expr> formulasOf(MatrixStep step) {
        return Stream.concat(
                step.draws().all().stream().flatMap(draw -> Stream.of(draw.first(), draw.second())),
                step.years().stream()
                        .flatMap(year -> Stream.concat(
                                Stream.of(year.weight()), entriesOf(year).map(Entry::value))));
    }

    /** The entries of an average year, as a measure of the work in a step. */
    int size() {
        return entries[0].length + stages;
    }

    /** Projects one year on, in the kind of year that a variate in [0, 1) picks. */
    void project(double uniform, double[] from, double[] to) {
        int year = below.length;
        for (double chance : below) {
            year -= (int) (Double.doubleToRawLongBits(uniform - chance) >>> 63);
        }
        double[] values = entries[year];
        int[] sources = columns[year];
        int[] ends = rowEnds[year];
        for (int row = 0, k = 0; row < stages; row++) {
            double sum = 0;
            for (int end = ends[row]; k < end; k++) {
                sum += values[k] * from[sources[k]];
            }
            to[row] = sum;
        }
    }
}
