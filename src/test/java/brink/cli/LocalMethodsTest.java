package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.base.Progress;
import brink.io.ModelFiles;
import brink.io.Presets;
import brink.model.Document;
import brink.view.Scene;
import brink.view.catalog.Views;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that start from an equilibrium, on models that are more than populations at constant rates. */
class LocalMethodsTest {
    private static final String CROWDED = event("N = 1", "N") + event("N = -1", "N^2/20");

    @TempDir
    Path folder = Path.of("");

    private static String event(String change, String rate) {
        return "[[events]]\nchange = { " + change + " }\nrate = \"" + rate + "\"\n";
    }

    private String file(String text) throws IOException {
        return Files.writeString(folder.resolve("model.toml"), "format = 2\n" + text)
                .toString();
    }

    private static JsonObject first(JsonObject json, String key) {
        return json.getAsJsonArray(key).get(0).getAsJsonObject();
    }

    private static double variance(JsonObject analysis) {
        return first(analysis, "equilibria")
                .getAsJsonArray("covariance")
                .get(0)
                .getAsJsonArray()
                .get(0)
                .getAsDouble();
    }

    private static double[] values(JsonObject sweep) {
        JsonArray values = sweep.getAsJsonArray("values");
        return IntStream.range(0, values.size())
                .mapToDouble(k -> values.get(k).getAsDouble())
                .toArray();
    }

    @Test
    void aTallyIsLeftOutWithAWarning() throws IOException {
        String model = file("[species]\nDead = 0\nN = 3\n" + event("N = 1", "N") + event("N = -1, Dead = 1", "N^2/20"));
        JsonObject analysis = Run.json("analyse", model);
        assertThat(analysis.get("species").toString()).isEqualTo("[\"N\"]");
        assertThat(variance(analysis)).isCloseTo(20, within(1e-9));
        assertThat(analysis.get("warnings").toString()).contains("Dead only counts");
        assertThat(first(Run.json("ray", model, "--hamiltonian", "jump"), "exits")
                        .get("action")
                        .getAsDouble())
                .isCloseTo(20, within(1e-6));
        Document document = ModelFiles.open(Path.of(model));
        assertThat(Views.showing(document)
                        .summary(Scene.blocking(Views.set(document, "phase.contours", "false"), Progress.NONE))
                        .headline())
                .contains("settles at 20");
    }

    @Test
    void aGrowingBystanderIsLeftOutButNotOneThatTouchesTheRest() throws IOException {
        String growing = "[species]\nX = 100\nN = 3\n" + CROWDED + event("X = 1", "X") + event("X = -1", "X/2");
        JsonObject analysis = Run.json("analyse", file(growing));
        assertThat(variance(analysis)).isCloseTo(20, within(1e-9));
        assertThat(analysis.get("warnings").toString()).contains("X grows without limit");
        assertThat(Run.json("analyse", file(growing + event("N = -1", "N*X/1e6")))
                        .getAsJsonArray("species"))
                .hasSize(2);
    }

    @Test
    void aDriverAddsItsShareToTheVarianceAndTheSpectrum() throws IOException {
        // With u′ = −u + 20·rain + noise, the rain adds 400·sd²/(1 + 1/memory) to the variance of 20.
        String model = file("[species]\nN = 20\n[environment]\nrain = { sd = 0.1, memory = 4 }\n"
                + event("N = 1", "N*exp(rain)") + event("N = -1", "N^2/20"));
        assertThat(variance(Run.json("analyse", model))).isCloseTo(23.2, within(1e-9));
        JsonObject still = first(Run.json("spectrum", model, "--frequencies", "0"), "spectrum");
        assertThat(still.getAsJsonArray("real").get(0).getAsJsonArray().get(0).getAsDouble())
                .isCloseTo(40 + 400 * 2 * 0.01 * 4, within(1e-9));
        assertThat(Run.of("ray", model).err()).contains("environmental drivers");
    }

