package brink.cli.benchmark;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Method;
import brink.analysis.extinction.Question;
import brink.analysis.landscape.LandscapeAnalysis;
import brink.analysis.landscape.Region;
import brink.analysis.phase.Threshold;
import brink.analysis.rays.Hamiltonian;
import brink.analysis.rays.RayContours;
import brink.analysis.simulation.Ensemble;
import brink.base.Numbers;
import brink.base.Progress;
import brink.io.Presets;
import brink.io.toml.TomlReader;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;

/** The numerical engines, warm, on models read from files. */
public final class Engines {
    private static final Progress ONE_CORE = Progress.silent(1);
    private static final Progress TWO_CORES = Progress.silent(2);
    private static final int ROUNDS = 7;
    private static final int LATTICE_SIZE = 100;
    /** Doubova and Vadillo's mean time from (20, 40). */
    private static final double DIFFUSION_TIME = 12.996;
    /** A linear spiral with unit noise, whose action is 2x² + y² about (2, 2). */
    private static final String LINEAR_TEST = """
            format = 1
            species = { x = 2, y = 2 }
            drift = { x = "-2*(x - 2) - 10*(y - 2)", y = "20*(x - 2) - (y - 2)" }
            noise = [{ effect = { x = 1 } }, { effect = { y = 1 } }]
            """;

    private final Peers peers;
    private final Model competition = Presets.load("competition").model();

    public Engines(Peers peers) {
        this.peers = peers;
    }

    public List<Measurement> simulation() {
        Model model = competition.with("K", 1000);
        var exact = brink.analysis.simulation.Method.EXACT;
        Ensemble many = new Ensemble(model, exact, 50, 50, 512, 1);
        Ensemble path = new Ensemble(model, exact, 10_000, 10_000, 1, 1);
        for (int i = 0; i < 3; i++) {
            run(many, TWO_CORES);
            run(path, ONE_CORE);
        }
        // A shared machine's speed swings, so the contestants take turns, and each is judged on all its turns.
        double[][] rounds = new double[ROUNDS][];
        Arrays.setAll(rounds, round -> new double[] {
            peers.directMethod(),
            eventsPerSecond(many, ONE_CORE, 2),
            eventsPerSecond(many, TWO_CORES, 4),
            eventsPerSecond(path, ONE_CORE, 2)
        });
        double baseline = overall(rounds, 0);
        double one = overall(rounds, 1);
        double two = overall(rounds, 2);
        double alone = overall(rounds, 3);
        return List.of(
                Measurement.atLeast("Exact ensembles, one thread", rates(one, baseline), one / baseline, "×", 2.5),
                Measurement.atLeast("Two threads against one", rates(two, one), two / one, "×", 1.8),
                Measurement.atLeast("One long path", rates(alone, baseline), alone / baseline, "×", 1));
    }

    public List<Measurement> extinction() {
        double peer = peers.superLu(LATTICE_SIZE, 400);
        double own = latticeSeconds(400);
        double small = latticeSeconds(200);
        double large = latticeSeconds(700);
        double exponent = Math.log(large / small) / Math.log(700.0 * 700 / (200 * 200));
        return List.of(
                Measurement.atMost("Exact extinction, 400² states", times(own, peer), own / peer, "×", 0.5),
                Measurement.atMost("Its growth, 200² to 700² states", times(large, small), exponent, " (power)", 1.5));
    }

    public List<Measurement> diffusion() {
        Question question = Question.of(Presets.load("doubova-vadillo").model().withStart(20, 40), Threshold.ZERO)
                .withCap(List.of(200.0));
        Effort effort = Effort.FULL.withMeshTolerance(5e-4);
        double mean =
                Math.exp(Method.DIFFUSION.estimate(question, effort, TWO_CORES).logMean());
        double own = WorkTimer.warm(7, () -> Method.DIFFUSION.estimate(question, effort, TWO_CORES));
        double peer = peers.freeFem();
        return List.of(
                Measurement.atLeast("Diffusion extinction, speed-up", times(own, peer), peer / own, "×", 40),
                Measurement.atMost(
                        "Its error",
                        Numbers.significant(mean, 6),
                        100 * Math.abs(mean / DIFFUSION_TIME - 1),
                        "%",
                        0.05));
    }

    /** The slowest of Roozen's three models, each time at new values, as when a slider moves. */
    public List<Measurement> asymptotic() {
        double slowest = 0;
        AtomicInteger moves = new AtomicInteger();
        for (String name : List.of("competition", "predator-prey", "mutualism")) {
            Model model = Presets.load(name).model();
            for (double size : new double[] {100, 400}) {
                slowest = Math.max(
                        slowest,
                        WorkTimer.warm(
                                11,
                                () -> run(
                                        new Method.Request(
                                                Method.ASYMPTOTIC,
                                                Question.of(
                                                                model.with("K", size + 0.01 * moves.incrementAndGet()),
                                                                Threshold.ZERO)
                                                        .withDetail(true),
                                                Effort.QUICK),
                                        ONE_CORE)));
            }
        }
        return List.of(Measurement.atMost(
                "Asymptotic mean time, two species", "the slowest of six", 1000 * slowest, " ms", 200));
    }

    public List<Measurement> rays() {
        RayContours request = new RayContours(competition, Hamiltonian.DIFFUSION, List.of(0.5, 0.95, 0.99), 0, 1);
        double seconds = WorkTimer.warm(41, () -> run(request, TWO_CORES));
        RayContours calibrated = RayContours.calibrated(competition, request.levels(), 0, 1);
        double slower = WorkTimer.warm(41, () -> run(calibrated, TWO_CORES));
        return List.of(
                Measurement.atMost("Three contours and their rays", "no warm start", 1000 * seconds, " ms", 200),
                Measurement.atMost("The same, calibrated", times(slower, seconds), slower / seconds, "×", 2));
    }

    public List<Measurement> landscape() {
        LandscapeAnalysis request = new LandscapeAnalysis(
                TomlReader.read(LINEAR_TEST).model(), Optional.of(Region.parse("1:3,1:3")), 512, List.of());
        double own = WorkTimer.warm(3, () -> run(request, TWO_CORES));
        double peer = Peers.DIRECT_EVENTS / WorkTimer.median(3, peers::directMethod);
        return List.of(Measurement.atMost("Landscape, linear test at 512²", times(own, peer), own / peer, "×", 0.5));
    }

    private double latticeSeconds(int cap) {
        Question question =
                Question.of(competition.with("K", LATTICE_SIZE), Threshold.ZERO).withCap(List.of((double) cap));
        return WorkTimer.warm(5, () -> Method.EXACT.estimate(question, Effort.FULL, TWO_CORES));
    }

    private static double eventsPerSecond(Ensemble ensemble, Progress cores, int repeats) {
        long started = System.nanoTime();
        long events = LongStream.generate(() -> run(ensemble, cores).events())
                .limit(repeats)
                .sum();
        return events * 1e9 / (System.nanoTime() - started);
    }

    /** All of a contestant's events over all its time. */
    private static double overall(double[][] rounds, int contestant) {
        return rounds.length
                / Arrays.stream(rounds)
                        .mapToDouble(rates -> 1 / rates[contestant])
                        .sum();
    }

    private static <T> T run(Analysis<T> analysis, Progress cores) {
        return analysis.run(Monitor.of(cores));
    }

    private static String rates(double own, double other) {
        return Numbers.significant(own / 1e6, 3) + " against " + Numbers.significant(other / 1e6, 3)
                + " million events/s";
    }

    private static String times(double own, double other) {
        return Numbers.significant(own, 3) + " s against " + Numbers.significant(other, 3) + " s";
    }
}
