package brink.analysis.viability.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.Monitor;
import brink.analysis.simulation.Method;
import brink.analysis.viability.internal.CriterionE.Verdict;
import brink.base.InputException;
import brink.base.Progress;
import brink.base.UncertainValue;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against SciPy's values and closed forms. A sampled number may be off by twice its interval: 1e-4 false alarms each. */
class ViabilityTest {
    private static final Progress ONE_THREAD = Progress.silent(1);
    private static final String ADULTS = """
            parameters = { f = 0.8 }
            species = { J = 0, A = 10 }
            loss = { when = "J + A <= 0" }
            matrix = { years = [{ survival = [[0, 0], [0.4, 0.7]], births = [[0, "f"], [0, 0]] }] }
            """;
    private static final String DEATHS = """
            parameters = { d = 1 }
            species = { N = 10 }
            events = [{ change = { N = -1 }, rate = "d*N" }]
            """;
    private static final String CATASTROPHES = """
            species = { N = 100 }
            events = [{ change = { N = 1 }, rate = "1.5*N" }, { change = { N = -1 }, rate = "N + N^2/200" }]
            interventions = [{ rate = "0.05", set = { N = "binomial(N, 0.2)" } }]
            """;
    /** Doubles or halves each year. */
    private static final String WALK = """
            parameters = { up = 2 }
            species = { N = 4 }
            loss = { when = "N < 2" }
            matrix = { individuals = false, years = [{ projection = [["up"]] }, { projection = [[0.5]] }] }
            """;

    private static Forecast runs(String model, double horizon, int runs) {
        return new ScenarioRuns(RiskQuestion.of(Models.of(model), horizon), RunBudget.exactly(runs, 1))
                .run(Monitor.of(ONE_THREAD));
    }

    private static RiskCurve exact(String model, double horizon) {
        return new ExactRisk(RiskQuestion.of(Models.of(model), horizon), true)
                .find(ONE_THREAD)
                .orElseThrow();
    }

    private static TargetSolution solve(String model, double horizon, String range, double target, boolean exact) {
        return new TargetSearch(
                        RiskQuestion.of(Models.of(model), horizon),
                        SearchRange.parse(range),
                        target,
                        RunBudget.exactly(2000, 1),
                        exact)
                .run(Monitor.of(ONE_THREAD));
    }

    private static void assertNear(UncertainValue found, double truth) {
        assertThat(found.value()).isCloseTo(truth, within(2 * found.error()));
    }

    @Test
    void generatingFunctionsAndRunsGiveTheReferenceRisk() {
        assertThat(exact(ADULTS, 50).by(50).value()).isCloseTo(0.259087, within(5e-7));
        assertNear(runs(ADULTS, 50, 4000).scenarios().get(0).curve().by(50), 0.259087);
    }

    @Test
    @Tag("exhaustive")
    void theChainAgreesWithGeneratingFunctions() {
        String stays = ADULTS.replace("[0, 0], [0.4", "[0.1, 0], [0.3");
        RiskCurve chain = exact(stays.replace("\"f\"", "\"f + 1e-15*A\""), 15);
        assertThat(chain.basis()).isEqualTo("yearly chain");
        assertThat(chain.by(15).error()).isLessThan(1e-6);
        assertThat(chain.by(15).covers(exact(stays, 15).by(15).value())).isTrue();
    }

    @Test
    void theChainAgreesWithRunsUnderCrowdingRandomYearsAndAThreshold() {
        String model = """
                species = { J = 0, A = 10 }
                loss = { when = "A <= 2" }
                [[matrix.years]]
                weight = 3
                survival = [[0, 0], [0.5, 0.8]]
                births = [[0, "1.5*max(0, 1 - (J + A)/30)"], [0, 0]]
                [[matrix.years]]
                survival = [[0, 0], [0.2, 0.5]]
                births = [[0, 0.1], [0, 0]]
                """;
        assertNear(
                runs(model, 20, 5000).scenarios().get(0).curve().by(20),
                exact(model, 20).by(20).value());
    }

    @Test
    void catastrophesGiveTheReferenceRisk() {
        assertThat(exact(CATASTROPHES, 100).by(100).value()).isCloseTo(0.195114, within(2e-6));
        assertNear(runs(CATASTROPHES, 100, 500).scenarios().get(0).curve().by(100), 0.195114);
    }

    @Test
    void theLeastStartIs23() {
        TargetSolution solution = solve(ADULTS, 50, "A=1:100", 0.05, true);
        assertThat(solution.value()).isEqualTo(23);
        assertThat(solution.least()).isTrue();
        assertThat(solution.risk().value()).isCloseTo(0.044763, within(5e-7));
        assertThat(solution.trials())
                .filteredOn(trial -> trial.value() == 22)
                .singleElement()
                .satisfies(trial -> assertThat(trial.risk().value()).isCloseTo(0.051236, within(5e-7)));
    }

    @Test
    @Tag("exhaustive")
    void aParameterIsSolvedExactlyAndByRuns() {
        // The risk is (1 − exp(−d))¹⁰.
        double truth = -Math.log(1 - Math.pow(0.2, 0.1));
        TargetSolution exact = solve(DEATHS, 1, "d=0.1:5", 0.2, true);
        assertThat(exact.least()).isFalse();
        assertThat(exact.value()).isCloseTo(truth, within(1e-4));
        TargetSolution sampled = solve(DEATHS, 1, "d=0.1:5", 0.2, false);
        assertThat(sampled.value()).isCloseTo(truth, within(sampled.high() - sampled.low()));
        assertThat(sampled.high() - sampled.low()).isBetween(0.02, 0.2);
    }