    @Test
    @Tag("exhaustive")
    void aSweepWatchesTheSpeciesThatItIsGiven() {
        for (String species : List.of("N1", "N2")) {
            double swept = values(Run.json(
                    "sweep",
                    "competition",
                    "--vary",
                    "K=10:12:2",
                    "--measure",
                    "risk",
                    "--horizon",
                    "20",
                    "--species",
                    species))[0];
            String alone = Run.json(
                            "extinction",
                            "competition",
                            "--set",
                            "K=10",
                            "--times",
                            "20",
                            "--species",
                            species,
                            "--method",
                            "exact")
                    .get("risk")
                    .toString();
            assertThat(swept).isCloseTo(Double.parseDouble(alone.replaceAll("[\\[\\]]", "")), within(1e-6));
        }
    }

    @Test
    void aSweepGivesTheMedianTimeAndStatesItsLoss() throws IOException {
        // The last of ten that each die at the rate d is gone by t with probability (1 − exp(−d·t))¹⁰.
        String model = file("[parameters]\nd = 1\n[species]\nA = 6\nB = 4\n" + event("A = -1", "d*A")
                + event("B = -1", "d*B") + "[loss]\nwhen = \"A + B <= 0\"\n");
        double median = -Math.log(1 - Math.pow(0.5, 0.1));
        assertThat(values(Run.json("sweep", model, "--vary", "d=1:2:2", "--measure", "median_time")))
                .containsExactly(new double[] {median, median / 2}, within(1e-3));
        assertThat(Run.of("sweep", model, "--vary", "d=1:2:2").out())
                .contains("A loss means that the whole population dies out.");
    }

    @Test
    void raysAndTheirSweepsTakeACondition() throws IOException {
        String model = file("[parameters]\nm = 40\n[species]\nA = 40\nB = 40\n" + event("A = 1", "m")
                + event("A = -1, B = 1", "A") + event("B = -1", "B") + "[loss]\nwhen = \"A + B <= 20\"\n");
        double poisson = 20 * Math.log(20 / 80.0) + 60;
        assertThat(Run.json("ray", model, "--hamiltonian", "jump").get("action").getAsDouble())
                .isCloseTo(poisson, within(1e-6));
        assertThat(Run.json("ray", model).get("warnings").toString()).contains("whole jumps");
        assertThat(values(Run.json(
                        "sweep", model, "--vary", "m=40:50:2", "--measure", "action", "--hamiltonian", "jump"))[0])
                .isCloseTo(poisson, within(1e-6));
        assertThat(values(Run.json("sweep", model, "--vary", "m=40:50:2", "--measure", "xi"))[0])
                .isCloseTo(60.0 * 60 / 160, within(1e-9));
    }

    @Test
    void aMatrixIsSweptForItsLambdaAndProjectedOnTheFirstScreen() throws IOException {
        String model = file(
                "[parameters]\nf = 2\n[species]\nJ = 20\nA = 10\n[matrix]\n[[matrix.years]]\nsurvival = [[0, 0], [0.5, 0]]\nbirths = [[0, \"f\"], [0, 0]]\n");
        assertThat(values(Run.json("sweep", model, "--vary", "f=2:8:2", "--measure", "eigenvalue")))
                .containsExactly(new double[] {1, 2}, within(1e-9));
        Document document = ModelFiles.open(Path.of(model));
        Scene scene = Scene.blocking(document, Progress.NONE);
        assertThat(Views.showing(document).summary(scene).headline()).contains("from 30 to 30");
        assertThat(Views.mainPlot(document).figure(scene).isMessage()).isFalse();
    }

    @Test
    void twoStagesAreNoMutualismAndHaveAWayOut() {
        Document document = Views.set(
                Views.set(Views.set(Presets.load("cannibalism"), "phase.cloud", "false"), "phase.contours", "false"),
                "phase.rays",
                "false");
        assertThat(Views.showing(document)
                        .summary(Scene.blocking(document, Progress.NONE))
                        .readouts()
                        .get(0)
                        .value())
                .isEqualTo("parts of one population");
        JsonObject pass = first(first(Run.json("landscape", "cannibalism", "--grid", "64"), "attractors"), "passes");
        assertThat(pass.get("lost").toString()).isEqualTo("[0,1]");
    }
}
