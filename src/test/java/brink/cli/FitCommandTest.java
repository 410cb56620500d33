package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import brink.analysis.fit.ParameterDraw;
import brink.analysis.fit.SavedFit;
import brink.analysis.simulation.MeanField;
import brink.base.Progress;
import brink.io.ModelFiles;
import brink.model.Document;
import brink.view.census.CensusTables;
import brink.view.internal.fitted.FittedDocuments;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
    private static final String COUNTS =
            "year,bears\n2000,44\n2001,47\n2002,41\n2003,\n2004,52\n2005,49\n2007,58\n2008,51\n2009,60\n";

    @TempDir
    Path folder;

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private static double estimate(JsonObject fit, String name) {
        return fit.getAsJsonObject("parameters")
                .getAsJsonObject(name)
                .get("estimate")
                .getAsDouble();
    }

    @Test
    void aFittedFileStartsAtTheLastCensusAndFitsAgainAlike() throws IOException {
        String out = folder.resolve("fitted.toml").toString();
        JsonObject fit =
                Run.json("fit", "trend", "--census", file("c.csv", COUNTS), "--observe", "exact", "--out", out);
        assertThat(fit.keySet()).contains("log_likelihood", "log_likelihood_error", "aicc", "method", "warnings");
        assertThat(estimate(fit, "mu")).isCloseTo(Math.log(60.0 / 44) / 9, within(1e-7));
        assertThat(Files.readString(Path.of(out))).startsWith("format = 2");
        Document saved = ModelFiles.open(out);
        assertThat(saved.model().start()).containsExactly(60);
        assertThat(CensusTables.startYear(saved)).hasValue(2009);
        assertThat(CensusTables.counts(saved).orElseThrow().times())
                .startsWith(-9)
                .endsWith(0);
        SavedFit kept = FittedDocuments.saved(saved).orElseThrow();
        assertThat(kept.moved(saved.model())).isEmpty();
        assertThat(kept.moved(saved.model().with("mu", 0))).containsExactly("mu");
        assertThat(kept.sample().stream().mapToDouble(ParameterDraw::weight).sum())
                .isCloseTo(1, within(1e-5));
        assertThat(Run.json("fit", out, "--evaluate").get("log_likelihood").getAsDouble())
                .isCloseTo(fit.get("log_likelihood").getAsDouble(), within(1e-9));
    }

    @Test
    @Tag("exhaustive")
    void aForecastKeepsTheSeasonsAndTheCullsInStep() throws IOException {
        String model = file("m.toml", """
                format = 1
                [parameters]
                r = 0.1
                [species]
                N = 44
                [drift]
                N = "N*(r + 0.1*sin(t))"
                [[interventions]]
                at = 3.5
                set = { N = "N + 5" }
                [[interventions]]
                at = 1.5
                every = 4
                set = { N = "0.9*N" }
                """);
        String out = folder.resolve("fitted.toml").toString();
        JsonObject fit = Run.json("fit", model, "--census", file("c.csv", COUNTS), "--first", "known", "--out", out);
        brink.analysis.simulation.Run whole =
                MeanField.start(ModelFiles.open(model).model().with("r", estimate(fit, "r")));
        brink.analysis.simulation.Run forecast =
                MeanField.start(ModelFiles.open(out).model());
        whole.advance(15, Progress.NONE);
        forecast.advance(6, Progress.NONE);
        assertThat(forecast.count(0)).isCloseTo(whole.count(0), withinPercentage(1e-3));
        assertThat(Run.json("fit", out, "--evaluate").get("log_likelihood").getAsDouble())
                .isCloseTo(fit.get("log_likelihood").getAsDouble(), within(1e-4));
    }

    @Test
    void sitesShareTheParametersAndSurviveSaving() throws IOException {
        String table = file(
                "s.csv",
                "year,site,count\n2000,a,10\n2001,a,12\n2002,a,11\n2003,a,15\n2001,b,50\n2002,b,45\n2003,b,60\n");
        String out = folder.resolve("fitted.toml").toString();
        JsonObject fit = Run.json("fit", "trend", "--census", table, "--observe", "exact", "--out", out);
        assertThat(estimate(fit, "mu")).isCloseTo(Math.log(1.5 * 1.2) / 5, within(1e-7));
        assertThat(Run.json("fit", out, "--evaluate").get("counts").getAsInt()).isEqualTo(5);
    }

    @Test
    void aSumHasItsOwnColumnAndAnErrorCanBeSet() throws IOException {
        String model = file("m.toml", "format = 1\n[species]\nJ = 10\nA = 30\n[drift]\nJ = \"-J\"\nA = \"J\"\n");
        JsonObject fit = Run.json(
                "fit",
                model,
                "--census",
                file("t.csv", "time,total\n1,42\n2,40\n"),
                "--counted",
                "total=J+A",
                "--observe",
                "normal",
                "--set",
                "sd_total=2",
                "--evaluate");
        assertThat(fit.get("log_likelihood").getAsDouble()).isCloseTo(-0.5 - Math.log(8 * Math.PI), within(1e-8));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fit|Give a table of counts",
                "fit trend|no counts to fit",
                "fit trend --census C --observe lognormall|Did you mean \"lognormal\"",
                "fit trend --census C --first last|--first",
                "fit trend --census C --free mu,sgima|Did you mean \"sigma\"",
                "fit trend --census C --set sd_M=1|sd_N",
                "fit trend --census C --set sd_N=-1|above 0",
                "fit trend --census C --first stationary|no stationary law",
                "fit trend --census C --observe M=poisson|no counts of \"M\"",
                "fit trend --census C --counted N=q*N|What is counted as N",
                "fit trend --census C --out f.xml|.toml",
                "fit --census C --free r|Name a model"
            })
    void troubleIsASentence(String line, String words) throws IOException {
        String table = file("c.csv", COUNTS);
        Run run = Run.of(Stream.of(line.split(" ", -1))
                .map(word -> word.equals("C") ? table : word)
                .toArray(String[]::new));
        assertThat(run.status()).as(run.err()).isEqualTo(Brink.BAD_INPUT);
        assertThat(run.err()).contains(words).doesNotContain("Exception");
    }

    @Test
    void aDamagedResultIsNamed() throws IOException {
        Path out = folder.resolve("fitted.toml");
        Run.json("fit", "trend", "--census", file("c.csv", COUNTS), "--observe", "exact", "--out", out.toString());
        Run run = Run.of("fit", file("cut.toml", Files.readString(out).replaceFirst("draw,[^,]*,", "draw,")));
        assertThat(run.err()).contains("fit.result", "damaged");
    }
}
