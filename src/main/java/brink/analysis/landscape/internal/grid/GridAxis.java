package brink.analysis.landscape.internal.grid;

import java.util.stream.IntStream;

/**
 * The nodes along one species' axis. Where the noise dies on the axis they are even in √N: the action does not depend
 * on the coordinates, and in these the demographic noise is regular right up to the axis.
 */
public final class GridAxis {
    /** How far off a silent axis, in cells, the limit of the noise is taken. */
    private static final double HAIR = 1e-4;

    private final double low;
    private final double high;
    private final int size;
    private final AxisNoise floor;
    private final boolean rooted;
    private final double origin;
    private final double step;

    public GridAxis(double low, double high, int size, AxisNoise floor) {
        this.low = low;
        this.high = high;
        this.size = size;
        this.floor = floor;
        rooted = floor.silencesNoise();
        origin = rooted ? Math.sqrt(low) : low;
        step = ((rooted ? Math.sqrt(high) : high) - origin) / (size - 1);
    }

    public double low() {
        return low;
    }

    public double high() {
        return high;
    }

    public double count(double index) {
        double coordinate = origin + step * index;
        return rooted ? coordinate * coordinate : coordinate;
    }

    public double index(double count) {
        return ((rooted ? Math.sqrt(Math.max(0, count)) : count) - origin) / step;
    }

    /** The count per cell. */
    public double stretch(double index) {
        return rooted ? 2 * (origin + step * index) * step : step;
    }

    /** The index at which to evaluate the model for this one. */
    public double offAxis(double index) {
        return startsAtWall() ? Math.max(index, HAIR) : index;
    }

    /** Whether the first node lies on an axis that no path can cross. */
    public boolean startsAtWall() {
        return low == 0 && floor != AxisNoise.NONE;
    }

    boolean startsOutOfReach() {
        return low == 0 && floor == AxisNoise.UNREACHABLE;
    }

    public double[] counts() {
        return IntStream.range(0, size)
                .mapToDouble(i -> i == 0 ? low : i == size - 1 ? high : count(i))
                .toArray();
    }
}
