package brink.io;

import brink.base.FailureException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;

/** The folder where Brink keeps a user's recent files and unsaved work. It is created when first written to. */
public record Home(Path folder) {
    /** The folder that the platform sets aside, or the one that the system property {@code brink.home} names. */
    public static Home ofUser() {
        return of(System.getProperties(), System.getenv());
    }

    static Home of(Properties system, Map<String, String> environment) {
        String chosen = system.getProperty("brink.home", "");
        String platform = system.getProperty("os.name", "");
        Path user = userFolder(system, environment);
        if (!chosen.isBlank()) {
            return new Home(Path.of(chosen));
        }
        if (platform.startsWith("Mac")) {
            return new Home(user.resolve("Library/Application Support/Brink"));
        }
        boolean windows = platform.startsWith("Windows");
        String base = environment.getOrDefault(windows ? "LOCALAPPDATA" : "XDG_STATE_HOME", "");
        Path parent = base.isBlank() ? user.resolve(windows ? "AppData/Local" : ".local/state") : Path.of(base);
        return new Home(parent.resolve(windows ? "Brink" : "brink"));
    }

    /** The user's own folder. */
    public static Path userFolder() {
        return userFolder(System.getProperties(), System.getenv());
    }

    /** Java asks the password file, which knows nothing of $HOME, and may know nothing of a network's user. */
    private static Path userFolder(Properties system, Map<String, String> environment) {
        String home =
                system.getProperty("os.name", "").startsWith("Windows") ? "" : environment.getOrDefault("HOME", "");
        return Path.of(home.isBlank() ? system.getProperty("user.home", ".") : home);
    }

    public RecentFiles recentFiles() {
        return new RecentFiles(folder.resolve("recent.txt"));
    }

    /** A new place for one window's unsaved work. */
    public Autosave newAutosave() {
        return new Autosave(folder.resolve("autosave"));
    }

    static void create(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new FailureException("Could not create the folder " + folder + ".", e);
        }
    }
}
