package brink.analysis.simulation;

import brink.analysis.simulation.internal.continuous.LangevinRun;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.base.BrinkException;
import brink.base.Progress;
import brink.model.Model;
import java.util.Arrays;

/**
 * The error that the Langevin equation's step leaves in a mean, from following the scheme with no kicks at the usual
 * step and at half of it. It outweighs the sampling error only where noise is weak, and there this path is the mean.
 */
public final class StepError {
    private StepError() {}

    /** By species, and then by time. */
    public static double[][] of(Model model, double[] times, Progress progress) {
        Simulator simulator = new Simulator(model, Method.LANGEVIN, Boundary.NONE, 0);
        ReplicateRun usual = quiet(simulator, 1);
        ReplicateRun finer = quiet(simulator, 0.5);
        double[][] errors = new double[model.dimension()][times.length];
        for (int k = 1; k < times.length; k++) {
            try {
                usual.advance(times[k], progress);
                // Records also end steps, so they too must come twice as often.
                finer.advance((times[k - 1] + times[k]) / 2, progress);
                finer.advance(times[k], progress);
            } catch (BrinkException e) {
                // Without noise the path can go where no run went; its error there is unknown.
                for (double[] series : errors) {
                    Arrays.fill(series, k, times.length, Double.NaN);
                }
                break;
            }
            for (int i = 0; i < errors.length; i++) {
                // Halving the step of a second-order scheme removes three quarters of its error.
                errors[i][k] = Math.abs(usual.count(i) - finer.count(i)) * 4 / 3;
            }
        }
        return errors;
    }

    private static ReplicateRun quiet(Simulator simulator, double stepShare) {
        ReplicateRun run = new LangevinRun(simulator.setup().averaged(), new CounterRandom(0, 0), () -> 0, stepShare);
        run.begin();
        return run;
    }
}
