package brink.figure.render.internal.layout;

import brink.figure.Colour;
import brink.figure.Figure;
import brink.figure.FigurePanel;
import brink.figure.LegendPlace;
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
import org.jspecify.annotations.Nullable;

/** A figure laid out at one size: title, data area, rulers, colour bars, legend and notes. */
public final class PageLayout {
    private static final double MARGIN = 6;
    private static final double GAP = 6;
    private static final double SMALLEST_FRAME = 8;
    private static final double TITLE_SIZE = PanelText.TITLE_SIZE;
    private static final double LETTER_SIZE = 14;
    private static final double TALL = 1.3;

    private final FigurePanel panel;
    private final Figure figure;
    private final PageBox cell;
    private final double width;
    private final double height;
    private final Window window;
    private final String letter;
    private final PanelText text;
    private final List<ColourBar> bars;
    private final List<ColourBar> barsBeneath;
    private final DataArea plane;

    public PageLayout(Figure figure, double width, double height) {
        this(FigurePanel.of(figure), width, height);
    }

    PageLayout(FigurePanel panel, double width, double height) {
        this(
                panel,
                new PageBox(0, 0, width, height),
                "",
                PanelText.alone(panel, width, width - 2 * MARGIN, height),
                null);
    }

    private PageLayout(FigurePanel panel, PageBox cell, String letter, PanelText text, @Nullable PageBox given) {
        this.panel = panel;
        this.cell = cell;
        this.letter = letter;
        this.text = text;
        figure = panel.figure();
        width = cell.width();
        height = cell.height();
        window = figure.window();
        // A square map in a tall space has height to spare, and no width.
        boolean tall = letter.isEmpty() && given == null && figure.equalAspect() && height > TALL * width;
        bars = tall ? List.of() : ColourBar.of(figure);
        barsBeneath = tall ? ColourBar.of(figure) : List.of();
        // Ticks depend on the frame and the frame on the ticks, so the layout is refined from a guess.
        PageBox frame = given != null
                ? given
                : sized(
                        50,
                        30,
                        width - 70,
                        height - 70 - text.below().height() - text.remarks().height());
        // Among panels only a diagram finds its own room and shape, since it has no frame to align.
        for (int pass = 0; (given == null || figure.x().isBlank()) && pass < 2; pass++) {
            DataArea guess = DataArea.of(figure, window, frame);
            PageBox room = roomAround(guess);
            frame = shaped(sized(room.left(), room.top(), room.width(), room.height()), guess);
        }
        plane = DataArea.of(figure, window, frame);
    }

    /** One panel of several, in a given frame. Its text is fitted to {@code usualHeight}, which is the same for all. */
    static PageLayout among(FigurePanel panel, PageBox cell, String letter, double usualHeight, PageBox frame) {
        double inner = cell.width() - 2 * MARGIN;
        return new PageLayout(
                panel, cell, letter, PanelText.among(panel, inner, inner - letterRoom(letter), usualHeight), frame);
    }

    /** The largest frame that its text leaves, which may be inside out. */
    PageBox room() {
        return roomAround(plane);
    }

    public DataArea plane() {
        return plane;
    }

    public void paint(DrawingSurface surface, Theme theme) {
        Set<Line> unused = paintPanel(surface, theme);
    }

    /** Paints it all, and tells which lines were too jagged for dashes. */
    Set<Line> paintPanel(DrawingSurface surface, Theme theme) {
        paintGround(surface, theme);
        if (figure.isMessage()) {
            return Set.of();
        }
        MarkPainter marks = new MarkPainter(surface, plane, figure.layers(), theme, () -> {});
        finish(surface, theme, marks);
        return marks.undashed();
    }

    /** All that {@link #paintGround} and the places of marks depend on. */
    public List<Object> ground() {
        return List.of(figure.title(), figure.x(), figure.y(), window, plane.box(), width, height);
    }

