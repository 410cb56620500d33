package brink.ui.controls;

import brink.compute.Faults;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;

/** Does one-off work, such as reading a file, off the UI thread. */
public final class Errand {
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "brink-background");
        thread.setDaemon(true);
        return thread;
    });

    private Errand() {}

    /** Calls back on the UI thread with the result, or with a sentence that says what went wrong. */
    public static <T> void run(Supplier<T> work, Consumer<T> done, Consumer<String> failed) {
        THREADS.execute(() -> {
            try {
                T result = work.get();
                Platform.runLater(() -> done.accept(result));
            } catch (RuntimeException | OutOfMemoryError | StackOverflowError | LinkageError e) {
                String reason = e instanceof CancellationException ? "Cancelled." : Faults.describe(e);
                Platform.runLater(() -> failed.accept(reason));
            }
        });
    }
}
