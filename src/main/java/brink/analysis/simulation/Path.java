package brink.analysis.simulation;

import brink.base.Progress;
import brink.model.Model;

/**
 * One recorded run.
 *
 * @param counts for each species, its count at each of the times
 */
public record Path(double[] times, double[][] counts) {
    /** A replicate at 0, every, 2·every and so on: the same one that an {@link Ensemble} with this seed includes. */
    public static Path record(
            Model model, Method method, double until, double every, long seed, int replicate, Progress progress) {
        double[] times = TimeGrid.of(until, every);
        double[][] counts = new double[model.dimension()][times.length];
        Run run = new Simulator(model, method, Boundary.NONE, seed).start(replicate);
        for (int k = 0; k < times.length; k++) {
            run.advance(times[k], progress);
            for (int i = 0; i < counts.length; i++) {
                counts[i][k] = run.count(i);
            }
        }
        return new Path(times, counts);
    }
}
