package brink.analysis.extinction;

import static brink.analysis.extinction.SplittingModels.ALLEE;
import static brink.analysis.extinction.SplittingModels.COMPETITORS;
import static brink.analysis.extinction.SplittingModels.LOGISTIC;
import static brink.analysis.extinction.SplittingModels.effort;
import static brink.analysis.extinction.SplittingModels.question;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.Watcher;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.base.UncertainValue;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplittingMethodTest {
    private static Estimate split(Question question, double seconds) {
        return Method.SPLITTING.estimate(question, effort(seconds), Progress.NONE);
    }

    /** Within one and a half margins, which is three standard errors or more. */
    private static void agree(UncertainValue found, UncertainValue truth, double widest) {
        assertThat(found.error()).isLessThan(widest);
        assertThat(found.value()).isCloseTo(truth.value(), within(1.5 * Math.hypot(found.error(), truth.error())));
    }

    @Test
    @Tag("exhaustive")
    void findsALongTimeAndATinyRisk() {
        Question question = question(LOGISTIC, 100).withTimes(List.of(50.0));
        Estimate found = split(question, 0.5);
        agree(found.logTime(), UncertainValue.exact(29.34421611), 0.3);
        UncertainValue risk =
                Method.EXACT.estimate(question, Effort.QUICK, Progress.NONE).riskBy(50);
        agree(found.riskBy(50), risk, 0.4 * risk.value());
    }

    @Test
    @Tag("exhaustive")
    void doesNotDependOnTheThreads() {
        Question question = question(COMPETITORS, 50).withTimes(List.of(30.0));
        Watcher alone = Watcher.patient();
        assertThat(Method.SPLITTING.estimate(question, effort(0.15), Progress.silent(3)))
                .isEqualTo(Method.SPLITTING.estimate(question, effort(0.15), alone));
        assertThat(alone.reports()).hasSizeGreaterThan(100).allMatch(share -> share >= 0 && share <= 1);
    }

    @Test
    void canBeCancelled() {
        assertThatThrownBy(() -> Method.SPLITTING.estimate(question(LOGISTIC), Effort.FULL, Watcher.cancellingAt(5000)))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    @Tag("exhaustive")
    void givesNoNumberForWantOfWork() {
        assertThatThrownBy(() -> split(question(LOGISTIC, 1000), 0.2))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("did not converge");
    }

    @Tag("exhaustive")
    @Test
    void findsTheMeanThatRareLongRunsDecide() {
        Question question = question(ALLEE);
        Estimate found = split(question, 3);
        agree(
                found.logTime(),
                Method.EXACT.estimate(question, Effort.QUICK, Progress.NONE).logTime(),
                0.5);
        assertThat(found.note()).contains("reach a state near");
    }

    @Test
    void givesOnlyRisksWhereAPopulationMayGrowForEver() {
        Question question = question("""
                format = 2
                species = { N = 15 }
                interventions = [{ name = "year", at = 1, every = 1, set = { N = "poisson(1.3*N)" } }]
                """).withTimes(List.of(20.0));
        double lineage = 0;
        for (int year = 0; year < 20; year++) {
            lineage = Math.exp(1.3 * (lineage - 1));
        }
        double risk = Math.pow(lineage, 15);
        Estimate found = split(question, 0.4);
        assertThat(found.logTime().isKnown()).isFalse();
        assertThat(found.note()).contains("grow without limit");
        agree(found.riskBy(20), UncertainValue.exact(risk), 0.5 * risk);
    }

    @Tag("exhaustive")
    @Test
    void followsRunsPastTheDisappearanceOfOneSpecies() {
        Question question = question(COMPETITORS + "loss = { when = \"A + B <= 0\" }", 50);
        agree(
                split(question, 2).logTime(),
                Method.EXACT.estimate(question, Effort.QUICK, Progress.NONE).logTime(),
                0.3);
    }

    /** Where losses are common enough, plain runs are a second method for what has no exact one. */
    @Tag("exhaustive")
    @ParameterizedTest
    @ValueSource(strings = {"""
                species = { N = 18 }
                events = [{ change = { N = 1 }, rate = "2*N*(1 + 0.5*sin(2*t))" },
                          { change = { N = -1 }, rate = "N + N^2/18" }]""", """
                species = { N = 25 }
                environment = { rain = { mean = 0, sd = 0.2, memory = 2 } }
                events = [{ change = { N = 1 }, rate = "2*N*exp(rain)" }, { change = { N = -1 }, rate = "N + N^2/25" }]""", """
                species = { J = 20, A = 20 }
                loss = { when = "and(J <= 0, A <= 0)" }
                [[matrix.years]]
                survival = [[0, 0], [0.5, 0.6]]
                births = [[0, "2/(1 + A/15)"], [0, 0]]
                [[matrix.years]]
                survival = [[0, 0], [0.3, 0.5]]
                births = [[0, "1.4/(1 + A/15)"], [0, 0]]""", """
                species = { N = 8 }
                loss = { when = "total(N > 0) <= 1" }
                patches = { count = 4, dispersal = { N = 0.1 } }
                events = [{ change = { N = 1 }, rate = "2*N" }, { change = { N = -1 }, rate = "N + N^2/8" }]""", """
                species = { N = 1000 }
                loss = { when = "N <= 200" }
                drift = { N = "0.5*N*log(1000/N)" }
                noise = [{ effect = { N = "0.5*N" } }]""", """
                species = { N = 40 }
                events = [{ change = { N = 1 }, rate = "if(t < 30, 2, 1.4)*N" },
                          { change = { N = -1 }, rate = "N + N^2/40" }]"""})
    void agreesWithPlainRuns(String model) {
        Question question = question("format = 2\n" + model).withTimes(List.of(60.0));
        Estimate plain = Method.SIMULATION.estimate(question, Effort.QUICK.withRuns(3000), Progress.NONE);
        Estimate found = split(question, 1);
        agree(found.logTime(), plain.logTime(), 0.2);
        agree(found.riskBy(60), plain.riskBy(60), 0.3 * plain.riskBy(60).value());
    }
}
