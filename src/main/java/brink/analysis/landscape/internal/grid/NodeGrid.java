package brink.analysis.landscape.internal.grid;

/** A square array of nodes over a region. Node (i, j) is number {@code i * size + j}. */
public record NodeGrid(int size, GridAxis x, GridAxis y) {
    /** Paths that touch this many outer rows are taken to be held in by the window. */
    private static final int RIM = 2;

    public double[] state(double i, double j) {
        return new double[] {x.count(i), y.count(j)};
    }

    /** The fractional indices of a state. */
    public double[] position(double[] state) {
        return new double[] {x.index(state[0]), y.index(state[1])};
    }

    public boolean has(int i, int j) {
        return i >= 0 && j >= 0 && i < size && j < size;
    }

    public int nearestNode(double i, double j) {
        return clamp((int) Math.round(i), size - 1) * size + clamp((int) Math.round(j), size - 1);
    }

    /** Whether a node lies along a side that is only the end of the window, not of the states. */
    boolean isOnOpenSide(int i, int j) {
        return i >= size - RIM || j >= size - RIM || (i < RIM && !x.startsAtWall()) || (j < RIM && !y.startsAtWall());
    }

    public static int clamp(int index, int highest) {
        return Math.max(0, Math.min(highest, index));
    }
}
