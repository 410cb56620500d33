package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    @Test
    void jsonHoldsListsBySpeciesAndIsTheSameOnAnyThreads() {
        JsonObject json = simulate("1", "3");
        assertThat(json.get("times").toString()).isEqualTo("[0.0,1.0,2.0]");
        assertThat(json.getAsJsonObject("mean").getAsJsonArray("N2").get(0).getAsDouble())
                .isEqualTo(50);
        assertThat(json.getAsJsonObject("sd").getAsJsonArray("N1").get(2).getAsDouble())
                .isPositive();
        // The total rate at the equilibrium is 208.
        assertThat(json.get("events").getAsDouble() / (40 * 2)).isBetween(180.0, 240.0);
        assertThat(simulate("8", "3")).isEqualTo(json);
        assertThat(simulate("1", "4").get("mean")).isNotEqualTo(json.get("mean"));
    }

    @Test
    void withNoFlagsItChoosesTheMethodAndTheTimes() {
        assertThat(Run.of("simulate", "gard-brownian").out()).contains("One run of the Langevin equation", "Time");
    }

    @Test
    void patchesComeWithTheirTotalsAndOccupancy() {
        JsonObject json = Run.json("simulate", "pond-chain", "--until=10", "--every=10", "--runs=30");
        JsonObject mean = json.getAsJsonObject("mean");
        double sum = IntStream.rangeClosed(1, 8)
                .mapToDouble(patch -> mean.getAsJsonArray("N_" + patch).get(1).getAsDouble())
                .sum();
        assertThat(mean.getAsJsonArray("N").get(1).getAsDouble()).isCloseTo(sum, within(1e-9));
        assertThat(mean.getAsJsonArray("occupied patches").get(0).getAsDouble()).isEqualTo(8);
        assertThat(mean.getAsJsonArray("occupied patches").get(1).getAsDouble()).isBetween(1.0, 7.9);
        assertThat(json.getAsJsonObject("quantiles")
                        .getAsJsonObject("0.5")
                        .getAsJsonArray("N")
                        .get(0)
                        .getAsDouble())
                .isEqualTo(235);
    }

    @Test
    void aStageMatrixIsRecordedInWholeYearsUpToItsHorizon() {
        assertThat(Run.json("simulate", "tortoise").get("times").toString())
                .startsWith("[0.0,5.0,")
                .endsWith(",100.0]");
        assertThat(Run.json("simulate", "tortoise", "--until=3").get("times").toString())
                .isEqualTo("[0.0,1.0,2.0,3.0]");
    }

    @Test
    void aRoundedStartIsAWarning() {
        assertThat(Run.json("simulate", "logistic", "--start=0.4")
                        .get("warnings")
                        .toString())
                .contains("0.4 became 0");
    }

    @ParameterizedTest
    @CsvSource({"--until, 0", "--every, -1", "--until, soon", "--runs, 0", "--method, tau"})
    void aBadFlagIsNamed(String flag, String value) {
        Run run = Run.of("simulate", "competition", flag + "=" + value);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(flag);
    }

    private static JsonObject simulate(String threads, String seed) {
        JsonObject json = Run.json(
                "simulate",
                "competition",
                "--until=2",
                "--every=1",
                "--runs=40",
                "--seed=" + seed,
                "--threads=" + threads);
        assertThat(json.remove("seconds").getAsDouble()).isPositive();
        return json;
    }
}
