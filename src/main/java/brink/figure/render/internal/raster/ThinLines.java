package brink.figure.render.internal.raster;

import brink.figure.render.internal.drawing.StrokeStyle;
import java.awt.Rectangle;
import java.awt.geom.PathIterator;
import java.util.Arrays;

/**
 * Strokes thin lines by shading each pixel by its distance from them. Java2D fills a stroke's outline instead, which
 * is exact but several times slower. One instance serves one thread.
 */
final class ThinLines {
    /** In pixels. Joins here are always round, and in a wider line that would show. */
    static final double WIDEST = 5;

    private static final double FAR = Double.POSITIVE_INFINITY;

    /** The greatest cover of each pixel by the present path, so that overlapping segments ink it only once. */
    private byte[] cover = new byte[0];

    private int[] touched = new int[4096];
    private int touchedCount;

    private PixelAccess pixels = new PixelAccess(new int[0], 0, 0, 0, 0);
    private Rectangle clip = new Rectangle();
    private double width;
    private boolean roundEnds;
    private double[] dashes = {};
    private int dash;
    private double dashDone;

    /**
     * Strokes a path of straight segments, given in pixels.
     *
     * @param scale the pixels in a unit of the pen
     */
    void stroke(PathIterator path, StrokeStyle pen, double scale, PixelAccess target, Rectangle within) {
        prepare(pen, scale, target, within);
        double[] start = new double[2];
        double[] from = new double[2];
        double[] to = new double[6];
        double[] next = new double[6];
        while (!path.isDone()) {
            int kind = path.currentSegment(to);
            path.next();
            if (kind == PathIterator.SEG_MOVETO) {
                System.arraycopy(to, 0, start, 0, 2);
                dash = 0;
                dashDone = 0;
            } else if (kind == PathIterator.SEG_CLOSE) {
                dashed(from, start, true);
            } else {
                boolean last = path.isDone() || path.currentSegment(next) == PathIterator.SEG_MOVETO;
                dashed(from, to, last);
            }
            System.arraycopy(to, 0, from, 0, 2);
        }
        ink(pen.argb());
    }

    private void prepare(StrokeStyle pen, double scale, PixelAccess target, Rectangle within) {
        pixels = target;
        clip = target.visible(within);
        width = pen.width() * scale;
        roundEnds = pen.roundEnds();
        float[] pattern = pen.pattern();
        dashes = pattern.length == 0 ? new double[] {FAR} : new double[pattern.length];
        for (int i = 0; i < pattern.length; i++) {
            dashes[i] = pattern[i] * scale;
        }
        if (roundEnds) {
            // Shading by distance gives a dot π/12 of a pixel too much ink.
            double excess = Math.min(0.9 * dashes[0], Math.PI / 12 / width);
            dashes[0] -= excess;
            dashes[1] += excess;
        }
        if (cover.length < target.data().length) {
            cover = new byte[target.data().length];
        }
    }

    /** Covers the parts of a segment where the pen is down. */
    private void dashed(double[] from, double[] to, boolean last) {
        double dx = to[0] - from[0];
        double dy = to[1] - from[1];
        double length = Math.sqrt(dx * dx + dy * dy);
        for (double done = 0; done < length; ) {
            double dashLeft = dashes[dash] - dashDone;
            boolean dashEnds = dashLeft < length - done;
            double step = dashEnds ? dashLeft : length - done;
            if (dash % 2 == 0) {
                double before = roundEnds ? FAR : dashDone;
                double after = roundEnds ? FAR : last ? 0 : dashLeft - step;
                double x = from[0] + dx * done / length;
                double y = from[1] + dy * done / length;
                segment(x, y, dx / length, dy / length, step, before, after);
            }
            if (!dashEnds) {
                dashDone += step;
                return;
            }
            done += step;
            dash = (dash + 1) % dashes.length;
            dashDone = 0;
        }
    }

    /**
     * Covers a segment from a point along a unit vector. Its ends are round, but cut square where the dash that it is
     * part of ends, which is so far before and after it.
     */
    private void segment(double x, double y, double ux, double uy, double length, double before, double after) {
        double reach = width / 2 + 0.5;
        double fullest = Math.min(1, width);
        double leftmost = Math.max(clip.x, Math.min(x, x + ux * length) - reach - 0.5);
        double rightmost = Math.min(clip.x + clip.width - 1, Math.max(x, x + ux * length) + reach - 0.5);
        int top = (int) Math.ceil(Math.max(clip.y, Math.min(y, y + uy * length) - reach - 0.5));
        double bottom = Math.min(clip.y + clip.height - 1, Math.max(y, y + uy * length) + reach - 0.5);
        // Each row meets the band about the line in one run of pixels, which for a level line is the whole row.
        boolean level = Math.abs(uy) < 1e-9;
        double slope = level ? 0 : ux / uy;
        double halfRun = level ? Double.POSITIVE_INFINITY : reach / Math.abs(uy);
        for (int row = top; row <= bottom; row++) {
            double down = row + 0.5 - y;
            double middle = x + slope * down - 0.5;
            double right = Math.min(rightmost, middle + halfRun);
            for (int column = (int) Math.ceil(Math.max(leftmost, middle - halfRun)); column <= right; column++) {
                double across = column + 0.5 - x;
                double along = across * ux + down * uy;
                double aside = Math.abs(across * uy - down * ux);
                double beyond = along < 0 && before > 0 ? -along : along > length && after > 0 ? along - length : 0;
                double share = reach - (beyond > 0 ? Math.sqrt(aside * aside + beyond * beyond) : aside);
                share = share > fullest ? fullest : share;
                double ahead = after + length - along;
                double inside = before + along < ahead ? before + along : ahead;
                if (inside < 0.5) {
                    share *= Math.max(0, inside + 0.5);
                }
                raise(pixels.index(column, row), (int) (255 * share + 0.5));
            }
        }
    }

    private void raise(int index, int level) {
        int before = cover[index] & 0xff;
        if (level <= before) {
            return;
        }
        cover[index] = (byte) level;
        if (before == 0) {
            if (touchedCount == touched.length) {
                touched = Arrays.copyOf(touched, 2 * touchedCount);
            }
            touched[touchedCount++] = index;
        }
    }

    private void ink(int argb) {
        for (int i = 0; i < touchedCount; i++) {
            int index = touched[i];
            pixels.tint(index, argb, cover[index] & 0xff);
            cover[index] = 0;
        }
        touchedCount = 0;
    }
}
