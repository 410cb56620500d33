package brink.ui.editor;

import brink.model.Definition.Term;
import brink.model.StageMatrix;
import brink.view.editor.Cell;
import brink.view.editor.Column;
import brink.view.editor.internal.MatrixDraft;
import java.util.ArrayList;
import java.util.List;

/** The two lists of a {@link MatrixTable}, each of names with a formula: the kinds of year, and the draws. */
record MatrixLists(MatrixTable table, boolean ofYears) implements TextGrid.Content {

    @Override
    public int rows() {
        StageMatrix matrix = table.matrix().matrix();
        return ofYears ? matrix.years().size() : matrix.draw().size();
    }

    @Override
    public int columns() {
        return 2;
    }

    @Override
    public String rowTitle(int row) {
        return (ofYears ? "Year " : "Draw ") + (row + 1);
    }

    @Override
    public String columnTitle(int column) {
        return column == 0 ? "Name" : ofYears ? "Weight, or 1" : "Drawn from";
    }

    @Override
    public String text(int row, int column) {
        Term term = term(table.matrix(), row);
        return column == 0 ? term.name() : term.formula();
    }

    @Override
    public boolean isWrong(int row, int column) {
        return column == 1
                && (ofYears
                        ? table.isWrong(Column.YEAR_WEIGHT, row, "")
                        : table.isWrong(Column.MATRIX_DRAW, Cell.WHOLE_TABLE, text(row, 0)));
    }

    @Override
    public void typed(int row, int column, String text, Object visit) {
        table.type(with(table.matrix(), row, column, text), visit);
    }

    @Override
    public void pasted(int row, int column, List<List<String>> block) {
        if (row + block.size() > rows() || block.stream().anyMatch(cells -> column + cells.size() > columns())) {
            table.say("Nothing was pasted. The block is larger than the room from that cell on.");
            return;
        }
        MatrixDraft draft = table.matrix();
        for (int r = 0; r < block.size(); r++) {
            for (int c = 0; c < block.get(r).size(); c++) {
                draft = new MatrixDraft(
                        with(draft, row + r, column + c, block.get(r).get(c)), draft.stages());
            }
        }
        table.change(draft.matrix());
    }

    @Override
    public void left(Object visit) {
        table.flush();
    }

    private Term term(MatrixDraft draft, int row) {
        if (!ofYears) {
            return draft.matrix().draw().get(row);
        }
        StageMatrix.Year year = draft.matrix().years().get(row);
        return new Term(year.name(), year.weight());
    }

    private StageMatrix with(MatrixDraft draft, int row, int column, String text) {
        Term old = term(draft, row);
        Term changed = column == 0 ? new Term(text, old.formula()) : new Term(old.name(), text);
        if (ofYears) {
            return draft.withNameAndWeight(row, changed.name(), changed.formula());
        }
        List<Term> draws = new ArrayList<>(draft.matrix().draw());
        draws.set(row, changed);
        return draft.withDraws(draws);
    }
}
