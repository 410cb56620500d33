package brink.analysis.landscape.internal.grid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The quasi-potential from one attractor on one grid. Positions are fractional indices. */
public final class ActionSurface {
    /** The share of a node's value that may come by way of the window's open sides. */
    private static final double EXPOSED = 0.02;

    /** The cosine below which two steps belong to different families of paths. */
    private static final double SAME_FAMILY = 0.8;

    private final NodeGrid grid;
    private final int size;
    private final double[] values;
    private final float[] feet;
    private final float[] exposure;

    /** Takes for each node its value, the step back along its path (zero at a seed), and its exposure. */
    ActionSurface(NodeGrid grid, double[] values, float[] feet, float[] exposure) {
        this.grid = grid;
        this.values = values;
        this.feet = feet;
        this.exposure = exposure;
        size = grid.size();
    }

    public NodeGrid grid() {
        return grid;
    }

    /** Infinite where no path leads. */
    public double node(int i, int j) {
        return values[i * size + j];
    }

    /** Whether the path to here runs along the window's side, so that a cheaper one may lie outside. */
    public boolean isConfined(double i, double j) {
        return exposure[grid.nearestNode(i, j)] > EXPOSED;
    }

    /** By cubic interpolation, or linear beside nodes that no path reaches. */
    public double at(double i, double j) {
        double cubic = interpolate(i, j, 4);
        return Math.max(0, Double.isFinite(cubic) ? cubic : interpolate(i, j, 2));
    }

    public double at(double[] state) {
        return at(grid.x().index(state[0]), grid.y().index(state[1]));
    }

    /** How many cells the path to a node travels while it climbs one cell across the level curves; NaN if flat. */
    double obliquity(int i, int j) {
        double fi = feet[2 * (i * size + j)];
        double fj = feet[2 * (i * size + j) + 1];
        int ci = 1 + NodeGrid.clamp(i - 1, size - 3);
        int cj = 1 + NodeGrid.clamp(j - 1, size - 3);
        double gi = (node(ci + 1, cj) - node(ci - 1, cj)) / 2;
        double gj = (node(ci, cj + 1) - node(ci, cj - 1)) / 2;
        double climb = node(i, j) - interpolate(i + fi, j + fj, 2);
        return climb > 0 ? Math.sqrt((fi * fi + fj * fj) * (gi * gi + gj * gj)) / climb : Double.NaN;
    }

    /** The corners of the cheapest path, from beside the attractor to here. */
    public List<double[]> path(double i, double j) {
        List<double[]> corners = new ArrayList<>();
        double[] here = {i, j};
        for (int k = 0; k < 40 * size; k++) {
            corners.add(here);
            double[] back = stepBack(here[0], here[1]);
            if (back[0] == 0 && back[1] == 0) {
                break;
            }
            here = new double[] {inside(here[0] + back[0]), inside(here[1] + back[1])};
        }
        Collections.reverse(corners);
        return corners;
    }

    /** Blends the steps of the cell's corners, leaving out those across a crease from the nearest. */
    private double[] stepBack(double i, double j) {
        int nearest = grid.nearestNode(i, j);
        double ni = feet[2 * nearest];
        double nj = feet[2 * nearest + 1];
        int i0 = NodeGrid.clamp((int) i, size - 2);
        int j0 = NodeGrid.clamp((int) j, size - 2);
        double[] sum = new double[2];
        double total = 0;
        for (int corner = 0; corner < 4; corner++) {
            int ci = i0 + corner / 2;
            int cj = j0 + corner % 2;
            double fi = feet[2 * (ci * size + cj)];
            double fj = feet[2 * (ci * size + cj) + 1];
            if (fi * ni + fj * nj > SAME_FAMILY * Math.hypot(fi, fj) * Math.hypot(ni, nj)) {
                double weight = (1 - Math.abs(i - ci)) * (1 - Math.abs(j - cj));
                sum[0] += weight * fi;
                sum[1] += weight * fj;
                total += weight;
            }
        }
        return total == 0 ? sum : new double[] {sum[0] / total, sum[1] / total};
    }

    private double inside(double index) {
        return Math.max(0, Math.min(size - 1, index));
    }

    private double interpolate(double i, double j, int points) {
        int i0 = NodeGrid.clamp((int) i + 1 - points / 2, size - points);
        int j0 = NodeGrid.clamp((int) j + 1 - points / 2, size - points);
        double sum = 0;
        for (int a = 0; a < points; a++) {
            double across = lagrange(i - i0, a, points);
            for (int b = 0; b < points; b++) {
                double weight = across * lagrange(j - j0, b, points);
                sum += weight == 0 ? 0 : weight * node(i0 + a, j0 + b);
            }
        }
        return sum;
    }

    private static double lagrange(double at, int node, int points) {
        double weight = 1;
        for (int other = 0; other < points; other++) {
            weight *= other == node ? 1 : (at - other) / (node - other);
        }
        return weight;
    }
}
