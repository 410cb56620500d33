package brink.analysis.extinction;

import static brink.analysis.extinction.Fixtures.ask;
import static brink.analysis.extinction.Fixtures.events;
import static brink.analysis.extinction.Fixtures.quick;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.Monitor;
import brink.analysis.phase.Threshold;
import brink.analysis.rays.ExitRays;
import brink.analysis.rays.Hamiltonian;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.io.Presets;
import brink.model.Definition;
import brink.model.Model;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rays with their prefactor, against the master equation. Numbers are its solutions, where it is slow. */
class AsymptoticMethodTest {
    private static Model logistic(double births, int size, int start) {
        return events("N = " + start, "N = 1", births + "*N", "N = -1", "N + " + (births - 1) + "*N^2/" + size);
    }

    private static Model lost(Model model, String when) {
        return model.withLoss(Definition.Loss.DEFAULT.withWhen(when));
    }

    private static Estimate asymptotic(Model model) {
        return quick(Method.ASYMPTOTIC, ask(model));
    }

    private static void assertCovers(UncertainValue found, double truth, double miss) {
        assertThat(found.value()).isCloseTo(truth, within(miss)).isCloseTo(truth, within(found.error()));
    }

    private static void assertMatchesExact(Model model, double miss) {
        assertCovers(
                asymptotic(model).logTime(), quick(Method.EXACT, ask(model)).logMean(), miss);
    }

    @ParameterizedTest
    @CsvSource({
        "2, 20, 5.81937036, 0.1",
        "2, 100, 29.34421611, 0.01",
        "2, 5000, 1530.92525645, 0.01",
        "1.2, 5000, 441.037989, 0.01"
    })
    void theLogisticMatchesItsRecurrence(double births, int size, double truth, double miss) {
        assertCovers(asymptotic(logistic(births, size, size)).logTime(), truth, miss);
    }

    @Test
    void littersHaveTheirOwnExponentAndFactor() {
        assertCovers(
                asymptotic(events("N = 2000", "N = 4", "N/2", "N = -1", "N + N^2/2000"))
                        .logTime(),
                255.08463,
                0.01);
    }

    @ParameterizedTest
    @CsvSource({"N <= 100", "N < 5", "N <= 0"})
    @Tag("exhaustive")
    void thresholdsAreMatchedToWholeSteps(String when) {
        assertMatchesExact(lost(logistic(2, 300, 300), when), 0.01);
        assertMatchesExact(
                lost(events("N = 300", "N = 1", "2*N", "N = -1", "N", "N = -3", "N*(N - 1)*(N - 2)/270000"), when),
                0.01);
    }

    @Test
    void immigrantsMakeTheLastFewPoisson() {
        assertMatchesExact(events("N = 50", "N = 1", "50", "N = -1", "N"), 0.01);
        assertMatchesExact(events("N = 100", "N = 1", "2*N + 0.5", "N = -1", "N + N^2/100"), 0.01);
    }

    @Test
    void aSaddleAndAConservedTotal() {
        assertMatchesExact(Presets.load("allee").model().with("K", 600), 0.01);
        assertMatchesExact(lost(Presets.load("sis").model().with("N", 600), "I <= 0"), 0.01);
    }

    @ParameterizedTest
    @CsvSource({"0", "0.003", "1"})
    void pairAnnihilationHasARayAndATime(double deaths) {
        Model model =
                events("N = 200", "N = 1", (1 + deaths) + "*N", "N = -1", deaths + "*N", "N = -2", "N*(N - 1)/400");
        assertMatchesExact(model, 0.01);
        double action = new ExitRays(model, Hamiltonian.JUMP, Threshold.ZERO)
                .run(Monitor.of(Progress.NONE))
                .get(0)
                .action();
        assertThat(action)
                .isCloseTo(
                        deaths == 0
                                ? 400 * (1 - Math.log(2))
                                : asymptotic(model).logMean(),
                        within(deaths == 0 ? 1e-4 : 3));
    }