    /** Paints what lies beneath the layers: paper, title and rulers. */
    public void paintGround(DrawingSurface surface, Theme theme) {
        LayerColours palette = new LayerColours(theme, false);
        int ink = palette.argb(Colour.INK);
        surface.rectangle(cell, palette.argb(Colour.PAPER));
        double titleTop = cell.top() + MARGIN;
        if (!letter.isEmpty()) {
            double middle = titleTop + 0.5 * text.title().size() * PlacedText.LEADING;
            surface.text(PlacedText.of(letter, cell.left() + MARGIN, middle, LETTER_SIZE, 0, ink));
        }
        if (figure.isMessage()) {
            paintMessage(surface, palette);
            return;
        }
        PageBox frame = plane.box();
        text.title()
                .paint(
                        surface,
                        Math.max(
                                cell.left() + MARGIN + letterRoom(letter),
                                leftFor(text.title().width())),
                        letter.isEmpty() ? frame.top() - GAP - text.title().height() : titleTop,
                        0,
                        ink);
        surface.openGroup("axes", "");
        across(plane).paint(surface, frame, cell.right(), ink);
        up(plane).paint(surface, frame, cell.right(), ink);
        // Just outside the data, so that nothing covers the frame but markers on it.
        if (!figure.x().isBlank()) {
            AxisRuler.outline(surface, frame.grown(AxisRuler.HAIRLINE / 2), ink);
        }
        surface.closeGroup();
    }

    /** Paints the remaining layers, and then colour bars, legend and notes. */
    public void finish(DrawingSurface surface, Theme theme, MarkPainter marks) {
        marks.finish();
        Set<Line> undashed = marks.undashed();
        LayerColours palette = new LayerColours(theme, false);
        PageBox frame = plane.box();
        double right = frame.right();
        for (ColourBar bar : bars) {
            surface.openGroup("colour_bar", "");
            bar.paint(surface, frame, right, palette);
            surface.closeGroup();
            right += bar.thickness(frame);
        }
        double lowest = cell.bottom()
                - MARGIN
                - spaced(text.remarks().height())
                - text.beside().height();
        text.beside().paint(surface, right + 2.5 * GAP, Math.min(frame.top(), lowest), theme, undashed);
        double top = frame.bottom() + across(plane).thickness();
        for (ColourBar bar : barsBeneath) {
            surface.openGroup("colour_bar", "");
            bar.paintBeneath(surface, frame, top, palette);
            surface.closeGroup();
            top += bar.depth(frame);
        }
        double left = leftFor(Math.max(text.below().width(), text.remarks().width()));
        text.below().paint(surface, leftFor(text.below().width()), top + GAP, theme, undashed);
        top = Math.max(
                top + spaced(text.below().height()),
                Math.min(frame.top(), lowest) + text.beside().height());
        text.remarks().paint(surface, left, top + GAP, 0, palette.argb(Colour.MUTED));
        paintCornerLegend(surface, theme, undashed);
        panel.notes().forEach(note -> NotePainter.paint(surface, plane, note, palette));
    }

    private void paintCornerLegend(DrawingSurface surface, Theme theme, Set<Line> undashed) {
        LegendBlock legend = text.inside();
        if (legend.entries().isEmpty()) {
            return;
        }
        PageBox room = plane.box().grown(-GAP);
        LegendPlace place = panel.legend();
        double left = place == LegendPlace.TOP_LEFT || place == LegendPlace.BOTTOM_LEFT
                ? room.left()
                : room.right() - legend.width();
        double top = place == LegendPlace.TOP_LEFT || place == LegendPlace.TOP_RIGHT
                ? room.top()
                : room.bottom() - legend.height();
        surface.rectangle(
                new PageBox(left, top, left + legend.width(), top + legend.height()).grown(2),
                LayerColours.withOpacity(theme.rgb(Colour.PAPER), 0.88));
        legend.paint(surface, left, top, theme, undashed);
    }

