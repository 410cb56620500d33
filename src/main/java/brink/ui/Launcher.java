package brink.ui;

import brink.base.InputException;
import brink.io.ModelFiles;
import brink.io.Presets;
import brink.model.Document;
import java.util.Locale;
import javafx.application.Application;

/** Opens the window, or says why it cannot. */
public final class Launcher {
    private static final String NO_DISPLAY = """
            brink: There is no display, so the window cannot open. Every plot can be drawn without one:
              brink figure %1$s --view phase --out phase.png
              brink report %1$s --out report.html
            See brink --help.""";

    private Launcher() {}

    /** Returns the exit status once the window closes. An empty name opens the first preset. */
    public static int open(String fileOrPreset) {
        String source = fileOrPreset.isEmpty() ? Presets.FIRST : fileOrPreset;
        if (!hasDisplay()) {
            return explainMissingDisplay(source);
        }
        BrinkApp.prepare(source);
        try {
            Application.launch(BrinkApp.class);
            return 0;
        } catch (UnsupportedOperationException e) {
            return explainMissingDisplay(source);
        }
    }

    private static int explainMissingDisplay(String source) {
        try {
            // A misspelt command arrives here as the name of a file.
            Document unused = ModelFiles.open(source);
        } catch (InputException e) {
            System.err.println("brink: " + e.getMessage() + " See brink --help.");
            return 2;
        }
        System.err.println(NO_DISPLAY.formatted(source));
        return 1;
    }

    private static boolean hasDisplay() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        return system.contains("win") || system.contains("mac") || isSet("DISPLAY") || isSet("WAYLAND_DISPLAY");
    }

    private static boolean isSet(String variable) {
        return !System.getenv().getOrDefault(variable, "").isEmpty();
    }
}
