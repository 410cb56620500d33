package brink.figure.render;

import brink.figure.Axis;
import java.util.List;

/**
 * The ticks, tick labels and title along one side of a box.
 *
 * @param slot the width allowed for a tick's label
 * @param mostLines the lines allowed for a tick's label
 * @param depth the room that tick labels take, away from the box
 */
record Ruler(Side side, List<Ticks.Tick> ticks, List<String> title, double slot, int mostLines, double depth) {
    static final double HAIRLINE = 0.8;

    private static final double TITLE_SIZE = 12;
    private static final double TICK = 4;
    private static final double LABEL_GAP = TICK + 3;
    private static final double TITLE_GAP = 4;
    private static final double TICK_LINE = Ticks.SIZE * Caption.LEADING;
    private static final double TITLE_LINE = TITLE_SIZE * Caption.LEADING;

    enum Side {
        BOTTOM,
        LEFT,
        RIGHT
    }

    static Ruler of(Side side, Axis axis, Scale scale, double pageWidth) {
        boolean horizontal = side == Side.BOTTOM;
        List<String> title = Wrapping.lines(axis.label(), TITLE_SIZE, scale.length() + 16, 2);
        boolean named = !axis.categories().isEmpty();
        List<Ticks.Tick> ticks = named
                ? Ticks.categories(scale, axis.categories(), horizontal ? 24 : Ticks.SIZE + 0.5)
                : Ticks.of(scale, horizontal);
        double apart = ticks.size() > 1 ? ticks.get(1).at() - ticks.get(0).at() : scale.length();
        double slot = !named ? Double.POSITIVE_INFINITY : horizontal ? apart - 5 : 0.33 * pageWidth;
        int mostLines = horizontal ? 3 : (int) Math.min(3, apart / (TICK_LINE + 2));
        // At least three digits wide, so that the frame holds still while the plot is panned.
        double depth = horizontal ? TICK_LINE : Text.width("000", Ticks.SIZE);
        for (Ticks.Tick tick : ticks) {
            List<String> lines = Wrapping.lines(tick.label(), Ticks.SIZE, slot, mostLines);
            depth = Math.max(depth, horizontal ? lines.size() * TICK_LINE : Wrapping.widest(lines, Ticks.SIZE));
        }
        return new Ruler(side, ticks, title, slot, mostLines, depth);
    }

    /** All the room taken, away from the box. */
    double thickness() {
        return titleStart() + title.size() * TITLE_LINE;
    }

    void paint(Surface surface, Box box, double pageWidth, int ink) {
        for (Ticks.Tick tick : ticks) {
            double length = tick.label().isEmpty() ? TICK / 2 : TICK;
            surface.rectangle(
                    switch (side) {
                        case BOTTOM -> Box.around(tick.at(), box.bottom() + length / 2, HAIRLINE, length);
                        case LEFT -> Box.around(box.left() - length / 2, tick.at(), length, HAIRLINE);
                        case RIGHT -> Box.around(box.right() + length / 2, tick.at(), length, HAIRLINE);
                    },
                    ink);
            List<String> lines = Wrapping.lines(tick.label(), Ticks.SIZE, slot, mostLines);
            for (int i = 0; i < lines.size(); i++) {
                double shift = (side == Side.BOTTOM ? i + 0.5 : i - (lines.size() - 1) / 2.0) * TICK_LINE;
                Caption label = label(lines.get(i), shift, tick.at(), box, ink);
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
            surface.text(Caption.of(title.get(i), x, y, TITLE_SIZE, 0.5, ink).turned(upright ? 0 : -Math.PI / 2));
        }
    }

    static void outline(Surface surface, Box box, int ink) {
        surface.rectangle(Box.around(box.centreX(), box.top(), box.width() + HAIRLINE, HAIRLINE), ink);
        surface.rectangle(Box.around(box.centreX(), box.bottom(), box.width() + HAIRLINE, HAIRLINE), ink);
        surface.rectangle(Box.around(box.left(), box.centreY(), HAIRLINE, box.height() + HAIRLINE), ink);
        surface.rectangle(Box.around(box.right(), box.centreY(), HAIRLINE, box.height() + HAIRLINE), ink);
    }

    private double titleStart() {
        return LABEL_GAP + depth + (side == Side.BOTTOM ? 0 : TITLE_GAP);
    }

    private Caption label(String text, double shift, double at, Box box, int ink) {
        return switch (side) {
            case BOTTOM -> Caption.of(text, at, box.bottom() + LABEL_GAP - 1 + shift, Ticks.SIZE, 0.5, ink);
            case LEFT -> Caption.of(text, box.left() - LABEL_GAP, at + shift, Ticks.SIZE, 1, ink);
            case RIGHT -> Caption.of(text, box.right() + LABEL_GAP, at + shift, Ticks.SIZE, 0, ink);
        };
    }
}
