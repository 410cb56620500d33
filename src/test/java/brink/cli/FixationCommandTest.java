package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

    @Test
    void underStrongSelectionTheExactAnswerLeads(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("moran.toml"), """
                format = 1
                [species]
                X = 10
                Y = 90
                [[events]]
                change = { X = 1, Y = -1 }
                rate = "0.5*X*Y/(X+Y)"
                [[events]]
                change = { X = -1, Y = 1 }
                rate = "X*Y/(X+Y)"
                """);
        JsonObject json = Run.json("fixation", file.toString());
        assertThat(json.getAsJsonObject("exact").get("probability").getAsDouble())
                .isCloseTo(1023 / (Math.pow(2, 100) - 1), withinPercentage(1e-7));
        assertThat(json.getAsJsonArray("warnings").toString()).contains("Selection is strong");
    }
}
