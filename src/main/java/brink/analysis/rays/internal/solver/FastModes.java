package brink.analysis.rays.internal.solver;

import brink.numerics.GaussCollocation;
import brink.numerics.QuarticCurve;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Tells the modes that decay many times within a piece of the mesh from the rest, by the filter (I + iA)⁻¹, where A is
 * the Jacobian times a share of the piece's width. It leaves slow modes and turning as they are. Not thread-safe.
 */
final class FastModes {
    /** A mode is discounted once it decays by this many e-folds within a piece. */
    private static final double FOLDS = 8;

    /** Below this ratio of the rates of decay, meshes are short anyway. */
    private static final double STIFF = 50;

    /** A guess is settled in the pieces in which a mode decays by this many e-folds. */
    private static final double MANY_FOLDS = 1000;

    private static final int STAGES = QuarticCurve.DEGREE;
    private static final double[][] VALUES = atStages(QuarticCurve::valueWeights);
    private static final double[][] SLOPES = atStages(QuarticCurve::slopeWeights);

    /** Gives a piece's later points from its values at the collocation points, if its first point is zero. */
    private static final double[][] FROM_STAGES = MatrixUtils.inverse(
                    MatrixUtils.createRealMatrix(VALUES).getSubMatrix(0, STAGES - 1, 1, STAGES))
            .getData();

    private final RayEquations equations;
    private final RayMetric metric;
    private final int size;

    /** Zero if the model is not stiff. */
    private final double fastestDecay;

    private final double[] jacobian;
    private final DMatrixRMaj filter;
    private final DMatrixRMaj source;

    /** The real part, and then the imaginary part. */
    private final DMatrixRMaj filtered;

    FastModes(RaySystem system, RayEquations equations, RayMetric metric) {
        this.equations = equations;
        this.metric = metric;
        double fastest = system.equilibrium.eigenvalues().stream()
                .mapToDouble(eigenvalue -> -eigenvalue.getReal())
                .max()
                .orElseThrow();
        fastestDecay = fastest > STIFF * system.slowestDecay() ? fastest : 0;
        size = 2 * system.n;
        jacobian = new double[size * size];
        filter = new DMatrixRMaj(2 * size, 2 * size);
        source = new DMatrixRMaj(2 * size, 1);
        filtered = new DMatrixRMaj(2 * size, 1);
    }

    /**
     * Weighs a defect by the error that it causes, at the point to which the equations and the metric have been moved.
     * In a fast mode it is undone almost at once; counted in full, it would make the mesh follow that mode throughout.
     */
    double defectSize(double[] defect, double width) {
        double plain = metric.size(defect, 0);
        if (width * fastestDecay < FOLDS || !filter(defect, width)) {
            return plain;
        }
        double weighed = Math.hypot(metric.size(filtered.data, 0), metric.size(filtered.data, size));
        return weighed < plain ? weighed : plain;
    }

    /**
     * A guess whose fast modes are at rest at the collocation points of its long pieces. Newton's method multiplies
     * the square of their error by the ratio of the time scales, and so would diverge from a guess that was merely good.
     */
    QuarticCurve settled(QuarticCurve guess) {
        if (fastestDecay == 0) {
            return guess;
        }
        double[] change = new double[guess.values().length];
        double[][] shifts = new double[STAGES][];
        for (int piece = 0; piece < guess.pieces(); piece++) {
            int first = piece * STAGES * size;
            boolean isLong = guess.widths()[piece] * fastestDecay > MANY_FOLDS;
            for (int stage = 0; isLong && stage < STAGES; stage++) {
                shifts[stage] = shift(guess, piece, stage);
            }
            for (int point = 1; point <= STAGES; point++) {
                for (int c = 0; c < size; c++) {
                    double sum = isLong ? 0 : change[first + c] * (1 - QuarticCurve.position(point));
                    for (int stage = 0; isLong && stage < STAGES; stage++) {
                        sum += FROM_STAGES[point - 1][stage]
                                * (shifts[stage][c] - VALUES[stage][0] * change[first + c]);
                    }
                    change[first + point * size + c] = sum;
                }
            }
        }
        return guess.plus(1, change);
    }

    /** Newton's method in the fast modes alone, at one collocation point. */
    private double[] shift(QuarticCurve curve, int piece, int stage) {
        double width = curve.widths()[piece];
        double[] z = new double[size];
        double[] slope = new double[size];
        double[] miss = new double[size];
        double[] shift = new double[size];
        curve.combine(piece, VALUES[stage], z);
        curve.combine(piece, SLOPES[stage], slope);
        for (int iteration = 0; iteration < 2; iteration++) {
            equations.moveTo(z);
            equations.velocity(miss);
            Arrays.setAll(miss, c -> (width * miss[c] - slope[c]) / FOLDS);
            boolean solved = filter(miss, width);
            for (int c = 0; solved && c < size; c++) {
                z[c] += filtered.get(size + c);
                shift[c] += filtered.get(size + c);
            }
        }
        return shift;
    }

    /** Solves the real system of twice the size, since forming I + A² would lose the slow modes in rounding. */
    private boolean filter(double[] vector, double width) {
        equations.jacobian(jacobian);
        CommonOps_DDRM.setIdentity(filter);
        for (int i = 0; i < size; i++) {
            source.set(i, vector[i]);
            for (int j = 0; j < size; j++) {
                filter.set(i, size + j, -jacobian[i * size + j] * width / FOLDS);
                filter.set(size + i, j, jacobian[i * size + j] * width / FOLDS);
            }
        }
        return CommonOps_DDRM.solve(filter, source, filtered);
    }

    private static double[][] atStages(DoubleFunction<double[]> weights) {
        return IntStream.range(0, STAGES)
                .mapToDouble(GaussCollocation::stagePosition)
                .mapToObj(weights)
                .toArray(double[][]::new);
    }
}