    private void paintMessage(DrawingSurface surface, LayerColours palette) {
        double measure = Math.min(440, width - 6 * MARGIN);
        TextBlock heading = TextBlock.of(figure.title(), TITLE_SIZE + 1, measure, 2);
        int lines = (int) ((height - heading.height() - text.remarks().height() - 6 * GAP) / (12 * PlacedText.LEADING));
        TextBlock body = TextBlock.balanced(figure.message(), 12, measure, lines);
        double top = cell.top()
                + (height
                                - spaced(heading.height())
                                - body.height()
                                - spaced(text.remarks().height()))
                        / 2;
        heading.paint(surface, cell.centreX(), top, 0.5, palette.argb(Colour.INK));
        top += spaced(heading.height());
        body.paint(surface, cell.centreX(), top, 0.5, palette.argb(Colour.MUTED));
        text.remarks().paint(surface, cell.centreX(), top + body.height() + GAP, 0.5, palette.argb(Colour.MUTED));
    }

    /** In line with the data area if there is room, or else as near as can be. */
    private double leftFor(double needed) {
        return Math.max(cell.left() + MARGIN, Math.min(plane.box().left(), cell.right() - MARGIN - needed));
    }

    private AxisRuler across(DataArea guess) {
        return AxisRuler.of(AxisRuler.Side.BOTTOM, figure.x(), guess.x(), width);
    }

    private AxisRuler up(DataArea guess) {
        return AxisRuler.of(AxisRuler.Side.LEFT, figure.y(), guess.y(), width);
    }

    private PageBox roomAround(DataArea guess) {
        AxisRuler across = across(guess);
        double aside = text.beside().width() > 0 ? text.beside().width() + 2.5 * GAP : 0;
        for (ColourBar bar : bars) {
            aside += bar.thickness(guess.box());
        }
        double overhang = 14;
        for (AxisTicks.Tick tick : across.ticks()) {
            if (tick.at() > guess.box().right() - 0.5 && figure.x().categories().isEmpty()) {
                overhang = Math.max(overhang, MeasuredText.width(tick.label(), AxisTicks.SIZE) / 2 + 2);
            }
        }
        double left = Math.ceil(cell.left() + MARGIN + up(guess).thickness());
        double top = Math.ceil(cell.top()
                + MARGIN
                + Math.max(
                        letter.isEmpty() ? 4 : LETTER_SIZE + GAP + 1,
                        spaced(text.title().height())));
        double right = Math.floor(cell.right() - Math.max(overhang, aside + MARGIN));
        double bottom = Math.floor(cell.bottom()
                - MARGIN
                - across.thickness()
                - barsBeneath.stream()
                        .mapToDouble(bar -> bar.depth(guess.box()))
                        .sum()
                - spaced(text.below().height())
                - spaced(text.remarks().height()));
        return new PageBox(left, top, right, bottom);
    }

    private PageBox shaped(PageBox room, DataArea guess) {
        double aspect = (guess.x().linearised(window.x1()) - guess.x().linearised(window.x0()))
                / (guess.y().linearised(window.y1()) - guess.y().linearised(window.y0()));
        if (!figure.equalAspect() || !(aspect > 0.1 && aspect < 10)) {
            return room;
        }
        double frameWidth = Math.min(room.width(), room.height() * aspect);
        // A map hangs from the top, level with the plot beside it. A diagram has no frame to align.
        double middle = figure.x().isBlank() ? room.centreY() : room.top() + frameWidth / aspect / 2;
        return PageBox.around(room.centreX(), middle, frameWidth, frameWidth / aspect);
    }

    private static PageBox sized(double left, double top, double across, double down) {
        return new PageBox(left, top, left + Math.max(SMALLEST_FRAME, across), top + Math.max(SMALLEST_FRAME, down));
    }

    private static double spaced(double blockHeight) {
        return blockHeight > 0 ? blockHeight + GAP : 0;
    }

    private static double letterRoom(String letter) {
        return letter.isEmpty() ? 0 : MeasuredText.width(letter, LETTER_SIZE) + GAP;
    }
}
