package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import org.junit.jupiter.api.Test;

class FixationCommandTest {
    @Test
    void givesTheReducedModelsAnswer() {
        JsonObject json = Run.json("fixation", "drift-neutral", "--fraction", "0.5");
        assertThat(json.get("probability").getAsDouble()).isCloseTo(0.5, within(1e-9));
        assertThat(json.get("mean_time").getAsDouble()).isCloseTo(750 * Math.log(2) / 3.1, within(1e-5));
    }

    @Test
    void printsTheMethodsSideBySide() {
        assertThat(Run.of("fixation", "drift-balancing", "--set", "V=50", "--runs", "20")
                        .out())
                .contains("Starting at 20%", "Reduced model", "Moran model", "20 runs", "0.5, stable");
    }

    @Test
    void refusesWithAReason() {
        Run bad = Run.of("fixation", "drift-neutral", "--fraction", "1.5");
        assertThat(bad.status()).isEqualTo(2);
        assertThat(bad.err()).contains("--fraction", "between 0 and 1");
        Run far = Run.of("fixation", "competition");
        assertThat(far.status()).isEqualTo(1);
        assertThat(far.err()).contains("too far from neutral");
    }
}
