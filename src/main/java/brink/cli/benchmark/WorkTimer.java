package brink.cli.benchmark;

import brink.base.FailureException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** Stopwatches, for work in this process and in others. */
final class WorkTimer {
    /** A line that another program printed, and how long after its launch. */
    record Line(String text, double seconds) {}

    private WorkTimer() {}

    static double seconds(Runnable work) {
        long started = System.nanoTime();
        work.run();
        return (System.nanoTime() - started) / 1e9;
    }

    static double median(int repeats, DoubleSupplier measure) {
        return DoubleStream.generate(measure).limit(repeats).sorted().toArray()[repeats / 2];
    }

    /** The median time, after as many runs again to warm up. */
    static double warm(int repeats, Runnable work) {
        for (int i = 0; i < repeats; i++) {
            work.run();
        }
        return median(repeats, () -> seconds(work));
    }

    /** Runs a program to its end. */
    static List<Line> run(ProcessBuilder program) {
        String name = program.command().get(0);
        try {
            long started = System.nanoTime();
            Process process =
                    program.redirectError(ProcessBuilder.Redirect.DISCARD).start();
            List<Line> lines = new ArrayList<>();
            try (BufferedReader out = process.inputReader(StandardCharsets.UTF_8)) {
                out.lines().forEach(text -> lines.add(new Line(text, (System.nanoTime() - started) / 1e9)));
            }
            if (process.waitFor() != 0) {
                throw new FailureException(name + " ended with status " + process.exitValue());
            }
            return lines;
        } catch (IOException e) {
            throw new FailureException(name + " could not be run", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FailureException(name + " was interrupted", e);
        }
    }

    /** The number on a program's last line. */
    static double lastNumber(List<Line> lines) {
        try {
            return Double.parseDouble(
                    lines.isEmpty() ? "" : lines.get(lines.size() - 1).text());
        } catch (NumberFormatException e) {
            throw new FailureException("the peer printed no number", e);
        }
    }
}
