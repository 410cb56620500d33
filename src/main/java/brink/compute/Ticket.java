package brink.compute;

import brink.base.Progress;
import java.util.concurrent.CancellationException;

/** The handle on a piece of running work: it shows how far the work is, and can stop it. */
public final class Ticket implements Progress {
    private final String title;
    private final long started = System.nanoTime();
    private volatile double fraction = Double.NaN;
    private volatile long allowedNanos = Long.MAX_VALUE;

    public Ticket(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** The share done, or NaN if the work has not said. */
    public double fraction() {
        return fraction;
    }

    /** When it began, by {@link System#nanoTime}. */
    public long started() {
        return started;
    }

    public long ageMillis() {
        return (System.nanoTime() - started) / 1_000_000;
    }

    public void cancel() {
        allowedNanos = -1;
    }

    /** Cancels the work unless it finishes within this time of its start. */
    void limitTo(long millis) {
        allowedNanos = Math.min(allowedNanos, millis * 1_000_000);
    }

    @Override
    public void check() {
        long allowed = allowedNanos;
        if (allowed != Long.MAX_VALUE && System.nanoTime() - started > allowed) {
            throw new CancellationException();
        }
    }

    @Override
    public void report(double done) {
        fraction = done;
        check();
    }

    @Override
    public int threads() {
        return Progress.NONE.threads();
    }
}
