package brink.analysis.landscape.internal.grid;

import brink.base.Progress;
import java.util.Arrays;
import java.util.Map;

/**
 * The ordered line integral method with the midpoint rule and hierarchical updates: Dahiya and Cameron, <i>Ordered
 * line integral methods for computing the quasi-potential</i>, and its sequel for variable anisotropic diffusion.
 * Nodes are accepted in order of value, as in Dijkstra's method, but each may be reached by a straight step from any
 * point of the accepted front within a radius, since likely paths can run almost along the level curves. Steps
 * from nodes settle the order; steps from between nodes are tried once, as a node is accepted.
 */
public final class OrderedLineIntegral {
    private static final byte UNKNOWN = 0;
    private static final byte CONSIDERED = 1;
    private static final byte ACCEPTED = 2;
    private static final byte BLOCKED = 3;
    private static final int STRIDE = 2;
    private static final int SEED = -1;
    private static final int[] DI = {1, 1, 0, -1, -1, -1, 0, 1};
    private static final int[] DJ = {0, 1, 1, 1, 0, -1, -1, -1};
    private static final int NODES_PER_REPORT = 1024;

    private final StepAction metric;
    private final NodeGrid grid;
    private final int size;
    private final CoarseSolution guide;
    private final byte[] status;
    private final byte[] openNeighbours;
    private final double[] values;
    private final int[] parent;
    private final float[] feet;
    private final float[] exposure;
    private final NodeHeap heap;
    private final NodeSet considered;
    private final NodeSet front;
    private final int[] found = new int[Long.SIZE * Long.SIZE];
    private final StepAction.Best best = new StepAction.Best();

    private OrderedLineIntegral(StepAction metric, CoarseSolution guide) {
        this.metric = metric;
        this.guide = guide;
        grid = metric.grid();
        size = grid.size();
        int nodes = size * size;
        status = new byte[nodes];
        openNeighbours = new byte[nodes];
        values = new double[nodes];
        Arrays.fill(values, Double.POSITIVE_INFINITY);
        parent = new int[nodes];
        feet = new float[2 * nodes];
        exposure = new float[nodes];
        heap = new NodeHeap(nodes);
        considered = new NodeSet(size);
        front = new NodeSet(size);
        for (int node = 0; node < nodes; node++) {
            status[node] = metric.allows(node / size, node % size) ? UNKNOWN : BLOCKED;
        }
    }

    /** Marches over the whole grid from the values of the nodes around an attractor. */
    public static ActionSurface solve(
            StepAction metric, Map<Integer, Double> seeds, CoarseSolution guide, Progress progress) {
        return new OrderedLineIntegral(metric, guide).march(seeds, progress);
    }

    private ActionSurface march(Map<Integer, Double> seeds, Progress progress) {
        seeds.forEach((node, value) -> {
            if (status[node] == UNKNOWN) {
                status[node] = CONSIDERED;
                considered.add(node / size, node % size);
                lower(node, value, SEED);
            }
        });
        for (int done = 0; !heap.isEmpty(); done++) {
            if (done % NODES_PER_REPORT == 0) {
                progress.report((double) done / values.length);
            }
            int node = heap.poll();
            accept(node / size, node % size);
        }
        return new ActionSurface(grid, values, feet, exposure);
    }

    private void accept(int i, int j) {
        int node = i * size + j;
        if (parent[node] != SEED) {
            settle(i, j, parent[node] >> NodeSet.SHIFT, parent[node] & NodeSet.COLUMN);
        }
        status[node] = ACCEPTED;
        considered.remove(i, j);
        for (int k = 0; k < DI.length; k++) {
            if (grid.has(i + DI[k], j + DJ[k])) {
                int other = node + DI[k] * size + DJ[k];
                if (status[other] < ACCEPTED) {
                    openNeighbours[node]++;
                } else if (status[other] == ACCEPTED && --openNeighbours[other] == 0) {
                    front.remove(i + DI[k], j + DJ[k]);
                }
            }
        }
        if (openNeighbours[node] == 0) {
            return;
        }
        front.add(i, j);
        updateFrom(i, j);
        for (int k = 0; k < DI.length; k++) {
            if (grid.has(i + DI[k], j + DJ[k]) && status[node + DI[k] * size + DJ[k]] == UNKNOWN) {
                consider(i + DI[k], j + DJ[k]);
            }
        }
    }

