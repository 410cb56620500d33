package brink.figure.render.internal.layout;

import brink.figure.Colour;
import brink.figure.Figure;
import brink.figure.Line;
import brink.figure.Theme;
import brink.figure.Window;
import brink.figure.render.internal.drawing.DataArea;
import brink.figure.render.internal.drawing.DrawingSurface;
import brink.figure.render.internal.drawing.LayerColours;
import brink.figure.render.internal.drawing.MeasuredText;
import brink.figure.render.internal.drawing.PageBox;
import brink.figure.render.internal.drawing.PlacedText;
import java.util.List;
import java.util.Set;

/** A figure laid out at one size: title, data area, rulers, colour bars, legend and notes. */
public final class PageLayout {
    private static final double MARGIN = 6;
    private static final double GAP = 6;
    private static final double SMALLEST_FRAME = 8;
    private static final double TITLE_SIZE = 13;

    private final Figure figure;
    private final double width;
    private final double height;
    private final Window window;
    private final TextBlock title;
    private final TextBlock notes;
    private final List<ColourBar> bars;
    private final LegendBlock beside;
    private final LegendBlock below;
    private final DataArea plane;

    public PageLayout(Figure figure, double width, double height) {
        this.figure = figure;
        this.width = width;
        this.height = height;
        window = figure.window();
        double inner = width - 2 * MARGIN;
        boolean small =
                MeasuredText.width(TextWrapper.shortened(figure.title(), TITLE_SIZE, 2 * inner), TITLE_SIZE) > inner;
        title = TextBlock.of(figure.title(), small ? TITLE_SIZE - 1 : TITLE_SIZE, inner, 2);
        notes = TextBlock.notes(figure.notes(), inner, 0.2 * height);
        bars = ColourBar.of(figure);
        List<LegendEntry> keys = LegendEntry.of(figure);
        boolean wide = width >= 560 && width >= 1.3 * height && keys.size() > 4;
        LegendBlock column = wide ? LegendBlock.column(keys, Math.min(220, 0.27 * width)) : LegendBlock.NONE;
        boolean fitsBeside = wide && column.height() <= height - title.height() - notes.height() - 4 * GAP;
        beside = fitsBeside ? column : LegendBlock.NONE;
        below = fitsBeside ? LegendBlock.NONE : LegendBlock.block(keys, inner, 0.27 * height);
        // Ticks depend on the frame and the frame on the ticks, so the layout is refined from a guess.
        PageBox frame = sized(50, 30, width - 70, height - 70 - below.height() - notes.height());
        for (int pass = 0; pass < 2; pass++) {
            frame = frameAround(DataArea.of(figure, window, frame));
        }
        plane = DataArea.of(figure, window, frame);
    }

    public DataArea plane() {
        return plane;
    }

    public void paint(DrawingSurface surface, Theme theme) {
        paintGround(surface, theme);
        if (!figure.isMessage()) {
            finish(surface, theme, new MarkPainter(surface, plane, figure.layers(), theme, () -> {}));
        }
    }

    /** All that {@link #paintGround} and the places of marks depend on. */
    public List<Object> ground() {
        return List.of(figure.title(), figure.x(), figure.y(), window, plane.box(), width, height);
    }

    /** Paints what lies beneath the layers: paper, title and rulers. */
    public void paintGround(DrawingSurface surface, Theme theme) {
        LayerColours palette = new LayerColours(theme, false);
        int ink = palette.argb(Colour.INK);
        surface.rectangle(new PageBox(0, 0, width, height), palette.argb(Colour.PAPER));
        if (figure.isMessage()) {
            paintMessage(surface, palette);
            return;
        }
        PageBox frame = plane.box();
        title.paint(surface, leftFor(title.width()), frame.top() - GAP - title.height(), 0, ink);
        across(plane).paint(surface, frame, width, ink);
        up(plane).paint(surface, frame, width, ink);
        // Just outside the data, so that nothing covers the frame but markers on it.
        if (!figure.x().isBlank()) {
            AxisRuler.outline(surface, frame.grown(AxisRuler.HAIRLINE / 2), ink);
        }
    }

