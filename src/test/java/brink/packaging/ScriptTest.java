package brink.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** {@code ./brink} in a copy of the checkout, with stand-ins for Java, Maven and the system's tools. */
@EnabledOnOs(OS.LINUX)
class ScriptTest {
    private static final String SET_UP = """
            mkdir -p "my checkout"/{src/main,presets} jdk/{bin,lib} tools
            cp -R "$PROJECT"/{brink,packaging} "my checkout"
            touch "my checkout/pom.xml" jdk/lib/libfontmanager.so
            echo 'JAVA_VERSION="17.0.1"' >jdk/release
            stub() { printf '#!/usr/bin/env bash\\n%s\\n' "$2" >"$1"; chmod +x "$1"; }
            stub jdk/bin/javac true
            stub jdk/bin/jar true
            stub jdk/bin/java 'case "$*" in
                *DumpLoaded*) echo brink/Main >loaded.txt ;;
                *-Xshare:dump*) for a; do [[ $a != *ArchiveFile=* ]] || touch "${a#*=}"; done ;;
                *) printf "<%s>" "$@" "$(locale charmap)" ;;
            esac'
            stub tools/mvn 'echo chatter; mkdir -p target/startup/all
                touch target/brink.jar target/startup/all/openjfx-monocle-1.jar'
            stub tools/ldconfig 'echo "libfreetype.so.6 (libc6)"'
            stub tools/fc-list 'echo x'
            stub tools/id 'echo 1000'
            stub tools/apt-get 'echo "apt-get $*"'
            ln -s "my checkout/brink" link
            """;

    @TempDir
    private Path folder;

    private record Result(int status, String out, String err) {}

    @BeforeEach
    void makeCheckout() throws Exception {
        assertThat(shell(SET_UP).err()).isEmpty();
    }

    @Test
    void buildsOnceAndKeepsStandardOutputForTheResult() throws Exception {
        Result first = shell("./link analyse 'a b.toml' ''");
        assertThat(first.err()).contains("Building");
        assertThat(first.out()).startsWith("<@").contains("SharedArchiveFile", "brink.jar><analyse><a b.toml><>");
        assertThat(shell("./link analyse 'a b.toml' ''")).isEqualTo(new Result(0, first.out(), ""));
    }

    @Test
    void buildsAgainWhenASourceIsNewer() throws Exception {
        shell("./link presets; touch -d '1 hour ago' 'my checkout/target/built'");
        assertThat(shell("./link presets").err()).contains("Building");
    }

    @Test
    void anotherJavaGetsItsOwnArchiveAndFlags() throws Exception {
        assertThat(shell("./link presets").out()).doesNotContain("jvm-24.options");
        Result newer = shell("echo 'JAVA_VERSION=\"25\"' >jdk/release; ./link presets");
        assertThat(newer.err()).contains("fast start").doesNotContain("Building");
        assertThat(newer.out()).contains("jvm-24.options");
    }

    @Test
    void aFailedBuildSaysSoAndRunsNothing() throws Exception {
        Result result = shell("echo 'echo \"[ERROR] no such symbol\"; exit 1' >>tools/mvn; ./link presets");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains("no such symbol", "The build failed");
    }

    @Test
    void anOldJavaIsNamed() throws Exception {
        assertThat(shell("echo 'JAVA_VERSION=\"1.8.0_402\"' >jdk/release; ./link")
                        .err())
                .contains("version 8", "17 or later");
    }

    @Test
    void theCLocaleBecomesUnicode() throws Exception {
        assertThat(shell("LC_ALL=C ./link presets").out()).endsWith("<UTF-8>");
    }

    @Test
    void desktopLibrariesAreWantedOnlyWithADisplay() throws Exception {
        assertThat(shell("./link").status()).isZero();
        assertThat(shell("./link figure").status()).isZero();
        Result result = shell("DISPLAY=:0 ./link");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("sudo apt-get install libpangoft2-1.0-0 libgtk-3-0 libxtst6\n");
    }

    @Test
    void rootInstallsWhatIsMissing() throws Exception {
        Result result = shell("sed -i s/1000/0/ tools/id; DISPLAY=:0 ./link");
        assertThat(result.err()).containsPattern("apt-get install .* libgtk-3-0");
        assertThat(result.out()).startsWith("<@");
    }

    @Test
    void aJavaWithoutFontsNamesItsPackage() throws Exception {
        assertThat(shell("rm jdk/lib/libfontmanager.so; ./link figure").err())
                .contains("sudo apt-get install openjdk-17-jre\n");
    }

    private Result shell(String script) throws IOException, InterruptedException {
        Path out = folder.resolve("out.txt");
        Path err = folder.resolve("err.txt");
        ProcessBuilder builder = new ProcessBuilder("bash", "-c", script)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().clear();
        builder.environment().put("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"));
        builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
        builder.environment().put("PROJECT", Path.of("").toAbsolutePath().toString());
        int status = builder.start().waitFor();
        return new Result(status, Files.readString(out), Files.readString(err));
    }
}
