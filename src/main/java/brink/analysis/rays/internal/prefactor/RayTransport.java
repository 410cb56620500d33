package brink.analysis.rays.internal.prefactor;

import brink.analysis.rays.internal.solver.ConvergedRay;
import brink.analysis.rays.internal.solver.RayEquations;
import brink.analysis.rays.internal.solver.RayLostException;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.Progress;
import brink.numerics.GaussCollocation;
import brink.numerics.QuarticCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;

/**
 * Carries the Hessian M of the action and the amplitude A of the density along a ray, from the normal law at the
 * equilibrium: dM/dt = −(H_xx + H_xp·M + M·H_px + M·H_pp·M) and d ln A/dt = −tr(H_px + ½·H_pp·M).
 *
 * <p>Where a ray slows towards a saddle or zero, an error in M along the ray grows exponentially. That part is known
 * from M·dN/dt = dp/dt, and is put right at each collocation point.
 */
final class RayTransport implements FirstOrderDifferentialEquations {
    private static final double TOLERANCE = 1e-6;
    private static final double MOST_WORK = 3e8;
    /** For the many rays of a density. */
    private static final double ROUGH_TOLERANCE = 3e-3;

    private static final int OVERHEAD = 100;
    /** Earlier, on a spiral, the momentum is at times too small to correct M by. */
    private static final double SLOWING = 0.98;

    private final RaySystem system;
    private final RayEquations equations;
    private final QuarticCurve curve;
    private final Progress progress;
    private final double tolerance;
    private final int n;
    private final double[] z;
    private final double[] product;
    /** M row by row, ln A, and the action since the last section. */
    private final double[] values;

    private int piece;
    private long evaluations;

    private RayTransport(RaySystem system, QuarticCurve curve, double tolerance, Progress progress) {
        this.tolerance = tolerance;
        this.system = system;
        this.curve = curve;
        this.progress = progress;
        equations = new RayEquations(system);
        n = system.n;
        z = new double[2 * n];
        product = new double[n * n];
        values = new double[n * n + 2];
    }

    /** A section at each collocation point, and last one at the end. */
    static List<RaySection> along(RaySystem system, ConvergedRay ray, Progress progress) throws RayLostException {
        try {
            return new RayTransport(system, ray.curve(), TOLERANCE, progress).sections(ray.action());
        } catch (MathIllegalArgumentException | MathIllegalStateException blowsUp) {
            throw diverges();
        }
    }

    /** Only the section at the end, and only to about three digits. */
    static RaySection roughEnd(RaySystem system, ConvergedRay ray, Progress progress) throws RayLostException {
        try {
            return new RayTransport(system, ray.curve(), ROUGH_TOLERANCE, progress).end();
        } catch (MathIllegalArgumentException | MathIllegalStateException blowsUp) {
            throw diverges();
        }
    }

    private static RayLostException diverges() {
        return new RayLostException(
                RayLostException.Cause.NO_CONVERGENCE, "the transport equation along the ray does not converge");
    }

    private RaySection end() {
        begin();
        for (piece = 0; piece < curve.pieces(); piece++) {
            advance(0, 1);
        }
        return section(Arrays.stream(curve.widths()).sum(), false);
    }

    private List<RaySection> sections(double action) {
        begin();
        List<RaySection> sections = new ArrayList<>();
        double elapsed = 0;
        double spent = 0;
        for (piece = 0; piece < curve.pieces(); piece++) {
            progress.check();
            double width = curve.widths()[piece];
            double from = 0;
            for (int stage = 0; stage <= QuarticCurve.DEGREE; stage++) {
                boolean join = stage == QuarticCurve.DEGREE;
                double to = join ? 1 : GaussCollocation.stagePosition(stage);
                advance(from, to);
                from = to;
                if (!join || piece == curve.pieces() - 1) {
                    spent += values[n * n + 1];
                    sections.add(section(elapsed + to * width, !join && spent > SLOWING * action));
                }
            }
            elapsed += width;
        }
        return sections;
    }

