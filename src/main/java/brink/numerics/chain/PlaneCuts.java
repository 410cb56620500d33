package brink.numerics.chain;

import brink.base.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Splits sets of states by planes. Slanting planes are tried too: on a lattice with nearest-neighbour jumps they
 * enclose twice the area for the same number of states.
 */
final class PlaneCuts {
    /** For each direction, the height of each state along it. */
    private final int[][] height;
    /** For each direction, the greatest height of each state and the states joined to it. */
    private final int[][] reach;

    /** Where the lower part ends, and where the separator begins; the upper part lies between. */
    record Split(int lowerEnd, int separatorStart) {}

    PlaneCuts(Chain chain, Progress progress) {
        List<int[]> directions = directions(chain.dimension);
        height = new int[directions.size()][];
        reach = new int[directions.size()][];
        for (int d = 0; d < height.length; d++) {
            height[d] = heights(chain, directions.get(d), progress);
            reach[d] = reaches(chain, height[d], progress);
        }
    }

    /** Rearranges part of an order into two sets with no jump between them, followed by the states that part them. */
    Split split(int[] order, int from, int to, Progress progress) {
        int best = -1;
        int bestLevel = 0;
        double leastCost = Double.POSITIVE_INFINITY;
        for (int d = 0; d < height.length; d++) {
            progress.check();
            int level = meanHeight(height[d], order, from, to);
            double cost = cost(d, level, order, from, to);
            if (cost < leastCost) {
                leastCost = cost;
                best = d;
                bestLevel = level;
            }
        }
        return best < 0 ? new Split(from, from) : partition(best, bestLevel, order, from, to);
    }

    private static int meanHeight(int[] heights, int[] order, int from, int to) {
        long sum = 0;
        for (int k = from; k < to; k++) {
            sum += heights[order[k]];
        }
        return (int) Math.floorDiv(2 * sum + (to - from) - 1, 2L * (to - from));
    }

    /** The size of the separator, weighed by how unevenly it divides. */
    private double cost(int direction, int level, int[] order, int from, int to) {
        int[] heights = height[direction];
        int[] reaches = reach[direction];
        int upper = 0;
        int reaching = 0;
        for (int k = from; k < to; k++) {
            upper += (level - heights[order[k]]) >>> 31;
            reaching += (level - reaches[order[k]]) >>> 31;
        }
        return (reaching - upper + 0.5) / ((double) upper * (to - from - reaching));
    }

    private Split partition(int direction, int level, int[] order, int from, int to) {
        int[] heights = height[direction];
        int[] reaches = reach[direction];
        int[] states = Arrays.copyOfRange(order, from, to);
        int lowerEnd = from;
        int separatorStart = to;
        int upper = 0;
        for (int k = 0; k < states.length; k++) {
            int state = states[k];
            if (heights[state] > level) {
                states[upper++] = state;
            } else if (reaches[state] > level) {
                order[--separatorStart] = state;
            } else {
                order[lowerEnd++] = state;
            }
        }
        System.arraycopy(states, 0, order, lowerEnd, upper);
        return new Split(lowerEnd, separatorStart);
    }

    private static int[] heights(Chain chain, int[] direction, Progress progress) {
        int[] heights = new int[chain.size];
        for (int axis = 0; axis < direction.length; axis++) {
            progress.check();
            for (int i = 0; direction[axis] != 0 && i < heights.length; i++) {
                heights[i] += direction[axis] * chain.coordinate(i, axis);
            }
        }
        return heights;
    }

    private static int[] reaches(Chain chain, int[] heights, Progress progress) {
        int[] reaches = heights.clone();
        for (int i = 0; i < heights.length; i++) {
            progress.checkAt(i);
            for (int e = chain.first(i); e < chain.first(i + 1); e++) {
                int j = chain.jumps.target(e);
                if (j >= 0) {
                    reaches[i] = Math.max(reaches[i], heights[j]);
                    reaches[j] = Math.max(reaches[j], heights[i]);
                }
            }
        }
        return reaches;
    }

    /** The main diagonals in up to four dimensions, which win ties, then the axes. */
    private static List<int[]> directions(int dimension) {
        List<int[]> directions = new ArrayList<>();
        for (int signs = 0; dimension > 1 && dimension <= 4 && signs < 1 << (dimension - 1); signs++) {
            int bits = signs;
            int[] diagonal = new int[dimension];
            Arrays.setAll(diagonal, axis -> 1 - 2 * ((bits >> axis) & 1));
            directions.add(diagonal);
        }
        for (int axis = 0; axis < dimension; axis++) {
            int[] unit = new int[dimension];
            unit[axis] = 1;
            directions.add(unit);
        }
        return directions;
    }
}
