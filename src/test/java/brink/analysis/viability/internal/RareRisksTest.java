package brink.analysis.viability.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.analysis.Monitor;
import brink.analysis.extinction.internal.splitting.SplittingEffort;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.io.toml.TomlReader;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RareRisksTest {
    /** Births 2N and deaths N + N²/K, whose exact ln T at K = 200 is 59.661178. */
    @ParameterizedTest
    @CsvSource({"200, 1.2288e-23", "5000, 0"})
    void aRiskBeyondSplittingComesFromTheRays(int size, double timeOverMean) {
        RiskQuestion question = RiskQuestion.of(TomlReader.read("""
                format = 2
                parameters = { K = 10 }
                species = { N = "K" }
                events = [{ change = { N = 1 }, rate = "2*N" }, { change = { N = -1 }, rate = "N + N^2/K" }]
                """).model().with("K", size), 1000);
        RiskCurve curve = new RareRisks(question, List.of(0), SplittingEffort.ofEvents(1e6, 1e-6, 1))
                .run(Monitor.of(Progress.NONE))
                .get(0)
                .orElseThrow();
        UncertainValue risk = curve.by(1000);
        assertThat(curve.isAsymptotic()).isTrue();
        assertThat(risk.error()).isPositive().isLessThan(0.1 * timeOverMean + 1e-299);
        assertThat(risk.value()).isCloseTo(timeOverMean, within(2 * risk.error()));
    }

    @Test
    @Tag("exhaustive")
    void onlyTheScenarioThatLosesNoRunIsSplit() {
        RiskQuestion question = RiskQuestion.of(TomlReader.read("""
                format = 2
                parameters = { K = 10 }
                species = { N = 10 }
                events = [{ change = { N = 1 }, rate = "2*N" }, { change = { N = -1 }, rate = "N + N^2/K" }]
                scenarios = { room = { set = { K = 80 }, start = { N = 80 } } }
                """).model(), 30);
        Forecast plain = new ScenarioRuns(question, RunBudget.exactly(200, 1)).run(Monitor.of(Progress.NONE));
        RareRisks rare = RareRisks.neededBy(plain, 1, false).orElseThrow();
        assertThat(rare.wanted()).containsExactly(1);

        RiskCurve curve = plain.withRisks(rare.run(Monitor.of(Progress.NONE)))
                .scenarios()
                .get(1)
                .curve();
        double exact = new ExactRisk(question.withModel(question.model().inScenario("room")), false)
                .find(Progress.NONE)
                .orElseThrow()
                .by(30)
                .value();
        UncertainValue risk = curve.by(30);
        assertThat(curve.isBySplitting()).isTrue();
        assertThat(risk.error()).isLessThan(0.3 * exact);
        assertThat(risk.value()).isCloseTo(exact, within(1.5 * risk.error()));
    }
}
