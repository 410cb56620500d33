package brink.io;

import static org.assertj.core.api.Assertions.assertThat;

import brink.io.toml.TomlReader;
import brink.model.Document;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HomeTest {
    private static final Document WORK = TomlReader.read(Samples.EVERY_KEY);

    @TempDir
    Path folder;

    /** Stands for a window in another process: it saves its work and waits. */
    static final class OtherWindow {
        private OtherWindow() {}

        public static void main(String[] args) throws IOException {
            Path folder = Path.of(args[0]);
            try (Autosave autosave = new Home(folder).newAutosave()) {
                autosave.write(WORK, Optional.of(folder.resolve("my model.toml")), "");
                System.out.println();
                System.exit(System.in.read());
            }
        }
    }

    @Test
    @Tag("exhaustive")
    void workIsRecoveredOnlyAfterItsProcessIsKilled() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process other = new ProcessBuilder(
                        java,
                        "-cp",
                        System.getProperty("java.class.path"),
                        OtherWindow.class.getName(),
                        folder.toString())
                .start();
        try (Autosave autosave = new Home(folder).newAutosave()) {
            assertThat(other.getInputStream().read()).isPositive();
            assertThat(autosave.leftovers()).isEmpty();
            other.destroyForcibly().waitFor();
            List<Autosave.Leftover> leftovers = autosave.leftovers();
            assertThat(leftovers).hasSize(1);
            assertThat(leftovers.get(0).recover()).isEqualTo(WORK);
            assertThat(leftovers.get(0).original()).contains(folder.resolve("my model.toml"));
            leftovers.get(0).discard();
        } finally {
            other.destroyForcibly();
        }
        assertThat(folder.resolve("autosave")).isEmptyDirectory();
    }

    @Test
    void windowsOfOneProcessLeaveEachOtherAlone() {
        try (Autosave first = new Home(folder).newAutosave();
                Autosave second = new Home(folder).newAutosave()) {
            first.write(WORK, Optional.empty(), "");
            assertThat(second.leftovers()).isEmpty();
            first.discard();
        }
        assertThat(folder.resolve("autosave")).isEmptyDirectory();
    }

    @Test
    void recentFilesAreTheNewestTenThatExist() throws IOException {
        RecentFiles recent = new Home(folder.resolve("home")).recentFiles();
        for (int i = 0; i < 12; i++) {
            recent.add(Files.writeString(folder.resolve(i + " #.toml"), ""));
        }
        recent.add(folder.resolve("5 #.toml"));
        Files.delete(folder.resolve("11 #.toml"));
        assertThat(recent.list()).hasSize(9).startsWith(folder.resolve("5 #.toml"), folder.resolve("10 #.toml"));
        recent.clear();
        assertThat(recent.list()).isEmpty();
    }

    @Test
    void theFolderFollowsThePlatform() {
        assertThat(home("Linux", "", Map.of())).isEqualTo(Path.of("u/.local/state/brink"));
        assertThat(home("Linux", "", Map.of("XDG_STATE_HOME", "s"))).isEqualTo(Path.of("s/brink"));
        assertThat(home("Linux", "", Map.of("HOME", "h"))).isEqualTo(Path.of("h/.local/state/brink"));
        assertThat(home("Mac OS X", "", Map.of())).isEqualTo(Path.of("u/Library/Application Support/Brink"));
        assertThat(home("Windows 11", "", Map.of("LOCALAPPDATA", "l"))).isEqualTo(Path.of("l/Brink"));
        assertThat(home("Linux", "mine", Map.of())).isEqualTo(Path.of("mine"));
    }

    private static Path home(String platform, String chosen, Map<String, String> environment) {
        Properties system = new Properties();
        system.putAll(Map.of("os.name", platform, "user.home", "u", "brink.home", chosen));
        return Home.of(system, environment).folder();
    }
}