    @Test
    void aTargetThatNoValueMeetsIsAnErrorAndOneThatAllMeetIsFlagged() {
        assertThatThrownBy(() -> solve(ADULTS, 50, "A=1:10", 0.05, true))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("No value of A from 1 to 10", "25.9%");
        TargetSolution easy = solve(ADULTS, 50, "A=30:40", 0.05, true);
        assertThat(easy.wholeRange()).isTrue();
        assertThat(easy.value()).isEqualTo(30);
    }

    @Test
    void runsGoOnAfterALossForTheirMinimum() {
        ScenarioForecast found = runs(DEATHS + "loss = { when = \"N <= 9\" }", 1, 4000)
                .scenarios()
                .get(0);
        assertNear(found.expectedMinimum(), 10 / Math.E);
        assertNear(found.curve().median().orElseThrow(), Math.log(2) / 10);
        assertThat(found.fan()[2][100]).isEqualTo(4);
    }

    /** In the generated loop, and with enough idle events for the rejection method. */
    @ParameterizedTest
    @ValueSource(ints = {0, 40})
    void theMinimumIsSeenBetweenRecords(int idle) {
        String model = "species = { N = 20 }\nloss = { when = \"N <= 12\" }\n"
                + "[[events]]\nchange = { N = 1 }\nrate = \"20\"\n[[events]]\nchange = { N = -1 }\nrate = \"N\"\n"
                + "[[events]]\nchange = { N = 1 }\nrate = \"0\"\n".repeat(idle);
        ScenarioForecast found = runs(model, 5, 2000).scenarios().get(0);
        double dipped =
                DoubleStream.of(found.minima()).filter(least -> least <= 12).count() / 2000.0;
        assertThat(dipped).isEqualTo(found.curve().by(5).value());
        double deeper =
                DoubleStream.of(found.minima()).filter(least -> least <= 10).count() / 2000.0;
        assertThat(deeper).isCloseTo(exact(model.replace("12", "10"), 5).by(5).value(), within(0.03));
    }

    /** By the plain projection, and with an intervention that changes nothing by the simulator. */
    @ParameterizedTest
    @ValueSource(strings = {"", "interventions = [{ at = \"1\", set = { N = \"N\" } }]\n"})
    void randomYearsAreSharedByScenarios(String more) {
        Forecast forecast = runs(
                WALK + more + "scenarios = { same = { set = { up = 2.0001 } }, better = { set = { up = 4 } } }",
                4,
                6000);
        // Two steps down, at the second year or the fourth.
        assertNear(forecast.scenarios().get(0).curve().by(4), 1 / 4.0 + 2 / 16.0);
        assertThat(forecast.scenarios().get(1).difference().value()).isZero();
        assertThat(forecast.scenarios().get(1).difference().error()).isLessThan(1e-3);
        assertNear(forecast.scenarios().get(2).difference(), -2 / 16.0);
        assertNear(forecast.scenarios().get(2).growth().rate(), Math.log(2) / 2);
    }

    @Test
    @Tag("exhaustive")
    void aDriverSpreadsTheFanAsItsIntegralShould() {
        String model = """
                species = { N = 100 }
                drift = { N = "rain*N" }
                environment = { rain = { mean = 0, sd = 0.1, memory = 3 } }
                """;
        double[][] fan = runs(model, 20, 400).scenarios().get(0).fan();
        // The range between quartiles of 400 normal values has a standard error of 0.08 deviations.
        assertThat(Math.log(fan[3][100] / fan[1][100])).isCloseTo(1.349 * Math.sqrt(1.020229), within(0.32));
    }

    @Test
    void patchesEmptyIndependently() {
        ScenarioForecast found = runs(DEATHS + "patches = { count = 3 }\nloss = { when = \"N <= 0\" }", 3, 1000)
                .scenarios()
                .get(0);
        double empty = Math.pow(1 - Math.exp(-3), 10);
        assertNear(found.curve().by(3), Math.pow(empty, 3));
        assertThat(found.occupancy().orElseThrow().mean()[100]).isCloseTo(3 * (1 - empty), within(0.11));
    }

    @Test
    void aPopulationThatGrowsVastIsLeaped() {
        String model =
                "species = { N = 2 }\nevents = [{ change = { N = 1 }, rate = \"2*N\" }, { change = { N = -1 }, rate = \"N\" }]";
        ScenarioForecast found = runs(model, 30, 400).scenarios().get(0);
        assertThat(found.method()).isEqualTo(Method.LEAP);
        assertNear(found.curve().by(30), 0.25);
    }

    @Test
    @Tag("exhaustive")
    void theResultIsTheSameOnAnyThreads() {
        ScenarioRuns request =
                new ScenarioRuns(RiskQuestion.of(Models.preset("pond-chain"), 10), RunBudget.exactly(100, 1));
        assertThat(request.run(Monitor.of(Progress.silent(3))).scenarios())
                .usingRecursiveComparison()
                .isEqualTo(request.run(Monitor.of(ONE_THREAD)).scenarios());
    }

    @Test
    void criterionETakesTheLongerOfYearsAndGenerationsUpToACentury() {
        assertThat(Stream.of(CriterionE.values()).map(each -> each.time(OptionalDouble.of(2))))
                .containsExactly(10.0, 20.0, 100.0);
        OptionalDouble generation = OptionalDouble.of(25);
        assertThat(Stream.of(CriterionE.values()).map(each -> each.time(generation)))
                .containsExactly(75.0, 100.0, 100.0);
        RiskCurve curve = new ExactRisk(CriterionE.question(Models.of(ADULTS), 50, generation), true)
                .find(ONE_THREAD)
                .orElseThrow();
        assertThat(Stream.of(CriterionE.values()).map(each -> each.judge(curve, generation)))
                .containsExactly(Verdict.NOT_MET, Verdict.MET, Verdict.MET);
    }
}