    /** Paints the remaining layers, and then colour bars, legend and notes. */
    public void finish(DrawingSurface surface, Theme theme, MarkPainter marks) {
        marks.finish();
        Set<Line> undashed = marks.undashed();
        LayerColours palette = new LayerColours(theme, false);
        PageBox frame = plane.box();
        double right = frame.right();
        for (ColourBar bar : bars) {
            bar.paint(surface, frame, right, palette);
            right += bar.thickness(frame);
        }
        double lowest = height - MARGIN - spaced(notes.height()) - beside.height();
        beside.paint(surface, right + 2.5 * GAP, Math.min(frame.top(), lowest), theme, undashed);
        double top = frame.bottom() + across(plane).thickness();
        double left = leftFor(Math.max(below.width(), notes.width()));
        below.paint(surface, leftFor(below.width()), top + GAP, theme, undashed);
        top = Math.max(top + spaced(below.height()), Math.min(frame.top(), lowest) + beside.height());
        notes.paint(surface, left, top + GAP, 0, palette.argb(Colour.MUTED));
    }

    private void paintMessage(DrawingSurface surface, LayerColours palette) {
        double measure = Math.min(440, width - 6 * MARGIN);
        TextBlock heading = TextBlock.of(figure.title(), TITLE_SIZE + 1, measure, 2);
        int lines = (int) ((height - heading.height() - notes.height() - 6 * GAP) / (12 * PlacedText.LEADING));
        TextBlock text = TextBlock.balanced(figure.message(), 12, measure, lines);
        double top = (height - spaced(heading.height()) - text.height() - spaced(notes.height())) / 2;
        heading.paint(surface, width / 2, top, 0.5, palette.argb(Colour.INK));
        top += spaced(heading.height());
        text.paint(surface, width / 2, top, 0.5, palette.argb(Colour.MUTED));
        notes.paint(surface, width / 2, top + text.height() + GAP, 0.5, palette.argb(Colour.MUTED));
    }

    /** In line with the data area if there is room, or else as near as can be. */
    private double leftFor(double needed) {
        return Math.max(MARGIN, Math.min(plane.box().left(), width - MARGIN - needed));
    }

    private AxisRuler across(DataArea guess) {
        return AxisRuler.of(AxisRuler.Side.BOTTOM, figure.x(), guess.x(), width);
    }

    private AxisRuler up(DataArea guess) {
        return AxisRuler.of(AxisRuler.Side.LEFT, figure.y(), guess.y(), width);
    }

    private PageBox frameAround(DataArea guess) {
        AxisRuler across = across(guess);
        double aside = beside.width() > 0 ? beside.width() + 2.5 * GAP : 0;
        for (ColourBar bar : bars) {
            aside += bar.thickness(guess.box());
        }
        double overhang = 14;
        for (AxisTicks.Tick tick : across.ticks()) {
            if (tick.at() > guess.box().right() - 0.5 && figure.x().categories().isEmpty()) {
                overhang = Math.max(overhang, MeasuredText.width(tick.label(), AxisTicks.SIZE) / 2 + 2);
            }
        }
        double left = Math.ceil(MARGIN + up(guess).thickness());
        double top = Math.ceil(MARGIN + Math.max(4, spaced(title.height())));
        double right = Math.floor(width - Math.max(overhang, aside + MARGIN));
        double bottom =
                Math.floor(height - MARGIN - across.thickness() - spaced(below.height()) - spaced(notes.height()));
        PageBox room = sized(left, top, right - left, bottom - top);
        double aspect = (guess.x().linearised(window.x1()) - guess.x().linearised(window.x0()))
                / (guess.y().linearised(window.y1()) - guess.y().linearised(window.y0()));
        if (!figure.equalAspect() || !(aspect > 0.1 && aspect < 10)) {
            return room;
        }
        double frameWidth = Math.min(room.width(), room.height() * aspect);
        return PageBox.around(room.centreX(), room.centreY(), frameWidth, frameWidth / aspect);
    }

    private static PageBox sized(double left, double top, double across, double down) {
        return new PageBox(left, top, left + Math.max(SMALLEST_FRAME, across), top + Math.max(SMALLEST_FRAME, down));
    }

    private static double spaced(double blockHeight) {
        return blockHeight > 0 ? blockHeight + GAP : 0;
    }
}
