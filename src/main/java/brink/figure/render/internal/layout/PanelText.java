package brink.figure.render.internal.layout;

import brink.figure.Figure;
import brink.figure.FigurePanel;
import brink.figure.LegendPlace;
import brink.figure.render.internal.drawing.MeasuredText;
import brink.figure.render.internal.drawing.PlacedText;
import java.util.List;
import java.util.Optional;

/** The blocks of text that go with a plot, fitted to its room. Of the three legends, at most one has entries. */
record PanelText(TextBlock title, TextBlock remarks, LegendBlock beside, LegendBlock below, LegendBlock inside) {
    static final double TITLE_SIZE = 13;
    private static final double GAPS = 24;

    /** For a plot with a page to itself, whose type shrinks where it is crowded. */
    static PanelText alone(FigurePanel panel, double width, double inner, double height) {
        Figure figure = panel.figure();
        boolean small =
                MeasuredText.width(TextWrapper.shortened(figure.title(), TITLE_SIZE, 2 * inner), TITLE_SIZE) > inner;
        PanelText text = bare(
                TextBlock.of(figure.title(), small ? TITLE_SIZE - 1 : TITLE_SIZE, inner, 2),
                TextBlock.notes(figure.notes(), inner, 0.2 * height));
        List<LegendEntry> keys = keys(panel);
        boolean wide = width >= 560 && width >= 1.3 * height && keys.size() > 4;
        if (panel.legend() == LegendPlace.AUTO && wide) {
            LegendBlock column = LegendBlock.column(keys, Math.min(220, 0.27 * width));
            if (column.height() <= text.roomLeft(height)) {
                return text.withLegends(column, LegendBlock.NONE, LegendBlock.NONE);
            }
        }
        return text.placed(panel.legend(), keys, inner, height)
                .orElseGet(() -> text.withLegends(
                        LegendBlock.NONE, LegendBlock.block(keys, inner, 0.27 * height), LegendBlock.NONE));
    }

    /** For one panel of several, whose type must be that of the others. */
    static PanelText among(FigurePanel panel, double inner, double titleWidth, double height) {
        Figure figure = panel.figure();
        int mostLines = Math.max(1, (int) (0.25 * height / (AxisTicks.SIZE * PlacedText.LEADING)));
        PanelText text = bare(
                TextBlock.of(figure.title(), TITLE_SIZE - 1, titleWidth, 3),
                TextBlock.of(String.join(" ", figure.notes()), AxisTicks.SIZE, inner, mostLines));
        List<LegendEntry> keys = keys(panel);
        return text.placed(panel.legend(), keys, inner, height)
                .orElseGet(() -> text.withLegends(
                        LegendBlock.NONE,
                        LegendBlock.block(keys, inner, 0.4 * height, AxisTicks.SIZE),
                        LegendBlock.NONE));
    }

    /** With the legend beside the plot or in a corner, if it is wanted there and fits. */
    private Optional<PanelText> placed(LegendPlace place, List<LegendEntry> keys, double inner, double height) {
        if (place != LegendPlace.RIGHT && !place.isInside()) {
            return Optional.empty();
        }
        LegendBlock column = LegendBlock.column(keys, (place.isInside() ? 0.6 : 0.4) * inner, AxisTicks.SIZE);
        if (column.height() > roomLeft(height) - (place.isInside() ? 1.5 * GAPS : 0)) {
            return Optional.empty();
        }
        return Optional.of(
                place.isInside()
                        ? withLegends(LegendBlock.NONE, LegendBlock.NONE, column)
                        : withLegends(column, LegendBlock.NONE, LegendBlock.NONE));
    }

    private double roomLeft(double height) {
        return height - title.height() - remarks.height() - GAPS;
    }

    private PanelText withLegends(LegendBlock right, LegendBlock under, LegendBlock corner) {
        return new PanelText(title, remarks, right, under, corner);
    }

    private static PanelText bare(TextBlock title, TextBlock remarks) {
        return new PanelText(title, remarks, LegendBlock.NONE, LegendBlock.NONE, LegendBlock.NONE);
    }

    private static List<LegendEntry> keys(FigurePanel panel) {
        return panel.legend() == LegendPlace.NONE ? List.of() : LegendEntry.of(panel.figure());
    }
}
