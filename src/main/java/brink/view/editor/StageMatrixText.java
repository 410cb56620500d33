package brink.view.editor;

import brink.base.Numbers;
import brink.base.Symbols;
import brink.model.StageMatrix;
import brink.model.StageMatrix.Year;
import brink.model.expr.Expr;
import brink.view.editor.EquationText.Block;
import brink.view.editor.EquationText.Line;
import brink.view.editor.EquationText.Matrix;
import java.util.ArrayList;
import java.util.List;

/** A model's stage matrix, for reading: the step, and then the matrices of each kind of year. */
record StageMatrixText(FormulaText formulas, StageMatrix matrix) {
    private static final int MOST_YEARS = 12;

    List<Block> blocks() {
        List<Year> years = matrix.years();
        boolean combined = years.stream().noneMatch(year -> year.projection().isEmpty());
        List<Line> lines = new ArrayList<>();
        lines.add(FormulaText.phrase(
                "n(t + 1)",
                "=",
                (combined ? symbol("PAM") : "(" + symbol("SUT") + " + " + symbol("FBR") + ")") + "·n(t)"
                        + (matrix.individuals() ? " on average" : "")));
        matrix.draw().forEach(draw -> lines.add(formulas.draw(draw)));
        String meaning = "At t = 1, 2, …" + (formulas.model().patches().isPresent() ? " in each patch" : "")
                + ", from a column's stage to a row's. "
                + (matrix.individuals()
                        ? "Each individual meets its own fate, and births are Poisson."
                        : "Counts are real numbers.")
                + (years.size() > 1 ? " One of " + years.size() + " kinds of year is drawn each time." : "");
        List<Block> blocks = new ArrayList<>(List.of(new Block("Yearly step", meaning, lines)));
        for (int y = 0; y < Math.min(years.size(), MOST_YEARS); y++) {
            blocks.add(year(y));
        }
        if (years.size() > MOST_YEARS) {
            blocks.add(new Block(
                    "Other years", "The model file has " + (years.size() - MOST_YEARS) + " more.", List.of()));
        }
        return blocks;
    }

    private Block year(int index) {
        Year year = matrix.years().get(index);
        List<String> stages = formulas.model().definition().species().stream()
                .map(each -> Symbols.pretty(each.name()))
                .toList();
        MatrixText text = new MatrixText(formulas, stages);
        List<Matrix> matrices = new ArrayList<>();
        text.of("Survival", symbol("SUT"), year.survival()).ifPresent(matrices::add);
        text.of("Births", symbol("FBR"), year.births()).ifPresent(matrices::add);
        text.of("Projection", symbol("PAM"), year.projection()).ifPresent(matrices::add);
        if (matrix.years().size() == 1) {
            return new Block("Every year", "", text.entries(), matrices);
        }
        return new Block(
                year.name().isBlank() ? "Kind of year " + (index + 1) : "Kind of year: " + year.name(),
                chance(year),
                text.entries(),
                matrices);
    }

    /** The first of some letters that the model does not use as a name. */
    private String symbol(String letters) {
        return letters.chars()
                .mapToObj(Character::toString)
                .filter(letter -> !formulas.names().contains(letter))
                .findFirst()
                .orElse(letters.charAt(0) + "′");
    }

    private String chance(Year year) {
        double total = 0;
        for (Year each : matrix.years()) {
            total += weight(each) instanceof Expr.Constant weight ? weight.value() : Double.NaN;
        }
        return total > 0 && weight(year) instanceof Expr.Constant own
                ? "In " + Numbers.significant(100 * own.value() / total, 3) + "% of years"
                : "Drawn with weight " + formulas.pretty(year.weight().isBlank() ? "1" : year.weight());
    }

    private Expr weight(Year year) {
        return formulas.parse(year.weight().isBlank() ? "1" : year.weight()).substitute(variable -> variable);
    }
}
