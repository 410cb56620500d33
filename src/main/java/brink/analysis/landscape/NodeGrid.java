package brink.analysis.landscape;

import java.util.List;

/** A square array of nodes over a region. Node (i, j) is number {@code i * size + j}. */
record NodeGrid(Region region, int size, GridAxis x, GridAxis y) {
    /** Paths that touch this many outer rows are taken to be held in by the window. */
    private static final int RIM = 2;

    static NodeGrid over(Region region, int size, List<AxisNoise> floors) {
        return new NodeGrid(
                region,
                size,
                new GridAxis(region.x0(), region.x1(), size, floors.get(0)),
                new GridAxis(region.y0(), region.y1(), size, floors.get(1)));
    }

    double[] state(double i, double j) {
        return new double[] {x.count(i), y.count(j)};
    }

    /** The fractional indices of a state. */
    double[] position(double[] state) {
        return new double[] {x.index(state[0]), y.index(state[1])};
    }

    boolean has(int i, int j) {
        return i >= 0 && j >= 0 && i < size && j < size;
    }

    int nearestNode(double i, double j) {
        return clamp((int) Math.round(i), size - 1) * size + clamp((int) Math.round(j), size - 1);
    }

    /** Whether a node lies along a side that is only the end of the window, not of the states. */
    boolean isOnOpenSide(int i, int j) {
        return i >= size - RIM || j >= size - RIM || (i < RIM && !x.startsAtWall()) || (j < RIM && !y.startsAtWall());
    }

    static int clamp(int index, int highest) {
        return Math.max(0, Math.min(highest, index));
    }
}
