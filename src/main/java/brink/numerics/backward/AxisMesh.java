package brink.numerics.backward;

import brink.numerics.chain.Chain;

/** The nodes along one coordinate. Those on an absorbing end are not states; beyond a reflecting end lie images. */
final class AxisMesh {
    final double[] nodes;
    final int cells;
    /** The first and last nodes that are states. */
    final int first;

    final int last;

    private final boolean[] escapes = new boolean[2];

    AxisMesh(Interval interval, double[] nodes) {
        this.nodes = nodes;
        cells = nodes.length - 1;
        first = interval.lowEnd().absorbs() ? 1 : 0;
        last = interval.highEnd().absorbs() ? cells - 1 : cells;
        escapes[0] = interval.lowEnd() == Interval.End.ESCAPING;
        escapes[1] = interval.highEnd() == Interval.End.ESCAPING;
    }

    /** The second coordinate of a problem that has only one. */
    AxisMesh() {
        nodes = new double[1];
        cells = 0;
        first = 0;
        last = 0;
    }

    /** The number of the exit at one end, given that of the low end. */
    int exit(int lowSide, boolean high) {
        return escapes[high ? 1 : 0] ? Chain.NEVER : lowSide + (high ? 1 : 0);
    }

    int states() {
        return last - first + 1;
    }

    /** The distance from a node to the next in a direction, or to its image. */
    double step(int node, int direction) {
        return Math.abs(nodes[mirror(node + direction)] - nodes[node]);
    }

    /** The local unit of length. */
    double scale(int node) {
        return cells == 0 ? 1 : Math.sqrt(step(node, 1) * step(node, -1));
    }

    /** The second difference of position, in the local unit: the drift that symmetric jumps of one cell cause. */
    double bias(int node) {
        return cells == 0 ? 0 : (step(node, 1) - step(node, -1)) / scale(node);
    }

    int mirror(int node) {
        return node < 0 ? -node : node > cells ? 2 * cells - node : node;
    }

    /** The share of a move at which it meets an absorbing end, or infinity if it does not. */
    double shareToExit(int node, int move) {
        if (first == 1 && node + move <= 0) {
            return (double) node / -move;
        }
        return last < cells && node + move >= cells ? (double) (cells - node) / move : Double.POSITIVE_INFINITY;
    }
}
