package brink.analysis.simulation.internal.run;

import brink.base.Parallel;
import brink.base.Progress;
import java.util.List;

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

    /** Takes runs that are under way on to a later time, each unless it meets the boundary first. */
    default void advanceAll(List<ReplicateRun> runs, double until, Progress progress) {
        int shares = Math.min(runs.size(), 8 * progress.threads());
        Parallel.forEach(shares, progress, share -> {
            int end = (int) ((long) runs.size() * (share + 1) / shares);
            for (int k = (int) ((long) runs.size() * share / shares); k < end; k++) {
                runs.get(k).advance(until, progress);
            }
        });
    }
}
