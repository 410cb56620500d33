package brink.analysis.simulation;

import static brink.analysis.simulation.Fixtures.ONE_THREAD;
import static brink.analysis.simulation.Fixtures.event;
import static brink.analysis.simulation.Fixtures.intervention;
import static brink.analysis.simulation.Fixtures.model;
import static org.assertj.core.api.Assertions.assertThat;

import brink.Models;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The generated loop must give the very bits of the plain method. */
class GeneratedLoopTest {
    private static final double[] TIMES = {0, 0.3, 1, 1.0001, 4};
    private static final int RUNS = 19;

    @Property(tries = 25, seed = "1")
    void onRandomNetworks(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int species = random.nextInt(1, 8);
        Model model = network(random, species, random.nextInt(1, 20));
        double[] thresholds = random.doubles(species, -3, 3).toArray();
        List<Boundary> boundaries = List.of(
                Boundary.NONE, Boundary.atOrBelow(thresholds), Boundary.leaving(List.of(model.parse("400 - X0^2"))));
        assertSameRuns(model, boundaries.get(random.nextInt(3)), true);
    }

    @Test
    void onCompetition() {
        assertSameRuns(Models.preset("competition").with("K", 1000), Boundary.NONE, true);
    }

    @Test
    void aModelTooLargeForOneCompiledMethodKeepsToThePlainOne() {
        assertSameRuns(network(new SplittableRandom(1), 40, 400), Boundary.NONE, false);
    }

    private static Model network(SplittableRandom random, int species, int events) {
        List<String> tables = new ArrayList<>();
        for (int e = 0; e < events; e++) {
            int from = random.nextInt(species);
            int to = random.nextInt(species);
            String[] rates = {"3", "X" + from, "0.1*X" + from + "*X" + to, "5/(1 + X" + to + ")", "sqrt(X" + from + ")"
            };
            String change = "X" + from + " = " + -random.nextInt(1, 3) + (from == to ? "" : ", X" + to + " = 1");
            tables.add(
                    random.nextInt(4) == 0 ? event("X" + to + " = 2", "4") : event(change, rates[random.nextInt(5)]));
        }
        tables.add(intervention("at = '0.5'\nevery = '0.5'", "X0", "X0 + 3"));
        String starts = IntStream.range(0, species)
                .mapToObj(i -> "X" + i + " = " + random.nextInt(4, 15))
                .collect(Collectors.joining(", "));
        return model(starts, tables.toArray(String[]::new));
    }

    private static void assertSameRuns(Model model, Boundary boundary, boolean generated) {
        Simulator quick = new Simulator(model, Method.EXACT, boundary, 5);
        assertThat(quick.loop() != null).isEqualTo(generated);
        String[][] plain = records(new Simulator(model, Method.EXACT, boundary, 5, false));
        assertThat(records(quick)).isDeepEqualTo(plain);
        Run alone = quick.start(3);
        alone.advance(TIMES[TIMES.length - 1], ONE_THREAD);
        assertThat(plain[3]).contains(describe(alone));
    }

    private static String[][] records(Simulator simulator) {
        String[][] records = new String[RUNS][TIMES.length];
        simulator.runAll(0, RUNS, TIMES, (replicate, k, run) -> records[replicate][k] = describe(run), ONE_THREAD);
        return records;
    }

    private static String describe(Run run) {
        return run.time + " " + run.steps + " " + run.side + " " + Arrays.toString(run.state);
    }
}
