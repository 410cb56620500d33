package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits to published counts, against values from SciPy and R. The counts are not ours to ship, so it needs their folder. */
@Tag("exhaustive")
class PublishedFitsTest {
    private static final Path DATA = Path.of(System.getProperty("brink.data", "../shared/data"));

    @TempDir
    Path folder;

    private static JsonObject fit(String model, String table, String flags) {
        assumeTrue(Files.isDirectory(DATA));
        return Run.json(Stream.concat(
                        Stream.of("fit", model, "--census", DATA.resolve(table).toString()),
                        Stream.of(flags.split(" ", -1)))
                .toArray(String[]::new));
    }

    private static double number(JsonObject fit, String... path) {
        JsonElement element = fit.get("parameters");
        for (String key : path) {
            element = element.getAsJsonObject().get(key);
        }
        return element.getAsDouble();
    }

    private static void check(JsonObject fit, double log, Map<String, Double> estimates) {
        assertThat(fit.get("log_likelihood").getAsDouble()).isCloseTo(log, within(6e-6));
        estimates.forEach((name, value) ->
                assertThat(number(fit, name, "estimate")).as(name).isCloseTo(value, withinPercentage(0.01)));
    }

    private String model(String text) throws IOException {
        return Files.writeString(folder.resolve("model.toml"), "format = 1\ntime_unit = \"day\"\n" + text)
                .toString();
    }

    @Test
    void grizzly() {
        JsonObject fit = fit("trend", "grizzly.csv", "--observe exact");
        check(fit, -117.835105, Map.of("mu", 0.0213403, "sigma", Math.sqrt(0.0127075)));
        assertThat(number(fit, "mu", "low")).isCloseTo(-0.01621, within(1e-5));
        assertThat(number(fit, "mu", "high")).isCloseTo(0.05889, within(1e-5));
        assertThat(Math.pow(number(fit, "sigma", "low"), 2)).isCloseTo(0.008674, within(2e-6));
        assertThat(Math.pow(number(fit, "sigma", "high"), 2)).isCloseTo(0.021844, within(2e-6));
    }

    @Test
    void redstart() {
        JsonObject fit = fit("gompertz", "redstart.csv", "--observe lognormal --first stationary");
        check(fit, -83.238230, Map.of("r", 0.23138, "K", 6.6997, "sigma", 0.34855, "sd_N", 0.48115));
        assertThat(number(fit, "sd_N", "low")).isZero();
        assertThat(number(fit, "sd_N", "large_sample", "high")).isCloseTo(0.725, within(1e-3));
        assertThat(fit.get("warnings").toString()).contains("second maximum", "-83.301", "sd_N = 0.\"");
    }

    @Test
    void parus() {
        JsonObject fit = fit("gompertz", "parus.csv", "--observe lognormal --first stationary");
        check(fit, -142.673367, Map.of("r", 0.45078, "K", 190.01));
        assertThat(number(fit, "sigma", "low")).isZero();
        assertThat(number(fit, "sd_N", "low")).isZero();
        assertThat(fit.get("warnings").toString()).contains("cannot tell process noise");
    }

    @ParameterizedTest
    @CsvSource({
        "aurelia, 0.845533, 529.130, 0.126025, -122.359696",
        "caudatum, 0.591915, 208.701, 0.209835, -110.027429"
    })
    void gauseAlone(String name, double r, double k, double error, double log) throws IOException {
        String model = model("[parameters]\nr = 0.5\nK = 100\n[species]\nN = 2\n[drift]\nN = \"r*N*(1 - N/K)\"\n");
        check(
                fit(model, "gause_alone.csv", "--first known --census-column " + name + "=N"),
                log,
                Map.of("r", r, "K", k, "sd_N", error));
    }

    @Test
    void gauseMixedAndWithTheSeparateCultures() throws IOException {
        String model = model("""
                [parameters]
                r1 = 0.5
                K1 = 100
                alpha = 1
                r2 = 0.5
                K2 = 100
                beta = 1
                [species]
                aurelia = 2
                caudatum = 2
                [drift]
                aurelia = "r1*aurelia*(1 - (aurelia + alpha*caudatum)/K1)"
                caudatum = "r2*caudatum*(1 - (caudatum + beta*aurelia)/K2)"
                """);
        JsonObject fit = fit(model, "gause_mixed.csv", "--first known");
        check(
                fit,
                -198.185289,
                Map.of("r1", 0.859939, "K1", 371.855, "alpha", 0.706322, "K2", 401.530, "beta", 1.211731));
        assertThat(number(fit, "alpha", "large_sample", "low")).isCloseTo(0.12, within(0.01));
        assertThat(number(fit, "alpha", "large_sample", "high")).isCloseTo(1.39, within(0.01));
        assertThat(number(fit, "beta", "large_sample", "low")).isCloseTo(0.61, within(0.01));
        assertThat(number(fit, "beta", "large_sample", "high")).isCloseTo(7.7, within(0.3));
        JsonObject all = fit(model, "gause_mixed.csv", "--first known --alone " + DATA.resolve("gause_alone.csv"));
        assertThat(all.get("counts").getAsInt()).isEqualTo(96);
        assertThat(number(all, "K2", "high")).isLessThan(260);
    }

    @Test
    void boardingSchool() throws IOException {
        String model = model("""
                [parameters]
                beta = 1.9
                gamma = 0.5
                [species]
                S = 762
                I = { start = 1, label = "in_bed" }
                R = 0
                [[events]]
                change = { S = -1, I = 1 }
                rate = "beta*S*I/763"
                [[events]]
                change = { I = -1, R = 1 }
                rate = "gamma*I"
                """);
        check(fit(model, "boarding_school_flu.csv", "--evaluate"), -61.160216, Map.of());
        check(
                fit(model, "boarding_school_flu.csv", "--set beta=1 --set gamma=1"),
                -60.93763,
                Map.of("beta", 1.8654, "gamma", 0.48606));
    }
}
