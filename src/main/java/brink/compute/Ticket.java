package brink.compute;

import brink.base.Progress;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** The handle on a piece of running work: it shows how far the work is, and can stop it. */
public final class Ticket implements Progress {
    private static final long STINT_NANOS = 300_000;

    private final String title;
    private final boolean givesWay;
    private final @Nullable CoreSharing turns;
    private final long started = System.nanoTime();
    private volatile double fraction = Double.NaN;
    private volatile String advice = "";
    private volatile long allowedNanos = Long.MAX_VALUE;
    // Not synchronised, since any recent value will do.
    private long gaveWayAt = started - STINT_NANOS;

    public Ticket(String title) {
        this(title, false, null);
    }

    /** For work that gives way to the window, or takes turns with other work. */
    Ticket(String title, boolean givesWay, @Nullable CoreSharing turns) {
        this.givesWay = givesWay;
        this.title = title;
        this.turns = turns;
    }

    public String title() {
        return title;
    }

    /** The share done, or NaN if the work has not said. */
    public double fraction() {
        return fraction;
    }

    /** The cheaper way that the work has named, or nothing. */
    public String advice() {
        return advice;
    }

    @Override
    public void advise(String cheaperWay) {
        advice = cheaperWay;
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
        do {
            long allowed = allowedNanos;
            if (allowed != Long.MAX_VALUE && System.nanoTime() - started > allowed) {
                throw new CancellationException();
            }
        } while (turns != null && turns.sitOut(this));
        if (givesWay) {
            giveWay();
        }
    }

    /** Yields often, since even a thread of low priority may keep its core for several milliseconds. */
    @SuppressWarnings("ThreadPriorityCheck") // No result depends on it.
    private void giveWay() {
        long now = System.nanoTime();
        if (now - gaveWayAt > STINT_NANOS) {
            gaveWayAt = now;
            Thread.yield();
        }
    }

    @Override
    public void report(double done) {
        fraction = done;
        check();
    }

    @Override
    public int threads() {
        return turns == null ? Progress.NONE.threads() : turns.threads();
    }
}
