package brink.cli.benchmark;

import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Method;
import brink.analysis.extinction.Question;
import brink.analysis.phase.Threshold;
import brink.base.BrinkException;
import brink.base.Parallel;
import brink.compute.Ticket;
import brink.io.Presets;
import brink.io.toml.TomlReader;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How soon the five extinction methods stop, when they run at once as in the window and are cancelled. */
public final class Cancelling {
    private static final double TARGET_MILLIS = 200;
    private static final double EARLIEST_MILLIS = 20;
    private static final double LATEST_MILLIS = 8000;
    private static final double LATER = 1.5;
    private static final int MANY_SPECIES = 20;

    private Cancelling() {}

    public static List<Measurement> measure() {
        Question competition = question(Presets.load("competition").model());
        return List.of(
                slowest("competition", competition, Effort.QUICK),
                slowest(MANY_SPECIES + " species", question(ringOfCompetitors()), Effort.QUICK),
                slowest("1900² states", competition.withCap(List.of(1900.0)), Effort.FULL),
                slowest("food-chain", question(Presets.load("food-chain").model()), Effort.FULL));
    }

    private static Question question(Model model) {
        return Question.of(model, Threshold.ZERO).withTimes(List.of(100.0)).withDetail(true);
    }

    private static Measurement slowest(String name, Question question, Effort effort) {
        double slowest = 0;
        int tries = 0;
        for (double delay = EARLIEST_MILLIS; delay < LATEST_MILLIS; delay *= LATER, tries++) {
            Ticket ticket = new Ticket(name);
            CompletableFuture<?> all = CompletableFuture.allOf(Arrays.stream(Method.usual())
                    .map(method -> CompletableFuture.runAsync(
                            () -> attempt(method, question, effort, ticket),
                            work -> Parallel.backgroundThread(work).start()))
                    .toArray(CompletableFuture<?>[]::new));
            all.copy()
                    .completeOnTimeout(null, (long) delay, TimeUnit.MILLISECONDS)
                    .join();
            if (all.isDone()) {
                break;
            }
            ticket.cancel();
            slowest = Math.max(slowest, 1000 * WorkTimer.seconds(all::join));
        }
        return Measurement.atMost("Cancelling, " + name, "slowest of " + tries, slowest, " ms", TARGET_MILLIS);
    }

    private static void attempt(Method method, Question question, Effort effort, Ticket ticket) {
        try {
            method.estimate(question, effort, ticket);
        } catch (CancellationException | BrinkException e) {
            // Only the moment of stopping matters.
        }
    }

    private static Model ringOfCompetitors() {
        String event = """
                [[events]]
                name = "birth %1$s"
                change = { N%1$s = 1 }
                rate = "N%1$s"
                [[events]]
                name = "death %1$s"
                change = { N%1$s = -1 }
                rate = "N%1$s * (N%1$s + 0.2 * N%2$s) / 40"
                """;
        return TomlReader.read("format = 1\n[species]\n"
                        + IntStream.range(0, MANY_SPECIES)
                                .mapToObj(i -> "N" + i + " = 30\n")
                                .collect(Collectors.joining())
                        + IntStream.range(0, MANY_SPECIES)
                                .mapToObj(i -> event.formatted(i, (i + 1) % MANY_SPECIES))
                                .collect(Collectors.joining()))
                .model();
    }
}
