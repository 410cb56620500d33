package brink.figure;

import org.jspecify.annotations.Nullable;

/**
 * Values on a rectilinear grid, shown as colour. NaN is transparent.
 *
 * @param x the nodes across, increasing and possibly uneven
 * @param y the nodes up, likewise
 * @param values {@code values[i][j]} stands at {@code (x[i], y[j])}
 * @param smooth whether colour is interpolated between nodes, or else constant in a cell around each
 * @param notes explanations for the pointer readout and CSV
 */
public record HeatMap(double[] x, double[] y, double[][] values, ColourScale scale, boolean smooth, Notes notes)
        implements Mark {
    /** Explains single cells, such as those that failed. Called from any thread. */
    @FunctionalInterface
    public interface Notes {
        Notes NONE = (i, j) -> null;

        /** The note for {@code values[i][j]}, if it has one. */
        @Nullable
        String at(int i, int j);
    }

    public HeatMap {
        if (values.length != x.length) {
            throw new IllegalArgumentException(values.length + " columns of values for " + x.length + " x nodes");
        }
        ParallelArrays.requireSameLength(y, values);
    }

    /** Smooth for a continuous scale, and cell-wise for categories. */
    public static HeatMap of(double[] x, double[] y, double[][] values, ColourScale scale) {
        return new HeatMap(x, y, values, scale, scale instanceof ColourScale.Continuous, Notes.NONE);
    }

    /** Constant in a cell around each node. */
    public HeatMap cellwise() {
        return new HeatMap(x, y, values, scale, false, notes);
    }

    public HeatMap withNotes(Notes explanations) {
        return new HeatMap(x, y, values, scale, smooth, explanations);
    }

    /** The borders of the cells along one axis: halfway between nodes, and flush with the outer ones if smooth. */
    public double[] edges(boolean across, boolean logarithmic) {
        double[] nodes = across ? x : y;
        int count = nodes.length;
        if (count < 2) {
            return count == 0
                    ? new double[0]
                    : logarithmic
                            ? new double[] {nodes[0] / 2, nodes[0] * 2}
                            : new double[] {nodes[0] - 0.5, nodes[0] + 0.5};
        }
        double[] edges = new double[count + 1];
        for (int i = 1; i < count; i++) {
            edges[i] = logarithmic ? Math.sqrt(nodes[i - 1]) * Math.sqrt(nodes[i]) : (nodes[i - 1] + nodes[i]) / 2;
        }
        edges[0] = outerEdge(nodes[0], edges[1], logarithmic);
        edges[count] = outerEdge(nodes[count - 1], edges[count - 1], logarithmic);
        return edges;
    }

    private double outerEdge(double node, double innerEdge, boolean logarithmic) {
        return smooth ? node : logarithmic ? node * (node / innerEdge) : 2 * node - innerEdge;
    }
}
