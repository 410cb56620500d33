package brink.figure.render.internal.drawing;

import brink.figure.Dots;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * A dot cloud with a size and tone to suit its crowding. Opacity grows as a power of the number of dots over a spot,
 * so that a lone dot in the tail shows while the core keeps its shading.
 *
 * @param lone the opacity of a single dot
 * @param crowded the number of dots over a spot at which opacity is nearly full
 */
public record CloudStyle(Dots dots, DataArea plane, int argb, double diameter, double lone, double crowded) {
    private static final int SAMPLE = 4096;
    private static final int CELLS = 48;
    private static final double FULL = 0.8;

    public static CloudStyle of(Dots dots, DataArea plane, int argb) {
        double density = typicalDensity(dots, plane);
        double diameter = Math.max(1.2, Math.min(3, 1.6 * Math.pow(density, -0.2)));
        double overlap = density * Math.PI / 4 * diameter * diameter;
        double lone = Math.max(0.12, 0.55 * Math.pow(1 + overlap, -0.55));
        return new CloudStyle(dots, plane, argb, diameter, lone, 2.5 + 2.4 * overlap);
    }

    /** The opacity of a spot that this many dots cover. */
    public double opacity(double cover) {
        double tone = cover <= 1
                ? lone * cover
                : lone + (FULL - lone) * Math.pow((cover - 1) / (crowded - 1), crowded > 20 ? 0.7 : 0.85);
        return Math.min(0.92, tone) * LayerColours.opacity(argb);
    }

    /** Dots in a square page unit around the average dot, from how often two of a sample share a coarse cell. */
    private static double typicalDensity(Dots dots, DataArea plane) {
        PageBox box = plane.box();
        int[] counts = new int[CELLS * CELLS];
        int stride = dots.count() / SAMPLE + 1;
        double pairs = 0;
        int seen = 0;
        for (int i = 0; i < dots.count(); i += stride) {
            double across = (plane.x().page(dots.x()[i]) - box.left()) / box.width();
            double down = (plane.y().page(dots.y()[i]) - box.top()) / box.height();
            if (across >= 0 && across < 1 && down >= 0 && down < 1) {
                pairs += counts[CELLS * (int) (down * CELLS) + (int) (across * CELLS)]++;
                seen++;
            }
        }
        return seen == 0 ? 0 : 2 * pairs / seen * stride * CELLS * CELLS / (box.width() * box.height());
    }

    /** Counts the dots in each cell of a square grid, given in cells from the corner of the page. */
    public char[] count(double cellsPerUnit, int left, int top, int columns, int rows) {
        char[] counts = new char[columns * rows];
        forEachCell(cellsPerUnit, left, top, columns, rows, cell -> {
            int more = counts[cell] + 1;
            counts[cell] = (char) (more - (more >> 16));
        });
        return counts;
    }

    /** The cell of each dot on the same grid, in order. */
    public int[] cells(double cellsPerUnit, int left, int top, int columns, int rows) {
        int[] cells = new int[dots.count()];
        int[] found = {0};
        forEachCell(cellsPerUnit, left, top, columns, rows, cell -> cells[found[0]++] = cell);
        Arrays.sort(cells, 0, found[0]);
        return Arrays.copyOf(cells, found[0]);
    }

    private void forEachCell(double cellsPerUnit, int left, int top, int columns, int rows, IntConsumer action) {
        AxisScale x = plane.x();
        AxisScale y = plane.y();
        double xOrigin = x.linearised(x.min);
        double yOrigin = y.linearised(y.min);
        double xSlope = (x.end - x.start) * cellsPerUnit / (x.linearised(x.max) - xOrigin);
        double ySlope = (y.end - y.start) * cellsPerUnit / (y.linearised(y.max) - yOrigin);
        double xStart = x.start * cellsPerUnit - left;
        double yStart = y.start * cellsPerUnit - top;
        float[] xs = dots.x();
        float[] ys = dots.y();
        for (int i = 0, count = dots.count(); i < count; i++) {
            double column = xStart + (x.linearised(xs[i]) - xOrigin) * xSlope;
            double row = yStart + (y.linearised(ys[i]) - yOrigin) * ySlope;
            if (column >= 0 && column < columns && row >= 0 && row < rows) {
                action.accept(columns * (int) row + (int) column);
            }
        }
    }
}
