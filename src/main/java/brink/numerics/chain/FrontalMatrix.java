package brink.numerics.chain;

import brink.base.Parallel;
import brink.base.Progress;
import brink.numerics.chain.Dissection.Node;
import java.util.Arrays;
import java.util.function.DoubleConsumer;

/**
 * The dense matrix of rates among one node's states and its border, with a last column for leaving the chain. The
 * diagonal is never read: a pivot is the sum of the rest of its row.
 */
final class FrontalMatrix {
    /** Pivot rows that are applied together, while they are in the cache. */
    static final int PANEL = 32;

    private static final int ROWS_PER_TASK = 16;
    private static final int SMALLEST_SHARED = 192;
    private static final int LONG_ROW = 512;

    private final Node node;
    private final RateArithmetic arithmetic;
    private final int size;
    private final double[][] rows;

    /**
     * What a solve needs from a front. For each pivot in turn, {@code inward} holds the rates into it from later states,
     * and {@code onward} its chances of moving on to each. There is one array for each panel, since a single one could
     * take too long to make.
     */
    record Factors(double[] pivots, double[][] inward, double[][] onward) {}

    FrontalMatrix(Node node, RateArithmetic arithmetic, Progress progress) {
        this.node = node;
        this.arithmetic = arithmetic;
        size = node.size();
        rows = new double[size][];
        for (int i = 0; i < size; i++) {
            checkSometimes(i, progress);
            rows[i] = arithmetic.zeros(size + 1);
        }
    }

    /** Adds the jumps that begin or end in this node's own states. */
    void addJumps(Dissection plan, double[] leaks, double shift) {
        for (int k = node.from; k < node.to; k++) {
            rows[k - node.from][size] = arithmetic.encode(leaks[plan.order[k]] + shift);
        }
        for (int e = plan.firstJump[node.from]; e < plan.firstJump[node.to]; e++) {
            double[] row = rows[place(plan.jumpFrom.get(e))];
            int column = place(plan.jumpTo.get(e));
            double rate = plan.chain.jumps.rate(plan.jumpNumber.get(e));
            row[column] = arithmetic.add(row[column], arithmetic.encode(rate));
        }
    }

    /** Adds the rates that an eliminated child leaves among its border. */
    void addRemainder(FrontalMatrix child, Progress progress) {
        int[] border = child.node.border;
        int[] places = new int[border.length + 1];
        for (int b = 0, next = 0; b < border.length; b++) {
            while (border[b] >= node.to && node.border[next] < border[b]) {
                next++;
            }
            places[b] = border[b] < node.to ? border[b] - node.from : node.pivots() + next;
        }
        places[border.length] = size;
        int skipped = child.node.pivots();
        for (int b = 0; b < border.length; b++) {
            checkSometimes(b, progress);
            addRow(rows[places[b]], places, child.rows[skipped + b], skipped);
        }
    }

    /**
     * Eliminates the node's own states.
     *
     * @param share whether to use several threads; each row gets the same operations either way
     * @param done receives the operations as they are carried out
     */
    Factors eliminate(boolean share, Progress progress, DoubleConsumer done) {
        int count = node.pivots();
        double[] pivots = new double[count];
        for (int from = 0; from < count; from += PANEL) {
            int to = Math.min(count, from + PANEL);
            for (int k = from; k < to; k++) {
                checkSometimes(k, progress);
                arithmetic.reroute(rows[k], rows, from, k);
                pivots[k] = normalise(rows[k], k + 1);
            }
            applyPanel(from, to, share, progress);
            done.accept((double) (to - from) * (size - from) * (size - to));
        }
        return pack(pivots, progress);
    }

    private void applyPanel(int from, int to, boolean share, Progress progress) {
        int tasks = (size - to + ROWS_PER_TASK - 1) / ROWS_PER_TASK;
        if (share && size - to >= SMALLEST_SHARED) {
            Parallel.forEach(tasks, progress, task -> applyRows(from, to, task, progress));
            return;
        }
        for (int task = 0; task < tasks; task++) {
            applyRows(from, to, task, progress);
        }
    }

    private void applyRows(int from, int to, int task, Progress progress) {
        int first = to + task * ROWS_PER_TASK;
        for (int i = first; i < Math.min(size, first + ROWS_PER_TASK); i++) {
            checkSometimes(i, progress);
            arithmetic.reroute(rows[i], rows, from, to);
        }
    }

    private void addRow(double[] row, int[] places, double[] source, int skipped) {
        for (int c = 0; c < places.length; c++) {
            row[places[c]] = arithmetic.add(row[places[c]], source[skipped + c]);
        }
    }

    private double normalise(double[] row, int from) {
        double sum = row[from];
        for (int j = from + 1; j < row.length; j++) {
            sum = arithmetic.add(sum, row[j]);
        }
        for (int j = from; j < row.length; j++) {
            row[j] = arithmetic.divide(row[j], sum);
        }
        return sum;
    }

    private Factors pack(double[] pivots, Progress progress) {
        double[][] inward = new double[(pivots.length + PANEL - 1) / PANEL][];
        double[][] onward = new double[inward.length][];
        for (int panel = 0; panel < inward.length; panel++) {
            int from = panel * PANEL;
            int count = Math.min(PANEL, pivots.length - from);
            double[] column = new double[count * (size - from) - count * (count + 1) / 2];
            inward[panel] = column;
            onward[panel] = new double[column.length];
            for (int k = from, at = 0; k < from + count; k++) {
                checkSometimes(k, progress);
                System.arraycopy(rows[k], k + 1, onward[panel], at, size - k - 1);
                for (int i = k + 1; i < size; i++) {
                    column[at++] = rows[i][k];
                }
            }
        }
        return new Factors(pivots, inward, onward);
    }

    private int place(int position) {
        return position < node.to ? position - node.from : node.pivots() + Arrays.binarySearch(node.border, position);
    }

    private void checkSometimes(int row, Progress progress) {
        if (size > LONG_ROW || row % 16 == 0) {
            progress.check();
        }
    }
}
