package brink.view.sweep;

import brink.analysis.sweep.Cell;
import brink.analysis.sweep.Sensitivity;
import brink.base.Symbols;
import brink.figure.Axis;
import brink.figure.Bars;
import brink.figure.ErrorBars;
import brink.figure.Figure;
import brink.figure.Rule;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The parameters as pairs of bars, the one that matters most on top. */
final class SensitivityFigure {
    private static final int MOST_SHOWN = 20;
    private static final double THICKNESS = 0.38;

    private SensitivityFigure() {}

    static Figure of(Model model, Sensitivity.Ranking ranking) {
        List<Sensitivity.Effect> shown =
                ranking.effects().stream().limit(MOST_SHOWN).toList();
        List<String> names =
                shown.stream().map(effect -> Symbols.pretty(effect.parameter())).toList();
        Figure figure = Figure.of(
                "What to change first",
                Axis.of("Change in " + ranking.gauge().title(model)),
                Axis.categories("Parameter", names));
        figure = bars(
                figure,
                "A tenth larger",
                shown.stream().map(Sensitivity.Effect::raised).toList(),
                -1,
                LayerStyles.LARGER);
        figure = bars(
                figure,
                "A tenth smaller",
                shown.stream().map(Sensitivity.Effect::lowered).toList(),
                1,
                LayerStyles.SMALLER);
        int hidden = ranking.effects().size() - shown.size();
        return figure.with(Rule.vertical(0, LayerStyles.NO_CHANGE))
                .withNote(hidden > 0 ? "Not shown: " + hidden + " more, with less effect." : "");
    }

    private static Figure bars(Figure figure, String name, List<Cell> changes, int side, Style style) {
        double[] at = IntStream.range(0, changes.size())
                .mapToDouble(k -> k + side * THICKNESS / 2)
                .toArray();
        Figure barred = figure.with(name, Bars.horizontal(at, column(changes, Cell::value), THICKNESS, style));
        double largest = changes.stream()
                .filter(Cell::hasValue)
                .mapToDouble(cell -> Math.abs(cell.value()))
                .max()
                .orElse(0);
        if (changes.stream().noneMatch(cell -> cell.error() > 0.01 * largest)) {
            return barred;
        }
        double[] low = column(changes, cell -> cell.value() - cell.error());
        double[] high = column(changes, cell -> cell.value() + cell.error());
        return barred.with(ErrorBars.horizontal(at, low, high, LayerStyles.ERRORS));
    }

    private static double[] column(List<Cell> changes, ToDoubleFunction<Cell> part) {
        return changes.stream().mapToDouble(part).toArray();
    }
}
