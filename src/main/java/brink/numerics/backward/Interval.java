package brink.numerics.backward;

import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** One coordinate's range, and what happens at each end. */
public record Interval(double low, End lowEnd, double high, End highEnd) {
    private static final int MOST_EVALUATIONS = 4000;

    /** What a side does, and with that how the mesh crowds towards it. */
    public enum End {
        /** The normal derivative vanishes. */
        REFLECTING(1),
        /** Paths end here. */
        ABSORBING(1),
        /** Paths end here, against a drift that makes a thin layer. */
        ABSORBING_LAYER(2),
        /** Paths end here, where the noise dies away and the solution behaves like x ln x. */
        ABSORBING_SINGULAR(3),
        /** Paths never get here, because the noise dies away. */
        UNATTAINABLE(2),
        /** Paths that get here go on for ever, and leave by no side. */
        ESCAPING(1);

        private final int grading;

        End(int grading) {
            this.grading = grading;
        }

        public boolean absorbs() {
            return this != REFLECTING && this != UNATTAINABLE;
        }
    }

    public Interval {
        if (!(low < high) || Double.isInfinite(high - low)) {
            throw new IllegalArgumentException("Not a finite interval: " + low + " to " + high);
        }
    }

    /** An interval that is left at either end, on an even mesh. */
    public static Interval absorbing(double low, double high) {
        return new Interval(low, End.ABSORBING, high, End.ABSORBING);
    }

    /** The node of the coarsest mesh that will be moved onto a point. */
    int nearestNode(double point, int cells) {
        if (point == low || point == high) {
            return point == low ? 0 : cells;
        }
        return (int) Math.max(1, Math.min(cells - 1, Math.round(share(point) * cells)));
    }

    /** A smooth graded mesh that has a given node at a given point, so that nothing need be interpolated. */
    double[] nodes(int cells, int node, double point) {
        boolean inside = node > 0 && node < cells;
        double share = share(point);
        double bend = inside ? node * (1 - share) / (share * (cells - node)) : 1;
        double[] nodes = new double[cells + 1];
        for (int i = 0; i <= cells; i++) {
            nodes[i] = position(i / (i + bend * (cells - i)));
        }
        nodes[cells] = high;
        nodes[node] = point;
        return nodes;
    }

    private double position(double share) {
        double rise = Math.pow(share, lowEnd.grading);
        double fall = Math.pow(1 - share, highEnd.grading);
        double part = highEnd.grading == 1 ? rise : lowEnd.grading == 1 ? 1 - fall : rise / (rise + fall);
        return low + (high - low) * part;
    }

    /** The inverse of {@link #position}. */
    private double share(double point) {
        double root = point <= low
                ? 0
                : point >= position(1)
                        ? 1
                        : new BrentSolver(1e-16, 1e-18, 0)
                                .solve(MOST_EVALUATIONS, share -> position(share) - point, 0, 1);
        return Math.min(Math.nextDown(1.0), root);
    }
}
