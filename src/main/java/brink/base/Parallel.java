package brink.base;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A parallel loop. Parallel streams would not do: they cannot be held to a number of threads, and which of several
 * errors they report depends on timing.
 */
public final class Parallel {
    private static final ExecutorService WORKERS = Executors.newCachedThreadPool(Parallel::backgroundThread);
    private static final ExecutorService PROMPT_WORKERS = Executors.newCachedThreadPool(Parallel::promptThread);
    private static final int PROMPT_PRIORITY = Thread.NORM_PRIORITY - 1;
    private static final long POLL_MILLIS = 10;

    private final AtomicInteger next = new AtomicInteger();
    private volatile int end;
    private @Nullable Throwable failure;

    private Parallel(int count) {
        end = count;
    }

    /** A thread for computing, which gives way to the window's threads and does not keep the program alive. */
    public static Thread backgroundThread(Runnable work) {
        return thread(work, Thread.MIN_PRIORITY);
    }

    /** The same for brief work that the next frame is waiting for, which goes ahead of other computing. */
    public static Thread promptThread(Runnable work) {
        return thread(work, PROMPT_PRIORITY);
    }

    @SuppressWarnings("ThreadPriorityCheck") // No result depends on it; on two cores the window's smoothness does.
    private static Thread thread(Runnable work, int priority) {
        Thread thread = new Thread(work, "brink-compute");
        thread.setDaemon(true);
        thread.setPriority(priority);
        return thread;
    }

    /** Runs {@code body} for 0 to {@code count - 1}, and throws what the lowest failing index threw. */
    public static void forEach(int count, Progress progress, IntConsumer body) {
        Parallel loop = new Parallel(count);
        // A helper that gets a core only once the work is done is not waited for.
        ReadWriteLock working = new ReentrantReadWriteLock();
        for (int helpers = Math.min(count, progress.threads()) - 1; helpers > 0; helpers--) {
            workers().execute(() -> {
                if (working.readLock().tryLock()) {
                    try {
                        loop.drain(progress, body);
                    } finally {
                        working.readLock().unlock();
                    }
                }
            });
        }
        loop.drain(progress, body);
        working.writeLock().lock();
        rethrow(loop.failure);
    }

    /**
     * Waits, in a way that can be cancelled, for brief work that cannot be, such as compiling. The work then finishes
     * unwatched, so its result should go to a cache.
     */
    public static <T> T await(Progress progress, Supplier<T> work) {
        Future<T> result = workers().submit(work::get);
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

    private static ExecutorService workers() {
        return Thread.currentThread().getPriority() == PROMPT_PRIORITY ? PROMPT_WORKERS : WORKERS;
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
