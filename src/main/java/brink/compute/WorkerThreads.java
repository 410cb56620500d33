package brink.compute;

import brink.analysis.Analysis;
import brink.base.Parallel;
import brink.base.Progress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** The threads that compute for the screen. What the next frame waits for goes first, and costly jobs take turns. */
final class WorkerThreads {
    // Two pools, because on Linux a thread's priority cannot be raised again.
    private final Executor prompt = Executors.newCachedThreadPool(Parallel::promptThread);
    private final Executor background = Executors.newCachedThreadPool(Parallel::backgroundThread);
    private final CoreSharing turns = new CoreSharing(Progress.NONE.threads());

    static boolean isPrompt(Analysis<?> analysis) {
        return !analysis.isCostly() && !analysis.mayTrail();
    }

    Ticket ticket(Analysis<?> analysis) {
        return new Ticket(analysis.title(), !isPrompt(analysis), analysis.isCostly() ? turns : null);
    }

    void execute(Analysis<?> analysis, Ticket ticket, Runnable job) {
        if (analysis.isCostly()) {
            turns.join(ticket);
        }
        (isPrompt(analysis) ? prompt : background).execute(() -> {
            try {
                job.run();
            } finally {
                turns.leave(ticket);
            }
        });
    }

    void after(long millis, Runnable task) {
        CompletableFuture.delayedExecutor(millis, TimeUnit.MILLISECONDS, background)
                .execute(task);
    }
}
