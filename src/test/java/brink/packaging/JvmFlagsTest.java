package brink.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Brink runs on a plain JVM: a few flags, none tied to the names in the code, and no mistake in them hidden. */
class JvmFlagsTest {
    private static final Pattern FLAG_IN_SCRIPT = Pattern.compile("(?<![\\w-])(-X|-D|--add-|--enable-)[^\\s\")]+");
    private static final List<String> LAUNCH_SCRIPTS = List.of("brink", "packaging/launch.sh", "packaging/linux/brink");

    @TempDir
    private Path folder;

    private record Start(int status, String out, String err) {}

    @Test
    void thereAreAtMostTwenty() throws IOException {
        assertThat(flags()).contains("-XX:+UseG1GC", "-XX:TieredStopAtLevel=1").hasSizeLessThanOrEqualTo(20);
    }

    @Test
    void noneNamesAClassOrExcusesAnother() throws IOException {
        assertThat(flags())
                .allSatisfy(flag -> assertThat(flag)
                        .doesNotContain("CompileCommand", "CompileOnly", "Directives", "/", "*", "::")
                        .doesNotContain("IgnoreUnrecognized", "Unlock", "OptionsFile", "-XX:Flags"));
    }

    @Test
    void theSimulatorIsToldTheTrueUnrollLimit() throws IOException {
        assertThat(flags().stream()
                        .filter(flag -> flag.contains("oopUnrollLimit="))
                        .map(flag -> flag.substring(flag.indexOf('='))))
                .containsExactly("=200", "=200");
    }

    @Test
    void theTestsRunUnderTheSameFlags() throws IOException {
        assertThat(Files.readString(Path.of("pom.xml"))).containsPattern("<argLine>.*@.*packaging/jvm\\.options");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void thisJavaStartsWithoutAWarning() throws Exception {
        assertThat(start("-version")).satisfies(start -> {
            assertThat(start.status()).isZero();
            assertThat(start.out()).isEmpty();
            assertThat(start.err()).contains("version").doesNotContainIgnoringCase("warning");
        });
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aMistypedFlagIsNamed() throws Exception {
        Start start = start("-XX:MaxRAMPercentag=50 -version");
        assertThat(start.status()).isNotZero();
        assertThat(start.err()).contains("MaxRAMPercentag=50");
    }

    private static List<String> flags() throws IOException {
        List<String> flags = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of("packaging"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".options")).toList()) {
                code(file).forEach(line -> flags.addAll(List.of(line.split("\\s+"))));
            }
        }
        for (String script : LAUNCH_SCRIPTS) {
            code(Path.of(script))
                    .flatMap(line -> FLAG_IN_SCRIPT.matcher(line).results())
                    .map(MatchResult::group)
                    .forEach(flags::add);
        }
        return flags;
    }

    private static Stream<String> code(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"));
    }

    /** Starts this Java through the launcher. Asked for its version, it runs nothing in the jar. */
    private Start start(String javaOptions) throws Exception {
        Path jar = folder.resolve("empty.jar");
        new JarOutputStream(Files.newOutputStream(jar), new Manifest()).close();
        ProcessBuilder shell = new ProcessBuilder(
                "bash",
                "-c",
                ". packaging/launch.sh; use_java \"$0\"; choose_jvm_options packaging; launch \"$1\"",
                System.getProperty("java.home"),
                jar.toString());
        shell.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        shell.environment().put("JAVA_OPTS", javaOptions);
        Process process = shell.start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Start(process.waitFor(), out, err);
    }
}
