package brink.figure.render.internal.raster;

import brink.figure.render.internal.drawing.CloudStyle;
import brink.figure.render.internal.drawing.LayerColours;
import java.awt.Rectangle;
import java.util.Arrays;

/** Paints a dot cloud straight into pixels: counts the dots at each pixel, then spreads each count over a disc. */
final class RasterCloud {
    /** Large images are done in strips of about this many pixels, to bound memory. */
    private static final int STRIP = 4_000_000;

    /** With more pixels than this to a dot, it is quicker to visit the dots. */
    private static final int SPARSE = 80;

    private static final int TONES_PER_DOT = 16;
    private static final int MOST_TONES = 1 << 14;

    private final int reach;
    private final int span;
    private final float[] disc;
    private final int[] tones;
    private final float tonesPerDot;
    // The columns in which dots have been seen so far.
    private int leftmost = Integer.MAX_VALUE;
    private int rightmost;

    private RasterCloud(CloudStyle cloud, double scale) {
        double radius = cloud.diameter() * scale / 2;
        reach = (int) Math.ceil(radius - 0.5);
        span = 2 * reach + 1;
        disc = new float[span * span];
        double total = 0;
        for (int i = 0; i < disc.length; i++) {
            int row = i / span;
            disc[i] = (float) Math.max(0, Math.min(1, radius + 0.5 - Math.hypot(i % span - reach, row - reach)));
            total += disc[i];
        }
        for (int i = 0; i < disc.length; i++) {
            disc[i] *= (float) (Math.PI * radius * radius / total);
        }
        double saturated = 1.5 * cloud.crowded();
        tonesPerDot = (float) Math.min(TONES_PER_DOT, MOST_TONES / saturated);
        tones = new int[(int) (saturated * tonesPerDot) + 1];
        Arrays.setAll(tones, i -> LayerColours.withOpacity(cloud.argb(), cloud.opacity(i / (double) tonesPerDot)));
    }

    static void paint(CloudStyle cloud, PixelAccess pixels, Rectangle area, double scale) {
        if (area.isEmpty()) {
            return;
        }
        RasterCloud splatter = new RasterCloud(cloud, scale);
        int rows = Math.max(1, STRIP / area.width);
        for (int top = 0; top < area.height; top += rows) {
            Rectangle strip = new Rectangle(area.x, area.y + top, area.width, Math.min(rows, area.height - top));
            if (cloud.dots().count() < strip.width * strip.height / SPARSE) {
                splatter.paintFew(cloud, pixels, strip, scale);
            } else {
                splatter.paintStrip(cloud, pixels, strip, scale);
            }
        }
    }

    /** The same pixels at a cost for each dot, not each pixel, which suits the thin cloud of a drag. */
    private void paintFew(CloudStyle cloud, PixelAccess pixels, Rectangle strip, double scale) {
        int columns = strip.width + 2 * reach;
        int rows = strip.height + 2 * reach;
        int[] cells = cloud.cells(scale, strip.x - reach, strip.y - reach, columns, rows);
        float[] cover = new float[columns + 2 * reach];
        for (int row = 2 * reach, from = 0, to = 0; row < rows; row++) {
            while (from < cells.length && cells[from] < (row - 2 * reach) * columns) {
                from++;
            }
            while (to < cells.length && cells[to] < (row + 1) * columns) {
                to++;
            }
            for (int k = from; k < to; k++) {
                int down = row - cells[k] / columns;
                for (int across = 0, column = cells[k] % columns; across < span; across++) {
                    cover[column + across] += disc[down * span + across];
                }
            }
            int start = pixels.index(strip.x, strip.y + row - 2 * reach);
            for (int k = from; k < to; k++) {
                int first = cells[k] % columns - 2 * reach;
                shade(cover, pixels.data(), start, Math.max(0, first), Math.min(strip.width, first + span));
                Arrays.fill(cover, first + 2 * reach, first + 2 * reach + span, 0);
            }
        }
    }

    private void paintStrip(CloudStyle cloud, PixelAccess pixels, Rectangle strip, double scale) {
        int columns = strip.width + 2 * reach;
        int rows = strip.height + 2 * reach;
        char[] counts = cloud.count(scale, strip.x - reach, strip.y - reach, columns, rows);
        // Only the rows that one disc can touch are kept, in a ring.
        float[][] cover = new float[span][columns + 2 * reach];
        char[] empty = new char[columns];
        int lastBusy = -span;
        for (int row = 0; row < rows; row++) {
            int first = Arrays.mismatch(counts, row * columns, (row + 1) * columns, empty, 0, columns);
            if (first >= 0) {
                spread(counts, row, first, columns, cover);
                lastBusy = row;
            }
            if (row - lastBusy < span) {
                float[] finished = cover[row % span];
                if (row >= 2 * reach) {
                    shade(
                            finished,
                            pixels.data(),
                            pixels.index(strip.x, strip.y + row - 2 * reach),
                            Math.max(0, leftmost - 2 * reach),
                            Math.min(strip.width, rightmost + 1));
                }
                Arrays.fill(finished, 0);
            }
        }
    }

    private void spread(char[] counts, int row, int first, int columns, float[][] cover) {
        float[][] targets = new float[span][];
        Arrays.setAll(targets, down -> cover[(row + down) % span]);
        int last = columns - 1;
        while (counts[row * columns + last] == 0) {
            last--;
        }
        leftmost = Math.min(leftmost, first);
        rightmost = Math.max(rightmost, last);
        for (int column = first; column <= last; column++) {
            int count = counts[row * columns + column];
            if (count != 0) {
                stamp(count, column, targets);
            }
        }
    }

    private void stamp(int count, int column, float[][] targets) {
        if (span == 3) {
            // The usual size on a screen, where loops this short would cost more than their work.
            for (int down = 0; down < 3; down++) {
                float[] target = targets[down];
                target[column] += count * disc[3 * down];
                target[column + 1] += count * disc[3 * down + 1];
                target[column + 2] += count * disc[3 * down + 2];
            }
            return;
        }
        for (int down = 0; down < span; down++) {
            float[] target = targets[down];
            for (int across = 0; across < span; across++) {
                target[column + across] += count * disc[down * span + across];
            }
        }
    }

    private void shade(float[] cover, int[] data, int start, int from, int to) {
        for (int x = from; x < to; x++) {
            float dots = cover[x + 2 * reach];
            if (dots != 0) {
                int tone = tones[Math.min(tones.length - 1, (int) (dots * tonesPerDot + 0.5f))];
                data[start + x] = LayerColours.over(tone, data[start + x]);
            }
        }
    }
}
