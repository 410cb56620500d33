package brink.analysis.viability.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.analysis.Monitor;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.io.toml.TomlReader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RareRisksTest {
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
