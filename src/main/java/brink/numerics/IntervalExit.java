package brink.numerics;

import brink.base.Progress;
import java.util.function.DoubleUnaryOperator;

/**
 * When, and by which end, a diffusion on a line leaves an interval: its scale function and Green's function by
 * quadrature (Karlin and Taylor, "A second course in stochastic processes", chapter 15). Commons Math's integrators
 * would overflow on the exponentials and repeat the nested integrals; here every sum is of positive terms, held as
 * logarithms. The coefficients are never evaluated at the ends, where the noise may vanish.
 *
 * @param start the answers from the start, extrapolated from the two finest meshes
 * @param error a relative error that covers the time and both probabilities
 * @param nodes increasing, from one end to the other, for drawing
 * @param profile the answers from each node
 */
public record IntervalExit(Passage start, double error, double[] nodes, Passage[] profile) {
    private static final int FIRST_CELLS = 256;
    private static final int MAX_CELLS = 1 << 15;
    private static final int DRAWN_CELLS = 128;
    private static final double TOLERANCE = 1e-7;

    /** The logarithms of the chances of leaving by each end, and of the mean time. */
    public record Passage(double logLow, double logHigh, double logTime) {
        public double low() {
            return Math.min(1, Math.exp(logLow));
        }

        public double high() {
            return Math.min(1, Math.exp(logHigh));
        }

        public double time() {
            return Math.exp(logTime);
        }

        private Passage extrapolatedFrom(Passage coarse) {
            return new Passage(
                    logLow + (logLow - coarse.logLow) / 3,
                    logHigh + (logHigh - coarse.logHigh) / 3,
                    logTime + (logTime - coarse.logTime) / 3);
        }

        private double distance(Passage other) {
            return Math.max(
                    Math.abs(logTime - other.logTime),
                    Math.max(Math.abs(logLow - other.logLow), Math.abs(logHigh - other.logHigh)));
        }
    }

    /** The process dx = drift dt + √variance dW, with a variance that is positive inside the interval. */
    public record Diffusion(DoubleUnaryOperator drift, DoubleUnaryOperator variance) {}

    /** Refines until the error is negligible or the mesh is at its finest; {@code low < start < high}. */
    public static IntervalExit solve(Diffusion process, double low, double start, double high, Progress progress) {
        Passage coarse = passages(process, mesh(low, start, high, FIRST_CELLS / 2))[FIRST_CELLS / 2];
        Passage previous = coarse;
        for (int cells = FIRST_CELLS; ; cells *= 2) {
            progress.check();
            double[] nodes = mesh(low, start, high, cells);
            Passage[] all = passages(process, nodes);
            Passage best = all[cells].extrapolatedFrom(coarse);
            // Twice the last change covers the rest even where the convergence is only of first order.
            double error = Math.max(2 * best.distance(previous), 1e-10);
            if (cells == MAX_CELLS || (cells > FIRST_CELLS && !(error > TOLERANCE))) {
                double[] drawn = new double[2 * DRAWN_CELLS + 1];
                Passage[] profile = new Passage[drawn.length];
                for (int i = 0; i < drawn.length; i++) {
                    drawn[i] = nodes[i * (cells / DRAWN_CELLS)];
                    profile[i] = all[i * (cells / DRAWN_CELLS)];
                }
                return new IntervalExit(best, error, drawn, profile);
            }
            coarse = all[cells];
            previous = best;
        }
    }

    /**
     * Nodes that crowd towards both ends and the start, where the integrands have their layers and kinks. Each half is
     * geometric in the distance from the far end, which resolves a start that is very close to it.
     */
    private static double[] mesh(double low, double start, double high, int cells) {
        double[] nodes = new double[2 * cells + 1];
        for (int i = 0; i <= cells; i++) {
            double share = Math.pow(Math.sin(Math.PI * i / (2 * cells)), 2);
            nodes[i] = low - (high - low) * Math.expm1(share * Math.log1p((low - start) / (high - low)));
            nodes[2 * cells - i] = low + (high - low) * Math.pow((start - low) / (high - low), share);
        }
        nodes[cells] = start;
        nodes[2 * cells] = high;
        return nodes;
    }

    private static Passage[] passages(Diffusion process, double[] x) {
        int n = x.length - 1;
        double[] potential = new double[n + 1];
        double[] resistance = new double[n];
        for (int i = 0; i < n; i++) {
            double width = Math.max(0, x[i + 1] - x[i]);
            double middle = x[i] + width / 2;
            double rise = middle <= x[0] || middle >= x[n]
                    ? 0
                    : 2 * width * process.drift.applyAsDouble(middle) / process.variance.applyAsDouble(middle);
            potential[i + 1] = potential[i] + rise;
            double shape = rise == 0 ? 1 : -Math.expm1(-Math.abs(rise)) / Math.abs(rise);
            resistance[i] = Math.log(width * shape) - Math.min(potential[i], potential[i + 1]);
        }
        double[] mass = new double[n + 1];
        for (int i = 0; i <= n; i++) {
            mass[i] = x[i] <= x[0] || x[i] >= x[n]
                    ? Double.NEGATIVE_INFINITY
                    : potential[i] + Math.log(Math.abs(x[i + 1] - x[i - 1]) / process.variance.applyAsDouble(x[i]));
        }
        double[] below = new double[n + 1];
        double[] above = new double[n + 1];
        double[] timeAbove = new double[n + 1];
        below[0] = Double.NEGATIVE_INFINITY;
        above[n] = Double.NEGATIVE_INFINITY;
        timeAbove[n] = Double.NEGATIVE_INFINITY;
        for (int i = 0, j = n - 1; i < n; i++, j--) {
            below[i + 1] = logSum(below[i], resistance[i]);
            above[j] = logSum(above[j + 1], resistance[j]);
            timeAbove[j] = logSum(timeAbove[j + 1], above[j + 1] + mass[j + 1]);
        }
        Passage[] passages = new Passage[n + 1];
        double timeBelow = Double.NEGATIVE_INFINITY;
        for (int i = 0; i <= n; i++) {
            timeBelow = logSum(timeBelow, below[i] + mass[i]);
            double down = above[i] - above[0];
            double up = below[i] - below[n];
            passages[i] = new Passage(down, up, logSum(down + timeBelow, up + timeAbove[i]));
        }
        return passages;
    }

    private static double logSum(double a, double b) {
        double larger = Math.max(a, b);
        return Double.isInfinite(larger) ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
    }
}
