package brink.base;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A parallel loop. Parallel streams would not do: they cannot be held to a number of threads, and which of several
 * errors they report depends on timing.
 */
public final class Parallel {
    private static final ExecutorService WORKERS = Executors.newCachedThreadPool(Parallel::backgroundThread);

    private final AtomicInteger next = new AtomicInteger();
    private volatile int end;
    private @Nullable Throwable failure;

    private Parallel(int count) {
        end = count;
    }

    /** A thread for computing, which gives way to the window's threads and does not keep the program alive. */
    @SuppressWarnings("ThreadPriorityCheck") // No result depends on it; on two cores the window's smoothness does.
    public static Thread backgroundThread(Runnable work) {
        Thread thread = new Thread(work, "brink-compute");
        thread.setDaemon(true);
        thread.setPriority(Thread.MIN_PRIORITY);
        return thread;
    }

    /** Runs {@code body} for 0 to {@code count - 1}, and throws what the lowest failing index threw. */
    public static void forEach(int count, Progress progress, IntConsumer body) {
        Parallel loop = new Parallel(count);
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (int i = 1; i < Math.min(count, progress.threads()); i++) {
            others.add(CompletableFuture.runAsync(() -> loop.drain(progress, body), WORKERS));
        }
        loop.drain(progress, body);
        others.forEach(CompletableFuture::join);
        if (loop.failure instanceof RuntimeException exception) {
            throw exception;
        }
        if (loop.failure instanceof Error error) {
            throw error;
        }
    }

    private void drain(Progress progress, IntConsumer body) {
        for (int i = next.getAndIncrement(); i < end; i = next.getAndIncrement()) {
            try {
                progress.check();
                body.accept(i);
            } catch (RuntimeException | Error e) {
                fail(i, e);
            }
        }
    }

    private synchronized void fail(int index, Throwable cause) {
        if (index < end) {
            end = index;
            failure = cause;
        }
    }
}
