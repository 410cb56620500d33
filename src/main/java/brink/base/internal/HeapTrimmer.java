package brink.base.internal;

import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Asks for discarded results to be collected. Left alone, the JVM fills half the memory before it looks for them. The
 * launcher's flags make such a collection concurrent, so the work does not pause.
 */
public final class HeapTrimmer {
    /** Twice the young generation, whose filling is no reason to collect. */
    private static final long GROWTH_BYTES = 128_000_000;

    private static final long LOOK_MILLIS = 250;
    private static final int IDLE_LOOKS = 120;
    /** An idle window allocates less than this between two looks. */
    private static final long IDLE_BYTES = 1_000_000;

    private long leastUsed = Long.MAX_VALUE;
    private long lastUsed;
    private int idleLooks;
    private boolean settling;

    HeapTrimmer() {}

    /** Watches the heap for the rest of the program. */
    public static void start() {
        HeapTrimmer trimmer = new HeapTrimmer();
        Runtime runtime = Runtime.getRuntime();
        var unused = Executors.newSingleThreadScheduledExecutor(work -> {
                    Thread thread = new Thread(work, "brink-heap");
                    thread.setDaemon(true);
                    return thread;
                })
                .scheduleWithFixedDelay(
                        () -> {
                            if (trimmer.isDue(runtime.totalMemory() - runtime.freeMemory())) {
                                System.gc();
                            }
                        },
                        LOOK_MILLIS,
                        LOOK_MILLIS,
                        TimeUnit.MILLISECONDS);
    }

    /** Whether to collect: when the heap has grown by half, and once after half a minute of idleness. */
    boolean isDue(long used) {
        // What a collection frees is no sign of work.
        idleLooks = settling || Math.abs(used - lastUsed) <= IDLE_BYTES ? idleLooks + 1 : 0;
        lastUsed = used;
        leastUsed = Math.min(leastUsed, used);
        boolean grown = used - leastUsed > Math.max(GROWTH_BYTES, leastUsed / 2);
        leastUsed = grown ? used : leastUsed;
        settling = idleLooks == IDLE_LOOKS;
        return grown || settling;
    }
}
