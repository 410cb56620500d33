package brink.analysis.rays.internal.solver;

import brink.model.Field;
import brink.model.Model;
import brink.model.expr.Derivative;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Variable;
import brink.numerics.GaussCollocation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Hamilton's equations (3.7) in the coordinates of a {@link RaySystem}. The integrand is p·dN − H dt: its integral is
 * stationary on a ray, so the action is right to the square of the error in the path. Not thread-safe.
 */
public final class RayEquations implements GaussCollocation.Problem {
    private final RaySystem system;
    private final Field derivatives;
    private final int n;
    /** Counts, then momenta. */
    private final double[] point;
    /** The derivative of each entry of the point by the same entry of z. */
    private final double[] stretch;
    /** What turns each of Hamilton's equations into one for z. */
    private final double[] rate;
    /** H, its gradient, then its Hessian row by row. */
    private final double[] values;

    public RayEquations(RaySystem system) {
        this.system = system;
        n = system.n;
        derivatives = derivatives(system.reduction.reduced(), system.jumps);
        point = new double[2 * n];
        stretch = new double[2 * n];
        rate = new double[2 * n];
        values = new double[derivatives.size()];
        for (int i = 0; i < n; i++) {
            stretch[n + i] = 1 / system.momentumScale[i];
            rate[n + i] = -system.momentumScale[i];
        }
    }

    private static Field derivatives(Model model, boolean jumps) {
        return model.field(List.of(RayEquations.class, jumps), () -> {
            int n = model.dimension();
            List<Variable> variables = new ArrayList<>(model.equations().states());
            IntStream.range(n, 2 * n).forEach(i -> variables.add(new Variable(Variable.Kind.STATE, i, "p" + i)));
            Expr h = HamiltonianFormula.of(model, jumps, variables.subList(n, 2 * n));
            List<Expr> all = new ArrayList<>(List.of(h));
            variables.forEach(variable -> all.add(Derivative.of(h, variable)));
            for (int i = 0; i < 2 * n; i++) {
                for (int j = 0; j < 2 * n; j++) {
                    all.add(j < i ? all.get(1 + 2 * n * (j + 1) + i) : Derivative.of(all.get(1 + i), variables.get(j)));
                }
            }
            return all;
        });
    }

    @Override
    public void moveTo(double[] z) {
        for (int i = 0; i < n; i++) {
            point[i] = system.centre[i] * Math.exp(z[i]);
            point[n + i] = z[n + i] * stretch[n + i];
            stretch[i] = point[i];
            rate[i] = 1 / point[i];
        }
        derivatives.evaluate(point, 0, values);
    }

    /** H at the current point. */
    public double energy() {
        return values[0];
    }

    /** An entry of the current point: counts, then momenta. */
    public double coordinate(int i) {
        return point[i];
    }

    /** The derivative of H by an entry of the current point. */
    public double gradient(int i) {
        return values[1 + i];
    }

    /** The second derivative of H by two entries of the current point. */
    public double hessian(int i, int j) {
        return values[1 + 2 * n * (i + 1) + j];
    }

    @Override
    public void velocity(double[] out) {
        for (int i = 0; i < 2 * n; i++) {
            out[i] = rate[i] * values[1 + partner(i)];
        }
    }

    /** The change in H for a small change to the current point. */
    double energyChange(double[] change) {
        double sum = 0;
        for (int i = 0; i < 2 * n; i++) {
            sum += values[1 + i] * stretch[i] * change[i];
        }
        return sum;
    }

    /** p·dN/dt at the current point: how fast action accrues. */
    public double flux() {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += point[n + i] * values[1 + n + i];
        }
        return sum;
    }

    /** Amplifies the momentum, which raises H in step with the action. */
    @Override
    public void forcing(double[] out) {
        for (int i = 0; i < n; i++) {
            out[n + i] = point[n + i] / stretch[n + i];
        }
    }

    /** Forcing that is felt in a fast stretch would, for the same time, overwhelm a slow one. */
    @Override
    public double forcingTime(double width) {
        return system.stiff ? 1 : width;
    }

    @Override
    public void jacobian(double[] out) {
        int d = 2 * n;
        for (int i = 0; i < d; i++) {
            int row = 1 + d * (partner(i) + 1);
            for (int j = 0; j < d; j++) {
                out[i * d + j] = rate[i] * values[row + j] * stretch[j];
            }
        }
        for (int i = 0; i < n; i++) {
            out[i * d + i] -= rate[i] * values[1 + n + i];
        }
    }

    @Override
    public double integrand(double[] slope, double width) {
        double sum = -width * energy();
        for (int i = 0; i < n; i++) {
            sum += point[n + i] * point[i] * slope[i];
        }
        return sum;
    }

    /**
     * Writes the linearised condition that a ray starts where the local analysis (3.11) holds, N − N* = S p, and
     * returns the action spent up to there.
     */
    public double start(double[] z, double[][] rows) {
        double action = 0;
        for (int i = 0; i < n; i++) {
            double local = 0;
            for (int j = 0; j < n; j++) {
                double slope = system.covariance[i][j] / system.covariance[j][j];
                rows[i][j] = i == j ? Math.exp(z[i]) : 0;
                rows[i][n + j] = -slope;
                local += slope * z[n + j];
            }
            double offset = Math.expm1(z[i]);
            rows[i][2 * n] = local - offset;
            action += z[n + i] / system.covariance[i][i] * (offset - local / 2);
        }
        return action;
    }

    private int partner(int i) {
        return i < n ? i + n : i - n;
    }
}
