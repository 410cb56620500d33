package brink.base;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A parallel loop. Parallel streams would not do: they cannot be held to a number of threads, and which of several
 * errors they report depends on timing.
 */
public final class Parallel {
    private static final ExecutorService WORKERS = Executors.newCachedThreadPool(Parallel::backgroundThread);
    private static final long POLL_MILLIS = 10;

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
        rethrow(loop.failure);
    }

    /**
     * Waits, in a way that can be cancelled, for brief work that cannot be, such as compiling. The work then finishes
     * unwatched, so its result should go to a cache.
     */
    public static <T> T await(Progress progress, Supplier<T> work) {
        Future<T> result = WORKERS.submit(work::get);
        while (true) {
            progress.check();
            try {
                return result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException notYet) {
                // Check again.
            } catch (ExecutionException e) {
                rethrow(e.getCause());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            }
        }
    }

    private static void rethrow(@Nullable Throwable failure) {
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        if (failure instanceof Error error) {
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
