package brink.ui;

import brink.analysis.Results;
import brink.figure.Theme;
import brink.figure.render.Renderer;
import brink.io.Home;
import brink.io.Presets;
import brink.model.Document;
import brink.ui.state.Origin;
import brink.view.Scene;
import brink.view.catalog.Views;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import javafx.application.Application;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** The JavaFX application. Public only because the toolkit makes it by reflection. */
public final class BrinkApp extends Application {
    // Held so that its level lasts: JavaFX warns about being on the class path, where it works well.
    private static final Logger TOOLKIT_LOG = Logger.getLogger("javafx");

    private static final PrintStream ERRORS = System.err;

    private static String source = Presets.FIRST;
    private static CompletableFuture<Origin> first = new CompletableFuture<>();

    /** Loads a preset and draws it once while the toolkit starts, since both are slow the first time. */
    static void prepare(String fileOrPreset) {
        TOOLKIT_LOG.setLevel(Level.SEVERE);
        quickenPulse();
        loadZipLibrary();
        source = fileOrPreset;
        Thread loader = new Thread(
                () -> {
                    // A failure must reach whoever waits, or the launch would hang.
                    var unused = first.completeAsync(() -> presetOrFirst(fileOrPreset), Runnable::run);
                    Document document = first.join().saved();
                    Renderer.image(
                            Views.mainPlot(document).figure(new Scene(document, Results.pending())),
                            Theme.LIGHT,
                            300,
                            300,
                            1);
                },
                "brink-start");
        loader.setDaemon(true);
        loader.start();
    }

    private static Origin presetOrFirst(String fileOrPreset) {
        String preset = Presets.exists(fileOrPreset) ? fileOrPreset : Presets.FIRST;
        return Origin.preset(preset, Presets.load(preset));
    }

    /**
     * Java 17 holds one lock while it loads any native library. JavaFX's libraries load classes from jars meanwhile,
     * which deadlocks if another thread is then waiting for that lock to set up the classes that read jars.
     */
    private static void loadZipLibrary() {
        new CRC32().reset();
        new Inflater().end();
    }

    /** A new picture waits for the next pulse, which by default is up to 17 ms away. */
    private static void quickenPulse() {
        System.setProperty("javafx.animation.pulse", "240");
        // The toolkit announces this on standard error, with no switch to stop it.
        System.setErr(new PrintStream(ERRORS, true) {
            @Override
            public void println(@Nullable String line) {
                if (line == null || !line.startsWith("Setting PULSE_DURATION")) {
                    ERRORS.println(line);
                }
            }
        });
    }

    @Override
    public void init() {
        System.setErr(ERRORS);
    }

    @Override
    public void start(Stage stage) {
        Origin origin = first.join();
        MainWindow window = new MainWindow(stage, origin, Home.ofUser());
        String probe = System.getenv("BRINK_PROBE");
        if (probe == null && source.equals(Presets.FIRST)) {
            window.welcome.showAtFirstStart();
        }
        window.show();
        if (!origin.name().equals(source)) {
            window.files.open(Path.of(source));
        }
        if (probe == null) {
            window.recovery.offer();
        } else {
            BenchmarkDriver.start(window, probe);
        }
    }
}
