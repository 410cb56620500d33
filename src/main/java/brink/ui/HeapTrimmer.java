package brink.ui;

import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Asks for discarded results to be collected. Left alone, the JVM grows its heap rather than look for them. The
 * launcher's flags make such a collection concurrent, so the window does not pause.
 */
final class HeapTrimmer {
    /** Twice the young generation, whose filling is no reason to collect. */
    private static final long GROWTH_BYTES = 128_000_000;

    private static final long IDLE_SECONDS = 30;

    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "brink-heap");
        thread.setDaemon(true);
        return thread;
    });
    private @Nullable Future<?> whenIdle;
    private long leastUsed = Long.MAX_VALUE;

    /** Collects now if the heap has grown much, and in any case once the window has been idle a while. */
    void pageShown() {
        long used = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        leastUsed = Math.min(leastUsed, used);
        if (used - leastUsed > GROWTH_BYTES) {
            leastUsed = used;
            timer.execute(System::gc);
        }
        if (whenIdle != null) {
            whenIdle.cancel(false);
        }
        whenIdle = timer.schedule(System::gc, IDLE_SECONDS, TimeUnit.SECONDS);
    }
}
