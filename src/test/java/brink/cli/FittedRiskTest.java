package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ibex counts, against the exact posterior (flat in μ and ln σ) integrated by quadrature. */
class FittedRiskTest {
    private static String fitted = "";

    @BeforeAll
    static void fit(@TempDir Path folder) {
        fitted = folder.resolve("ibex.toml").toString();
        assertThat(json("fit", "ibex-counts", "--out", fitted).get("risk").getAsDouble())
                .isCloseTo(0.013466, within(1e-5));
    }

    private static JsonObject json(String... words) {
        Run run = Run.of(Stream.concat(Stream.of(words), Stream.of("--json")).toArray(String[]::new));
        assertThat(run.status()).as(run.err()).isZero();
        return JsonParser.parseString(run.out()).getAsJsonObject();
    }

    private static JsonObject scenario(int index, String... words) {
        return json(words).getAsJsonArray("scenarios").get(index).getAsJsonObject();
    }

    @Test
    void eachScenarioHasItsBand() {
        JsonObject written = scenario(0, "viability", fitted, "--runs", "20");
        assertThat(written.get("risk_mean").getAsDouble())
                .isCloseTo(0.0958, within(written.get("risk_mean_error").getAsDouble()));
        assertThat(written.get("risk_low").getAsDouble()).isLessThan(1e-4);
        assertThat(written.get("risk_high").getAsDouble()).isCloseTo(0.6575, within(0.1));
        JsonObject hunted = scenario(1, "viability", fitted, "--runs", "20");
        assertThat(hunted.get("risk_mean").getAsDouble())
                .isCloseTo(0.2310, within(hunted.get("risk_mean_error").getAsDouble()));
        assertThat(scenario(0, "viability", fitted, "--runs", "20", "--scenario", "hunting")
                        .get("risk_mean"))
                .isEqualTo(hunted.get("risk_mean"));
    }

    @Test
    void extinctionShapesTheBandLikeItsRiskAndCountsYearsFromTheLastCensus() {
        JsonObject answer = json("extinction", fitted, "--times", "50,10", "--method", "simulation", "--runs", "20");
        assertThat(answer.getAsJsonArray("years").get(0).getAsDouble()).isEqualTo(2074);
        assertThat(answer.getAsJsonArray("risk_mean").get(0).getAsDouble()).isCloseTo(0.0958, within(0.02));
        assertThat(answer.getAsJsonArray("risk_high").get(1).getAsDouble()).isLessThan(0.05);
    }

    @Test
    void aMovedParameterWithdrawsTheBand() {
        JsonObject answer = json("viability", fitted, "--runs", "20", "--set", "mu=0");
        assertThat(answer.toString()).doesNotContain("risk_mean").contains("no longer applies");
    }
}