    private void begin() {
        LUDecomposition covariance = new LUDecomposition(MatrixUtils.createRealMatrix(system.covariance), 0);
        RealMatrix inverse = covariance.getSolver().getInverse();
        for (int i = 0; i < n; i++) {
            values[n * n] -= Math.log(system.centre[i])
                    + Math.log(2 * Math.PI * Math.abs(covariance.getU().getEntry(i, i))) / 2;
            for (int j = 0; j < n; j++) {
                values[i * n + j] = inverse.getEntry(i, j) / (system.centre[i] * system.centre[j]);
            }
        }
    }

    /** Time runs from 0 to 1 over a piece. */
    private void advance(double from, double to) {
        moveTo(from);
        double[] absolute = new double[values.length];
        for (int k = 0; k < n * n; k++) {
            absolute[k] = tolerance * Math.sqrt(scale(k / n) * scale(k % n));
        }
        absolute[n * n] = tolerance;
        absolute[n * n + 1] = Double.MAX_VALUE;
        double[] relative = new double[values.length];
        Arrays.fill(relative, 0, n * n, tolerance);
        DormandPrince54Integrator integrator = new DormandPrince54Integrator(1e-9, 1, absolute, relative);
        integrator.setInitialStepSize(Math.min(to - from, 2 / (system.fastestRate() * curve.widths()[piece])));
        integrator.setMaxEvaluations((int) Math.max(0, MOST_WORK / (OVERHEAD + 4 * n * n * n) - evaluations));
        integrator.integrate(this, from, values, to, values);
        moveTo(to);
    }

    /** The size of M for a species: one over its variance, which falls with its count. */
    private double scale(int i) {
        return 1 / (system.covariance[i][i] * system.centre[i] * equations.coordinate(i));
    }

    private RaySection section(double time, boolean slowing) {
        double[] counts = new double[n];
        double[] momentum = new double[n];
        double[] velocity = new double[n];
        for (int i = 0; i < n; i++) {
            counts[i] = equations.coordinate(i);
            momentum[i] = equations.coordinate(n + i);
            velocity[i] = equations.gradient(n + i);
        }
        if (slowing) {
            project(momentum, velocity);
        }
        double[][] curvature = new double[n][];
        Arrays.setAll(curvature, i -> Arrays.copyOfRange(values, i * n, (i + 1) * n));
        double gained = values[n * n + 1];
        values[n * n + 1] = 0;
        return new RaySection(time, gained, counts, momentum, velocity, curvature, values[n * n]);
    }

    /** Makes M·v = dp/dt hold, and leaves M on the plane across p as it is. */
    private void project(double[] momentum, double[] velocity) {
        double pace = equations.flux();
        double[] miss = new double[n];
        double along = 0;
        for (int i = 0; i < n; i++) {
            miss[i] = -equations.gradient(i);
            for (int j = 0; j < n; j++) {
                miss[i] -= values[i * n + j] * velocity[j];
            }
            along += miss[i] * velocity[i];
        }
        for (int i = 0; i < n && pace > 0; i++) {
            for (int j = 0; j < n; j++) {
                values[i * n + j] +=
                        (miss[i] * momentum[j] + momentum[i] * miss[j] - along * momentum[i] * momentum[j] / pace)
                                / pace;
            }
        }
    }

    private void moveTo(double share) {
        curve.combine(piece, QuarticCurve.valueWeights(share), z);
        equations.moveTo(z);
    }

    @Override
    public int getDimension() {
        return values.length;
    }

    @Override
    public void computeDerivatives(double share, double[] m, double[] change) {
        if (++evaluations % 1024 == 0) {
            progress.check();
        }
        moveTo(share);
        double width = curve.widths()[piece];
        double trace = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double sum = equations.hessian(n + i, j);
                for (int k = 0; k < n; k++) {
                    sum += equations.hessian(n + i, n + k) * m[k * n + j] / 2;
                }
                product[i * n + j] = sum;
            }
            trace += product[i * n + i];
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = equations.hessian(i, j);
                for (int k = 0; k < n; k++) {
                    sum += m[i * n + k] * product[k * n + j] + m[j * n + k] * product[k * n + i];
                }
                change[i * n + j] = -width * sum;
                change[j * n + i] = -width * sum;
            }
        }
        change[n * n] = -width * trace;
        change[n * n + 1] = width * equations.flux();
    }
}
