package brink.compute;

import brink.analysis.Analysis;
import brink.analysis.Outcome;
import brink.analysis.Outcome.State;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Successive requests for one kind of result, each replacing the last. At most one runs at a time, and the newest runs next. */
final class RequestSlot<T> {
    /** A replaced quick job may run this long in all; otherwise nothing would be drawn during a drag. */
    private static final long GRACE_MILLIS = 250;
    /** Costly work waits this long for a slider to rest. */
    private static final long REST_MILLIS = 180;

    /** A result that may lag waits this long for the next frame of a drag, rather than cost a frame of its own. */
    private static final long TRAIL_MILLIS = 40;

    private static final long RECENT_NANOS = 1_000_000_000;

    private final WorkerThreads workers;
    private final ResultCache cache;
    private final Runnable onChange;

    // The volatile fields are read without the lock, so that the window never waits for a thread of low priority.
    private volatile @Nullable Analysis<T> wanted;
    private volatile Outcome<T> outcome = new Outcome<>(State.PENDING, null, "");
    private volatile @Nullable Ticket running;
    private volatile boolean stopped;
    /** Whether a trailing result has come since the outcome was last asked for. */
    private volatile boolean unseen;

    private @Nullable T latest;
    private boolean cancelsAtOnce;
    private boolean due;
    private boolean trailing;
    private long requests;
    private long askedAt;
    /** How long the last request that was not cached waited for something current to show, in nanoseconds. */
    private long delay;
    /** Until this time, the newest request is treated as a step of a drag. */
    private volatile long draggingUntil = System.nanoTime();

    RequestSlot(WorkerThreads workers, ResultCache cache, Runnable onChange) {
        this.workers = workers;
        this.cache = cache;
        this.onChange = onChange;
    }

    synchronized Outcome<T> request(Analysis<T> analysis) {
        unseen = false;
        if (analysis.equals(wanted)) {
            return outcome;
        }
        long now = System.nanoTime();
        boolean replaces = wanted != null || (requests > 0 && now - askedAt < RECENT_NANOS);
        if (isAwaited()) {
            delay = Math.max(delay, now - askedAt);
        }
        askedAt = now;
        draggingUntil = replaces ? now + REST_MILLIS * 1_000_000 : now;
        withdraw(GRACE_MILLIS);
        wanted = analysis;
        Optional<Outcome<T>> known = cache.find(analysis);
        if (known.isPresent()) {
            settle(known.get());
            return outcome;
        }
        showLatest();
        long request = requests;
        trailing = replaces && analysis.mayTrail();
        if (replaces && analysis.isCostly()) {
            workers.after(REST_MILLIS, () -> admit(request));
        } else if (!trailing) {
            admit(request);
        }
        return outcome;
    }

    /** Starts the work that was to wait until the frame was drawn. */
    synchronized void frameDrawn() {
        if (trailing) {
            trailing = false;
            admit(requests);
        }
    }

    /** Stops the work, which nobody is looking at any more. */
    synchronized void abandon() {
        withdraw(0);
        wanted = null;
    }

    /** Stops the work at the user's word. It stays stopped until the request changes or is resumed. */
    synchronized void stop() {
        unseen = false;
        if (isBusy()) {
            withdraw(0);
            stopped = true;
            if (outcome.state() != State.PARTIAL) {
                outcome = Outcome.failed("Cancelled.");
            }
        }
    }

    synchronized void resume() {
        if (stopped) {
            abandon();
        }
    }

    boolean isStopped() {
        return stopped;
    }

    boolean isBusy() {
        State state = outcome.state();
        return wanted != null && !stopped && (unseen || (state != State.READY && state != State.FAILED));
    }

    /** Waits, until a time by {@link System#nanoTime} at most, for quick work to have something current to show. It does not wait for work that last time would have been too late. */
    synchronized void awaitIfQuick(long deadline) throws InterruptedException {
        long left;
        while (wanted != null
                && WorkerThreads.isPrompt(wanted)
                && isAwaited()
                && deadline - askedAt >= delay
                && (left = deadline - System.nanoTime()) > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
    }

    private boolean isAwaited() {
        return isBusy() && outcome.state() != State.PARTIAL;
    }

    Optional<Ticket> ticket() {
        return isBusy() ? Optional.ofNullable(running) : Optional.empty();
    }

    private void withdraw(long graceMillis) {
        requests++;
        notifyAll();
        due = false;
        trailing = false;
        stopped = false;
        if (running != null) {
            running.limitTo(cancelsAtOnce ? 0 : graceMillis);
        }
    }

    private synchronized void admit(long request) {
        due |= request == requests;
        Analysis<T> analysis = wanted;
        if (!due || running != null || analysis == null) {
            return;
        }
        due = false;
        long mine = requests;
        Ticket ticket = workers.ticket(analysis);
        running = ticket;
        cancelsAtOnce = analysis.isCostly();
        AnalysisJob<T> job = new AnalysisJob<>(analysis, ticket, cache, latest, partial -> {
            receive(mine, new Outcome<>(State.PARTIAL, partial, ""));
            announce(analysis);
            awaitRest(mine);
        });
        workers.execute(analysis, ticket, () -> {
            try {
                receive(mine, job.run());
            } catch (CancellationException e) {
                // Whoever cancelled it has already said what to show.
            } finally {
                startNext();
                announce(analysis);
            }
        });
    }

    private synchronized void startNext() {
        running = null;
        admit(-1);
    }

    private void announce(Analysis<T> analysis) {
        if (analysis.mayTrail() && System.nanoTime() < draggingUntil) {
            workers.after(TRAIL_MILLIS, () -> {
                if (unseen) {
                    onChange.run();
                }
            });
        } else {
            onChange.run();
        }
    }

    /** Pauses a job after an interim result during a drag, to leave the processor to the next step. */
    private synchronized void awaitRest(long request) {
        try {
            for (long left; request == requests && (left = draggingUntil - System.nanoTime()) > 0; ) {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void receive(long request, Outcome<T> news) {
        // A job that has delivered a result is cancelled at once when it is replaced.
        cancelsAtOnce = true;
        if (request == requests) {
            if (isAwaited()) {
                delay = System.nanoTime() - askedAt;
            }
            unseen = wanted != null && wanted.mayTrail();
            settle(news);
            return;
        }
        if (running != null) {
            running.cancel();
        }
        if (outcome.state() == State.PENDING || outcome.state() == State.STALE) {
            latest = news.result();
            showLatest();
        }
    }

    private void settle(Outcome<T> news) {
        outcome = news;
        latest = news.result();
        notifyAll();
    }

    private void showLatest() {
        outcome = new Outcome<>(latest == null ? State.PENDING : State.STALE, latest, "");
    }
}
