package brink.analysis.extinction;

import static brink.analysis.extinction.Fixtures.ask;
import static brink.analysis.extinction.Fixtures.assertAgrees;
import static brink.analysis.extinction.Fixtures.events;
import static brink.analysis.extinction.Fixtures.first;
import static brink.analysis.extinction.Fixtures.mean;
import static brink.analysis.extinction.Fixtures.quick;
import static brink.analysis.extinction.Fixtures.risk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import brink.Models;
import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.phase.Threshold;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.model.Model;
import brink.model.Reduction;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Numbers without a formula were computed independently with SciPy. */
class MethodTest {

    @ParameterizedTest
    @EnumSource
    void aStartAtTheThresholdIsAlreadyLost(Method method) {
        Estimate estimate = quick(
                method,
                Question.of(Models.preset("competition").withStart(50, 5), Threshold.parse("10%"))
                        .withTimes(List.of(1.0)));
        assertThat(estimate.kind()).isEqualTo(Kind.ALREADY_LOST);
        assertThat(mean(estimate)).isZero();
        assertThat(first(estimate, 1)).isOne();
        assertThat(risk(estimate, 0)).isOne();
    }

    @ParameterizedTest
    @EnumSource
    @Tag("exhaustive")
    void threadsChangeNothing(Method method) {
        // The asymptotic method needs a loss that is rare.
        double size = method == Method.ASYMPTOTIC ? 200 : 10;
        Question question = ask(Models.preset("competition").with("K", size)).withTimes(List.of(5.0));
        Effort effort = Effort.QUICK.withRuns(300).withMeshTolerance(0.03);
        assertThat(method.estimate(question, effort, Progress.silent(3)))
                .isEqualTo(method.estimate(question, effort, Progress.silent(1)));
    }

    @ParameterizedTest
    @EnumSource
    void onlySimulatingMethodsTakeRatesThatChange(Method method) {
        // One individual with hazard t lives for a Rayleigh time.
        Question question = ask(events("X = 1", "X = -1", "t*X"));
        if (method == Method.SIMULATION || method == Method.SPLITTING) {
            assertAgrees(quick(method, question).logTime(), Math.log(Math.PI / 2) / 2);
        } else {
            assertThatThrownBy(() -> quick(method, question))
                    .isInstanceOf(NotApplicableException.class)
                    .hasMessageContaining("constant rates");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "competition, 20",
        "predator-prey, 12",
        "mutualism, 15",
        "logistic, 20",
        "sis, 50",
        "cannibalism, 0.4",
        "allee, 20",
        "drift-neutral, 6",
        "drift-balancing, 20",
        "drift-selection, 6",
        "quasi-cycles, 8",
        "sir, 60",
        "limit-cycle, 50"
    })
    @Tag("exhaustive")
    void simulationAgreesWithTheExactMethod(String preset, double size) {
        Model model = Models.preset(preset);
        Question question =
                ask(model.with(model.systemSize().orElseThrow(), size)).withTimes(List.of(20.0));
        Estimate exact = quick(Method.EXACT, question);
        Estimate simulated = Method.SIMULATION.estimate(question, Effort.QUICK.withRuns(600), Progress.NONE);
        assertThat(simulated.kind()).isEqualTo(Kind.MEAN);
        assertAgrees(simulated.logTime(), exact.logMean());
        assertAgrees(simulated.logSpread(), exact.logSpread().value());
        assertAgrees(simulated.losses().get(0).chance(), first(exact, 0));
        assertAgrees(simulated.risks().get(0).chance(), risk(exact, 0));
    }

    @Test
    @Tag("exhaustive")
    void simulationHonoursTheCap() {
        Question question = ask(Models.preset("logistic")).withCap(List.of(21.0));
        assertAgrees(
                quick(Method.SIMULATION, question).logTime(),
                quick(Method.EXACT, question).logMean());
    }

    @Test
    void censoredRunsAreCounted() {
        Question question = ask(events("X = 1", "X = -1", "X")).withTimes(List.of(0.5, 2.0));
        Estimate estimate = Method.SIMULATION.estimate(question, Effort.QUICK.withCutoff(1), Progress.NONE);
        assertThat(estimate.kind()).isEqualTo(Kind.AT_LEAST);
        assertThat(estimate.logMean()).isNaN();
        assertAgrees(estimate.logTime(), Math.log(1 - Math.exp(-1)));
        assertAgrees(estimate.risks().get(0).chance(), 1 - Math.exp(-0.5));
        assertThat(risk(estimate, 1)).isNaN();
    }

    @Test
    void aTimeTooLongToSimulateIsRefused() {
        assertThatThrownBy(() ->
                        quick(Method.SIMULATION, ask(Models.preset("logistic").with("K", 300))))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("too long to simulate");
    }

