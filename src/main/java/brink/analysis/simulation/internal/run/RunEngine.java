package brink.analysis.simulation.internal.run;

import brink.base.Parallel;
import brink.base.Progress;

/** One way of simulating one model. Thread-safe. */
public interface RunEngine {
    /** A replicate at time 0. */
    ReplicateRun start(long replicate);

    /** Takes replicates {@code from} to {@code to - 1} through the times, on as many threads as are offered. */
    default void runAll(int from, int to, double[] times, RunObserver observer, Progress progress) {
        Parallel.forEach(to - from, progress, offset -> {
            ReplicateRun run = start(from + offset);
            for (int k = 0; k < times.length && (k == 0 || !run.hasEnded()); k++) {
                run.advance(times[k], progress, () -> observer.glimpse(from + offset, run));
                observer.record(from + offset, k, run);
            }
        });
    }
}
