package brink.analysis.simulation.internal.leap;

import brink.analysis.simulation.internal.run.CounterRandom;
import brink.analysis.simulation.internal.run.EventTable;
import brink.model.draw.Distribution;
import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;

/** The two ways to take a leap. Each fires a whole number of every event, so counts stay whole and totals are kept. */
final class LeapSchemes {
    /** From this mean on, a normal variate with the right skew is Poisson to about one part in a million. */
    private static final double NEARLY_NORMAL = 1e4;
    /** An event expected less often than this in an implicit leap is drawn afresh, rather than corrected and rounded. */
    private static final double SELDOM = 100;

    private final LeapRates now;
    private final EventTable table;
    private final CounterRandom random;
    private final NormalizedGaussianSampler normal;
    private final double[] next;
    private final double[] byEvent;
    private @Nullable Workspace workspace;

    private record Workspace(
            DMatrixRMaj system, DMatrixRMaj kick, DMatrixRMaj change, LinearSolverDense<DMatrixRMaj> solver) {
        Workspace(int n) {
            this(new DMatrixRMaj(n, n), new DMatrixRMaj(n, 1), new DMatrixRMaj(n, 1), LinearSolverFactory_DDRM.lu(n));
        }
    }

    LeapSchemes(LeapRates now, CounterRandom random) {
        this.now = now;
        this.random = random;
        table = now.form.table;
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        next = new double[now.drift.length];
        byEvent = new double[now.rates.length];
    }

    /**
     * Anderson and Koyama's weak trapezoidal leap. Where plain leaping inflates a stationary variance by half the step
     * over the relaxation time, this does so by an eighth of that ratio's cube.
     *
     * @return false, with the state unchanged, if a count would have gone negative
     */
    boolean explicit(double[] state, double time, double step) {
        System.arraycopy(state, 0, next, 0, next.length);
        for (int e = 0; e < byEvent.length; e++) {
            if (!now.critical[e]) {
                table.apply(e, poisson(now.rates[e] * step / 2), next);
            }
        }
        now.evaluateAhead(next, time + step / 2, byEvent);
        for (int e = 0; e < byEvent.length; e++) {
            if (!now.critical[e]) {
                table.apply(e, poisson((2 * byEvent[e] - now.rates[e]) * step / 2), next);
            }
        }
        return commit(state);
    }

    /** Cao, Petzold, Rathinam and Gillespie's trapezoidal leap, with the rates linearised so as to need one solve. */
    boolean implicit(double[] state, double step) {
        if (workspace == null) {
            workspace = new Workspace(next.length);
        }
        double[] kick = workspace.kick().data;
        Arrays.fill(kick, 0);
        for (int e = 0; e < byEvent.length; e++) {
            double mean = now.critical[e] ? 0 : now.rates[e] * step;
            byEvent[e] = mean < SELDOM ? mean : poisson(mean);
            table.apply(e, byEvent[e], kick);
        }
        CommonOps_DDRM.setIdentity(workspace.system());
        for (int k = 0; k < now.jacobian.length; k++) {
            workspace.system().add(now.form.rows[k], now.form.columns[k], -step / 2 * now.jacobian[k]);
        }
        if (!workspace.solver().setA(workspace.system())) {
            return false;
        }
        workspace.solver().solve(workspace.kick(), workspace.change());
        double[] change = workspace.change().data;
        Arrays.fill(next, 0);
        SparseSlopes slopes = now.form.slopes;
        for (int e = 0; e < byEvent.length; e++) {
            double extra = 0;
            for (int s = slopes.starts[e]; s < slopes.starts[e + 1]; s++) {
                extra += step / 2 * now.slopes[s] * change[slopes.states[s]];
            }
            boolean seldom = now.critical[e] || now.rates[e] * step < SELDOM;
            table.apply(
                    e, seldom ? poisson(byEvent[e] + extra) : byEvent[e] + Math.floor(extra + random.uniform()), next);
        }
        for (int i = 0; i < next.length; i++) {
            next[i] += state[i];
        }
        return commit(state);
    }

    private boolean commit(double[] state) {
        for (int i = 0; i < next.length; i++) {
            if (!(next[i] >= 0) && table.isCounted(i)) {
                return false;
            }
        }
        System.arraycopy(next, 0, state, 0, next.length);
        return true;
    }

    private double poisson(double mean) {
        if (mean < NEARLY_NORMAL) {
            return mean > 0 ? Distribution.POISSON.sample(random, mean, 0) : 0;
        }
        double z = normal.sample();
        // Rounding adds a variance of 1/12, and the skew's term one of 1/18.
        return Math.rint(mean + Math.sqrt(mean - 5.0 / 36) * z + (z * z - 1) / 6);
    }
}
