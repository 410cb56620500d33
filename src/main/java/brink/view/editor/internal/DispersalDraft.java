package brink.view.editor.internal;

import brink.model.Patches;
import brink.model.Patches.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How one species moves between patches, as typed.
 *
 * @param layout which patches the one rate joins; null if the grid gives a rate for each pair
 * @param grid rates from column to row; empty unless it is in use
 */
public record DispersalDraft(String species, @Nullable Layout layout, String rate, List<List<String>> grid) {
    public DispersalDraft {
        grid = grid.stream().map(List::copyOf).toList();
    }

    public static DispersalDraft of(String species, Patches.Dispersal dispersal) {
        return dispersal instanceof Patches.OneRate one
                ? new DispersalDraft(species, one.layout(), one.rate(), List.of())
                : new DispersalDraft(species, null, "", ((Patches.RateGrid) dispersal).rates());
    }

    public DispersalDraft withRate(String text) {
        return new DispersalDraft(species, layout, text, grid);
    }

    /** With another layout. A grid starts with the rates that were in force. */
    public DispersalDraft withLayout(@Nullable Layout chosen, int patchCount) {
        if (chosen != null) {
            return new DispersalDraft(species, chosen, rate, List.of());
        }
        Patches.Dispersal old = toDispersal(text -> text);
        return new DispersalDraft(
                species,
                null,
                rate,
                IntStream.range(0, patchCount)
                        .mapToObj(to -> IntStream.range(0, patchCount)
                                .mapToObj(from -> old.rate(to, from, patchCount))
                                .toList())
                        .toList());
    }

    /** With a block of rates, which must fit, written from a cell of the grid. */
    public DispersalDraft withRates(int top, int left, List<List<String>> block) {
        List<List<String>> rows = new ArrayList<>(grid);
        for (int r = 0; r < block.size(); r++) {
            List<String> row = new ArrayList<>(rows.get(top + r));
            for (int c = 0; c < block.get(r).size(); c++) {
                row.set(left + c, block.get(r).get(c));
            }
            rows.set(top + r, row);
        }
        return new DispersalDraft(species, layout, rate, rows);
    }

    Patches.Dispersal toDispersal(UnaryOperator<String> formula) {
        return layout != null
                ? new Patches.OneRate(MatrixEntries.orZero(formula.apply(rate)), layout)
                : new Patches.RateGrid(MatrixEntries.mapped(grid, text -> MatrixEntries.orZero(formula.apply(text))));
    }

    DispersalDraft mapped(UnaryOperator<String> change) {
        return new DispersalDraft(
                change.apply(species), layout, change.apply(rate), MatrixEntries.mapped(grid, change));
    }

    DispersalDraft rearranged(List<Integer> sources) {
        return layout != null ? this : new DispersalDraft(species, null, rate, MatrixEntries.rearranged(grid, sources));
    }
}
