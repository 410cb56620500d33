package brink.view.editor;

import brink.base.Symbols;
import brink.view.editor.EquationText.Line;
import brink.view.editor.EquationText.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Lays out square grids of formulas. A long entry gives way to a symbol, which a line then defines. */
final class MatrixText {
    /** A larger grid is listed by its entries that are not zero. */
    static final int MOST_ROWS = 16;

    private static final int LONGEST_ENTRY = 9;
    private static final int MOST_LINES = 60;

    private final FormulaText formulas;
    private final List<String> labels;
    private final List<Line> entries = new ArrayList<>();
    private int unlisted;

    MatrixText(FormulaText formulas, List<String> labels) {
        this.formulas = formulas;
        this.labels = labels;
    }

    /** The grid as a matrix, unless it is empty or too large. */
    Optional<Matrix> of(String title, String symbol, List<List<String>> grid) {
        boolean listed = grid.size() > MOST_ROWS;
        List<List<String>> cells = new ArrayList<>();
        for (int row = 0; row < grid.size(); row++) {
            List<String> texts = new ArrayList<>();
            for (int column = 0; column < grid.size(); column++) {
                String formula = grid.get(row).get(column);
                String text = formulas.pretty(formula);
                if (listed ? !text.equals("0") : text.length() > LONGEST_ENTRY && !text.matches("[0-9.e−]+")) {
                    text = listed
                            ? symbol + "(" + labels.get(column) + " → " + labels.get(row) + ")"
                            : symbol + subscript(row + 1) + (grid.size() > 9 ? "," : "") + subscript(column + 1);
                    define(text, formula);
                }
                texts.add(text);
            }
            cells.add(texts);
        }
        return listed || grid.isEmpty()
                ? Optional.empty()
                : Optional.of(new Matrix(title + " " + symbol, labels, labels, cells, true));
    }

    /** The lines that define the entries so far. */
    List<Line> entries() {
        List<Line> lines = new ArrayList<>(entries);
        if (unlisted > 0) {
            lines.add(FormulaText.phrase("…", "", "and " + unlisted + " more entries"));
        }
        return lines;
    }

    private void define(String symbol, String formula) {
        if (entries.size() < MOST_LINES) {
            entries.add(formulas.line(symbol, "=", formula));
        } else {
            unlisted++;
        }
    }

    private static String subscript(int number) {
        return Symbols.pretty("x" + number).substring(1);
    }
}
