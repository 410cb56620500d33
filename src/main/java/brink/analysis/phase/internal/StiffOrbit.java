package brink.analysis.phase.internal;

import brink.model.Field;
import brink.model.Model;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Follows the deterministic equations by the L-stable Rosenbrock pair of Shampine and Reichelt, <i>The MATLAB ODE
 * suite</i>, whose steps follow the slow motion however fast the rest is. Commons Math has only explicit methods.
 */
public final class StiffOrbit {
    private static final double GAMMA = 1 / (2 + Math.sqrt(2));
    private static final double E32 = 6 + Math.sqrt(2);
    private static final double TOLERANCE = 1e-6;
    private static final int MAX_STEPS = 6000;

    /** Takes each state that is reached. */
    public interface Sink {
        void add(double time, double[] state);
    }

    private final Field drift;
    private final Field jacobian;
    private final int n;
    private final double floor;
    private final LinearSolverDense<DMatrixRMaj> solver;

    private StiffOrbit(Model model, double[] from) {
        drift = model.drift();
        jacobian = model.jacobian();
        n = from.length;
        floor = 1e-7 * Arrays.stream(from).map(Math::abs).max().orElse(0) + 1e-100;
        solver = LinearSolverFactory_DDRM.lu(n);
    }

    /** For rates that do not depend on time. Returns whether it got to the end. */
    public static boolean trace(Model model, double[] from, double until, Sink sink) {
        StiffOrbit orbit = new StiffOrbit(model, from);
        double[] state = from;
        double[] next = new double[from.length];
        double done = 0;
        double span = Math.abs(until);
        double step = 1e-12 * span;
        for (int k = 0; k < MAX_STEPS && done < span; k++) {
            double length = Math.min(step, span - done);
            double error = orbit.step(state, Math.copySign(length, until), next);
            if (error <= 1) {
                done = length < step ? span : done + length;
                state = next.clone();
                sink.add(Math.copySign(done, until), state);
            }
            double change = Double.isNaN(error) ? 0.1 : Math.max(0.1, Math.min(4, 0.8 / Math.cbrt(error)));
            step = Math.min(span / 100, length * change);
        }
        return done >= span;
    }

    /** Writes the next state, and returns its error as a multiple of what is allowed. */
    private double step(double[] state, double h, double[] next) {
        DMatrixRMaj matrix = new DMatrixRMaj(n, n, true, jacobian.at(state));
        CommonOps_DDRM.scale(-h * GAMMA, matrix);
        CommonOps_DDRM.addEquals(matrix, CommonOps_DDRM.identity(n));
        if (!solver.setA(matrix)) {
            return Double.NaN;
        }
        double[] f0 = drift.at(state);
        double[] k1 = solve(i -> f0[i]);
        Arrays.setAll(next, i -> state[i] + h / 2 * k1[i]);
        double[] f1 = drift.at(next);
        double[] k2 = solve(i -> f1[i] - k1[i]);
        Arrays.setAll(k2, i -> k2[i] + k1[i]);
        Arrays.setAll(next, i -> state[i] + h * k2[i]);
        double[] f2 = drift.at(next);
        double[] k3 = solve(i -> f2[i] - E32 * (k2[i] - f1[i]) - 2 * (k1[i] - f0[i]));
        double worst = 0;
        for (int i = 0; i < n; i++) {
            double allowed = TOLERANCE * (Math.max(Math.abs(state[i]), Math.abs(next[i])) + floor);
            worst = Math.max(worst, Math.abs(h / 6 * (k1[i] - 2 * k2[i] + k3[i])) / allowed);
        }
        return worst;
    }

    private double[] solve(IntToDoubleFunction source) {
        DMatrixRMaj right = new DMatrixRMaj(n, 1);
        Arrays.setAll(right.data, source);
        DMatrixRMaj solution = new DMatrixRMaj(n, 1);
        solver.solve(right, solution);
        return solution.data;
    }
}
