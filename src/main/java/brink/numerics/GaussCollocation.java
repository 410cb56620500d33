package brink.numerics;

import brink.base.Progress;
import java.util.Arrays;

/**
 * Newton steps for a boundary-value problem z′ = f(z) + ε g(z) about ε = 0, by collocation at four Gauss points in each piece of a {@link
 * QuarticCurve}. The scheme has order eight at the joins, and keeps growing and decaying modes apart on any mesh
 * (Ascher, Mattheij and Russell, <i>Numerical Solution of Boundary Value Problems for Ordinary Differential
 * Equations</i>). Commons Math solves initial-value problems only. Not thread-safe.
 */
public final class GaussCollocation {
    private static final int STAGES = QuarticCurve.DEGREE;
    private static final double INNER = Math.sqrt(3.0 / 7 - 2.0 / 7 * Math.sqrt(1.2)) / 2;
    private static final double OUTER = Math.sqrt(3.0 / 7 + 2.0 / 7 * Math.sqrt(1.2)) / 2;
    private static final double[] NODES = {0.5 - OUTER, 0.5 - INNER, 0.5 + INNER, 0.5 + OUTER};
    private static final double SPREAD = Math.sqrt(30) / 72;
    private static final double[] WEIGHTS = {0.25 - SPREAD, 0.25 + SPREAD, 0.25 + SPREAD, 0.25 - SPREAD};
    private static final double[][] VALUES =
            Arrays.stream(NODES).mapToObj(QuarticCurve::valueWeights).toArray(double[][]::new);
    private static final double[][] SLOPES =
            Arrays.stream(NODES).mapToObj(QuarticCurve::slopeWeights).toArray(double[][]::new);

    /** The differential equations, and a quantity to integrate along their solution. */
    public interface Problem {
        /** Moves to a point, which the other methods then describe. */
        void moveTo(double[] z);

        void velocity(double[] out);

        /** g. */
        void forcing(double[] out);

        /** ∂fᵢ/∂zⱼ, row by row. */
        void jacobian(double[] out);

        /** The integrand times {@code width}, for a curve whose derivative is {@code slope / width}. */
        double integrand(double[] slope, double width);

        /** The time for which the forcing acts in a piece. */
        default double forcingTime(double width) {
            return width;
        }
    }

    private final int dimension;
    private final int startConditions;
    private final Problem problem;
    private final Progress progress;
    private final StaircaseSystem system;
    private final double[] z;
    private final double[] slope;
    private final double[] velocity;
    private final double[] forcing;
    private final double[] jacobian;

    public GaussCollocation(int dimension, int startConditions, Problem problem, Progress progress) {
        this.dimension = dimension;
        this.startConditions = startConditions;
        this.problem = problem;
        this.progress = progress;
        system = new StaircaseSystem(dimension, startConditions, STAGES * dimension);
        z = new double[dimension];
        slope = new double[dimension];
        velocity = new double[dimension];
        forcing = new double[dimension];
        jacobian = new double[dimension * dimension];
    }

    /** How far along a piece one of its collocation points lies, as a share. There are as many as the curve's degree. */
    public static double stagePosition(int stage) {
        return NODES[stage];
    }

    /** The integral along a curve. */
    public double integral(QuarticCurve curve) {
        double sum = 0;
        for (int i = 0; i < curve.pieces(); i++) {
            progress.check();
            for (int g = 0; g < STAGES; g++) {
                sum += visit(curve, i, g);
            }
        }
        return sum;
    }

    /**
     * The first half of a Newton step, up to the end conditions. Returns the {@link #integral}, which they may use.
     *
     * @param start the linearised conditions on the first point: coefficients, then the right-hand side
     */
    public double linearise(QuarticCurve curve, double[][] start) {
        system.start(start);
        double sum = 0;
        for (int i = 0; i < curve.pieces(); i++) {
            progress.check();
            double[][] block = system.nextBlock();
            for (int g = 0; g < STAGES; g++) {
                sum += visit(curve, i, g);
                problem.velocity(velocity);
                problem.forcing(forcing);
                problem.jacobian(jacobian);
                for (int r = 0; r < dimension; r++) {
                    fill(block[startConditions + g * dimension + r], g, r, curve.widths()[i]);
                }
            }
            system.eliminate();
        }
        return sum;
    }

    /**
     * The second half of a Newton step.
     *
     * @param end the linearised conditions on the last point
     * @param correction receives what to add to the curve's values
     * @param response receives their derivative by ε
     * @param tangent receives their derivative by the right-hand side of the last condition
     */
    public void solve(double[][] end, double[] correction, double[] response, double[] tangent) {
        system.finish(end, new double[][] {correction, response, tangent});
    }

    /** The sign of the determinant in the last step. For an even dimension it does not depend on the mesh. */
    public boolean isDeterminantNegative() {
        return system.isNegative();
    }

    private double visit(QuarticCurve curve, int piece, int stage) {
        curve.combine(piece, VALUES[stage], z);
        curve.combine(piece, SLOPES[stage], slope);
        problem.moveTo(z);
        return WEIGHTS[stage] * problem.integrand(slope, curve.widths()[piece]);
    }

    private void fill(double[] row, int stage, int equation, double width) {
        double[] values = VALUES[stage];
        // The inner loop has a fixed length, so the compiler unrolls it whole.
        for (int c = 0; c < dimension; c++) {
            double derivative = jacobian[equation * dimension + c];
            for (int j = 0; j <= STAGES; j++) {
                row[j * dimension + c] = -width * values[j] * derivative;
            }
        }
        for (int j = 0; j <= STAGES; j++) {
            row[j * dimension + equation] += SLOPES[stage][j];
        }
        row[row.length - 2] = width * velocity[equation] - slope[equation];
        row[row.length - 1] = problem.forcingTime(width) * forcing[equation];
    }
}
