package brink.analysis.simulation;

import static brink.analysis.simulation.Fixtures.ONE_THREAD;
import static brink.analysis.simulation.Fixtures.assertMean;
import static brink.analysis.simulation.Fixtures.assertVariance;
import static brink.analysis.simulation.Fixtures.drift;
import static brink.analysis.simulation.Fixtures.ensemble;
import static brink.analysis.simulation.Fixtures.event;
import static brink.analysis.simulation.Fixtures.intervention;
import static brink.analysis.simulation.Fixtures.model;
import static brink.analysis.simulation.Fixtures.noise;
import static brink.analysis.simulation.Fixtures.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.analysis.Monitor;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Drivers, catastrophes, draws and stage matrices. See {@link Fixtures} for the false-alarm rate. */
class EnvironmentTest {
    private static final String IDLE = event("X = -1", "0");
    private static final String STAGES =
            "[[matrix.years]]\nsurvival = [[0, 0], [0.4, 0.7]]\nbirths = [[0, 0.8], [0, 0]]\n";

    /** The variance is 2σ²τ(t − τ(1 − e^(−t/τ))). */
    @ParameterizedTest
    @EnumSource(names = {"EXACT", "LANGEVIN"})
    @Tag("exhaustive")
    void growthAtADriversRateIsLognormal(Method method) {
        Model model = model("N = 1", "[environment]\nrain = { sd = 0.1, memory = 3 }\n", drift("N", "rain*N"));
        List<Passage> ends = runs(model, method, Boundary.NONE, 20, 1500);
        assertMean(ends, end -> Math.log(end.state()[0]), 0);
        assertMean(ends, end -> Math.pow(Math.log(end.state()[0]), 2), 1.020229);
    }

    @Test
    void driversAreStationaryFromTheStartWithTheirMemoryAndCorrelation() {
        Model model = model(
                "X = 1",
                IDLE,
                "[environment]\nrain = { mean = -1, sd = 2, memory = 2 }\n",
                "frost = { sd = 1, memory = 0.5, correlation = { rain = -0.4 } }\n");
        Simulator simulator = new Simulator(model, Method.EXACT, Boundary.loss(model), 1);
        List<double[][]> pairs = new ArrayList<>();
        for (int replicate = 0; replicate < 6000; replicate++) {
            Run run = simulator.start(replicate);
            double[] first = run.state();
            run.advance(1, ONE_THREAD);
            pairs.add(new double[][] {first, run.state()});
        }
        for (int k : new int[] {0, 1}) {
            assertMean(pairs, pair -> Math.pow(pair[k][1] + 1, 2), 4);
            assertMean(pairs, pair -> Math.pow(pair[k][2], 2), 1);
            assertMean(pairs, pair -> (pair[k][1] + 1) * pair[k][2], -0.8);
        }
        assertMean(pairs, pair -> (pair[0][1] + 1) * (pair[1][1] + 1), 4 * Math.exp(-0.5));
    }

