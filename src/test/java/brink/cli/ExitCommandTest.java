package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExitCommandTest {
    @Test
    void listsEachRegionsLowSideThenItsHigh() {
        JsonObject json = Run.json("exit", "gard-brownian", "--region", "0 < X^0.5 < 1", "--runs", "0");
        JsonArray sides = json.getAsJsonArray("sides");
        JsonObject high = sides.get(1).getAsJsonObject();
        assertThat(json.get("mean_time").getAsDouble()).isCloseTo(0.21, within(1e-9));
        assertThat(sides.get(0).getAsJsonObject().get("bound").isJsonNull()).isTrue();
        assertThat(high.get("probability").getAsDouble()).isCloseTo(0.3, within(1e-9));
        assertThat(high.get("bound").getAsDouble()).isCloseTo(Math.sqrt(0.3) - 0.21 / 8, within(1e-6));
    }

    @Test
    void threeSpeciesAreSimulatedInADefaultBox() {
        JsonObject json = Run.json("exit", "food-chain", "--runs", "50");
        assertThat(json.get("source").getAsString()).isEqualTo("simulation");
        assertThat(json.getAsJsonArray("sides").asList().stream()
                        .mapToDouble(side ->
                                side.getAsJsonObject().get("probability").getAsDouble())
                        .sum())
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void aBadRegionNamesItsFlag() {
        Run run = Run.of("exit", "gard-predator-prey", "--region", "0 < Z < 1");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("--region \"0 < Z < 1\"", "\"Z\" is not defined");
    }

    @Test
    void smallCountsAreFollowedAsIndividuals(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("deaths.toml"), """
                format = 1
                [species]
                N = 2
                [[events]]
                change = { N = -1 }
                rate = "N"
                """);
        JsonObject json = Run.json("exit", file.toString(), "--region", "0 < N < 10", "--runs", "4000");
        // Two lives of mean 1 end after 1/2 + 1; this is four standard errors.
        assertThat(json.get("mean_time").getAsDouble()).isCloseTo(1.5, within(0.07));
        assertThat(json.get("source").getAsString()).isEqualTo("simulation");
        assertThat(json.getAsJsonArray("warnings").toString()).contains("well out");
    }
}
