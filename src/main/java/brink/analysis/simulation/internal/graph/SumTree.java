package brink.analysis.simulation.internal.graph;

/**
 * Weights that can be changed, and drawn from, in logarithmic time. Each node holds the running sums of eight children,
 * which fill one cache line and are searched without a branch. Sums are always added afresh, so rounding never builds up.
 */
final class SumTree {
    private static final int BITS = 3;
    private static final int WIDTH = 1 << BITS;

    /** Where each level begins in the arrays, from the root's children to the leaves. */
    private final int[] starts;

    private final double[] weights;
    /** The sum of the earlier siblings' weights. */
    private final double[] before;

    private double total;
    private double remainder;

    SumTree(int leaves) {
        int levels = 1;
        while (1L << (BITS * levels) < leaves) {
            levels++;
        }
        starts = new int[levels];
        int size = 0;
        for (int level = 0; level < levels; level++) {
            starts[level] = size;
            size += WIDTH * (1 + (Math.max(0, leaves - 1) >> (BITS * (levels - level))));
        }
        weights = new double[size];
        before = new double[size];
    }

    void copyFrom(SumTree other) {
        System.arraycopy(other.weights, 0, weights, 0, weights.length);
        System.arraycopy(other.before, 0, before, 0, before.length);
        total = other.total;
    }

    double total() {
        return total;
    }

    void set(int leaf, double weight) {
        int node = leaf;
        double sum = weight;
        for (int level = starts.length - 1; level >= 0; level--) {
            weights[starts[level] + node] = sum;
            int first = starts[level] + (node & -WIDTH);
            sum = 0;
            for (int k = 0; k < WIDTH; k++) {
                before[first + k] = sum;
                sum += weights[first + k];
            }
            node >>= BITS;
        }
        total = sum;
    }

    /** The leaf in whose share of the total a point falls, or -1 if rounding takes it past the last weight. */
    int find(double point) {
        int node = 0;
        double rest = point;
        for (int start : starts) {
            int first = start + (node << BITS);
            int later = 0;
            for (int k = 1; k < WIDTH; k++) {
                later += (int) (Double.doubleToRawLongBits(rest - before[first + k]) >>> 63);
            }
            int child = WIDTH - 1 - later;
            if (weights[first + child] == 0) {
                return -1;
            }
            rest -= before[first + child];
            node = (node << BITS) + child;
        }
        remainder = rest;
        return node;
    }

    /** How far into its leaf's weight the point last found lay. */
    double remainder() {
        return remainder;
    }
}
