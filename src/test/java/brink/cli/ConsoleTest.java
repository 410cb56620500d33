package brink.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Main;
import brink.base.internal.ProgressEstimate;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ConsoleTest {
    private static final Charset DOS = Charset.forName("IBM850");

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    /** Brink in a process of its own, after a line of shell. */
    private static ProcessBuilder process(String before, String... args) {
        List<String> words = new ArrayList<>(List.of(
                "sh",
                "-c",
                before + "; exec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        words.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(words);
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        return builder;
    }

    private static List<String> withoutProgress(BufferedReader errors) {
        return errors.lines()
                .filter(line -> !line.matches("(\\d+% done|Still working), .*"))
                .toList();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    @Tag("exhaustive")
    void aFullStandardOutputIsAFailure() throws IOException, InterruptedException {
        Process run = process(":", "presets", "--json")
                .redirectOutput(new File("/dev/full"))
                .start();
        assertThat(withoutProgress(run.errorReader()))
                .singleElement()
                .asString()
                .contains("standard output");
        assertThat(run.waitFor()).isEqualTo(1);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    @Tag("exhaustive")
    void aLimitOnFilesGivesOneLineAndNoFile(@TempDir Path folder) throws IOException, InterruptedException {
        Process run = process("ulimit -f 20", "figure", "logistic", "--out", folder + "/f.png")
                .start();
        assertThat(withoutProgress(run.errorReader()))
                .singleElement()
                .asString()
                .startsWith("brink: ");
        assertThat(run.waitFor()).isEqualTo(1);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    @Tag("exhaustive")
    void longWorkSaysSoAndASignalEndsItInOneLine() throws IOException, InterruptedException {
        Process run = process(":", "simulate", "logistic", "--runs", "1000000", "--until", "1000", "--threads", "1")
                .start();
        try {
            BufferedReader errors = run.errorReader();
            assertThat(errors.readLine()).isNotBlank();
            run.toHandle().destroy();
            assertThat(withoutProgress(errors))
                    .endsWith("brink: Stopped by a signal before the work was done.")
                    .noneMatch(line -> line.contains("Exception"));
            assertThat(run.waitFor()).isEqualTo(143);
        } finally {
            run.destroyForcibly();
        }
    }

    @Test
    void aLogGetsTheTimeLeftAndTheCheaperWayOnce() {
        try (ConsoleProgress progress = new ConsoleProgress(new ConsoleWriter(bytes, UTF_8, false, false), 1)) {
            progress.advise("Leaping is quicker.");
            for (int tenths = 0; tenths <= 130; tenths++) {
                progress.report(tenths / 6000.0);
                progress.tick(tenths / 10.0);
                assertThat(bytes.size() == 0).isEqualTo(tenths < 14);
            }
        }
        assertThat(bytes.toString(UTF_8).lines())
                .containsExactly(
                        "0% done, about 10 minutes left", "Leaping is quicker.", "1% done, about 10 minutes left");
    }

    @Test
    void aTerminalIsToldOfSilentWorkAndIsLeftClean() {
        try (ConsoleProgress progress = new ConsoleProgress(new ConsoleWriter(bytes, UTF_8, false, true), 1)) {
            progress.tick(2);
        }
        String line = "Still working, 2 seconds so far";
        assertThat(bytes.toString(UTF_8)).isEqualTo(line + "\r" + " ".repeat(line.length()) + "\r");
    }

    @Test
    void theTimeLeftForgetsASlowStartAndAnEarlierStage() {
        ProgressEstimate estimate = new ProgressEstimate();
        for (int second = 0; second <= 40; second++) {
            estimate.record(second, Math.max(1e-9 * second, (second - 5) / 100.0));
        }
        assertThat(estimate.secondsLeft()).isCloseTo(65, within(1e-9));
        for (int second = 41; second <= 45; second++) {
            estimate.record(second, (second - 41) * 1e-8);
        }
        assertThat(estimate.text()).isEqualTo("0% done, about 3 years left");
    }

    @Test
    void aCodePageKeepsWhatItHasAndSpellsOutTheRest() {
        new ConsoleWriter(bytes, DOS, false, true).println("é α Ω −1.5 ± 2 × 10⁻¹² ≤ N₁…");
        assertThat(bytes.toString(DOS).strip()).isEqualTo("é alpha Omega -1.5 ± 2 × 10^-12 <= N1...");
    }

    @Test
    void jsonLosesNothingInACodePage() {
        new ConsoleWriter(bytes, DOS, true, true).println("\"α é 🐺\"");
        assertThat(JsonParser.parseString(bytes.toString(DOS)).getAsString()).isEqualTo("α é 🐺");
    }

    @Test
    void onlyAConsoleHasACodePage() {
        assertThat(charset(Map.of("sun.stdout.encoding", "cp850", "native.encoding", "Cp1252")))
                .isEqualTo(DOS);
        assertThat(charset(Map.of("stdout.encoding", "cp850", "native.encoding", "Cp1252")))
                .isEqualTo(DOS);
        assertThat(charset(Map.of("stdout.encoding", "Cp1252", "native.encoding", "Cp1252")))
                .isEqualTo(UTF_8);
        assertThat(charset(Map.of("native.encoding", "Cp1252"))).isEqualTo(UTF_8);
        assertThat(charset(Map.of("sun.stdout.encoding", "cp65001"))).isEqualTo(UTF_8);
    }

    private static Charset charset(Map<String, String> values) {
        Properties system = new Properties();
        system.putAll(values);
        return ConsoleWriter.charset(system, "stdout", false);
    }
}
