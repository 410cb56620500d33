package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.analysis.landscape.Fields;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LandscapeCommandTest {
    @Test
    void widensTheGridForAPathThatLeavesTheWindow(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("linear.toml"), "format = 1\n" + Fields.LINEAR);
        JsonObject json = Run.json(
                "landscape",
                file.toString(),
                "--window",
                "2:4,2:4",
                "--grid",
                "160",
                "--at",
                "3.5,3",
                "--at",
                "3.9,3.9");
        JsonArray actions = json.getAsJsonArray("actions");
        assertThat(actions.get(0).getAsDouble()).isCloseTo(0.5, within(2e-3));
        assertThat(actions.get(1).getAsDouble()).isCloseTo(2.43, within(5e-3));
    }

    @Test
    void printsTheBarriersOfACycle() {
        Run run = Run.of("landscape", "limit-cycle", "--grid", "96");
        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("the limit cycle of period 20.26", "loss of N", "±");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--window 0:100|--window: A window is",
                "--window 9:1,0:5|each range increasing",
                "--window -5:100,0:100|cannot be negative",
                "--grid 3|--grid: The grid needs",
                "--at 5|--at 5: A point needs two",
                "--at -1,5|outside the states",
                "--window 0:99,0:99 --at 5,500|outside the window"
            })
    void namesBadInput(String flags, String message) {
        Run run = Run.of(("landscape competition " + flags).split(" "));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void aWindowWithNoAttractorGrowsToHoldOne() {
        // Q(0.4, 1.4) from SciPy's collocation, at K = 50.
        double action = Run.json("landscape", "competition", "--window=15:25,65:75", "--grid=64", "--at=20,70")
                .getAsJsonArray("actions")
                .get(0)
                .getAsDouble();
        assertThat(action).isCloseTo(50 * 0.0298888, within(1e-3));
    }
}