    /** Offers a newly accepted node to every considered one in reach. */
    private void updateFrom(int i, int j) {
        double base = values[i * size + j];
        int count = considered.near(i, j, guide.radius(i, j), found);
        for (int k = 0; k < count; k++) {
            int ti = found[k] >> NodeSet.SHIFT;
            int tj = found[k] & NodeSet.COLUMN;
            int target = ti * size + tj;
            double value = base + metric.step(i, j, ti - i, tj - j);
            if (value < values[target]) {
                lower(target, value, (i << NodeSet.SHIFT) | j);
            }
        }
    }

    /** Gives a node its first value, from the whole front in reach. */
    private void consider(int i, int j) {
        status[i * size + j] = CONSIDERED;
        considered.add(i, j);
        double least = Double.POSITIVE_INFINITY;
        int cheapest = -1;
        int count = front.near(i, j, guide.radius(i, j), found);
        for (int k = 0; k < count; k++) {
            int fi = found[k] >> NodeSet.SHIFT;
            int fj = found[k] & NodeSet.COLUMN;
            double value = values[fi * size + fj] + metric.step(fi, fj, i - fi, j - fj);
            if (value < least) {
                least = value;
                cheapest = found[k];
            }
        }
        if (cheapest >= 0) {
            lower(i * size + j, least, cheapest);
        }
    }

    /**
     * Improves the cheapest single step to a target by trying the segments that end at its source. If the path passes
     * outside that node, it crosses the front farther back.
     */
    private void settle(int ti, int tj, int i, int j) {
        record(ti * size + tj, i - ti, j - tj, exposureOf(i, j));
        double length = Math.max(Math.abs(i - ti), Math.abs(j - tj));
        boolean crossed = false;
        for (double back = length; !crossed && back <= length + guide.radius(ti, tj); back += STRIDE) {
            int si = ti + (int) Math.rint((i - ti) * back / length);
            int sj = tj + (int) Math.rint((j - tj) * back / length);
            for (int k = 0; k < DI.length && isAccepted(si, sj); k++) {
                crossed |= isAccepted(si + DI[k], sj + DJ[k]) && triangle(ti, tj, si, sj, DI[k], DJ[k]);
            }
        }
    }

    private boolean isAccepted(int i, int j) {
        return grid.has(i, j) && status[i * size + j] == ACCEPTED;
    }

    /** Whether a step from inside a segment lowers the target. */
    private boolean triangle(int ti, int tj, int i, int j, int ei, int ej) {
        double base = values[i * size + j];
        double rise = values[(i + ei) * size + j + ej] - base;
        if (!metric.triangle(i, j, ti - i, tj - j, ei, ej, rise, guide.bend(i, j, ei, ej), best)) {
            return false;
        }
        // The bend must not dig below both ends, or a free ride along a valley would sink without limit.
        double value = base + Math.max(best.value, Math.min(0, rise));
        if (value >= values[ti * size + tj]) {
            return false;
        }
        double s = best.share;
        values[ti * size + tj] = value;
        double exposed = (1 - s) * exposureOf(i, j) + s * exposureOf(i + ei, j + ej);
        record(ti * size + tj, i + s * ei - ti, j + s * ej - tj, exposed);
        return true;
    }

    private double exposureOf(int i, int j) {
        return grid.isOnOpenSide(i, j) ? 1 : exposure[i * size + j];
    }

    private void lower(int node, double value, int source) {
        values[node] = value;
        parent[node] = source;
        heap.offer(node, value);
    }

    private void record(int node, double footI, double footJ, double exposed) {
        feet[2 * node] = (float) footI;
        feet[2 * node + 1] = (float) footJ;
        exposure[node] = (float) exposed;
    }
}
