package brink.cli;

import java.io.PrintWriter;

/** While open, says in one line that a signal such as SIGTERM or Ctrl+C has ended the command. */
final class StopSignal implements AutoCloseable {
    private final Thread hook;

    StopSignal(PrintWriter err) {
        hook = new Thread(() -> {
            err.println("brink: Stopped by a signal before the work was done.");
            err.close();
        });
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Whether the JVM is going down, when libraries fail in ways that are not worth a word. */
    static boolean hasCome() {
        try {
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
            return false;
        } catch (IllegalStateException shuttingDown) {
            return true;
        }
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running.
        }
    }
}
