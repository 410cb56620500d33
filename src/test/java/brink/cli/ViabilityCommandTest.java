package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViabilityCommandTest {
    @Test
    @Tag("exhaustive")
    void jsonHasEveryScenarioAndTheMatrix() {
        JsonObject json = Run.json("viability", "tortoise", "--runs", "50");
        assertThat(json.getAsJsonArray("scenarios")).hasSize(4);
        JsonObject first = json.getAsJsonArray("scenarios").get(0).getAsJsonObject();
        assertThat(first.keySet())
                .contains("risk", "risk_error", "median_time", "expected_minimum", "growth_rate", "iucn");
        assertThat(first.get("name").getAsString()).isEqualTo("as written");
        assertThat(json.getAsJsonObject("matrix").keySet()).contains("lambda", "stable_stages", "elasticities");
        assertThat(json.keySet()).contains("solution", "warnings", "loss");
    }

    @Test
    @Tag("exhaustive")
    void theHeadlineStatesTheLossAndTheHorizon() {
        Run run = Run.of(
                "viability",
                "tortoise",
                "--runs",
                "50",
                "--loss",
                "A <= 20",
                "--horizon",
                "30",
                "--scenario",
                "firebreaks");
        assertThat(run.out())
                .startsWith("With “firebreaks”, the chance that A falls to 20 or fewer within 30 years is");
    }

    @ParameterizedTest
    @CsvSource({
        "--horizon, 0, --horizon",
        "--runs, 1, --runs",
        "--risk, 0.1, --solve",
        "--solve, A, NAME=low:high",
        "--solve, A=9:1, must rise",
        "--solve, raod=0:1, road",
        "--solve, sA=1.2:2, At sA = 1.2"
    })
    void badInputIsNamed(String flag, String value, String named) {
        Run run = Run.of("viability", "tortoise", flag, value);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(named);
    }
}
