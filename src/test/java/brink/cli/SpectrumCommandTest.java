package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import org.junit.jupiter.api.Test;

class SpectrumCommandTest {
    /** The reference values of Geritz's example, times its system size of 100. */
    @Test
    void jsonHoldsAMatrixForEachFrequencyAndLag() {
        JsonObject json = Run.json("spectrum", "cannibalism", "--frequencies", "0,1", "--lags", "1");
        JsonObject atOne = json.getAsJsonArray("spectrum").get(1).getAsJsonObject();
        assertThat(corner(atOne.get("real"))).isCloseTo(185.3658537, within(1e-6));
        assertThat(corner(atOne.get("imaginary"))).isCloseTo(43.902439, within(1e-6));
        assertThat(corner(json.getAsJsonArray("autocovariance").get(0))).isCloseTo(66.8530375, within(1e-6));
        assertThat(json.get("period").isJsonNull()).isTrue();
    }

    @Test
    void theTableNamesAQuasiCycleAndCanAddAnEstimate() {
        assertThat(Run.of("spectrum", "quasi-cycles", "--method", "langevin", "--runs", "16")
                        .out())
                .contains("quasi-cycle with a period of", "runs of the Langevin equation", "±");
    }

    @Test
    void aBadListIsNamed() {
        Run run = Run.of("spectrum", "cannibalism", "--lags", "1,x");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("--lags", "\"x\"");
    }

    private static double corner(JsonElement matrix) {
        return matrix.getAsJsonArray().get(0).getAsJsonArray().get(1).getAsDouble();
    }
}
