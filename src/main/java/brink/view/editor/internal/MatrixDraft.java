package brink.view.editor.internal;

import brink.analysis.stages.BirthEntries;
import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Definition.Term;
import brink.model.StageMatrix;
import brink.model.StageMatrix.Year;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The edits that the editor's table makes to a stage matrix as it is typed. */
public record MatrixDraft(StageMatrix matrix, int stages) {
    /** Stands for a formula when births are guessed: it is there, and could be a chance. */
    private static final double SOME = 1e-3;

    /** One of a year's grids. */
    public enum Part {
        SURVIVAL,
        BIRTHS,
        PROJECTION;

        public List<List<String>> of(Year year) {
            return switch (this) {
                case SURVIVAL -> year.survival();
                case BIRTHS -> year.births();
                case PROJECTION -> year.projection();
            };
        }
    }

    /** One year of zeros, for individuals. */
    public static StageMatrix zeros(int stages) {
        return new StageMatrix(
                true, List.of(), List.of(new Year("", "", zeroGrid(stages), zeroGrid(stages), List.of())));
    }

    /** A grid that the file leaves out is all zeros. */
    public String text(int year, Part part, int row, int column) {
        List<List<String>> grid = part.of(matrix.years().get(year));
        return row < grid.size() && column < grid.get(row).size()
                ? grid.get(row).get(column)
                : "0";
    }

    /** With a block of entries from one cell on, or an {@link InputException} if it would pass the edge. */
    public StageMatrix withTexts(int year, Part part, int row, int column, List<List<String>> block) {
        int width = block.stream().mapToInt(List::size).max().orElse(0);
        if (row + block.size() > stages || column + width > stages) {
            throw new InputException(
                    "From row " + (row + 1) + " and column " + (column + 1) + " there is room for " + (stages - row)
                            + " by " + (stages - column) + " entries, not " + block.size() + " by " + width + ".");
        }
        List<List<String>> grid = grid((r, c) -> r >= row
                        && r < row + block.size()
                        && c >= column
                        && c < column + block.get(r - row).size()
                ? block.get(r - row).get(c - column)
                : text(year, part, r, c));
        return withYear(
                year,
                old -> new Year(
                        old.name(),
                        old.weight(),
                        part == Part.SURVIVAL ? grid : old.survival(),
                        part == Part.BIRTHS ? grid : old.births(),
                        part == Part.PROJECTION ? grid : old.projection()));
    }

    public StageMatrix withNameAndWeight(int year, String name, String weight) {
        return withYear(year, old -> new Year(name, weight, old.survival(), old.births(), old.projection()));
    }

    /** With one more year, whose entries start as those of another. */
    public StageMatrix plusCopyOf(int year) {
        List<Year> years = new ArrayList<>(matrix.years());
        Year old = years.get(year);
        years.add(new Year("", "", old.survival(), old.births(), old.projection()));
        return new StageMatrix(matrix.individuals(), matrix.draw(), years);
    }

    public StageMatrix withoutYear(int year) {
        List<Year> years = new ArrayList<>(matrix.years());
        years.remove(year);
        return new StageMatrix(matrix.individuals(), matrix.draw(), years);
    }

    public StageMatrix withDraws(List<Term> draws) {
        return new StageMatrix(matrix.individuals(), draws, matrix.years());
    }

    /** Individuals need survival and births apart, so any combined year is split. */
    public StageMatrix withIndividuals(boolean individuals) {
        return new StageMatrix(individuals, matrix.draw(), (individuals ? split() : matrix).years());
    }

    /** With each combined year split into survival and births, by guess. */
    public StageMatrix split() {
        List<double[][]> combined = IntStream.range(0, matrix.years().size())
                .filter(y -> !matrix.years().get(y).projection().isEmpty())
                .mapToObj(y -> IntStream.range(0, stages)
                        .mapToObj(r -> IntStream.range(0, stages)
                                .mapToDouble(c -> number(text(y, Part.PROJECTION, r, c), SOME))
                                .toArray())
                        .toArray(double[][]::new))
                .toList();
        if (combined.isEmpty()) {
            return matrix;
        }
        boolean[][] births = BirthEntries.guess(combined);
        List<Year> years = IntStream.range(0, matrix.years().size())
                .mapToObj(y -> {
                    Year old = matrix.years().get(y);
                    return old.projection().isEmpty()
                            ? old
                            : new Year(
                                    old.name(),
                                    old.weight(),
                                    grid((r, c) -> births[r][c] ? "0" : text(y, Part.PROJECTION, r, c)),
                                    grid((r, c) -> births[r][c] ? text(y, Part.PROJECTION, r, c) : "0"),
                                    List.of());
                })
                .toList();
        return new StageMatrix(matrix.individuals(), matrix.draw(), years);
    }

    /** The sum of a column of survival; NaN if it has a formula. */
    public double survival(int year, int column) {
        return IntStream.range(0, stages)
                .mapToDouble(row -> number(text(year, Part.SURVIVAL, row, column), Double.NaN))
                .sum();
    }

    /** The matrix with its stages in another order: each comes from the given place. */
    public StageMatrix reordered(List<Integer> sources) {
        UnaryOperator<List<List<String>>> order =
                grid -> grid.isEmpty() ? grid : MatrixEntries.rearranged(grid, sources);
        return new StageMatrix(
                matrix.individuals(),
                matrix.draw(),
                matrix.years().stream()
                        .map(year -> new Year(
                                year.name(),
                                year.weight(),
                                order.apply(year.survival()),
                                order.apply(year.births()),
                                order.apply(year.projection())))
                        .toList());
    }

    private StageMatrix withYear(int year, UnaryOperator<Year> change) {
        List<Year> years = new ArrayList<>(matrix.years());
        years.set(year, change.apply(years.get(year)));
        return new StageMatrix(matrix.individuals(), matrix.draw(), years);
    }

    private List<List<String>> grid(BiFunction<Integer, Integer, String> entry) {
        return IntStream.range(0, stages)
                .mapToObj(r -> IntStream.range(0, stages)
                        .mapToObj(c -> entry.apply(r, c))
                        .toList())
                .toList();
    }

    private static List<List<String>> zeroGrid(int stages) {
        return Collections.nCopies(stages, Collections.nCopies(stages, "0"));
    }

    private static double number(String text, double otherwise) {
        try {
            return Numbers.parse(MatrixEntries.orZero(text));
        } catch (InputException e) {
            return otherwise;
        }
    }
}
