package brink.cli;

import brink.base.InputException;
import brink.base.Table;
import brink.cli.benchmark.Cancelling;
import brink.cli.benchmark.Engines;
import brink.cli.benchmark.FitTimings;
import brink.cli.benchmark.LargeModels;
import brink.cli.benchmark.Launches;
import brink.cli.benchmark.Measurement;
import brink.cli.benchmark.Peers;
import brink.cli.benchmark.SplittingTimings;
import brink.cli.benchmark.ViabilityTimings;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.JsonBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code brink benchmark}. */
@Command(name = "benchmark", description = "Time Brink beside other programs, and measure its window.")
final class BenchmarkCommand implements Callable<Integer> {
    enum Part {
        CANCELLING,
        SIMULATION,
        LARGE,
        LEAP,
        VIABILITY,
        FIT,
        EXTINCTION,
        ASYMPTOTIC,
        SPLITTING,
        DIFFUSION,
        RAYS,
        LANDSCAPE,
        STARTUP,
        WINDOW,
        SLIDERS,
        HEAP
    }

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "PART",
            description =
                    "Of cancelling, simulation, large, leap, viability, fit, extinction, asymptotic, splitting, diffusion, rays, landscape, startup, window, sliders and heap.")
    private List<Part> parts = new ArrayList<>();

    @Option(
            names = "--baselines",
            paramLabel = "DIR",
            description = "Holds direct_method.c, particle_filter.c and extinction_time.edp.")
    private @Nullable Path baselines;

    @Option(names = "--launcher", paramLabel = "FILE", description = "What starts Brink (default: ./brink).")
    private String launcher = "./brink";

    @Option(
            names = "--minutes",
            paramLabel = "N",
            description = "How long to use the window for the heap (default: 10).")
    private double minutes = 10;

    @Option(names = "--json", description = "Print JSON in place of a table.")
    private boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        if (!(minutes > 0 && minutes <= 600)) {
            throw new InputException("--minutes must be above 0 and at most 600.");
        }
        Peers peers = new Peers(Optional.ofNullable(baselines));
        Engines engines = new Engines(peers);
        Launches launches = new Launches(launcher, peers);
        List<Measurement> all = new ArrayList<>();
        for (Part part : parts.isEmpty() ? List.of(Part.values()) : parts) {
            spec.commandLine().getErr().println("Timing " + part.name().toLowerCase(Locale.ROOT) + "...");
            all.addAll(
                    switch (part) {
                        case CANCELLING -> Cancelling.measure();
                        case SIMULATION -> engines.simulation();
                        case LARGE -> new LargeModels(peers).exact();
                        case LEAP -> LargeModels.leap();
                        case VIABILITY -> ViabilityTimings.measure(Optional.ofNullable(baselines));
                        case FIT -> new FitTimings(peers, Optional.ofNullable(baselines)).measure();
                        case EXTINCTION -> engines.extinction();
                        case ASYMPTOTIC -> engines.asymptotic();
                        case SPLITTING -> SplittingTimings.measure();
                        case DIFFUSION -> engines.diffusion();
                        case RAYS -> engines.rays();
                        case LANDSCAPE -> engines.landscape();
                        case STARTUP -> launches.startUp();
                        case WINDOW -> launches.window();
                        case SLIDERS -> launches.sliders();
                        case HEAP -> launches.heap(minutes);
                    });
        }
        answer(all)
                .withNotes(peers.notes())
                .print(json, spec.commandLine().getOut(), spec.commandLine().getErr());
        return 0;
    }

    private static CommandAnswer answer(List<Measurement> all) {
        List<JsonBuilder> entries = all.stream()
                .map(m -> new JsonBuilder()
                        .put("work", m.work())
                        .put("value", m.value())
                        .put("unit", m.unit().strip())
                        .put("target", m.target())
                        .put("met", m.isMet())
                        .put("detail", m.detail()))
                .toList();
        List<List<String>> rows = all.stream()
                .map(m -> List.of(
                        m.work(),
                        m.result(),
                        m.goal(),
                        Double.isNaN(m.value()) ? "" : m.isMet() ? "yes" : "no",
                        m.detail()))
                .toList();
        return CommandAnswer.of(
                new JsonBuilder().put("measurements", entries),
                "",
                new Table("", List.of("Work", "Result", "Target", "Met", "Detail"), rows));
    }
}
