package brink.compute;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A background thread that runs only the newest of the tasks that arrive while it is busy. */
public final class Coalescer {
    private final AtomicReference<@Nullable Runnable> next = new AtomicReference<>();
    private final AtomicInteger unfinished = new AtomicInteger();
    private final ExecutorService thread;

    public Coalescer(String name) {
        thread = Executors.newSingleThreadExecutor(work -> {
            Thread worker = new Thread(work, name);
            worker.setDaemon(true);
            return worker;
        });
    }

    public void submit(Runnable task) {
        if (next.getAndSet(task) == null) {
            unfinished.incrementAndGet();
            thread.execute(this::runNext);
        }
    }

    public boolean isIdle() {
        return unfinished.get() == 0;
    }

    private void runNext() {
        try {
            Runnable task = next.getAndSet(null);
            if (task != null) {
                task.run();
            }
        } finally {
            unfinished.decrementAndGet();
        }
    }
}
