package brink.analysis.extinction.internal.splitting;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A linear drift and a constant noise, fitted to the steps taken in one part of the way to a loss.
 *
 * @param slopes how each feature's velocity (column) changes with each feature (row)
 * @param velocity the velocity where all features are 0
 * @param noise the covariance that a unit of time adds
 */
record LocalDynamics(RealMatrix slopes, double[] velocity, RealMatrix noise) {
    /** Keeps features that move together from taking large and opposite weights. */
    private static final double RIDGE = 1e-3;

    /**
     * One step, in features.
     *
     * @param expected its velocity by the equations, or where they do not tell, the one that it had
     * @param actual its change over its duration
     */
    record Move(double[] from, double[] expected, double[] actual) {}

    /** Weights for squared differences, by which the noise is alike in all the features that have any. */
    double[] metric() {
        double[] weights = new double[velocity.length];
        Arrays.setAll(weights, i -> noise.getEntry(i, i) > 1e-12 * noise.getTrace() ? 1 / noise.getEntry(i, i) : 0);
        return weights;
    }

    static LocalDynamics fit(List<Move> moves, double step) {
        int size = moves.get(0).from.length;
        double[] centre = new double[size];
        double[] velocity = new double[size];
        for (Move move : moves) {
            for (int i = 0; i < size; i++) {
                centre[i] += move.from[i] / moves.size();
                velocity[i] += move.expected[i] / moves.size();
            }
        }
        double[][] spread = new double[size][size];
        double[][] response = new double[size][size];
        for (Move move : moves) {
            for (int i = 0; i < size; i++) {
                double gap = move.from[i] - centre[i];
                for (int j = 0; j < size; j++) {
                    spread[i][j] += gap * (move.from[j] - centre[j]);
                    response[i][j] += gap * (move.expected[j] - velocity[j]);
                }
            }
        }
        for (int i = 0; i < size; i++) {
            spread[i][i] += RIDGE * spread[i][i] + 1e-18 * moves.size() * centre[i] * centre[i] + 1e-100;
        }
        RealMatrix slopes = new LUDecomposition(new Array2DRowRealMatrix(spread, false), 0)
                .getSolver()
                .solve(new Array2DRowRealMatrix(response, false));
        double[] atCentre = slopes.preMultiply(centre);
        for (int i = 0; i < size; i++) {
            velocity[i] -= atCentre[i];
        }
        double[][] noise = new double[size][size];
        for (Move move : moves) {
            double[] surprise = slopes.preMultiply(move.from);
            for (int i = 0; i < size; i++) {
                surprise[i] = move.actual[i] - velocity[i] - surprise[i];
            }
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    noise[i][j] += surprise[i] * surprise[j] * step / moves.size();
                }
            }
        }
        return new LocalDynamics(slopes, velocity, new Array2DRowRealMatrix(noise, false));
    }
}
