package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepCommandTest {
    private static final String MAP = "sweep competition --vary alpha=0:3:4 --vary beta=0.1:0.4:3 --measure xi --json";

    @TempDir
    Path folder;

    private static Run run(String line, String... more) {
        return Run.of(Stream.concat(Stream.of(line.split(" ")), Stream.of(more)).toArray(String[]::new));
    }

    private static JsonObject json(String line) {
        return Run.json(line.split(" "));
    }

    private static double first(JsonObject json, String key) {
        return json.getAsJsonArray(key).get(0).getAsDouble();
    }

    /** From SciPy, for Roozen's competition model; the eigenvalue is a root of λ² + 0.4λ + 0.0336. */
    @ParameterizedTest
    @CsvSource({
        "K=50:60:1 --measure xi, 3.0312, 1e-4",
        "K=50:60:1 --measure action --threshold 10%, 2.98509, 1e-5",
        "K=10:20:2 --measure log_mean_time --threshold 10%, 2.15086, 5e-6",
        "K=10:20:2 --measure first_lost --threshold 10%, 0.58636, 5e-6",
        "K=10:20:2 --measure first_lost --threshold 10% --species N2, 0.41364, 5e-6",
        "K=50:60:1 --measure risk --horizon 25, 0.0260648, 5e-8",
        "K=50:60:1 --measure eigenvalue, -0.12, 1e-9",
        "K=50:60:1 --measure variance --species N2, 248.095238, 1e-6"
    })
    @Tag("exhaustive")
    void matchesReferenceValues(String flags, double expected, double tolerance) {
        assertThat(first(json("sweep competition --vary " + flags), "values")).isCloseTo(expected, within(tolerance));
    }

    /** Each comparison allows 3.9 standard errors: a false alarm once in 10,000 seeds. */
    @ParameterizedTest
    @CsvSource({
        "competition --vary K=10:11:1 --measure log_mean_time",
        "competition --vary K=10:11:1 --measure risk --horizon 15",
        "competition --vary K=10:11:1 --measure first_lost",
        "logistic --vary K=60:61:1 --measure variance"
    })
    @Tag("exhaustive")
    void simulationAgreesWithTheExactMethod(String flags) {
        JsonObject simulated = json("sweep " + flags + " --method simulation");
        double exact = first(json("sweep " + flags + " --method exact"), "values");
        assertThat(first(simulated, "errors")).isBetween(1e-3 * exact, 0.1 * exact);
        assertThat(first(simulated, "values")).isCloseTo(exact, within(2 * first(simulated, "errors")));
    }

    @Test
    void aFailedCellGivesItsReasonAndSparesTheRest() {
        JsonObject json = json("sweep competition --vary alpha=0:3:4 --vary beta=0.1:0.4:3 --measure xi");
        JsonArray last = json.getAsJsonArray("values").get(3).getAsJsonArray();
        assertThat(last.get(1).getAsDouble()).isPositive();
        assertThat(last.get(2).isJsonNull()).isTrue();
        assertThat(json.getAsJsonArray("failures").toString()).contains("[3.0,0.4]", "αβ = 1.2 is not below 1");
        assertThat(run("sweep competition --vary alpha=8:9:2 --measure xi").status())
                .isOne();
    }

    @Test
    void threadsDoNotChangeASimulatedSweep() {
        String line = "sweep competition --vary K=5:9:3 --method simulation --runs 200 --json --threads";
        assertThat(run(line, "1").out())
                .contains("values")
                .isEqualTo(run(line, "8").out());
    }

    @Test
    void resumesFromACheckpointTornAnywhere() throws IOException {
        Path file = folder.resolve("cells");
        String whole = run(MAP, "--checkpoint", file.toString()).out();
        byte[] saved = Files.readAllBytes(file);
        for (int length = 0; length < saved.length; length += 23) {
            Files.write(file, Arrays.copyOf(saved, length));
            assertThat(run(MAP, "--checkpoint", file.toString()).out()).isEqualTo(whole);
            assertThat(Files.readAllLines(file)).hasSize(12);
        }
        assertThat(run(MAP, "--checkpoint", file.toString()).err()).contains("Resuming: 11 of 12 cells");
        Files.writeString(file, Files.readString(file).replaceFirst(" 0x1\\.", " 0x3."));
        Run mended = run(MAP, "--checkpoint", file.toString());
        assertThat(mended.err()).contains("Resuming: 10 of 12 cells");
        assertThat(mended.out()).isEqualTo(whole);
    }

    @ParameterizedTest
    @CsvSource({"--set K=51", "--threshold 1", "--start 40;40"})
    void neverResumesFromOtherInputs(String change) throws IOException {
        Path file = folder.resolve("cells");
        run(MAP, "--checkpoint", file.toString());
        String saved = Files.readString(file);
        Run other = run(MAP + " " + change, "--checkpoint", file.toString());
        assertThat(other.status()).isEqualTo(2);
        assertThat(other.err()).contains("a sweep with other inputs");
        assertThat(file).hasContent(saved);
    }

    @Test
    void leavesAnotherFileAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("thesis.txt"), "Chapter one");
        assertThat(run(MAP, "--checkpoint", file.toString()).err()).contains("is not a checkpoint");
        assertThat(file).hasContent("Chapter one");
    }

    @Test
    void sensitivityIsTheChangeInASecondRun() {
        JsonObject ranking = json("sweep logistic --set K=20 --sensitivity");
        JsonObject size = ranking.getAsJsonArray("sensitivity").asList().stream()
                .map(entry -> entry.getAsJsonObject())
                .filter(entry -> entry.get("parameter").getAsString().equals("K"))
                .findFirst()
                .orElseThrow();
        double larger = first(json("sweep logistic --vary K=22:23:1"), "values");
        assertThat(size.getAsJsonObject("raised").get("change").getAsDouble())
                .isPositive()
                .isCloseTo(larger - ranking.get("value").getAsDouble(), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "--measure xi, Say what to vary",
        "--vary alpah=0:1:3, alpha",
        "--vary alpha=0:1, from:to:count",
        "--vary alpha=0:1:2.5, whole number",
        "--vary alpha=1:1:3, two different",
        "--vary alpha=0:1:3:log, positive ends",
        "--vary alpha=0:1:3 --vary alpha=0:1:3, two different ones",
        "--vary alpha=0:1:9999 --vary beta=0:1:9999, up to 1000000 cells",
        "--vary alpha=0:1:3 --measure risk, needs --horizon",
        "--vary alpha=0:1:3 --measure xi --method exact, not exact",
        "--vary alpha=0:1:3 --species N3, no species",
        "--vary alpha=0:1:3 --threshold 1;2;3, --threshold",
        "--bifurcations, exactly one --vary"
    })
    void namesBadInput(String flags, String message) {
        Run run = run("sweep competition " + flags);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
