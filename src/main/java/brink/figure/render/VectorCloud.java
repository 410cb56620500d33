package brink.figure.render;

import brink.figure.render.internal.drawing.CloudStyle;
import brink.figure.render.internal.drawing.LayerColours;
import brink.figure.render.internal.drawing.PageBox;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A dot cloud for vector formats. Dots are merged on a lattice finer than a dot, which bounds the size of the file, and
 * grouped by opacity. Dots in one group never overlap, because overlaps within one path would not darken.
 *
 * @param pitch of the lattice, in page units; cell (0, 0) has its corner at the corner of the page
 * @param diameter of a dot, in cells
 */
record VectorCloud(double pitch, int diameter, List<Group> groups) {
    private static final int SHADES = 24;
    private static final double MOST_CELLS = 16e6;

    /** Dots of one colour, as column and row in turn. */
    record Group(int argb, int[] cells) {}

    static VectorCloud of(CloudStyle cloud) {
        PageBox box = cloud.plane().box();
        int diameter = cloud.dots().count() > 100_000 ? 3 : 5;
        double pitch = Math.max(cloud.diameter() / diameter, Math.sqrt(box.width() * box.height() / MOST_CELLS));
        int reach = diameter / 2;
        int left = (int) (box.left() / pitch) - reach;
        int top = (int) (box.top() / pitch) - reach;
        int columns = (int) (box.width() / pitch) + diameter + 1;
        int rows = (int) (box.height() / pitch) + diameter + 1;
        char[] counts = cloud.count(1 / pitch, left, top, columns, rows);
        int phases = diameter * diameter;
        Map<Integer, IntStream.Builder> cells = new TreeMap<>();
        for (int row = reach; row < rows - reach; row++) {
            for (int column = reach; column < columns - reach; column++) {
                int count = counts[row * columns + column];
                if (count > 0) {
                    double cover = cover(counts, row * columns + column, columns, reach);
                    double opacity = 1 - Math.pow(1 - cloud.opacity(cover), count / cover);
                    int shade = (int) Math.max(1, Math.round(Math.sqrt(opacity) * SHADES));
                    cells.computeIfAbsent(
                                    shade * phases + row % diameter * diameter + column % diameter,
                                    unused -> IntStream.builder())
                            .add(left + column)
                            .add(top + row);
                }
            }
        }
        List<Group> groups = cells.entrySet().stream()
                .map(entry -> {
                    int shade = entry.getKey() / phases;
                    return new Group(
                            LayerColours.withOpacity(cloud.argb(), Math.pow(shade / (double) SHADES, 2)),
                            entry.getValue().build().toArray());
                })
                .toList();
        return new VectorCloud(pitch, diameter, groups);
    }

    /** About how many dots cover a cell. */
    private static double cover(char[] counts, int cell, int columns, int reach) {
        int nearby = 0;
        for (int down = -reach; down <= reach; down++) {
            for (int across = -reach; across <= reach; across++) {
                nearby += counts[cell + down * columns + across];
            }
        }
        return counts[cell] + (nearby - counts[cell]) * Math.PI / 4;
    }
}
