package brink.analysis.landscape;

import brink.analysis.landscape.internal.grid.AxisNoise;
import brink.analysis.landscape.internal.grid.GridAxis;
import brink.analysis.landscape.internal.grid.NodeGrid;
import brink.base.InputException;
import brink.base.Numbers;
import java.util.List;

/** A rectangle of states, in counts. */
public record Region(double x0, double x1, double y0, double y1) {
    private static final double ROOM = 0.08;

    public Region {
        if (!(x0 < x1 && y0 < y1) || !Double.isFinite(x1 - x0) || !Double.isFinite(y1 - y0)) {
            throw new InputException("A window is x0:x1,y0:y1, with each range increasing.");
        }
    }

    /** Reads "x0:x1,y0:y1". */
    public static Region parse(String text) {
        String[] ranges = Numbers.split(text);
        String[] across = ranges.length == 2 ? ranges[0].split(":", -1) : new String[0];
        String[] up = ranges.length == 2 ? ranges[1].split(":", -1) : new String[0];
        if (across.length != 2 || up.length != 2) {
            throw new InputException("A window is x0:x1,y0:y1, such as 0:100,0:80.");
        }
        return new Region(
                Numbers.parse(across[0]), Numbers.parse(across[1]), Numbers.parse(up[0]), Numbers.parse(up[1]));
    }

    public boolean contains(double[] state) {
        return state[0] >= x0 && state[0] <= x1 && state[1] >= y0 && state[1] <= y1;
    }

    double low(int species) {
        return species == 0 ? x0 : y0;
    }

    double high(int species) {
        return species == 0 ? x1 : y1;
    }

    double extent(int species) {
        return high(species) - low(species);
    }

    /** Grown to hold some states with a little room, but not beyond the limits. */
    Region holding(List<double[]> states, Region limits) {
        double[] low = {x0, y0};
        double[] high = {x1, y1};
        for (double[] state : states) {
            for (int i = 0; i < 2; i++) {
                low[i] = Math.max(limits.low(i), Math.min(low[i], state[i] - ROOM * extent(i)));
                high[i] = Math.min(limits.high(i), Math.max(high[i], state[i] + ROOM * extent(i)));
            }
        }
        return new Region(low[0], high[0], low[1], high[1]);
    }

    /** Each side moved out by a share of the extent, but never from above zero to below it unless {@code signed}. */
    Region widened(double share, boolean signed) {
        double left = x0 - share * extent(0);
        double bottom = y0 - share * extent(1);
        return new Region(
                signed ? left : Math.max(0, left),
                x1 + share * extent(0),
                signed ? bottom : Math.max(0, bottom),
                y1 + share * extent(1));
    }

    static Region coveredBy(NodeGrid grid) {
        return new Region(
                grid.x().low(), grid.x().high(), grid.y().low(), grid.y().high());
    }

    NodeGrid grid(int size, List<AxisNoise> noise) {
        return new NodeGrid(size, new GridAxis(x0, x1, size, noise.get(0)), new GridAxis(y0, y1, size, noise.get(1)));
    }
}
