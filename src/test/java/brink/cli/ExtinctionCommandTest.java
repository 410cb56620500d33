package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference times come from 60-digit recurrences in mpmath. */
class ExtinctionCommandTest {
    @Test
    void everyMethodThatAppliesIsListed() {
        JsonObject json =
                Run.json("extinction", "logistic", "--times", "100,10", "--runs", "200", "--quasi-stationary");
        assertThat(json.getAsJsonObject("methods").keySet())
                .containsExactly("exact", "diffusion", "simulation", "rays", "gaussian", "asymptotic");
        assertThat(json.get("log_mean_time").getAsDouble()).isCloseTo(5.81937036, within(5e-9));
        assertThat(json.getAsJsonArray("risk").get(0).getAsDouble())
                .as("in the order asked")
                .isGreaterThan(json.getAsJsonArray("risk").get(1).getAsDouble());
        assertThat(json.getAsJsonObject("methods")
                        .getAsJsonObject("rays")
                        .get("mean_time")
                        .isJsonNull())
                .isTrue();
        assertThat(json.getAsJsonObject("quasi_stationary").getAsJsonArray("mean"))
                .hasSize(1);
    }

    @Test
    void aTimeBeyondADoubleKeepsItsLogarithm() {
        JsonObject json = Run.json("extinction", "logistic", "--set", "K=5000", "--method", "exact");
        assertThat(json.get("mean_time").isJsonNull()).isTrue();
        assertThat(json.get("log_mean_time").getAsDouble()).isCloseTo(1530.92525645, within(5e-9));
        assertThat(Run.of("extinction", "logistic", "--set", "K=5000", "--method", "exact")
                        .out())
                .contains("1530.9253", "e664");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--cap|10|below its start",
                "--cap|100,100,100|one for each",
                "--times|-1|A time must",
                "--times|soon|--times",
                "--threshold|-1|--threshold",
                "--species|N3|no species",
                "--runs|1|--runs",
                "--horizon|0|--horizon"
            })
    void badInputIsNamed(String flag, String value, String message) {
        Run run = Run.of("extinction", "competition", flag + "=" + value);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void aMethodThatDoesNotApplySaysWhy() {
        Run run = Run.of("extinction", "doubova-vadillo", "--method", "gaussian");
        assertThat(run.status()).isNotZero();
        assertThat(run.err()).contains("centre");
    }
}
