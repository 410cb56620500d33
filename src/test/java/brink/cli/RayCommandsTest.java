package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Actions are from SciPy's collocation, times K = 50. */
class RayCommandsTest {
    @Test
    void givesTheActionAtAPoint() {
        JsonObject json = Run.json("ray", "competition", "--to", "20,70", "--hamiltonian", "jump", "--path");
        assertThat(json.get("action").getAsDouble()).isCloseTo(50 * 0.0298926, within(5e-6));
        assertThat(json.getAsJsonArray("path").size()).isGreaterThan(20);
        assertThat(Run.of("ray", "competition", "--to", "20,70").out()).contains("(20, 70)", "0.02988876");
    }

    @Test
    void givesTheExitsInTheOrderOfTheSpecies() {
        JsonArray exits = Run.json("ray", "competition", "--threshold", "10%").getAsJsonArray("exits");
        JsonObject second = exits.get(1).getAsJsonObject();
        assertThat(second.get("species").getAsString()).isEqualTo("N2");
        assertThat(second.get("action").getAsDouble()).isCloseTo(50 * 0.0894889, within(5e-6));
        assertThat(second.getAsJsonArray("point").get(0).getAsDouble()).isCloseTo(50 * 1.69270, within(1e-3));
        assertThat(Run.of("ray", "competition").out()).contains("N₁ is most at risk", "(0, 60)");
    }

    @Test
    void givesContours() {
        JsonArray contours =
                Run.json("contours", "competition", "--levels", "0.5,99%").getAsJsonArray("contours");
        JsonObject outer = contours.get(1).getAsJsonObject();
        assertThat(outer.get("level").getAsDouble()).isEqualTo(0.99);
        assertThat(outer.get("action").getAsDouble()).isCloseTo(Math.log(100), within(1e-12));
        assertThat(outer.getAsJsonArray("points").get(0).getAsJsonArray()).hasSize(2);
        Run table = Run.of("contours", "competition");
        assertThat(table.out()).contains("whole", "cut");
        assertThat(table.err()).contains("99% contour is cut where N₁ reaches zero");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ray competition --to 20 | --to: The point needs 2 values",
                "ray competition --to 20,x | --to: \"x\" is not a number",
                "ray competition --to=-1,5 | negative",
                "ray competition --to 1,5 --threshold 3 | not both",
                "ray competition --threshold 1,2,3 | --threshold",
                "ray competition --hamiltonian jumpy | jump",
                "contours competition --levels 95 | between 0 and 1",
                "contours competition --axes N1,N1 | two different species",
                "contours competition --axes N1,N3 | \"N3\""
            })
    void explainsBadInput(String line, String message) {
        Run run = Run.of(line.split(" "));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
