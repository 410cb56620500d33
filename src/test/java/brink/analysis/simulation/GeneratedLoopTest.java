package brink.analysis.simulation;

import static brink.analysis.simulation.Fixtures.ONE_THREAD;
import static brink.analysis.simulation.Fixtures.event;
import static brink.analysis.simulation.Fixtures.intervention;
import static brink.analysis.simulation.Fixtures.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import brink.Models;
import brink.analysis.simulation.internal.exact.InterleavedBatchRunner;
import brink.analysis.simulation.internal.exact.VectorBatchRunner;
import brink.analysis.simulation.internal.exact.VectorLoopCache;
import brink.analysis.simulation.internal.run.RunBoundary;
import brink.base.BrinkException;
import brink.base.Progress;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;

/** The generated loops must give the very bits of the plain method. */
class GeneratedLoopTest {
    private static final double[] TIMES = {0, 0.3, 1, 1.0001, 4};
    /** Too few for a phalanx, and then enough to refill one. */
    private static final int FEW = 19;

    private static final int MANY = VectorBatchRunner.MOST_LANES + 22;

    @Property(tries = 25, seed = "1")
    @Tag("exhaustive")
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
    void onRatesTooSmallOrLargeForTheWideArithmetic() {
        Model model = model(
                "X = 30",
                event("X = -1", "1e70*max(0, X - 20)"),
                event("X = -1", "3*max(0, X - 10)"),
                event("X = 1", "1e-70"));
        assertSameRuns(model, Boundary.NONE, true);
    }

    /** One thread is held up until the other has finished, so its roster is halved under way. */
    @Test
    @org.junit.jupiter.api.Tag("exhaustive")
    void whenRostersAreHalvedAmongThreads() {
        Model model = Models.preset("competition").with("K", 2000);
        String[][] plain = records(new Simulator(model, Method.EXACT, Boundary.NONE, 5, false), MANY);
        String[][] shared = new String[MANY][TIMES.length];
        CountDownLatch upperShare = new CountDownLatch(MANY / 2);
        Simulator.Observer observer = (replicate, k, run) -> {
            shared[replicate][k] = describe(run);
            if (replicate >= MANY / 2 && k == TIMES.length - 1) {
                upperShare.countDown();
            } else if (replicate == 0 && k == 1) {
                assertThatCode(upperShare::await).doesNotThrowAnyException();
            }
        };
        widened(model, Boundary.NONE).runAll(0, MANY, TIMES, observer, Progress.silent(2));
        assertThat(shared).isDeepEqualTo(plain);
    }

    @Test
    void theLowestFailingReplicateGivesTheError() {
        Model model = model("X = 5", event("X = 1", "5"), event("X = -1", "X"), event("X = 2", "0.01*(11.5 - X)"));
        Simulator plain = new Simulator(model, Method.EXACT, Boundary.NONE, 5, false);
        BrinkException expected = catchThrowableOfType(BrinkException.class, () -> records(plain, MANY));
        assertThatThrownBy(() -> records(widened(model, Boundary.NONE), MANY)).hasMessage(expected.getMessage());
        assertThatThrownBy(() -> widened(model, Boundary.NONE)
                        .runAll(0, MANY, TIMES, (replicate, k, run) -> {}, Progress.silent(4)))
                .hasMessage(expected.getMessage());
    }

    @Test
    @org.junit.jupiter.api.Tag("exhaustive")
    void runsThatMayBeExplodingGoOnAFewAtATime() {
        Model model = model("X = 0", event("X = 1", "2e6"));
        long[] steps = new long[2 * VectorBatchRunner.FEWEST_LANES];
        long[] lastWhenFirstEnds = {0};
        Simulator.Observer observer = new Simulator.Observer() {
            @Override
            public void record(int replicate, int timeIndex, Run run) {
                steps[replicate] = run.inner.steps;
                if (replicate == 0) {
                    lastWhenFirstEnds[0] = steps[steps.length - 1];
                }
            }

            @Override
            public void glimpse(int replicate, Run run) {
                steps[replicate] = run.inner.steps;
            }
        };
        widened(model, Boundary.NONE).runAll(0, steps.length, new double[] {1}, observer, ONE_THREAD);
        assertThat(lastWhenFirstEnds[0]).isBetween(1_000_000L, 1_100_000L);
        Simulator single = new Simulator(model, Method.EXACT, Boundary.NONE, 5);
        for (int replicate : List.of(0, InterleavedBatchRunner.LANES, steps.length - 1)) {
            Run alone = single.start(replicate);
            alone.advance(1, ONE_THREAD);
            assertThat(steps[replicate]).isEqualTo(alone.inner.steps);
        }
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
        assertThat(quick.isGenerated()).isEqualTo(generated);
        String[][] plain = records(new Simulator(model, Method.EXACT, boundary, 5, false), generated ? MANY : FEW);
        assertThat(records(quick, FEW)).isDeepEqualTo(Arrays.copyOf(plain, FEW));
        if (generated) {
            assertThat(records(widened(model, boundary), MANY)).isDeepEqualTo(plain);
        }
        Run alone = quick.start(3);
        alone.advance(TIMES[TIMES.length - 1], ONE_THREAD);
        assertThat(plain[3]).contains(describe(alone));
    }

    private static Simulator widened(Model model, Boundary boundary) {
        VectorLoopCache widening =
                VectorLoopCache.of(model, new RunBoundary(boundary.thresholds(), boundary.margins()));
        widening.compile();
        assertThat(widening.loop()).isNotNull();
        return new Simulator(model, Method.EXACT, boundary, 5);
    }

    private static String[][] records(Simulator simulator, int runs) {
        String[][] records = new String[runs][TIMES.length];
        simulator.runAll(0, runs, TIMES, (replicate, k, run) -> records[replicate][k] = describe(run), ONE_THREAD);
        return records;
    }

    private static String describe(Run run) {
        return run.inner.time + " " + run.inner.steps + " " + run.inner.side + " " + Arrays.toString(run.inner.state);
    }
}
