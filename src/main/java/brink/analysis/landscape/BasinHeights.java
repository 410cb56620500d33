package brink.analysis.landscape;

import java.util.Arrays;
import java.util.List;

/**
 * How high the floor of each basin lies in the landscape as a whole. By Freidlin and Wentzell, <i>Random Perturbations
 * of Dynamical Systems</i>, it is the cost of the cheapest tree of crossings that leads from every other basin to it.
 */
final class BasinHeights {
    private BasinHeights() {}

    /** The lowest is 0. All are 0 if the passes do not link the basins both ways. */
    static double[] of(int count, List<Pass> passes) {
        double[][] crossing = new double[count][count];
        Arrays.stream(crossing).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        for (Pass pass : passes) {
            if (pass.to() != Basins.NONE) {
                crossing[pass.from()][pass.to()] = Math.min(
                        crossing[pass.from()][pass.to()], pass.barrier().value());
            }
        }
        double[] heights = new double[count];
        Arrays.setAll(heights, root -> cheapestTree(crossing, root));
        if (!Arrays.stream(heights).allMatch(Double::isFinite)) {
            return new double[count];
        }
        double lowest = Arrays.stream(heights).min().orElse(0);
        return Arrays.stream(heights).map(height -> height - lowest).toArray();
    }

    /** A tree grows by one basin at a time, so the cheapest on a set follows from those on its subsets. */
    private static double cheapestTree(double[][] crossing, int root) {
        int count = crossing.length;
        double[] cost = new double[1 << count];
        Arrays.fill(cost, Double.POSITIVE_INFINITY);
        cost[1 << root] = 0;
        for (int set = 0; set < cost.length; set++) {
            for (int leaf = 0; leaf < count; leaf++) {
                for (int joint = 0; joint < count; joint++) {
                    int grown = set | (1 << leaf);
                    if (grown != set && (set & (1 << joint)) != 0) {
                        cost[grown] = Math.min(cost[grown], cost[set] + crossing[leaf][joint]);
                    }
                }
            }
        }
        return cost[cost.length - 1];
    }
}
