package brink.analysis.fit.internal.particle;

import brink.analysis.fit.internal.FitProblem;
import brink.analysis.simulation.Run;
import brink.analysis.simulation.Simulator;
import brink.base.Progress;
import brink.model.Field;
import brink.model.Model;
import java.util.Arrays;
import java.util.function.Supplier;

/** Particles that are runs of the simulator, so that they have whatever a model may have. */
final class RunSwarm implements Swarm {
    private final FitProblem problem;
    private final Simulator simulator;
    private final Field observed;
    private final Progress progress;
    /** The runs' clock less the model's. */
    private final double offset;

    private Run[] runs;
    private Run[] next;
    private long streams;
    private long steps;

    /** The runs stand at the model's time {@code -offset}. */
    RunSwarm(
            FitProblem problem,
            Model model,
            Simulator simulator,
            int size,
            Supplier<double[]> starts,
            double offset,
            Progress progress) {
        this.problem = problem;
        this.simulator = simulator;
        this.offset = offset;
        this.progress = progress;
        observed = problem.observed(model);
        Run first = simulator.start(0);
        runs = new Run[size];
        next = new Run[size];
        for (int i = 0; i < size; i++) {
            progress.checkAt(i);
            runs[i] = first.siblingFrom(starts.get(), streams++);
        }
    }

    @Override
    public void advance(double until) {
        steps -= totalSteps();
        simulator.advanceAll(Arrays.asList(runs), until + offset, progress);
        steps += totalSteps();
    }

    private long totalSteps() {
        long total = 0;
        for (Run run : runs) {
            total += run.steps();
        }
        return total;
    }

    @Override
    public void read(int observation, double[] out) {
        int species = problem.species(observation);
        double[] values = new double[observed.size()];
        for (int i = 0; i < runs.length; i++) {
            Run run = runs[i];
            if (run.hasEnded()) {
                out[i] = Double.NaN;
            } else if (species >= 0) {
                out[i] = run.count(species);
            } else {
                observed.evaluate(run.state(), run.time() - offset, values);
                out[i] = values[observation];
            }
        }
    }

    /** A parent goes on as its own first child, and the runs that have none become the other children. */
    @Override
    public void select(int[] parents) {
        boolean[] fertile = new boolean[runs.length];
        for (int parent : parents) {
            fertile[parent] = true;
        }
        int spare = 0;
        for (int i = 0; i < runs.length; i++) {
            if (i == 0 || parents[i] != parents[i - 1]) {
                next[i] = runs[parents[i]];
                continue;
            }
            while (fertile[spare]) {
                spare++;
            }
            next[i] = runs[spare++];
            next[i].branchFrom(runs[parents[i]], streams++);
        }
        Run[] old = runs;
        runs = next;
        next = old;
    }

    @Override
    public double[] state(int particle) {
        return runs[particle].state();
    }

    @Override
    public void place(int particle, double[] state) {
        runs[particle].restart(state);
    }

    @Override
    public long steps() {
        return steps;
    }
}
