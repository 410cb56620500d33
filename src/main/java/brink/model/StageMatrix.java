package brink.model;

import brink.model.Definition.Term;
import java.util.List;

/**
 * A yearly stage matrix as its author wrote it. The stages are the species, in order, and an entry leads from its
 * column to its row. Where {@linkplain Definition#patchesWrittenOut patches are written out}, each grid has the rows of
 * one patch after another.
 *
 * @param individuals whether each survives or moves on its own and has Poisson births; otherwise counts are real numbers
 * @param draw random numbers that are drawn once each year, and shared by the entries
 * @param years of which one is drawn each step
 */
public record StageMatrix(boolean individuals, List<Term> draw, List<Year> years) {
    public StageMatrix {
        draw = List.copyOf(draw);
        years = List.copyOf(years);
    }

    /**
     * One kind of year, with formulas row by row. It has either {@code projection} or the other two, and a grid that
     * it lacks is empty.
     *
     * @param weight a formula, or empty for 1
     */
    public record Year(
            String name,
            String weight,
            List<List<String>> survival,
            List<List<String>> births,
            List<List<String>> projection) {
        public Year {
            survival = copyOf(survival);
            births = copyOf(births);
            projection = copyOf(projection);
        }
    }

    static List<List<String>> copyOf(List<List<String>> grid) {
        return grid.stream().map(List::copyOf).toList();
    }
}
