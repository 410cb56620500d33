package brink.analysis.extinction;

import static brink.analysis.extinction.Fixtures.ask;
import static brink.analysis.extinction.Fixtures.events;
import static brink.analysis.extinction.Fixtures.exact;
import static brink.analysis.extinction.Fixtures.first;
import static brink.analysis.extinction.Fixtures.mean;
import static brink.analysis.extinction.Fixtures.quick;
import static brink.analysis.extinction.Fixtures.risk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import brink.Models;
import brink.analysis.Monitor;
import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.phase.Threshold;
import brink.base.InputException;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.model.Model;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Numbers without a formula were computed independently, by sparse solves in SciPy and recurrences in mpmath. */
class ExactMethodTest {
    private static Model logistic(int size) {
        return events("N = " + size, "N = 1", "2*N", "N = -1", "N + N^2/" + size);
    }

    @ParameterizedTest
    @CsvSource({
        "predator-prey, 724211.6, 724203.1, 0.05, 0.670474, 49.2137, 47.0395",
        "mutualism, 17108.77, 17090.90, 0.005, 0.886907, 44.2283, 46.1817",
        "competition, 406.7866, 391.7609, 0.00005, 0.765292, 47.3824, 45.2119"
    })
    @Tag("exhaustive")
    void roozensModels(String name, double time, double sd, double digit, double share, double mean1, double mean2) {
        Question question = ask(Models.preset(name));
        Estimate estimate = exact(question);
        assertThat(mean(estimate)).isCloseTo(time, within(digit));
        assertThat(Math.exp(estimate.logSpread().value())).isCloseTo(sd, within(digit));
        assertThat(first(estimate, 0)).isCloseTo(share, within(5e-7));
        QuasiStationary.Law law = new QuasiStationary(question, Effort.QUICK, 0, 1).run(Monitor.of(Progress.NONE));
        assertThat(law.mean()).containsExactly(new double[] {mean1, mean2}, within(5e-5));
        assertThat(law.probabilityOf((x, y) -> true)).isCloseTo(1, within(1e-9));
    }

