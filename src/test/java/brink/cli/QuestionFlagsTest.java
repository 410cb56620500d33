package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.io.ModelFiles;
import brink.model.Definition;
import brink.model.Document;
import brink.view.internal.LossQuestion;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuestionFlagsTest {
    /** From n to k takes (1/n + … + 1/(k + 1))/d on average. */
    private static final String DEATHS = """
            format = 2
            [parameters]
            d = 1
            [species]
            N = 4
            [[events]]
            change = { N = -1 }
            rate = "d*N"
            [loss]
            when = "N <= 2"
            horizon = 0.5
            [scenarios.care]
            set = { d = 0.5 }
            start = { N = 3 }
            """;

    @TempDir
    Path folder;

    private String file = "";

    @BeforeEach
    void write() throws IOException {
        file = Files.writeString(folder.resolve("m.toml"), DEATHS).toString();
    }

    private JsonObject exact(String... flags) {
        return Run.json(Stream.concat(Stream.of("extinction", file, "--method", "exact"), Stream.of(flags))
                .toArray(String[]::new));
    }

    private double meanTime(String... flags) {
        return exact(flags).get("mean_time").getAsDouble();
    }

    @Test
    void flagsReplaceTheFilesLoss() {
        assertThat(meanTime()).isCloseTo(1 / 4.0 + 1 / 3.0, within(1e-9));
        assertThat(meanTime("--loss", "N < 4")).isCloseTo(1 / 4.0, within(1e-9));
        assertThat(meanTime("--threshold", "1")).isCloseTo(1 / 4.0 + 1 / 3.0 + 1 / 2.0, within(1e-9));
        assertThat(meanTime("--species", "N")).isCloseTo(25 / 12.0, within(1e-9));
        assertThat(exact("--threshold", "1").get("loss").getAsString()).isEqualTo("N falls to 1 or fewer");
        assertThat(exact("--threshold", "3").getAsJsonArray("risk").get(0).getAsDouble())
                .isCloseTo(1 - Math.exp(-2), within(1e-7));
    }

    @Test
    void aScenarioComesBeforeSetAndStart() {
        assertThat(meanTime("--threshold", "2", "--scenario", "care")).isCloseTo(2 / 3.0, within(1e-9));
        assertThat(meanTime("--threshold", "2", "--scenario", "care", "--set", "d=2"))
                .isCloseTo(1 / 6.0, within(1e-9));
        assertThat(Run.json("presets", file, "--scenario", "care")
                        .getAsJsonObject("parameters")
                        .get("d")
                        .getAsDouble())
                .isEqualTo(0.5);
    }

    @Test
    void everyCommandOnAModelNamesAScenarioThatIsNotThere() {
        for (String command : Brink.commands()) {
            String help = Run.of(command, "--help").out();
            assertThat(help.contains("--scenario")).as(command).isEqualTo(!command.equals("benchmark"));
            assertThat(help.contains("--threshold")).as(command).isEqualTo(help.contains("--loss"));
        }
        assertThat(Run.of("analyse", file, "--scenario", "car").err())
                .contains("--scenario: ", "Did you mean \"care\"");
    }

    @Test
    void badQuestionsAreNamedByTheirFlag() {
        for (List<String> flags : List.of(
                List.of("--loss", "M <= 2"),
                List.of("--loss", "N + 1"),
                List.of("--loss", " "),
                List.of("--species", "M"),
                List.of("--threshold", "1,2"),
                List.of("--threshold", "1", "--loss", "N <= 1"))) {
            Run run = Run.of(
                    Stream.concat(Stream.of("extinction", file), flags.stream()).toArray(String[]::new));
            assertThat(run.status()).as(run.err()).isEqualTo(2);
            assertThat(run.err()).startsWith("brink: " + flags.get(0)).hasLineCount(1);
        }
    }

    @Test
    void convertWritesTheQuestionAndNeverPutsAScenarioOverItsModel() {
        Path out = folder.resolve("o.toml");
        Run.json("convert", file, "--scenario", "care", "--loss", "N < 2", "--horizon", "9", "--out", out.toString());
        Document written = ModelFiles.open(out);
        assertThat(written.model().definition().loss()).isEqualTo(new Definition.Loss("N < 2", 9.0));
        assertThat(written.model().value("d")).isEqualTo(0.5);
        Run.json("convert", file, "--threshold", "1", "--out", out.toString());
        assertThat(ModelFiles.open(out).model().definition().loss()).isEqualTo(new Definition.Loss("N <= 1", 0.5));
        assertThat(Run.of("convert", file, "--scenario", "care", "--out", file).status())
                .isEqualTo(2);
    }

    @Test
    void aViewsOwnSettingFeedsTheOneQuestion() {
        assertThat(LossQuestion.of(ModelFiles.open("harvest")).wordsWithHorizon())
                .contains("falls to 12 or fewer", " 10");
        assertThat(Run.json("extinction", "harvest", "--method", "simulation", "--runs", "2", "--horizon", "1")
                        .get("loss")
                        .getAsString())
                .endsWith("dies out");
        assertThat(drawn("harvest", "--option", "extinction.threshold=0").words())
                .endsWith("dies out");
        assertThat(drawn(file, "--option", "sweep.threshold=1", "--option", "extinction.horizon=7")
                        .wordsWithHorizon())
                .isEqualTo("N falls to 1 or fewer by time 7");
    }

    private LossQuestion drawn(String source, String... flags) {
        Path out = folder.resolve("f.svg");
        Run.json(Stream.concat(
                        Stream.of("figure", source, "--view", "series", "--out", out.toString()), Stream.of(flags))
                .toArray(String[]::new));
        return LossQuestion.of(ModelFiles.open(out));
    }
}
