package brink.numerics;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;

/**
 * Level curves of values on a rectilinear grid, by marching squares, which neither Commons Math nor EJML offers.
 * Saddle cells are settled by the bilinear interpolant (Nielson and Hamann, "The asymptotic decider").
 */
public final class Contouring {
    /** A polyline with the higher values on its left. A closed one repeats its first point at the end. */
    public record Curve(double[] x, double[] y, boolean closed) {}

    private final double[] x;
    private final double[] y;
    private final double[][] values;
    private final double level;
    // From the grid edge where a curve enters a cell to the edge where it leaves.
    private final Map<Integer, Integer> next = new LinkedHashMap<>();

    private Contouring(double[] x, double[] y, double[][] values, double level) {
        this.x = x;
        this.y = y;
        this.values = values;
        this.level = level;
    }

    /**
     * The curves at one level. They end at the border, and at cells with a corner that is not finite.
     *
     * @param values {@code values[i][j]} stands at {@code (x[i], y[j])}
     */
    public static List<Curve> curves(double[] x, double[] y, double[][] values, double level) {
        if (values.length != x.length || Arrays.stream(values).anyMatch(column -> column.length != y.length)) {
            throw new IllegalArgumentException("The values do not fit a grid of " + x.length + " by " + y.length);
        }
        Contouring contouring = new Contouring(x, y, values, level);
        contouring.march();
        return contouring.join();
    }

    /** All the curves at one level as {x, y}, with NaN between one curve and the next. */
    public static double[][] joined(double[] x, double[] y, double[][] values, double level) {
        List<Curve> curves = curves(x, y, values, level);
        int length = curves.stream().mapToInt(curve -> curve.x().length + 1).sum();
        double[][] joined = new double[2][Math.max(0, length - 1)];
        Arrays.fill(joined[0], Double.NaN);
        Arrays.fill(joined[1], Double.NaN);
        int at = 0;
        for (Curve curve : curves) {
            System.arraycopy(curve.x(), 0, joined[0], at, curve.x().length);
            System.arraycopy(curve.y(), 0, joined[1], at, curve.y().length);
            at += curve.x().length + 1;
        }
        return joined;
    }

    /** At most {@code most} round, evenly spaced levels strictly inside the range of the finite values. */
    public static double[] levels(double[][] values, int most) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (double[] column : values) {
            for (double value : column) {
                if (Double.isFinite(value)) {
                    min = Math.min(min, value);
                    max = Math.max(max, value);
                }
            }
        }
        return levels(min, max, most);
    }

    /** At most {@code most} multiples of 1, 2 or 5 times a power of ten, strictly between the bounds. */
    public static double[] levels(double min, double max, int most) {
        double span = max - min;
        double size = Math.max(Math.abs(min), Math.abs(max));
        if (most < 1 || !Double.isFinite(span) || !(span > Math.max(1e-12 * size, 1e-300))) {
            return new double[0];
        }
        for (int power = (int) Math.floor(Math.log10(span / (most + 1))); ; power++) {
            for (int digit : new int[] {1, 2, 5}) {
                BigDecimal step = BigDecimal.valueOf(digit, -power);
                long first = (long) Math.floor(min / step.doubleValue());
                long last = (long) Math.ceil(max / step.doubleValue());
                double[] levels = LongStream.rangeClosed(first, last)
                        .mapToDouble(k -> step.multiply(BigDecimal.valueOf(k)).doubleValue())
                        .filter(value -> value > min && value < max)
                        .toArray();
                if (levels.length <= most) {
                    return levels;
                }
            }
        }
    }

    private void march() {
        for (int i = 0; i + 1 < x.length; i++) {
            double[] left = values[i];
            double[] right = values[i + 1];
            for (int j = 0; j + 1 < y.length; j++) {
                int above = (left[j] > level ? 1 : 0)
                        | (right[j] > level ? 2 : 0)
                        | (right[j + 1] > level ? 4 : 0)
                        | (left[j + 1] > level ? 8 : 0);
                if (above != 0 && above != 15 && Double.isFinite(left[j] + right[j] + right[j + 1] + left[j + 1])) {
                    cross(i, j, above);
                }
            }
        }
    }

    /** Corners and sides are numbered anticlockwise; side k runs from corner k, and corner 0 is (i, j). */
    private void cross(int i, int j, int above) {
        int[] sides = {edge(i, j, false), edge(i + 1, j, true), edge(i, j + 1, false), edge(i, j, true)};
        double even = (values[i][j] - level) * (values[i + 1][j + 1] - level);
        double odd = (values[i + 1][j] - level) * (values[i][j + 1] - level);
        boolean peaksApart = (above == 5 && even <= odd) || (above == 10 && odd <= even);
        int turn = peaksApart ? 3 : 1;
        for (int side = 0; side < 4; side++) {
            if (isSet(above, side) && !isSet(above, side + 1)) {
                int exit = (side + turn) % 4;
                while (isSet(above, exit) || !isSet(above, exit + 1)) {
                    exit = (exit + turn) % 4;
                }
                next.put(sides[side], sides[exit]);
            }
        }
    }

    private static boolean isSet(int corners, int corner) {
        return ((corners >> (corner % 4)) & 1) != 0;
    }

    private int edge(int i, int j, boolean upward) {
        return 2 * (i * y.length + j) + (upward ? 1 : 0);
    }

    private List<Curve> join() {
        List<Curve> curves = new ArrayList<>();
        Set<Integer> reached = new HashSet<>(next.values());
        List<Integer> starts = List.copyOf(next.keySet());
        for (boolean closed : new boolean[] {false, true}) {
            for (Integer start : starts) {
                if (closed ? next.containsKey(start) : !reached.contains(start)) {
                    curves.add(follow(start, closed));
                }
            }
        }
        return curves;
    }

    private Curve follow(Integer start, boolean closed) {
        List<Integer> edges = new ArrayList<>();
        for (Integer edge = start; edge != null; edge = next.remove(edge)) {
            edges.add(edge);
        }
        double[] across = new double[edges.size()];
        double[] up = new double[edges.size()];
        for (int k = 0; k < across.length; k++) {
            int edge = edges.get(k);
            int i = edge / 2 / y.length;
            int j = edge / 2 % y.length;
            int toI = i + 1 - edge % 2;
            int toJ = j + edge % 2;
            double share = (level - values[i][j]) / (values[toI][toJ] - values[i][j]);
            across[k] = x[i] + share * (x[toI] - x[i]);
            up[k] = y[j] + share * (y[toJ] - y[j]);
        }
        return new Curve(across, up, closed);
    }
}
