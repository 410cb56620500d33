package brink.cli;

import brink.base.Progress;
import java.io.PrintWriter;

/** Reports long work on standard error: in place on a terminal, and a line now and then in a log. */
final class ConsoleProgress implements Progress, AutoCloseable {
    private static final long QUIET_NANOS = 2_000_000_000L;

    private final PrintWriter err;
    private final int threads;
    private final boolean terminal = isTerminal();
    private volatile long nextReport = System.nanoTime() + QUIET_NANOS;
    private volatile boolean shown;

    ConsoleProgress(PrintWriter err, int threads) {
        this.err = err;
        this.threads = threads;
    }

    @Override
    public void check() {}

    @Override
    public void report(double fraction) {
        long now = System.nanoTime();
        if (now - nextReport >= 0) {
            nextReport = now + (terminal ? QUIET_NANOS / 10 : QUIET_NANOS * 5);
            shown = true;
            err.print((int) (100 * fraction) + "% done " + (terminal ? "\r" : System.lineSeparator()));
            err.flush();
        }
    }

    @Override
    public int threads() {
        return threads;
    }

    @Override
    public void close() {
        if (shown && terminal) {
            err.print("          \r");
            err.flush();
        }
    }

    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal() needs Java 22. A wrong guess only changes line ends.
    private static boolean isTerminal() {
        return System.console() != null;
    }
}
