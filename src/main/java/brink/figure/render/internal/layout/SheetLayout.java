package brink.figure.render.internal.layout;

import brink.figure.FigurePanel;
import brink.figure.FigureSheet;
import brink.figure.LegendPlace;
import brink.figure.Line;
import brink.figure.Theme;
import brink.figure.render.internal.drawing.DataArea;
import brink.figure.render.internal.drawing.DrawingSurface;
import brink.figure.render.internal.drawing.LayerColours;
import brink.figure.render.internal.drawing.PageBox;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Panels laid out in a grid. Every frame has one size, and each row and column leaves what its neediest panel needs. */
public final class SheetLayout {
    private static final double MARGIN = 6;
    private static final double SMALLEST_FRAME = 8;
    private static final int PASSES = 4;

    /** The cells along one side of the page, and the frames in them. */
    private record Tracks(double[] edges, double[] starts, double length) {
        static Tracks sharing(double total, double[] before, double[] after) {
            int count = before.length;
            double spare =
                    total - Arrays.stream(before).sum() - Arrays.stream(after).sum();
            double length = Math.max(SMALLEST_FRAME, Math.floor(spare / count));
            double[] edges = new double[count + 1];
            double[] starts = new double[count];
            for (int k = 0; k < count; k++) {
                starts[k] = edges[k] + before[k];
                edges[k + 1] = starts[k] + length + after[k];
            }
            return new Tracks(edges, starts, length);
        }

        static Tracks guess(double total, int count) {
            double[] margins = new double[count];
            Arrays.fill(margins, 35);
            return sharing(total, margins, margins);
        }
    }

    private final double width;
    private final double height;
    private final LegendBlock shared;
    private final List<PageLayout> panels;

    public SheetLayout(FigureSheet sheet, double width, double height) {
        this.width = width;
        this.height = height;
        boolean alone = sheet.panels().size() == 1;
        shared = sheet.sharedLegend() && !alone
                ? LegendBlock.block(SharedLegend.of(sheet), width - 2 * MARGIN, 0.3 * height, AxisTicks.SIZE)
                : LegendBlock.NONE;
        panels = alone
                ? List.of(new PageLayout(sheet.panels().get(0), width, height))
                : grid(sheet, width, height - (shared.height() > 0 ? shared.height() + MARGIN : 0));
    }

    public List<DataArea> planes() {
        return panels.stream().map(PageLayout::plane).toList();
    }

    public void paint(DrawingSurface surface, Theme theme) {
        if (panels.size() == 1) {
            panels.get(0).paint(surface, theme);
            return;
        }
        surface.rectangle(new PageBox(0, 0, width, height), new LayerColours(theme, false).paper());
        Set<Line> undashed = new HashSet<>();
        for (int p = 0; p < panels.size(); p++) {
            surface.openGroup(FigureSheet.Letters.LOWER.of(p), "");
            undashed.addAll(panels.get(p).paintPanel(surface, theme));
            surface.closeGroup();
        }
        shared.paint(surface, (width - shared.width()) / 2, height - MARGIN - shared.height(), theme, undashed);
    }

    private static List<PageLayout> grid(FigureSheet sheet, double width, double height) {
        int columns = sheet.columns();
        Tracks across = Tracks.guess(width, columns);
        Tracks down = Tracks.guess(height, sheet.rows());
        for (int pass = 0; pass < PASSES; pass++) {
            double[] left = new double[columns];
            double[] right = new double[columns];
            double[] top = new double[sheet.rows()];
            double[] bottom = new double[sheet.rows()];
            List<PageLayout> trial = placed(sheet, across, down, height);
            for (int p = 0; p < trial.size(); p++) {
                int column = p % columns;
                int row = p / columns;
                PageBox room = trial.get(p).room();
                left[column] = Math.max(left[column], room.left() - across.edges()[column]);
                right[column] = Math.max(right[column], across.edges()[column + 1] - room.right());
                top[row] = Math.max(top[row], room.top() - down.edges()[row]);
                bottom[row] = Math.max(bottom[row], down.edges()[row + 1] - room.bottom());
            }
            // The last pass keeps the widths, so that text wraps as it was measured.
            across = pass < PASSES - 1 ? Tracks.sharing(width, left, right) : across;
            down = Tracks.sharing(height, top, bottom);
        }
        return placed(sheet, across, down, height);
    }

    private static List<PageLayout> placed(FigureSheet sheet, Tracks across, Tracks down, double height) {
        List<PageLayout> layouts = new ArrayList<>();
        for (int p = 0; p < sheet.panels().size(); p++) {
            int column = p % sheet.columns();
            int row = p / sheet.columns();
            FigurePanel panel = sheet.panels().get(p);
            double left = across.starts()[column];
            double top = down.starts()[row];
            layouts.add(PageLayout.among(
                    sheet.sharedLegend() && SharedLegend.isShared(panel)
                            ? new FigurePanel(panel.figure(), LegendPlace.NONE, panel.notes())
                            : panel,
                    new PageBox(
                            across.edges()[column],
                            down.edges()[row],
                            across.edges()[column + 1],
                            down.edges()[row + 1]),
                    sheet.letters().of(p),
                    height / sheet.rows(),
                    new PageBox(left, top, left + across.length(), top + down.length())));
        }
        return layouts;
    }
}
