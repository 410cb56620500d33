package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import brink.Main;
import com.google.gson.JsonArray;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the examples of docs/scripting.md as they are printed. */
class ScriptingExamplesTest {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    @TempDir
    Path folder;

    private String example(String language, String file) throws IOException {
        String page = Files.readString(Path.of("docs/scripting.md"));
        return Files.writeString(
                        folder.resolve(file),
                        page.split("```" + language + "\n", -1)[1].split("```", -1)[0])
                .toString();
    }

    /** The number at the end of each line that a program prints. */
    private List<Double> numbers(String... command) throws IOException, InterruptedException {
        Path errors = folder.resolve("errors.txt");
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(errors.toFile());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().merge("PATH", folder.toString(), (path, first) -> first + File.pathSeparator + path);
        Process process = builder.start();
        List<String> lines = process.inputReader().lines().toList();
        assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
        return lines.stream()
                .map(line -> Double.valueOf(line.substring(line.indexOf(": ") + 2)))
                .toList();
    }

    private static boolean succeeds(String... command) throws InterruptedException {
        try {
            return new ProcessBuilder(command).start().waitFor() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }

    @Test
    @Tag("exhaustive")
    void theJavaExampleGivesKendallsAnswersForLinearBirthsAndDeaths() throws IOException, InterruptedException {
        List<Double> printed = numbers(JAVA, "-Duser.language=en", example("java", "Decline.java"));
        double decay = Math.exp(-0.1 * 20);
        assertThat(printed.get(0)).isCloseTo(Math.pow(0.5 * (1 - decay) / (0.5 - 0.4 * decay), 10), within(1e-6));
        // The variance is 2bNt, and four standard errors of this sd are 0.25.
        assertThat(printed.get(1)).isCloseTo(Math.sqrt(50), within(0.25));
    }

    @ParameterizedTest
    @CsvSource({"python, python3, -c, import json", "r, Rscript, -e, library(jsonlite)"})
    @DisabledOnOs(OS.WINDOWS)
    @Tag("exhaustive")
    void aScriptPrintsWhatTheCommandAnswers(String language, String program, String flag, String probe)
            throws IOException, InterruptedException {
        assumeTrue(succeeds(program, flag, probe), program + " cannot run " + probe);
        Path launcher = Files.writeString(
                folder.resolve("brink"), "#!/bin/sh\nexec '" + JAVA + "' " + Main.class.getName() + " \"$@\"\n");
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        JsonArray risks = Run.json("extinction", "logistic", "--method", "exact", "--set", "K=15", "--times", "10,100")
                .getAsJsonArray("risk");
        List<Double> printed = numbers(program, example(language, "example.txt"));
        assertThat(printed).hasSize(2);
        for (int i = 0; i < 2; i++) {
            assertThat(printed.get(i)).isCloseTo(risks.get(i).getAsDouble(), within(5e-5));
        }
    }
}