    /** Against the master equation. */
    @Test
    @Tag("exhaustive")
    void catastrophesThinALogisticPopulation() {
        Model model = model(
                "N = 100",
                event("N = 1", "1.5*N"),
                event("N = -1", "N + 0.5*N^2/100"),
                intervention("rate = '0.05'", "N", "binomial(N, 0.2)"));
        assertMean(runs(model, Method.EXACT, Boundary.loss(model), 100, 2000), end -> end.censored() ? 0 : 1, 0.195114);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    @Tag("exhaustive")
    void aRandomRateMayDependOnTimeOrState(Method method) {
        for (String rate : List.of("t/2", "1 + sin(pi*t)", "if(abs(t - 3) < 0.01, 200, 0)", "Y/2")) {
            Model model = model(
                    "X = 0, Y = 0",
                    IDLE,
                    rate.contains("Y") ? drift("Y", "1") : "",
                    intervention("rate = '" + rate + "'", "X", "X + 1"));
            if (method.objection(model).isPresent()) {
                continue;
            }
            Ensemble.Result result = ensemble(model, method, 4, 4, 1000);
            assertMean(result, 0, 1, 4);
            assertVariance(result, 0, 1, 4);
        }
        Model dying = model("X = 0, Y = 30", event("Y = -1", "Y"), intervention("rate = 'Y/10'", "X", "X + 1"));
        assertMean(ensemble(dying, method, 2, 2, 2000), 0, 1, -3 * Math.expm1(-2));
        Model patches = model(
                "X = 0, Y = 3",
                event("Y = -1", "Y"),
                intervention("rate = 'Y/40'", "X", "X + 1"),
                "[patches]\ncount = 40\n");
        assertMean(ensemble(patches, method, 2, 2, 200), 0, 1, -3 * Math.expm1(-2));
    }

    @Test
    void aBadRandomRateIsNamed() {
        Model model = model("X = 0", IDLE, intervention("name = 'flood'\nrate = '1 - t'", "X", "X + 1"));
        assertThatThrownBy(() -> path(model, Method.EXACT, 5, 5)).hasMessageContaining("\"flood\" is negative");
    }

    @Test
    void aNamedDrawIsSharedAndAYearlyDrawIsFresh() {
        Model shared = model(
                "X = 0, Y = 0",
                "[[interventions]]\nat = 1\nevery = 1\ndraw = { u = 'normal(0, 1)' }\nset = { X = 'X + u', Y = 'Y - u' }\n");
        Ensemble.Result result = ensemble(shared, Method.EXACT, 5, 5, 2000);
        assertVariance(result, 0, 1, 5);
        assertThat(result.first()[0][1]).isEqualTo(-result.first()[1][1]);
    }

    /** Against the generating function of the branching process. */
    @ParameterizedTest
    @EnumSource(Method.class)
    @Tag("exhaustive")
    void individualsOfAStageMatrixDieOut(Method method) {
        Model model = model("J = 0, A = 10", STAGES, "[loss]\nwhen = 'J + A <= 0'\n");
        assertMean(runs(model, method, Boundary.loss(model), 50, 3000), end -> end.censored() ? 0 : 1, 0.259087);
    }

    @Test
    void aMatrixWithoutIndividualsIsAProjectionAndActsBeforeInterventions() {
        Model model = model(
                "J = 0.5, A = 10.5", "[matrix]\nindividuals = false\n", STAGES, intervention("at = '1'", "J", "J - 1"));
        assertThat(path(model, Method.EXACT, 2, 1)).containsExactly(new double[] {0.5, 7.4, 6.04}, within(1e-12));
        assertThat(new MeanField(model, 2, 1).run(Monitor.of(ONE_THREAD)).counts()[0])
                .containsExactly(new double[] {0.5, 7.4, 6.04}, within(1e-12));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void scenariosSeeTheSameEnvironment(Method method) {
        Model model = model(
                "N = 50, Z = 0",
                "[environment]\nrain = { sd = 0.3, memory = 2 }\n",
                event("N = 1", "40*exp(rain)"),
                event("N = -1", "N"),
                intervention("name = 'quota'\nrate = '1'", "N", "binomial(N, beta(5, 1))"),
                "[[interventions]]\nname = 'fire'\nrate = '0.5'\nset = { N = 'binomial(N, 0.5)', Z = 'Z + gamma(2, 1)' }\n",
                "[scenarios.other]\nstart = { N = 300 }\nwithout = ['quota']\n");
        double[] one = runs(model, method, Boundary.NONE, 20, 1).get(0).state();
        double[] other = runs(model.inScenario("other"), method, Boundary.NONE, 20, 1)
                .get(0)
                .state();
        assertThat(one[1]).isPositive().isEqualTo(other[1]);
        assertThat(one[2]).isEqualTo(other[2]);
    }

    @ParameterizedTest
    @CsvSource({
        "X <= 3, 3",
        "X < 3, 2",
        "not(X > 3), 3",
        "not(X >= 3), 2",
        "X == 4, 4",
        "'and(X < 8, 5 > X)', 4",
        "'or(X < 8, X < 2)', 7",
        "X != 10, 9"
    })
    void aLossIsAnyCondition(String condition, double count) {
        Model model = model("X = 10", event("X = -1", "X"));
        assertThat(runs(model, Method.EXACT, Boundary.when(model.parse(condition)), 100, 3))
                .allMatch(end -> end.state()[0] == count);
    }

    /** Brownian motion's lowest point by t has the mean −√(2t/π); a count's is the least of every state that it passed. */
    @Test
    void theLowestValueIncludesTheDipsBetweenRecords() {
        Model brownian = model("X = -5", noise("X", "1"));
        Simulator wandering = new Simulator(brownian, Method.LANGEVIN, Boundary.NONE, 1).watching(brownian.parse("X"));
        List<Run> runs = IntStream.range(0, 4000).mapToObj(wandering::start).toList();
        wandering.advanceAll(runs, 2, ONE_THREAD);
        assertMean(runs, Run::lowest, -5 - Math.sqrt(4 / Math.PI));

        Model counted = model("X = 20", event("X = 1", "20"), event("X = -1", "X"));
        Run run = new Simulator(counted, Method.EXACT, Boundary.NONE, 1)
                .watching(counted.parse("X"))
                .start(0);
        run.advance(30, ONE_THREAD);
        Path every = new FirstPassage(counted, Method.EXACT, Boundary.NONE, 30, 1).replay(0, 100_000, ONE_THREAD);
        assertThat(run.lowest())
                .isEqualTo(Arrays.stream(every.counts()[0]).min().orElseThrow());
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void anEndedRunCanBeResumed(Method method) {
        Model model = model("X = 100", event("X = -1", "X"), intervention("at = '3'", "X", "X + 1000"));
        Run first = new Simulator(model, method, Boundary.atOrBelow(50), 1)
                .watching(model.parse("X"))
                .start(0);
        first.advance(3, ONE_THREAD);
        Run rest = new Simulator(model, method, Boundary.NONE, 1)
                .watching(model.parse("X"))
                .resume(first);
        assertThat(rest.time()).isEqualTo(first.time()).isLessThan(3);
        rest.advance(3, ONE_THREAD);
        assertThat(rest.count(0)).isBetween(1000.0, 1020.0);
        assertThat(rest.lowest()).isLessThan(20);
    }

    /** Neither dispersal nor noise changes the mean of the total. */
    @Test
    void manyNoisyPatchesKeepTheirMean() {
        Model model = model(
                "N = 5",
                event("N = 1", "1.2*N"),
                event("N = -1", "N"),
                noise("N", "0.3*N"),
                "[patches]\ncount = 12\ndispersal = { N = 0.05 }\n");
        List<Passage> ends = runs(model, Method.HYBRID, Boundary.NONE, 2, 600);
        assertMean(ends, end -> Arrays.stream(end.state()).sum(), 60 * Math.exp(0.4));
    }

    private static List<Passage> runs(Model model, Method method, Boundary boundary, double until, int runs) {
        return new FirstPassage(model, method, boundary, until, 1).run(0, runs, ONE_THREAD);
    }
}
