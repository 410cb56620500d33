package brink.figure.render.internal.drawing;

import brink.figure.ColourScale;
import brink.figure.HeatMap;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** The visible part of a heat map, which can be sampled at any resolution. */
public final class HeatPicture {
    private static final int SHADES = 256;
    private static final int LARGEST_SIDE = 2400;

    private final HeatMap map;
    private final DataArea plane;
    private final PageBox box;
    private final int[] colours;
    /** From a value to its place in {@link #colours}. */
    private final AxisScale shades;

    private final boolean smooth;

    public HeatPicture(HeatMap map, DataArea plane, LayerColours palette) {
        this.map = map;
        this.plane = plane;
        double[] across = map.edges(true, plane.x().logarithmic);
        double[] up = map.edges(false, plane.y().logarithmic);
        box = across.length == 0 || up.length == 0
                ? new PageBox(0, 0, 0, 0)
                : plane.box()
                        .cut(
                                plane.x().reach(across[0]),
                                plane.y().reach(up[0]),
                                plane.x().reach(across[across.length - 1]),
                                plane.y().reach(up[up.length - 1]));
        if (map.scale() instanceof ColourScale.Continuous scale) {
            colours = new int[SHADES];
            Arrays.setAll(colours, i -> {
                int argb = scale.map().argb(i / (SHADES - 1.0));
                return LayerColours.withOpacity(argb, LayerColours.opacity(argb) * palette.strength());
            });
            shades = HeatShading.of(map, scale).along(0, SHADES - 1);
            smooth = map.smooth();
        } else {
            List<ColourScale.Category> categories = ((ColourScale.Categories) map.scale()).categories();
            colours = categories.stream()
                    .mapToInt(kind -> palette.argb(kind.style()))
                    .toArray();
            shades = new AxisScale(0, 1, false, 0, 1);
            smooth = false;
        }
    }

    public PageBox box() {
        return box;
    }

    /** The colour at a page position; clear outside the picture. */
    public int colourAt(double x, double y) {
        int[] found = {0};
        if (!box.isEmpty() && box.contains(x, y)) {
            paint(PageBox.around(x, y, 1, 1), 1, 1, (row, unused) -> found[0] = row[0]);
        }
        return found[0];
    }

    /** The picture as an image to be stretched over {@link #box}. */
    public BufferedImage image(double resolution) {
        int width = (int) Math.min(LARGEST_SIDE, Math.ceil(box.width() * resolution));
        int height = (int) Math.min(LARGEST_SIDE, Math.ceil(box.height() * resolution));
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
        paint(box, width, height, (row, y) -> image.getRaster().setDataElements(0, y, width, 1, row));
        return image;
    }

    /** Gives each row of ARGB pixels covering an area, with its index. */
    public void paint(PageBox area, int width, int height, ObjIntConsumer<int[]> rows) {
        HeatNodes across = new HeatNodes(map.x(), plane.x());
        HeatNodes up = new HeatNodes(map.y(), plane.y());
        int[] cells = new int[width];
        float[] shares = new float[width];
        for (int x = 0; x < width; x++) {
            double position = across.locate(area.left() + (x + 0.5) * area.width() / width, smooth);
            cells[x] = (int) position;
            shares[x] = (float) (position - cells[x]);
        }
        float[] lower = new float[map.x().length + 1];
        float[] upper = new float[lower.length];
        float[] line = new float[lower.length];
        int[] row = new int[width];
        double previous = -1;
        for (int y = 0; y < height; y++) {
            double position = up.locate(area.top() + (y + 0.5) * area.height() / height, smooth);
            int cell = (int) position;
            if (previous < 0 || cell != (int) previous) {
                load(cell, lower);
                load(Math.min(cell + 1, map.y().length - 1), upper);
            }
            if (position != previous) {
                for (int i = 0; i < line.length; i++) {
                    line[i] = between(lower[i], upper[i], (float) (position - cell));
                }
                colour(line, cells, shares, row);
            }
            previous = position;
            rows.accept(row, y);
        }
    }

    private void load(int j, float[] line) {
        double[][] values = map.values();
        for (int i = 0; i < values.length; i++) {
            double shade = shades.reach(values[i][j]);
            line[i] = (float) (shade > 1e6 ? 1e6 : shade < -1e6 ? -1e6 : shade);
        }
    }

    private void colour(float[] line, int[] cells, float[] shares, int[] row) {
        boolean continuous = map.scale() instanceof ColourScale.Continuous;
        int last = colours.length - 1;
        for (int x = 0; x < row.length; x++) {
            float shade = between(line[cells[x]], line[cells[x] + 1], shares[x]);
            if (shade > -0.5f && shade <= last) {
                row[x] = colours[(int) (shade + 0.5f)];
            } else {
                row[x] = continuous && !Float.isNaN(shade) ? colours[shade < 0 ? 0 : last] : 0;
            }
        }
    }

    /** Beside a missing node, the nearer node decides. */
    private static float between(float from, float to, float share) {
        float value = from + share * (to - from);
        return Float.isNaN(value) ? (share < 0.5f ? from : to) : value;
    }
}
