package brink.analysis.fit.internal.particle;

import brink.analysis.fit.internal.FitProblem;
import brink.model.Field;
import brink.model.Model;
import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The particles of a {@link LogLinearLaw}, as one array of logarithms for each species. */
final class LogLinearSwarm implements Swarm {
    private final FitProblem problem;
    private final LogLinearLaw law;
    private final Field observed;
    private final NormalizedGaussianSampler normal;
    private final double[] kicks;
    private double[][] logs;
    private double[][] next;
    private double time;
    private long steps;

    // The last step is kept, since most gaps between censuses are equal.
    private double gap = Double.NaN;
    private double[][] carried = {};
    private double[][] root = {};

    LogLinearSwarm(
            FitProblem problem,
            Model model,
            LogLinearLaw law,
            int size,
            Supplier<double[]> starts,
            double time,
            UniformRandomProvider random) {
        this.problem = problem;
        this.law = law;
        this.time = time;
        observed = problem.observed(model);
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        kicks = new double[size];
        logs = new double[law.size()][size];
        next = new double[law.size()][size];
        for (int i = 0; i < size; i++) {
            place(i, starts.get());
        }
    }

    /** Draws every particle from the stationary law, and says whether there is one. */
    boolean settle() {
        LogLinearLaw.Step step = law.forever();
        if (step != null) {
            prepare(step, Double.NaN);
            move();
        }
        return step != null;
    }

    @Override
    public void advance(double until) {
        if (until > time) {
            if (until - time != gap) {
                prepare(law.over(until - time), until - time);
            }
            move();
            time = until;
        }
    }

    /** Cholesky's method, which unlike the libraries' passes over a direction that has no noise. */
    private void prepare(LogLinearLaw.Step step, double length) {
        gap = length;
        carried = step.carried().getData();
        root = new double[logs.length][logs.length];
        for (int j = 0; j < root.length; j++) {
            for (int i = j; i < root.length; i++) {
                double rest = step.covariance().getEntry(i, j);
                for (int k = 0; k < j; k++) {
                    rest -= root[i][k] * root[j][k];
                }
                if (i == j && rest <= 1e-12 * step.covariance().getEntry(j, j)) {
                    break;
                }
                root[i][j] = i == j ? Math.sqrt(rest) : rest / root[j][j];
            }
        }
    }

    private void move() {
        int n = logs.length;
        for (int i = 0; i < n; i++) {
            Arrays.fill(next[i], carried[i][n]);
        }
        for (int j = 0; j < n; j++) {
            for (int p = 0; p < kicks.length; p++) {
                kicks[p] = normal.sample();
            }
            for (int i = 0; i < n; i++) {
                add(next[i], carried[i][j], logs[j], root[i][j]);
            }
        }
        swap();
        steps += kicks.length;
    }

    private void add(double[] to, double share, double[] from, double deviation) {
        for (int p = 0; p < to.length; p++) {
            to[p] += share * from[p] + deviation * kicks[p];
        }
    }

    private void swap() {
        double[][] old = logs;
        logs = next;
        next = old;
    }

    @Override
    public void read(int observation, double[] out) {
        int species = problem.species(observation);
        double[] values = new double[observed.size()];
        for (int p = 0; p < out.length; p++) {
            if (species >= 0) {
                out[p] = Math.exp(logs[species][p]);
            } else {
                observed.evaluate(state(p), time, values);
                out[p] = values[observation];
            }
        }
    }

    @Override
    public void readLogs(int observation, double[] out) {
        int species = problem.species(observation);
        if (species >= 0) {
            System.arraycopy(logs[species], 0, out, 0, out.length);
        } else {
            Swarm.super.readLogs(observation, out);
        }
    }

    @Override
    public void select(int[] parents) {
        for (int i = 0; i < logs.length; i++) {
            double[] from = logs[i];
            double[] to = next[i];
            for (int p = 0; p < parents.length; p++) {
                to[p] = from[parents[p]];
            }
        }
        swap();
    }

    @Override
    public double[] state(int particle) {
        double[] state = new double[logs.length];
        for (int i = 0; i < state.length; i++) {
            state[i] = Math.exp(logs[i][particle]);
        }
        return state;
    }

    @Override
    public void place(int particle, double[] state) {
        for (int i = 0; i < state.length; i++) {
            logs[i][particle] = Math.log(Math.max(state[i], Double.MIN_NORMAL));
        }
    }

    @Override
    public long steps() {
        return steps;
    }
}
