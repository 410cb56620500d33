package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    @TempDir
    Path folder;

    @Test
    void analyseGivesEquilibriaAndCovariances() {
        JsonObject first = Run.json("analyse", "competition", "--set", "K=100")
                .getAsJsonArray("equilibria")
                .get(0)
                .getAsJsonObject();
        assertThat(first.get("stable").getAsBoolean()).isTrue();
        assertThat(first.getAsJsonArray("state").get(0).getAsDouble()).isCloseTo(100, within(1e-9));
        assertThat(first.getAsJsonArray("covariance")
                        .get(0)
                        .getAsJsonArray()
                        .get(0)
                        .getAsDouble())
                .isCloseTo(824.761905, within(5e-7));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "analyse competiton|2|Did you mean \"competition\"",
                "analyse competition --set alpah=1|2|Did you mean \"alpha\"",
                "analyse competition --set alpha|2|name=value",
                "analyse competition --start 1|2|--start: The start needs 2 values",
                "analyse competition --treads 2|2|--threads",
                "analyse seasonal|1|depend on time",
                "figure competition --out f.gif|2|--out",
                "figure competition --out f.png --view nope|2|Choose from",
                "figure competition --out f.png --option phase.rays=maybe|2|true or false",
                "figure logistic --out f.png --view xi|1|Lotka–Volterra"
            })
    void troubleIsASentenceAndAStatus(String line, int status, String words) {
        Run run = Run.of(line.split(" ", -1));
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).contains(words).doesNotContain("Exception", "\tat ");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void helpListsEveryCommandAndEachHasItsOwn() {
        assertThat(Run.of("--version").out()).startsWith("Brink ");
        String help = Run.of("--help").out();
        for (String command : Brink.commands()) {
            assertThat(help).contains("  " + command + " ");
            assertThat(Run.of(command, "--help").out()).startsWith("Usage: brink " + command);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR"})
    void theLocaleAndTheThreadsChangeNoByte(String language) throws IOException {
        String expected = outputs("1");
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(language));
        try {
            assertThat(outputs("8")).isEqualTo(expected);
        } finally {
            Locale.setDefault(before);
        }
    }

    private String outputs(String threads) throws IOException {
        Path svg = folder.resolve("figure.SVG");
        Run figure = Run.of(
                "figure",
                "competition",
                "--set",
                "alpha=0,5",
                "--option",
                "simulation.dots=500",
                "--option",
                "phase.hamiltonian=jump",
                "--threads",
                threads,
                "--out",
                svg.toString());
        assertThat(figure.status()).as(figure.err()).isZero();
        return Files.readString(svg)
                + Run.of("analyse", "sis", "--json").out()
                + Run.of("analyse", "sis").out();
    }

    @Test
    @Tag("exhaustive")
    void aReportIsSelfContainedAndKeepsUsersTextAsText() throws IOException {
        Path model = Files.writeString(folder.resolve("model.toml"), """
                format = 1
                name = "<script>alert(1)</script>"
                species = { N = { start = 20, label = "<b>&\\"" } }
                events = [{ change = { N = 1 }, rate = "2*N" }, { change = { N = -1 }, rate = "N + N^2/20" }]
                view.simulation.seed = 77
                """);
        Path page = folder.resolve("report.html");
        Run run = Run.of(
                "report",
                model.toString(),
                "--views",
                "phase,extinction",
                "--option",
                "extinction.runs=50",
                "--out",
                page.toString());
        assertThat(run.status()).as(run.err()).isZero();
        // The exact mean time is exp(5.81937036).
        assertThat(Files.readString(page))
                .contains(
                        "&lt;script&gt;",
                        "&lt;b&gt;&amp;&quot;",
                        "seed 77",
                        "dN/dt",
                        "336.8",
                        "5.8194",
                        "data:image/svg+xml")
                .doesNotContain("<script", "<b>", "src=\"http", "href=\"http");
    }
}
