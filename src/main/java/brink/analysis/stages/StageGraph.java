package brink.analysis.stages;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Which stages lead to which, along the positive entries of a matrix. */
final class StageGraph {
    private final double[][] matrix;
    /** For each stage, itself and all that it leads to. */
    private final BitSet[] reach;

    StageGraph(double[][] matrix) {
        this.matrix = matrix;
        int n = matrix.length;
        reach = new BitSet[n];
        for (int from = 0; from < n; from++) {
            reach[from] = new BitSet(n);
            for (int to = 0; to < n; to++) {
                reach[from].set(to, to == from || matrix[to][from] > 0);
            }
        }
        for (int via = 0; via < n; via++) {
            for (BitSet row : reach) {
                if (row.get(via)) {
                    row.or(reach[via]);
                }
            }
        }
    }

    boolean leads(int from, int to) {
        return reach[from].get(to);
    }

    /** The groups of stages that all lead to one another, in the order of their first stages. */
    List<int[]> groups() {
        List<int[]> groups = new ArrayList<>();
        BitSet placed = new BitSet();
        for (int first = 0; first < reach.length; first = placed.nextClearBit(first)) {
            int stage = first;
            int[] group =
                    reach[stage].stream().filter(other -> leads(other, stage)).toArray();
            IntStream.of(group).forEach(placed::set);
            groups.add(group);
        }
        return groups;
    }

    /** The greatest common divisor of the lengths of a group's cycles; 0 if it has none. */
    int period(int[] group) {
        int[] depth = new int[matrix.length];
        Arrays.fill(depth, -1);
        depth[group[0]] = 0;
        Deque<Integer> queue = new ArrayDeque<>(List.of(group[0]));
        int period = 0;
        while (!queue.isEmpty()) {
            int from = queue.remove();
            for (int to : group) {
                if (matrix[to][from] > 0 && depth[to] < 0) {
                    depth[to] = depth[from] + 1;
                    queue.add(to);
                } else if (matrix[to][from] > 0) {
                    period = ArithmeticUtils.gcd(period, depth[from] + 1 - depth[to]);
                }
            }
        }
        return period;
    }
}
