package brink.view.editor;

import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Definition.Term;
import brink.model.Place;
import brink.model.StageMatrix;
import brink.view.editor.Problem.InCell;
import brink.view.editor.Problem.Severity;
import brink.view.editor.internal.DispersalDraft;
import brink.view.editor.internal.PatchDraft;
import brink.view.editor.internal.PatchList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Checks each entry of the stage matrix and the patches, so that a mistake is shown in its own cell. */
final class GridCheck {
    /** A pasted block can be wrong in thousands of cells. */
    private static final int MOST_PROBLEMS = 50;

    private record Entry(Column column, String text) {}

    private final CellCheck cells;
    private final List<InCell> problems = new ArrayList<>();

    /** Most entries of a large grid are repeats. */
    private final Set<Entry> sound = new HashSet<>();

    private GridCheck(CellCheck cells) {
        this.cells = cells;
    }

    static List<InCell> problems(Draft draft, CellCheck cells) {
        GridCheck check = new GridCheck(cells);
        Optional.ofNullable(draft.matrix()).ifPresent(check::matrix);
        check.patchNames(draft.patches());
        draft.patches().lists().forEach(check::list);
        draft.patches().dispersal().forEach(check::dispersal);
        return check.problems;
    }

    private void matrix(StageMatrix matrix) {
        Set<String> draws = matrix.draw().stream().map(Term::name).collect(Collectors.toSet());
        matrix.draw()
                .forEach(draw ->
                        check(new Cell(Cell.WHOLE_TABLE, Column.MATRIX_DRAW, draw.name()), draw.formula(), draws));
        for (int y = 0; y < matrix.years().size(); y++) {
            StageMatrix.Year year = matrix.years().get(y);
            check(new Cell(y, Column.YEAR_WEIGHT), year.weight(), Set.of());
            entries(y, Column.SURVIVAL, year.survival(), draws);
            entries(y, Column.BIRTHS, year.births(), draws);
            entries(y, Column.PROJECTION, year.projection(), draws);
        }
    }

    private void entries(int year, Column column, List<List<String>> grid, Set<String> draws) {
        for (int r = 0; r < grid.size(); r++) {
            for (int c = 0; c < grid.get(r).size(); c++) {
                check(new Cell(year, column, Place.entryKey(r, c)), grid.get(r).get(c), draws);
            }
        }
    }

    private void patchNames(PatchDraft patches) {
        List<String> suffixes = PatchDraft.suffixes(patches.strippedNames());
        for (int p = 0; p < patches.count(); p++) {
            Cell cell = new Cell(p, Column.PATCH_NAME);
            check(cell, patches.names().get(p), Set.of());
            int first = suffixes.indexOf(suffixes.get(p));
            if (first < p && !patches.names().get(p).isBlank()) {
                refuse(cell, "Patch " + (first + 1) + " has this name too, apart from any spaces and signs.");
            }
        }
    }

    private void list(PatchList list) {
        Column column = list.start() ? Column.PATCH_START : Column.PATCH_VALUE;
        for (int p = 0; p < list.entries().size(); p++) {
            Cell cell = new Cell(p, column, list.name());
            check(cell, list.entries().get(p), Set.of());
            if (list.start() && sign(list.entries().get(p)) < 0) {
                refuse(cell, "A count cannot be negative.");
            }
        }
    }

    private void dispersal(DispersalDraft moves) {
        if (moves.layout() != null) {
            check(new Cell(Cell.WHOLE_TABLE, Column.DISPERSAL, moves.species()), moves.rate(), Set.of());
        }
        int count = moves.grid().size();
        for (int to = 0; to < count; to++) {
            for (int from = 0; from < count; from++) {
                String rate = moves.grid().get(to).get(from);
                if (rate.isBlank() || rate.equals("0")) {
                    continue;
                }
                Cell cell = new Cell((long) to * count + from, Column.DISPERSAL, moves.species());
                if (to == from && sign(rate) != 0) {
                    refuse(cell, "It must be 0: these are rates of moving, not shares that stay.");
                } else if (rate.startsWith("-") && sign(rate) < 0) {
                    refuse(cell, "A rate cannot be negative.");
                } else {
                    check(cell, rate, Set.of());
                }
            }
        }
    }

    private void check(Cell cell, String text, Set<String> draws) {
        Entry entry = new Entry(cell.column(), text);
        if (problems.size() < MOST_PROBLEMS && !sound.contains(entry)) {
            cells.problem(cell, text, draws).ifPresentOrElse(problems::add, () -> sound.add(entry));
        }
    }

    private void refuse(Cell cell, String reason) {
        if (problems.size() < MOST_PROBLEMS) {
            problems.add(InCell.of(cell, Severity.MISTAKE, reason));
        }
    }

    /** NaN for a text that is not a plain number. */
    private static double sign(String text) {
        try {
            return Math.signum(Numbers.parse(text));
        } catch (InputException e) {
            return Double.NaN;
        }
    }
}