    @Test
    void doubovaAndVadillosDiffusion() {
        Question question =
                ask(Models.preset("doubova-vadillo").withStart(20, 40)).withCap(List.of(200.0));
        Estimate estimate = quick(Method.DIFFUSION, question);
        assertThat(mean(estimate)).isCloseTo(12.996, withinPercentage(0.05));
        assertThat(estimate.logTime().error()).isLessThan(5e-4);
        assertThat(Math.pow(mean(estimate), 2)
                        + Math.exp(2 * estimate.logSpread().value()))
                .isCloseTo(233.4, within(0.05));
    }

    @Test
    void fellersDiffusionHasAKnownRisk() {
        // Drift −x and diffusion 3x: P(lost by t) = exp(−2x / (3 (eᵗ − 1))).
        Question question = ask(events("X = 6", "X = 1", "X", "X = -1", "2*X")).withTimes(List.of(1.5));
        assertThat(risk(quick(Method.DIFFUSION, question), 0)).isCloseTo(Math.exp(-4 / Math.expm1(1.5)), within(1e-4));
    }

    @Test
    void environmentalNoiseAlone() {
        // ln X is Brownian motion with drift −0.5 − 0.4²/2.
        Model model = Models.of("[species]\nX = 10\n[drift]\nX = \"-0.5*X\"\n[[noise]]\neffect = { X = \"0.4*X\" }");
        Question toOne = Question.of(model, Threshold.parse("1"));
        double logTime = Math.log(Math.log(10) / 0.58);
        assertThat(quick(Method.DIFFUSION, toOne).logMean()).isCloseTo(logTime, within(1e-4));
        assertAgrees(quick(Method.SIMULATION, toOne).logTime(), logTime);
        assertThat(quick(Method.DIFFUSION, ask(model)).kind()).isEqualTo(Kind.NEVER);
        assertThatThrownBy(() -> quick(Method.EXACT, toOne)).hasMessageContaining("environmental noise");
    }

    @Test
    @Tag("exhaustive")
    void correlatedNoiseAgreesWithTheLangevinEquation() {
        Model model = events("X = 20\nY = 15", "X = 1", "X", "X = -1, Y = 1", "X*Y/15", "Y = -1", "Y + Y^2/60");
        Question question = Question.of(model, Threshold.parse("4"));
        Estimate diffusion = quick(Method.DIFFUSION, question);
        Estimate simulated = Method.SIMULATION.estimate(question, Effort.QUICK.withLangevin(true), Progress.NONE);
        assertAgrees(simulated.logTime(), diffusion.logMean());
        assertAgrees(simulated.losses().get(0).chance(), first(diffusion, 0));
    }

    @Test
    void diffusionOnAConservedSet() {
        Model moran = events("A = 20\nB = 80", "A = 1, B = -1", "A*B/100", "A = -1, B = 1", "A*B/100");
        Estimate estimate = quick(Method.DIFFUSION, ask(moran));
        assertThat(mean(estimate)).isCloseTo(-100 * (0.2 * Math.log(0.2) + 0.8 * Math.log(0.8)), within(1e-3));
        assertThat(first(estimate, 1)).isCloseTo(0.2, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"RAYS, 0.0597018, 1.2286", "GAUSSIAN, 0.049105, 1.3066"})
    void exponentsOfCompetition(Method method, double scaled, double exitPoint) {
        Estimate estimate = quick(method, Question.of(Models.preset("competition"), Threshold.parse("10%")));
        assertThat(estimate.kind()).isEqualTo(Kind.EXPONENT);
        assertThat(estimate.logMean() / 50).isCloseTo(scaled, within(1e-6));
        assertThat(estimate.likeliest().orElseThrow().state().get(1) / 50).isCloseTo(exitPoint, within(1e-4));
    }

    @Test
    @Tag("exhaustive")
    void twentySpeciesAreSimulated() {
        StringBuilder species = new StringBuilder();
        String[] deaths = new String[40];
        for (int i = 0; i < 20; i++) {
            species.append("X" + i + " = 1\n");
            deaths[2 * i] = "X" + i + " = -1";
            deaths[2 * i + 1] = "X" + i;
        }
        Question question = ask(events(species.toString(), deaths));
        assertAgrees(quick(Method.SIMULATION, question).logTime(), -Math.log(20));
        assertThat(mean(quick(Method.EXACT, question))).isCloseTo(0.05, within(1e-15));
        assertThatThrownBy(() -> quick(Method.DIFFUSION, question)).hasMessageContaining("one or two");
    }

    @Test
    void aHugePopulationCanStillReachZero() {
        Model model = Models.preset("logistic").with("K", 1e10);
        DiffusionDomain region = new DiffusionDomain(Reduction.of(model), new double[] {0}, new double[] {2e10});
        assertThat(region.lostAt(0)).isZero();
    }
}
