package brink.cli.benchmark;

import brink.analysis.Monitor;
import brink.analysis.simulation.Ensemble;
import brink.analysis.simulation.Method;
import brink.base.Numbers;
import brink.base.Progress;
import brink.io.toml.TomlReader;
import brink.model.Model;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Simulation of many species, many patches and many individuals, warm and on one thread. */
public final class LargeModels {
    private static final Progress ONE_CORE = Progress.silent(1);
    private static final int ROUNDS = 3;

    @SuppressWarnings("InlineFormatString") // It reads best beside the other models.
    private static final String RING_EVENTS = """
            [[events]]
            change = { X%1$d = 1 }
            rate = "2*X%1$d"
            [[events]]
            change = { X%1$d = -1 }
            rate = "X%1$d*(1 + (X%1$d + 0.2*X%2$d)/K)"
            """;

    private static final String LOGISTIC_PATCHES = """
            format = 2
            parameters = { K = 1000, m = 0.001 }
            species = { N = 900 }
            events = [{ change = { N = 1 }, rate = "2*N" }, { change = { N = -1 }, rate = "N*(1 + N/K)" }]
            patches = { count = 200, dispersal = { N = "m" } }
            """;

    /** 1000 species and 201,000 events, with about 500 individuals in each patch. */
    private static final String PATCHES = """
            format = 2
            parameters = { K = 500, m = 0.001 }
            derived = { death = "0.1 + 0.2*(A + B + C + D + E)/K" }
            species = { A = 100, B = 100, C = 100, D = 100, E = 100 }
            events = [
                { change = { A = 1 }, rate = "0.857*E" },
                { change = { A = -1, B = 1 }, rate = "A" },
                { change = { B = -1, C = 1 }, rate = "B" },
                { change = { C = -1, D = 1 }, rate = "C" },
                { change = { D = -1, E = 1 }, rate = "D" },
                { change = { A = -1 }, rate = "death*A" },
                { change = { B = -1 }, rate = "death*B" },
                { change = { C = -1 }, rate = "death*C" },
                { change = { D = -1 }, rate = "death*D" },
                { change = { E = -1 }, rate = "death*E" },
            ]
            patches = { count = 200, dispersal = { A = "m", B = "m", C = "m", D = "m", E = "m" } }
            """;

    /** Its variance is 2e9 once it has settled. */
    private static final String BILLION = """
            format = 1
            species = { N = 1e9 }
            events = [{ change = { N = 1 }, rate = "2*N" }, { change = { N = -1 }, rate = "N + N^2/1e9" }]
            """;

    private final Peers peers;

    public LargeModels(Peers peers) {
        this.peers = peers;
    }

    public List<Measurement> exact() {
        return List.of(
                exact("Exact, a ring of 50 species", ring(50), 30, 0.4),
                exact("Exact, 200 patches", TomlReader.read(LOGISTIC_PATCHES).model(), 8, 0.2),
                exact("Exact, 200 patches of 5 stages", TomlReader.read(PATCHES).model(), 30, 0.2));
    }

    public static List<Measurement> leap() {
        Model model = TomlReader.read(BILLION).model();
        Ensemble timed = new Ensemble(model, Method.LEAP, 10, 10, 10_000, 1);
        double seconds = WorkTimer.warm(3, () -> run(timed));
        Ensemble.Result many = run(new Ensemble(model, Method.LEAP, 5, 5, 400_000, 1));
        double error = 100 * Math.abs(Math.pow(many.sd()[0][1], 2) / 2e9 - 1);
        return List.of(
                Measurement.atMost(
                        "Leaping, a population of 1e9", "10,000 runs of ten relaxation times", seconds, " s", 1),
                Measurement.atMost("Its variance's error", "400,000 runs, whose own error is 0.2%", error, "%", 1));
    }

    private Measurement exact(String work, Model model, double until, double target) {
        Ensemble ensemble = new Ensemble(model, Method.EXACT, until, until, 2, 1);
        double events = (double) run(ensemble).events();
        double ownSeconds = 0;
        double peerSeconds = 0;
        run(ensemble);
        for (int round = 0; round < ROUNDS; round++) {
            peerSeconds += 1 / peers.directMethod();
            ownSeconds += WorkTimer.seconds(() -> run(ensemble)) / events;
        }
        String detail = Numbers.significant(ROUNDS / ownSeconds / 1e6, 3) + " against "
                + Numbers.significant(ROUNDS / peerSeconds / 1e6, 3) + " million events/s";
        return Measurement.atLeast(work, detail, peerSeconds / ownSeconds, "×", target);
    }

    private static Model ring(int size) {
        String species =
                IntStream.range(0, size).mapToObj(i -> "X" + i + " = 900\n").collect(Collectors.joining());
        String events = IntStream.range(0, size)
                .mapToObj(i -> String.format(Locale.ROOT, RING_EVENTS, i, (i + 1) % size))
                .collect(Collectors.joining());
        return TomlReader.read("format = 1\nparameters = { K = 1000 }\n[species]\n" + species + events)
                .model();
    }

    private static Ensemble.Result run(Ensemble ensemble) {
        return ensemble.run(Monitor.of(ONE_CORE));
    }
}
