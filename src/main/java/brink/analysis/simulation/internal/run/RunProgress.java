package brink.analysis.simulation.internal.run;

import java.util.Arrays;
import java.util.function.DoubleConsumer;

/** Turns how far each run of a batch has come into the share of the whole that is done. Thread-safe. */
public final class RunProgress {
    private static final long NANOS_BETWEEN_REPORTS = 50_000_000;
    /** A run's steps between two looks at the clock. */
    private static final long WORK_BETWEEN_LOOKS = 1 << 8;

    private final double until;
    private final DoubleConsumer reports;
    // Racy on purpose: a stale entry only makes a report a little low.
    private final double[] shares;
    private final long[] looked;
    private volatile long due = System.nanoTime() + NANOS_BETWEEN_REPORTS;
    private double reported;

    public RunProgress(int runs, double until, DoubleConsumer reports) {
        this.until = until;
        this.reports = reports;
        shares = new double[runs];
        looked = new long[runs];
    }

    /** Notes where a run stands. It is cheap enough to call at every record and glimpse. */
    public void note(int index, ReplicateRun run) {
        boolean done = run.hasEnded() || run.time >= until;
        if (done || run.work() - looked[index] >= WORK_BETWEEN_LOOKS) {
            looked[index] = run.work();
            double before = shares[index];
            shares[index] = done ? 1 : run.time / until;
            boolean notable = Math.floor(shares[index] * 100 / shares.length) > before * 100 / shares.length;
            if (notable || System.nanoTime() - due >= 0) {
                report();
            }
        }
    }

    public synchronized void report() {
        due = System.nanoTime() + NANOS_BETWEEN_REPORTS;
        reported = Math.max(reported, Math.min(1, Arrays.stream(shares).sum() / shares.length));
        reports.accept(reported);
    }
}
