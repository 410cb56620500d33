package brink.cli.benchmark;

import brink.analysis.Monitor;
import brink.analysis.viability.internal.RiskQuestion;
import brink.analysis.viability.internal.RunBudget;
import brink.analysis.viability.internal.ScenarioRuns;
import brink.base.Progress;
import brink.io.Presets;
import brink.io.toml.TomlReader;
import brink.model.Model;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/** The viability analysis, warm. */
public final class ViabilityTimings {
    private static final int HORIZON = 100;
    private static final int FIRST_YEAR = 1985;
    private static final int YEARS = 4;
    private static final String HUDSONIA = "Hudsonia, 10,000 runs of 100 years";

    private ViabilityTimings() {}

    /** Hudsonia's published matrices are read from a folder {@code data} beside the baselines. */
    public static List<Measurement> measure(Optional<Path> baselines) {
        return List.of(hudsonia(baselines), slider(), memory());
    }

    private static Measurement hudsonia(Optional<Path> baselines) {
        Optional<Model> model = baselines.flatMap(
                folder -> read(folder.toAbsolutePath().normalize().resolveSibling("data")));
        if (model.isEmpty()) {
            return Measurement.atMost(
                    HUDSONIA, "needs data/hudsonia_*.csv beside the --baselines folder", Double.NaN, " ms", 100);
        }
        ScenarioRuns request = new ScenarioRuns(RiskQuestion.of(model.get(), HORIZON), RunBudget.exactly(10_000, 1));
        double seconds = WorkTimer.warm(9, () -> request.run(Monitor.of(Progress.silent(1))));
        return Measurement.atMost(HUDSONIA, "one thread, with all the plots' data", 1000 * seconds, " ms", 100);
    }

    /** Each value is new, as it is during a drag. */
    private static Measurement slider() {
        Model tortoise = Presets.load("tortoise").model();
        AtomicInteger moves = new AtomicInteger();
        AtomicInteger runs = new AtomicInteger();
        double seconds = WorkTimer.warm(21, () -> {
            Model moved = tortoise.with("road", 0.02 + 0.0005 * moves.incrementAndGet());
            runs.set(new ScenarioRuns(RiskQuestion.of(moved, HORIZON), RunBudget.glimpse(1))
                    .run(Monitor.of(Progress.silent(2)))
                    .runs());
        });
        return Measurement.atMost(
                "First risk curves after a slider moves",
                "tortoise and its three plans, " + runs + " runs of each",
                1000 * seconds,
                " ms",
                100);
    }

    private static Measurement memory() {
        RiskQuestion question = RiskQuestion.of(Presets.load("meadow-plant").model(), 20);
        double few = heapAtEnd(question, 20_000);
        double many = heapAtEnd(question, 1_000_000);
        return Measurement.atMost(
                "Heap at a million runs, less at 20,000",
                "live near the last run",
                Math.max(0, many - few) / 1e6,
                " MB",
                1);
    }

    private static double heapAtEnd(RiskQuestion question, int runs) {
        MemoryMXBean heap = ManagementFactory.getMemoryMXBean();
        AtomicLong used = new AtomicLong();
        Progress watcher = new Progress() {
            @Override
            public void check() {}

            @Override
            public void report(double fraction) {
                if (fraction > 0.75 && used.get() == 0) {
                    heap.gc();
                    used.set(heap.getHeapMemoryUsage().getUsed());
                }
            }

            @Override
            public int threads() {
                return 2;
            }
        };
        new ScenarioRuns(question, RunBudget.exactly(runs, 1)).run(Monitor.of(watcher));
        return used.get() == 0 ? Double.NaN : used.doubleValue();
    }

    private static Optional<Model> read(Path folder) {
        try {
            List<String[]> starts = rows(folder.resolve("hudsonia_initial.csv"));
            StringBuilder text = new StringBuilder("format = 2\n[species]\n");
            starts.forEach(row -> text.append(row[0] + " = " + row[1] + "\n"));
            String plants = starts.stream().skip(1).map(row -> row[0]).collect(Collectors.joining(" + "));
            text.append("[loss]\nwhen = \"" + plants + " < 10\"\n[matrix]\nindividuals = false\n");
            for (int year = FIRST_YEAR; year < FIRST_YEAR + YEARS; year++) {
                text.append("[[matrix.years]]\nprojection = ")
                        .append(rows(folder.resolve("hudsonia_" + year + ".csv")).stream()
                                .map(row -> List.of(row).subList(1, row.length))
                                .toList())
                        .append('\n');
            }
            return Optional.of(TomlReader.read(text.toString()).model());
        } catch (IOException missing) {
            return Optional.empty();
        }
    }

    private static List<String[]> rows(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .filter(line -> !line.isBlank())
                .map(line -> line.split(",", -1))
                .toList();
    }
}
