import brink.cli.Brink;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Slider;
import javafx.stage.Window;

/**
 * Uses Brink briefly, so that the JVM can list the classes worth archiving for a fast start. It opens the window on
 * Monocle, which needs no display, and writes its files to the current folder.
 */
public final class Training {
    private static final List<String> COMMANDS = List.of(
            "--help",
            "analyse competition",
            "analyse cannibalism --json --set V=50",
            "simulate competition --until 1 --runs 2",
            "fit --census counts.csv --json",
            "convert logistic --out model.xml",
            "convert model.xml --out model.toml",
            "figure competition --view stability --width 300 --out figure.png",
            "figure competition --view stability --out figure.pdf");
    private static final long PATIENCE_MILLIS = 120_000;
    private static final long FIRST_PLOT_MILLIS = 3_000;
    private static final long REDRAW_MILLIS = 700;
    private static final long POLL_MILLIS = 400;

    private Training() {}

    public static void main(String[] args) throws IOException {
        System.setProperty("java.awt.headless", "true");
        System.setProperty("glass.platform", "Monocle");
        System.setProperty("monocle.platform", "Headless");
        System.setProperty("headless.geometry", "1280x720-32");
        System.setProperty("prism.order", "sw");
        inBackground(() -> {
            Thread.sleep(PATIENCE_MILLIS);
            System.exit(1);
        });

        // What this run does not reach: the other views, and a real screen's half of the toolkit.
        loadAll("brink/Main.class", List.of("brink/"));
        loadAll(
                "javafx/stage/Stage.class",
                List.of("com/sun/glass/ui/gtk/", "com/sun/glass/ui/mac/", "com/sun/prism/es2/"));

        Files.writeString(Path.of("counts.csv"), "year,N\n2001,40\n2002,52\n2003,47\n2004,35\n2005,44\n2006,58\n2007,51\n");
        PrintWriter errors = new PrintWriter(System.err, true);
        for (String command : COMMANDS) {
            Brink.run(new PrintWriter(Writer.nullWriter()), errors, file -> 0, command.split(" "));
        }
        inBackground(Training::useWindow);
        brink.Main.main(new String[0]);
    }

    private static void useWindow() throws InterruptedException {
        while (Window.getWindows().isEmpty()) {
            Thread.sleep(100);
        }
        allowWork(FIRST_PLOT_MILLIS);
        CountDownLatch moved = new CountDownLatch(1);
        Platform.runLater(() -> {
            moved.countDown();
            if (Window.getWindows().get(0).getScene().lookup(".slider") instanceof Slider slider) {
                slider.increment();
            }
        });
        moved.await();
        allowWork(REDRAW_MILLIS);
        // Each view brings controls of its own, and loading their classes would stall the window.
        for (Node tab : Window.getWindows().get(0).getScene().getRoot().lookupAll(".view-tab")) {
            Platform.runLater(((Button) tab)::fire);
            allowWork(REDRAW_MILLIS);
        }
        System.out.println("The window opened.");
        System.exit(0);
    }

    /** Waits until the process idles or has had this much processor time, so that a busy machine gets as far. */
    private static void allowWork(long millis) throws InterruptedException {
        long end = processorMillis() + millis;
        long before;
        do {
            before = processorMillis();
            Thread.sleep(POLL_MILLIS);
        } while (processorMillis() < end && processorMillis() - before > POLL_MILLIS / 20);
    }

    private static long processorMillis() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .orElse(Duration.ZERO)
                .toMillis();
    }

    /** Loads, without initialising, the classes under some folders of the jar that holds {@code member}. */
    private static void loadAll(String member, List<String> folders) throws IOException {
        URL url = ClassLoader.getSystemResource(member);
        JarFile jar = ((JarURLConnection) url.openConnection()).getJarFile();
        for (String name : jar.stream().map(JarEntry::getName).toList()) {
            if (name.endsWith(".class") && folders.stream().anyMatch(name::startsWith)) {
                try {
                    String type = name.substring(0, name.lastIndexOf('.')).replace('/', '.');
                    Class.forName(type, false, ClassLoader.getSystemClassLoader());
                } catch (ClassNotFoundException | LinkageError e) {
                    System.err.println("Not archived: " + e);
                }
            }
        }
    }

    private static void inBackground(Task task) {
        Thread thread = new Thread(() -> {
            try {
                task.run();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } catch (RuntimeException e) {
                e.printStackTrace();
                System.exit(1);
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    private interface Task {
        void run() throws InterruptedException;
    }
}
