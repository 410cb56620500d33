package brink.view.editor.internal;

import brink.model.Definition.Term;
import brink.model.StageMatrix;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Changes to every part of a stage matrix as it is typed. */
public final class MatrixEntries {
    private MatrixEntries() {}

    /** With every formula changed: the entries, the weights and the draws. */
    public static @Nullable StageMatrix mapped(@Nullable StageMatrix matrix, UnaryOperator<String> change) {
        if (matrix == null) {
            return null;
        }
        List<Term> draws = matrix.draw().stream()
                .map(draw -> new Term(draw.name(), change.apply(draw.formula())))
                .toList();
        return rebuilt(matrix, draws, change, grid -> mapped(grid, change));
    }

    /** With "0" for each entry that is blank. */
    public static @Nullable StageMatrix zeroFilled(@Nullable StageMatrix matrix) {
        return matrix == null
                ? null
                : rebuilt(matrix, matrix.draw(), weight -> weight, grid -> mapped(grid, MatrixEntries::orZero));
    }

    /** For other stages. Each keeps the entries that it had, and a new one has zeros. */
    public static @Nullable StageMatrix restaged(@Nullable StageMatrix matrix, List<Long> before, List<Long> after) {
        if (matrix == null || before.equals(after)) {
            return matrix;
        }
        List<Integer> sources = after.stream().map(before::indexOf).toList();
        return rebuilt(matrix, matrix.draw(), weight -> weight, grid -> {
            boolean fits = grid.size() == before.size() && grid.stream().allMatch(row -> row.size() == before.size());
            return fits && !grid.isEmpty() ? rearranged(grid, sources) : grid;
        });
    }

    /** A square grid whose rows and columns come from these places in another; −1 gives zeros. */
    static List<List<String>> rearranged(List<List<String>> grid, List<Integer> sources) {
        return sources.stream()
                .map(row -> sources.stream()
                        .map(column ->
                                row < 0 || column < 0 ? "0" : grid.get(row).get(column))
                        .toList())
                .toList();
    }

    static List<List<String>> mapped(List<List<String>> grid, UnaryOperator<String> change) {
        return grid.stream().map(row -> row.stream().map(change).toList()).toList();
    }

    static String orZero(String entry) {
        return entry.isBlank() ? "0" : entry;
    }

    private static StageMatrix rebuilt(
            StageMatrix matrix,
            List<Term> draws,
            UnaryOperator<String> weight,
            UnaryOperator<List<List<String>>> grid) {
        return new StageMatrix(
                matrix.individuals(),
                draws,
                matrix.years().stream()
                        .map(year -> new StageMatrix.Year(
                                year.name(),
                                weight.apply(year.weight()),
                                grid.apply(year.survival()),
                                grid.apply(year.births()),
                                grid.apply(year.projection())))
                        .toList());
    }
}
