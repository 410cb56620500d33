package brink.analysis.rays;

import java.util.ArrayList;
import java.util.List;

/** A polygon that can tell, for a million points, which lie inside: it sorts its edges into horizontal bands. */
public final class Region {
    private static final int BANDS = 128;

    private final double[] x;
    private final double[] y;
    private final double bottom;
    private final double bandsPerUnit;
    private final int[][] edges = new int[BANDS][];

    /** Through {x, y} pairs; the last is joined to the first. */
    Region(List<double[]> corners) {
        int count = corners.size();
        x = new double[count + 1];
        y = new double[count + 1];
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int k = 0; k <= count && count > 0; k++) {
            x[k] = corners.get(k % count)[0];
            y[k] = corners.get(k % count)[1];
            low = Math.min(low, y[k]);
            high = Math.max(high, y[k]);
        }
        bottom = low;
        bandsPerUnit = BANDS / (high - low);
        List<List<Integer>> lists = new ArrayList<>();
        for (int band = 0; band < BANDS; band++) {
            lists.add(new ArrayList<>());
        }
        for (int k = 0; k < count; k++) {
            for (int band = band(Math.min(y[k], y[k + 1])); band <= band(Math.max(y[k], y[k + 1])); band++) {
                lists.get(band).add(k);
            }
        }
        for (int band = 0; band < BANDS; band++) {
            edges[band] = lists.get(band).stream().mapToInt(k -> k).toArray();
        }
    }

    public boolean contains(double across, double up) {
        boolean inside = false;
        for (int k : edges[band(up)]) {
            if ((y[k] > up) != (y[k + 1] > up) && across < x[k] + (up - y[k]) / (y[k + 1] - y[k]) * (x[k + 1] - x[k])) {
                inside = !inside;
            }
        }
        return inside;
    }

    private int band(double up) {
        return Math.max(0, Math.min(BANDS - 1, (int) ((up - bottom) * bandsPerUnit)));
    }
}
