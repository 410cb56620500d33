package brink.analysis.extinction;

import static brink.analysis.extinction.Fixtures.ask;
import static brink.analysis.extinction.Fixtures.assertAgrees;
import static brink.analysis.extinction.Fixtures.exact;
import static brink.analysis.extinction.Fixtures.mean;
import static brink.analysis.extinction.Fixtures.quick;
import static brink.analysis.extinction.Fixtures.risk;
import static brink.analysis.extinction.Fixtures.simulated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.base.InputException;
import brink.base.NotApplicableException;
import brink.model.Definition;
import brink.model.Model;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The exact method with interventions at random times. */
class CatastropheTest {
    private static Model struck(String species, String rest, String rate, String lines) {
        return Models.of(
                "[species]\n" + species + "\n" + rest + "\n[[interventions]]\nrate = \"" + rate + "\"\n" + lines);
    }

    private static String logistic(int size) {
        return "[[events]]\nchange = { N = 1 }\nrate = \"1.5*N\"\n[[events]]\nchange = { N = -1 }\nrate = \"N + 0.5*N^2/"
                + size + "\"";
    }

    @Test
    void binomialThinningMatchesASparseSolve() {
        Estimate estimate = exact(ask(struck("N = 100", logistic(100), "0.05", "set = { N = \"binomial(N, 0.2)\" }"))
                .withTimes(List.of(100.0)));
        assertThat(mean(estimate)).isCloseTo(442.2175, within(5e-5));
        assertThat(risk(estimate, 0)).isCloseTo(0.195114, within(5e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"beta(1, 1)", "uniform(0, 1)"})
    void aUniformChanceOfSurvivalLeavesAnyNumberAlike(String draw) {
        // From n the survivors are uniform on 0 to n, which takes 1 + Hₙ blows on average.
        Model model = struck("N = 30", "", "2", "draw = { p = \"" + draw + "\" }\nset = { N = \"binomial(N, p)\" }");
        double harmonic = IntStream.rangeClosed(1, 30).mapToDouble(k -> 1.0 / k).sum();
        assertThat(mean(exact(ask(model)))).isCloseTo((1 + harmonic) / 2, within(1e-9));
    }

    @Test
    void stagesShareOneDraw() {
        // Their total is thinned as one population is.
        String draw = "draw = { p = \"beta(0.5, 2)\" }\n";
        Model stages =
                struck("J = 7\nA = 5", "", "1", draw + "set = { J = \"binomial(J, p)\", A = \"binomial(A, p)\" }");
        Model whole = struck("N = 12", "", "1", draw + "set = { N = \"binomial(N, p)\" }");
        assertThat(mean(exact(ask(stages.withLoss(new Definition.Loss("J + A <= 0", null))))))
                .isCloseTo(mean(exact(ask(whole))), within(1e-9));
        // One individual is spared with the mean of the draw.
        assertThat(mean(exact(ask(whole.withStart(1))))).isCloseTo(1 / 0.8, within(1e-9));
    }

    @Test
    void aFixedJumpStopsAtZero() {
        Estimate estimate = exact(ask(struck("N = 25\nM = 100", "", "0.5", "set = { N = \"N - 10\", M = \"M/2\" }")));
        assertThat(mean(estimate)).isCloseTo(6, within(1e-12));
        assertThat(estimate.losses().get(0).state().get(1)).isCloseTo(13, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "N*uniform(0.1, 0.7)",
                "N*lognormal(0.4, 0.5)",
                "N - poisson(gamma(3, 4))",
                "binomial(N, 1/(1 + exp(normal(1, 1)))) + poisson(1)"
            })
    @Tag("exhaustive")
    void otherDrawsAgreeWithSimulation(String formula) {
        Question question = ask(struck("N = 6", logistic(6), "0.3 + 1/(N + 1)", "set = { N = \"" + formula + "\" }"))
                .withTimes(List.of(5.0));
        Estimate exact = quick(Method.EXACT, question);
        Estimate simulated = simulated(question, 4000);
        assertThat(exact.logTime().error()).isLessThan(1e-4);
        assertAgrees(simulated.logTime(), exact.logMean());
        assertAgrees(simulated.riskBy(5), risk(exact, 0));
    }

    @Test
    void aDenseLatticeIsRefusedBeforeItIsListed() {
        assertThatThrownBy(() -> quick(
                        Method.EXACT,
                        ask(struck("N = 9000", logistic(9000), "1", "set = { N = \"binomial(N, 0.5)\" }"))))
                .hasMessageContaining("link most");
    }

    @Test
    void whatCannotBeSummedOrDrawnIsNamed() {
        assertThatThrownBy(() -> exact(ask(struck("N = 9", "", "1", "set = { N = \"N*beta(1, 2)*uniform(0, 1)\" }"))))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("cannot sum");
        assertThatThrownBy(() -> exact(ask(struck("N = 9", "", "1", "set = { N = \"binomial(N, 5/N)\" }"))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("probability");
    }
}
