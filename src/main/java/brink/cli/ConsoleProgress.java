package brink.cli;

import brink.base.Progress;
import brink.base.internal.ProgressEstimate;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Set;

/**
 * Reports long work on standard error: in place on a terminal, and a line now and then in a log. It keeps its own
 * time, so it speaks even if the work does not.
 */
final class ConsoleProgress implements Progress, AutoCloseable {
    private static final long TICK_MILLIS = 100;
    /** With the start of the JVM, this makes two seconds. */
    private static final double QUIET_SECONDS = 1.4;

    private static final double LOG_SECONDS = 10;
    private static final double LONGEST_LOG_SECONDS = 600;
    /** With less than this to go, it is quicker to wait than to start again another way. */
    private static final double WORTH_ADVICE_SECONDS = 3;

    private final PrintWriter err;
    private final int threads;
    private final boolean terminal;
    /** A program that runs a command on its own writer is told only of work that measures itself. */
    private final boolean watchedByUser;

    private final long started = System.nanoTime();
    private final ProgressEstimate estimate = new ProgressEstimate();
    private final Set<String> advised = new HashSet<>();
    private volatile double fraction = Double.NaN;
    private volatile String advice = "";
    private double nextLine = QUIET_SECONDS;
    private boolean gaveTimeLeft;
    private int shownWidth;
    private boolean closed;

    ConsoleProgress(PrintWriter err, int threads) {
        this.err = err;
        this.threads = threads;
        watchedByUser = err instanceof ConsoleWriter;
        terminal = err instanceof ConsoleWriter console && console.isTerminal();
    }

    /** Begins to look at the work, until closed. */
    ConsoleProgress start() {
        Thread clock = new Thread(this::watch, "brink-progress");
        clock.setDaemon(true);
        clock.start();
        return this;
    }

    @Override
    public void check() {}

    @Override
    public void report(double done) {
        fraction = done;
    }

    @Override
    public void advise(String cheaperWay) {
        advice = cheaperWay;
    }

    @Override
    public int threads() {
        return threads;
    }

    /** Prints a line clear of the progress. */
    synchronized void say(String line) {
        erase();
        err.println(line);
        err.flush();
    }

    @Override
    public synchronized void close() {
        closed = true;
        erase();
        notifyAll();
    }

    /** Looks at the work, so many seconds after it began. */
    synchronized void tick(double seconds) {
        estimate.record(seconds, fraction);
        double left = estimate.secondsLeft();
        if (seconds < QUIET_SECONDS || (!watchedByUser && Double.isNaN(fraction) && advice.isEmpty())) {
            return;
        }
        if (!terminal && !(left < 1) && (seconds >= nextLine || (!gaveTimeLeft && left > WORTH_ADVICE_SECONDS))) {
            nextLine = seconds + Math.max(LOG_SECONDS, Math.min(LONGEST_LOG_SECONDS, seconds / 4));
            gaveTimeLeft |= !Double.isNaN(left);
            say(estimate.text());
        }
        String cheaperWay = advice;
        if (!cheaperWay.isEmpty() && !(left < WORTH_ADVICE_SECONDS) && advised.add(cheaperWay)) {
            say(cheaperWay);
        }
        if (terminal) {
            String text = estimate.text();
            err.print(text + " ".repeat(Math.max(0, shownWidth - text.length())) + "\r");
            err.flush();
            shownWidth = text.length();
        }
    }

    private synchronized void watch() {
        try {
            while (!closed) {
                tick((System.nanoTime() - started) / 1e9);
                wait(TICK_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void erase() {
        if (shownWidth > 0) {
            err.print(" ".repeat(shownWidth) + "\r");
            err.flush();
            shownWidth = 0;
        }
    }
}
