package brink.figure.render.internal.layout;

import brink.figure.Axis;
import brink.figure.render.internal.drawing.AxisScale;
import brink.figure.render.internal.drawing.DrawingSurface;
import brink.figure.render.internal.drawing.MeasuredText;
import brink.figure.render.internal.drawing.PageBox;
import brink.figure.render.internal.drawing.PlacedText;
import java.util.List;

/**
 * The ticks, tick labels and title along one side of a box.
 *
 * @param slot the width allowed for a tick's label
 * @param mostLines the lines allowed for a tick's label
 * @param depth the room that tick labels take, away from the box
 */
record AxisRuler(Side side, List<AxisTicks.Tick> ticks, List<String> title, double slot, int mostLines, double depth) {
    static final double HAIRLINE = 0.8;

    private static final double TITLE_SIZE = 12;
    private static final double TICK = 4;
    private static final double LABEL_GAP = TICK + 3;
    private static final double TITLE_GAP = 4;
    private static final double TICK_LINE = AxisTicks.SIZE * PlacedText.LEADING;
    private static final double TITLE_LINE = TITLE_SIZE * PlacedText.LEADING;

    enum Side {
        BOTTOM,
        LEFT,
        RIGHT
    }

    static AxisRuler of(Side side, Axis axis, AxisScale scale, double pageWidth) {
        if (axis.isBlank()) {
            return new AxisRuler(side, List.of(), List.of(), 0, 0, -LABEL_GAP);
        }
        boolean horizontal = side == Side.BOTTOM;
        List<String> title = TextWrapper.lines(axis.label(), TITLE_SIZE, scale.length() + 16, 2);
        boolean named = !axis.categories().isEmpty();
        List<AxisTicks.Tick> ticks = named
                ? AxisTicks.categories(scale, axis.categories(), horizontal ? 24 : AxisTicks.SIZE + 0.5)
                : AxisTicks.of(scale, horizontal);
        double apart = ticks.size() > 1 ? ticks.get(1).at() - ticks.get(0).at() : scale.length();
        double slot = !named ? Double.POSITIVE_INFINITY : horizontal ? apart - 5 : 0.33 * pageWidth;
        int mostLines = horizontal ? 3 : (int) Math.min(3, apart / (TICK_LINE + 2));
        // At least three digits wide, so that the frame holds still while the plot is panned.
        double depth = horizontal ? TICK_LINE : MeasuredText.width("000", AxisTicks.SIZE);
        for (AxisTicks.Tick tick : ticks) {
            List<String> lines = TextWrapper.lines(tick.label(), AxisTicks.SIZE, slot, mostLines);
            depth = Math.max(depth, horizontal ? lines.size() * TICK_LINE : TextWrapper.widest(lines, AxisTicks.SIZE));
        }
        return new AxisRuler(side, ticks, title, slot, mostLines, depth);
    }

    /** All the room taken, away from the box. */
    double thickness() {
        return titleStart() + title.size() * TITLE_LINE;
    }

    void paint(DrawingSurface surface, PageBox box, double pageWidth, int ink) {
        for (AxisTicks.Tick tick : ticks) {
            double length = tick.label().isEmpty() ? TICK / 2 : TICK;
            surface.rectangle(
                    switch (side) {
                        case BOTTOM -> PageBox.around(tick.at(), box.bottom() + length / 2, HAIRLINE, length);
                        case LEFT -> PageBox.around(box.left() - length / 2, tick.at(), length, HAIRLINE);
                        case RIGHT -> PageBox.around(box.right() + length / 2, tick.at(), length, HAIRLINE);
                    },
                    ink);
            List<String> lines = TextWrapper.lines(tick.label(), AxisTicks.SIZE, slot, mostLines);
            for (int i = 0; i < lines.size(); i++) {
                double shift = (side == Side.BOTTOM ? i + 0.5 : i - (lines.size() - 1) / 2.0) * TICK_LINE;
                PlacedText label = label(lines.get(i), shift, tick.at(), box, ink);
                if (label.bounds().left() >= 0 && label.bounds().right() <= pageWidth) {
                    surface.text(label);
                }
            }
        }
        for (int i = 0; i < title.size(); i++) {
            double away = titleStart() + (side == Side.LEFT ? title.size() - i - 0.5 : i + 0.5) * TITLE_LINE;
            double x = side == Side.BOTTOM ? box.centreX() : side == Side.LEFT ? box.left() - away : box.right() + away;
            double y = side == Side.BOTTOM ? box.bottom() + away : box.centreY();
            // A lone symbol reads better upright.
            boolean upright = side == Side.BOTTOM || title.get(i).length() == 1;
            surface.text(PlacedText.of(title.get(i), x, y, TITLE_SIZE, 0.5, ink).turned(upright ? 0 : -Math.PI / 2));
        }
    }

    static void outline(DrawingSurface surface, PageBox box, int ink) {
        surface.rectangle(PageBox.around(box.centreX(), box.top(), box.width() + HAIRLINE, HAIRLINE), ink);
        surface.rectangle(PageBox.around(box.centreX(), box.bottom(), box.width() + HAIRLINE, HAIRLINE), ink);
        surface.rectangle(PageBox.around(box.left(), box.centreY(), HAIRLINE, box.height() + HAIRLINE), ink);
        surface.rectangle(PageBox.around(box.right(), box.centreY(), HAIRLINE, box.height() + HAIRLINE), ink);
    }

    private double titleStart() {
        return LABEL_GAP + depth + (side == Side.BOTTOM ? 0 : TITLE_GAP);
    }

    private PlacedText label(String text, double shift, double at, PageBox box, int ink) {
        return switch (side) {
            case BOTTOM -> PlacedText.of(text, at, box.bottom() + LABEL_GAP - 1 + shift, AxisTicks.SIZE, 0.5, ink);
            case LEFT -> PlacedText.of(text, box.left() - LABEL_GAP, at + shift, AxisTicks.SIZE, 1, ink);
            case RIGHT -> PlacedText.of(text, box.right() + LABEL_GAP, at + shift, AxisTicks.SIZE, 0, ink);
        };
    }
}