    @Test
    @Tag("exhaustive")
    void riskOfCompetition() {
        Estimate estimate =
                quick(Method.EXACT, ask(Models.preset("competition")).withTimes(List.of(25.0, 100.0, 1e12)));
        assertThat(risk(estimate, 0)).isCloseTo(0.0260648, within(5e-8));
        assertThat(risk(estimate, 1)).isCloseTo(0.1947824, within(5e-8));
        assertThat(risk(estimate, 2)).isCloseTo(1, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({
        "10, 2.15086, 0.58636, 1.1341, 1.2330",
        "20, 3.13416, 0.59908, 1.1389, 1.2935",
        "40, 4.53600, 0.67028, 1.1878, 1.4435",
        "60, 5.73220, 0.77082, 1.2097, 1.5251",
        "80, 6.86654, 0.85713, 1.2189, 1.5674"
    })
    @Tag("exhaustive")
    void tableTwo(int size, double logTime, double share, double second, double firstThen) {
        Estimate estimate =
                quick(Method.EXACT, Question.of(Models.preset("competition").with("K", size), Threshold.parse("10%")));
        assertThat(estimate.logMean()).isCloseTo(logTime, within(5e-6));
        assertThat(first(estimate, 0)).isCloseTo(share, within(5e-6));
        assertThat(estimate.losses().get(0).state().get(1) / size).isCloseTo(second, within(5e-5));
        assertThat(estimate.losses().get(1).state().get(0) / size).isCloseTo(firstThen, within(5e-5));
    }

    @ParameterizedTest
    @CsvSource({"20, 5.81937036", "100, 29.34421611", "200, 59.66117760", "1000, 304.32197980", "5000, 1530.92525645"})
    void veryLongTimes(int size, double logTime) {
        assertThat(exact(ask(logistic(size))).logMean()).isCloseTo(logTime, within(5e-9));
    }

    @Test
    @Tag("exhaustive")
    void twoIndependentCopiesLastHalfAsLong() {
        Model pair = events(
                "X = 200\nY = 200", "X = 1", "2*X", "X = -1", "X + X^2/200", "Y = 1", "2*Y", "Y = -1", "Y + Y^2/200");
        Estimate estimate = exact(ask(pair).withCap(List.of(340.0)));
        assertThat(estimate.logMean()).isCloseTo(58.9680304, within(5e-8));
        assertThat(first(estimate, 0)).isCloseTo(0.5, within(1e-10));
    }

    @Test
    void twoSpeciesBeyondTheRangeOfADouble() {
        String death = "1e-20*X + X^2/20";
        String birth = "if(X < 20, 1e20*X, 0)";
        Model one = events("X = 20", "X = 1", birth, "X = -1", death);
        Model two = events(
                "X = 20\nY = 20",
                "X = 1",
                birth,
                "X = -1",
                death,
                "Y = 1",
                birth.replace('X', 'Y'),
                "Y = -1",
                death.replace('X', 'Y'));
        double single = exact(ask(one)).logMean();
        assertThat(single).isGreaterThan(800);
        assertThat(exact(ask(two)).logMean()).isCloseTo(single - Math.log(2), within(1e-9));
    }

    @Test
    void aTinyRiskKeepsItsDigits() {
        Estimate estimate = exact(ask(logistic(200)).withTimes(List.of(1e12)));
        assertThat(risk(estimate, 0)).isCloseTo(1e12 * Math.exp(-59.66117760), withinPercentage(1e-5));
    }

    @Test
    void doubovaAndVadillosChain() {
        Estimate estimate =
                exact(ask(Models.preset("doubova-vadillo").withStart(20, 40)).withCap(List.of(200.0)));
        assertThat(mean(estimate)).isCloseTo(12.753926, within(5e-7));
        assertThat(first(estimate, 0)).isCloseTo(0.960825, within(5e-7));
    }

    @Test
    void threeSpeciesThatOnlyDie() {
        Model model = events("A = 6\nB = 7\nC = 8", "A = -1", "A", "B = -1", "B", "C = -1", "C");
        double gone = 1 - Math.exp(-1.5);
        double alive = (1 - Math.pow(gone, 6)) * (1 - Math.pow(gone, 7)) * (1 - Math.pow(gone, 8));
        assertThat(risk(exact(ask(model).withTimes(List.of(1.5))), 0)).isCloseTo(1 - alive, within(1e-9));
    }

    @Test
    void aConservedTotalNeedsNoCap() {
        // The mean time of an SIS epidemic from one case is Σ (β/N)^(k−1) (N−1)!/(N−k)! / k.
        Model model = events("S = 29\nI = 1", "S = -1, I = 1", "1.5*S*I/30", "S = 1, I = -1", "I");
        double sum = 0;
        double term = 1;
        for (int k = 1; k <= 30; term *= 1.5 * (30 - k++) / 30) {
            sum += term / k;
        }
        Estimate estimate = exact(ask(model).withWatched(List.of("I")));
        assertThat(mean(estimate)).isCloseTo(sum, withinPercentage(1e-10));
        assertThat(estimate.basis()).isEqualTo("all 30 states");
    }

    @Test
    void anEventCannotMakeACountNegative() {
        assertThat(mean(exact(ask(events("X = 3", "X = -1", "5"))))).isCloseTo(0.6, within(1e-14));
        Model pairs = events("X = 9", "X = -2", "X^2");
        assertThat(exact(ask(pairs)).kind()).isEqualTo(Kind.NEVER);
        assertThat(mean(exact(Question.of(pairs, Threshold.parse("1")))))
                .isCloseTo(1.0 / 81 + 1.0 / 49 + 1.0 / 25 + 1.0 / 9, within(1e-14));
    }

    @Test
    void aLossThatIsNotCertainHasAConditionalTime() {
        // From 3, a step of two leads to 1, where nothing can fire.
        Model model = events("X = 3", "X = -2", "3", "X = -3", "1");
        Estimate estimate = exact(ask(model).withTimes(List.of(0.5, 1e9)));
        assertThat(estimate.kind()).isEqualTo(Kind.CONDITIONAL);
        assertThat(estimate.logMean()).isInfinite();
        assertThat(estimate.chanceEver().value()).isCloseTo(0.25, within(1e-14));
        assertThat(mean(estimate)).isCloseTo(0.25, within(1e-14));
        assertThat(risk(estimate, 0)).isCloseTo(0.25 * (1 - Math.exp(-2)), within(1e-9));
        assertThat(risk(estimate, 1)).isCloseTo(0.25, within(1e-9));
    }

    @Test
    void speciesLostTogetherShareTheLoss() {
        Estimate estimate = exact(ask(events("X = 4\nY = 4", "X = -1, Y = -1", "X*Y")));
        assertThat(first(estimate, 0)).isCloseTo(0.5, within(1e-14));
    }

    @Test
    void badRatesAreNamedOnlyWhereTheyCanBeMet() {
        Model reachable = events("N = 10", "N = 1", "N*(1 - N/20.5)", "N = -1", "0.1*N");
        assertThatThrownBy(() -> exact(ask(reachable)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("negative", "N = 21", "deaths");
        assertThat(exact(ask(events("N = 10", "N = 1", "N*(1 - N/20)", "N = -1", "0.1*N")))
                        .basis())
                .isEqualTo("all 20 states");
        assertThatThrownBy(() -> exact(ask(events("X = 5", "X = -1", "1/(X - 2)^2"))))
                .hasMessageContaining("infinite");
    }

    @Test
    void growthWithoutLimitMakesALossUncertain() {
        // Each of three lines dies out by time t with probability (eᵗ − 1)/(2eᵗ − 1).
        Question question = ask(events("X = 3", "X = 1", "2*X", "X = -1", "X")).withTimes(List.of(1.0));
        Estimate estimate = exact(question);
        assertThat(estimate.kind()).isEqualTo(Kind.CONDITIONAL);
        assertThat(estimate.chanceEver().value()).isCloseTo(0.125, within(1e-10));
        assertThat(risk(estimate, 0)).isCloseTo(Math.pow((Math.E - 1) / (2 * Math.E - 1), 3), within(1e-8));
        // Given that it dies out, it is the process with births and deaths exchanged.
        assertThat(mean(estimate))
                .isCloseTo(mean(exact(ask(events("X = 3", "X = 1", "X", "X = -1", "2*X")))), within(1e-7));

        Estimate simulated = Method.SIMULATION.estimate(question, Effort.QUICK.withRuns(500), Progress.NONE);
        assertThat(simulated.kind()).isEqualTo(Kind.CONDITIONAL);
        assertThat(first(simulated, 0))
                .isCloseTo(0.125, within(2 * simulated.losses().get(0).chance().error()));
    }

    @Test
    void aBoomBeforeACrashIsNoEscape() {
        Model epidemic = events("S = 300\nI = 1", "S = -1, I = 1", "S*I/100", "I = -1", "I");
        assertThat(exact(ask(epidemic).withWatched(List.of("I"))).kind()).isEqualTo(Kind.MEAN);
    }

    @ParameterizedTest
    @CsvSource({"competition, 8", "quasi-cycles, 6", "drift-neutral, 6", "sir, 40", "allee, 20"})
    @Tag("exhaustive")
    void theErrorCoversTheEffectOfTheCap(String preset, double size) {
        Model model = Models.preset(preset);
        Question question = ask(model.with(model.systemSize().orElseThrow(), size));
        Estimate raised = quick(Method.EXACT, question);
        Estimate roomy = exact(question.withCap(List.of(260.0)));
        assertThat(raised.logMean())
                .isCloseTo(roomy.logMean(), within(raised.logTime().error()));
        assertThat(raised.logSpread().value())
                .isCloseTo(roomy.logSpread().value(), within(raised.logSpread().error()));
    }

    @Test
    void aLatticeThatIsTooLargeIsRefusedBeforeEliminating() {
        assertThatThrownBy(() -> Method.EXACT.estimate(
                        ask(Models.preset("cannibalism")), Effort.QUICK.withOperations(1e8), Progress.NONE))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("states");
    }

    @Test
    void anInfiniteMeanIsRefused() {
        assertThatThrownBy(() -> quick(Method.EXACT, ask(events("X = 3", "X = 1", "X", "X = -1", "X"))))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("may be infinite");
    }

    @Test
    void aDiagonalCapGivesTheSameAnswerFromFewerStates() {
        Model model = Models.preset("drift-neutral");
        assertThat(CapGuesses.diagonal(model, 10)).isPresent();
        assertThat(CapGuesses.diagonal(Models.preset("competition").with("K", 1000), 10))
                .isEmpty();

        Question small = ask(model.with("V", 6));
        ReachableStates lattice = new ReachableStates(
                small, new double[] {130, 130}, ReachableStates.Edge.DIAGONAL, Effort.FULL, Progress.NONE);
        assertThat(lattice.chain().size()).isLessThan(130 * 130 / 2);
        LatticeSolution solution = new LatticeSolution(lattice, 2, Effort.FULL, Progress.NONE);
        assertThat(solution.passage.logMean()).isCloseTo(exact(small).logMean(), within(1e-8));
        assertThat(solution.first[1]).isCloseTo(0.2, within(1e-9));
    }
}