    @ParameterizedTest
    @CsvSource({
        "competition, 200, 16.830, 0.9985",
        "predator-prey, 100, 26.922, 0.9333",
        "mutualism, 100, 19.545, 0.9807"
    })
    @Tag("exhaustive")
    void competingExitsAreSummed(String preset, double size, double truth, double first) {
        Estimate estimate = asymptotic(Presets.load(preset).model().with("K", size));
        assertCovers(estimate.logTime(), truth, 0.1);
        assertCovers(estimate.losses().get(0).chance(), first, 0.005);
    }

    @ParameterizedTest
    @CsvSource({"J + A <= 0, 33.674", "J + A <= 10, 29.693", "J*A <= 600, 16.227", "'or(J <= 0, A <= 0)', 32.181"})
    @Tag("exhaustive")
    void anyConditionOnTwoStages(String when, double truth) {
        Model stages =
                events("J = 80\nA = 60", "J = 1", "4*A", "J = -1, A = 1", "J", "J = -1", "J", "A = -1", "A + A^2/60");
        assertCovers(asymptotic(lost(stages, when)).logTime(), truth, 0.1);
    }

    @ParameterizedTest
    @CsvSource({"E + I <= 0", "I <= 0"})
    @Tag("exhaustive")
    void anInfectionWithALatentStage(String when) {
        Model seis = events(
                "S = 400\nE = 60\nI = 60", "S = -1, E = 1", "S*I/400", "E = -1, I = 1", "E", "I = -1, S = 1", "I");
        Model model = lost(seis, when);
        assertCovers(asymptotic(model).logTime(), Fixtures.exact(ask(model)).logMean(), 0.15);
    }

    @Test
    @Tag("exhaustive")
    void theSurvivorOfAPairAddsItsOwnTime() {
        assertCovers(
                asymptotic(lost(Presets.load("competition").model().with("K", 80), "N1 + N2 <= 0"))
                        .logTime(),
                23.818,
                0.1);
    }

    @Test
    @Tag("exhaustive")
    void foundersMayBeLostBeforeTheySettle() {
        Question question = ask(logistic(2, 60, 2)).withTimes(List.of(100.0));
        Estimate exact = quick(Method.EXACT, question);
        Estimate estimate = quick(Method.ASYMPTOTIC, question);
        assertCovers(estimate.logTime(), exact.logMean(), 0.05);
        assertCovers(estimate.riskBy(100), exact.riskBy(100).value(), 0.02);
    }

    @Test
    void smallRisksAndTheMedianFollow() {
        Question question =
                ask(logistic(2, 100, 100)).withTimes(List.of(1.0, 20.0, 1000.0)).withMedian(true);
        Estimate exact = quick(Method.EXACT, question);
        Estimate estimate = quick(Method.ASYMPTOTIC, question);
        for (double time : question.times()) {
            assertCovers(estimate.riskBy(time), exact.riskBy(time).value(), 1e-11);
        }
        assertThat(estimate.riskBy(1000).error())
                .isLessThan(0.05 * estimate.riskBy(1000).value());
        assertCovers(estimate.logMedian(), exact.logMedian().value(), 0.01);
    }

    /** For an Ornstein–Uhlenbeck process, T = √(π/W)·exp(W)·(1 + 1/2W + …) in relaxation times. */
    @Test
    void noiseAloneMatchesKramers() {
        Model model = Models.of("species = { x = 10 }\ndrift = { x = \"10 - x\" }\nnoise = [{ effect = { x = 1 } }]");
        assertCovers(asymptotic(lost(model, "x <= 4")).logTime(), 36 + Math.log(Math.PI / 36) / 2 + 1.0 / 72, 0.02);
    }

    @Test
    void itGivesNoNumberWhereItDoesNotHold() {
        assertThatThrownBy(() -> asymptotic(logistic(2, 6, 6)))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("too small");
        assertThatThrownBy(() ->
                        asymptotic(Presets.load("allee").model().with("K", 600).withStart(20)))
                .hasMessageContaining("do not settle");
        assertThatThrownBy(() ->
                        quick(Method.ASYMPTOTIC, ask(logistic(2, 100, 100)).withCap(List.of(110.0))))
                .hasMessageContaining("cap");
    }
}
