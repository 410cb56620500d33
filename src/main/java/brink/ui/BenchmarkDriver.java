package brink.ui;

import brink.figure.Window;
import brink.io.Presets;
import brink.model.Document;
import brink.ui.plots.Page;
import brink.ui.state.Origin;
import brink.view.Plot;
import brink.view.View;
import brink.view.catalog.Views;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.control.Slider;
import javax.management.JMException;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** Drives the real window for {@code brink benchmark}, and prints what it measures as lines of name and number. */
final class BenchmarkDriver {
    private static final long MILLISECOND = 1_000_000;
    /** Nanoseconds between the steps of a drag, as on a 60 Hz screen. */
    private static final long FRAME = 16_666_667;

    private static final int STEPS = 400;
    private static final int MOST_TRIES = 50;
    /** The share of a slider's range that a drag about its place covers. */
    private static final double SWEEP = 0.25;

    private static final double SECONDS_A_VIEW = 2;
    private static final List<String> BROWSED = List.of(Presets.FIRST, "logistic", "predator-prey", "sis");

    private record Watch(Predicate<Page> wanted, CompletableFuture<Long> seen) {}

    private final MainWindow window;
    private final List<Watch> watches = new ArrayList<>();
    private final AtomicInteger frames = new AtomicInteger();
    private long drawing = -1;
    private @Nullable Slider slider;

    private BenchmarkDriver(MainWindow window) {
        this.window = window;
        // A page counts as seen once a pulse has laid it out and is about to hand it to the renderer.
        window.stage
                .getScene()
                .addPostLayoutPulseListener(
                        () -> window.plots.pageProperty().get().ifPresent(this::pulse));
    }

    /** Runs a job on a thread of its own, and closes the window after it. */
    static void start(MainWindow window, String job) {
        BenchmarkDriver probe = new BenchmarkDriver(window);
        Thread driver = new Thread(() -> probe.run(job), "brink-probe");
        driver.setDaemon(true);
        driver.start();
    }

    private void run(String job) {
        try {
            when(page -> page.main().area().width() > 200).join();
            if (job.equals("first-plot")) {
                print("shown", 1);
                return;
            }
            rest();
            if (job.startsWith("heap:")) {
                heap(Double.parseDouble(job.substring("heap:".length())));
            } else if (job.equals("large-drag")) {
                largeDrag();
            } else {
                drag(10);
                sliders("", STEPS, BenchmarkDriver::position);
                panning();
                stalls();
            }
        } finally {
            Platform.runLater(window.stage::close);
        }
    }

    /** Fills a large screen, and drags a slider about its place: at once, and again ten seconds on. */
    private void largeDrag() {
        Platform.runLater(() -> {
            window.stage.setX(0);
            window.stage.setY(0);
            window.stage.setWidth(1920);
            window.stage.setHeight(1080);
        });
        LockSupport.parkNanos(300 * MILLISECOND);
        rest();
        print("width", ui(window.stage.getScene()::getWidth));
        print("height", ui(window.stage.getScene()::getHeight));
        double low = ui(() -> Math.max(0, Math.min(1 - SWEEP, slider().getValue() - SWEEP / 2)));
        IntToDoubleFunction sweep = step -> low + SWEEP * Math.abs((step + 15) % 62 - 31) / 31;
        sliders("first-", STEPS / 4, sweep);
        drag(10, sweep);
        sliders("", STEPS / 2, sweep);
    }

    private void sliders(String prefix, int steps, IntToDoubleFunction positions) {
        rest();
        boolean hasContours = ui(() -> window.plots
                .pageProperty()
                .get()
                .filter(BenchmarkDriver::showsContours)
                .isPresent());
        double[] ellipses = new double[steps];
        double[] contours = new double[steps];
        Document shown = ui(window.workspace::document);
        for (int step = 0, tried = 0; step < steps; tried++) {
            long started = System.nanoTime();
            double position = positions.applyAsDouble(tried);
            Document moved = ui(() -> {
                slider().setValue(position);
                return window.workspace.document();
            });
            // A slider of whole numbers may round a move away, and then nothing is drawn.
            if (moved.equals(shown) && tried < MOST_TRIES * steps) {
                continue;
            }
            shown = moved;
            CompletableFuture<Long> drawn = when(page -> page.document().equals(moved));
            // A slider may reach values that have no contours.
            CompletableFuture<Long> traced = when(
                    page -> page.document().equals(moved) && (!hasContours || showsContours(page) || page.settled()));
            ellipses[step] = (drawn.join() - started) / 1e6;
            contours[step] = (traced.join() - started) / 1e6;
            // Moves fall anywhere within a frame.
            LockSupport.parkNanos(step++ * 7919L % 100 * FRAME / 100);
        }
        printPercentiles(prefix + "ellipses", ellipses);
        if (hasContours) {
            printPercentiles(prefix + "contours", contours);
        }
    }

    private static boolean showsContours(Page page) {
        return page.main().figure().layers().stream()
                .anyMatch(layer -> layer.name().equals("Ray contours") && !layer.stale());
    }

    private void panning() {
        edit(document -> Views.set(document, "simulation.dots", "1000000"));
        rest();
        long started = System.nanoTime();
        frames.set(0);
        for (int step = 0; System.nanoTime() - started < 5000 * MILLISECOND; step++) {
            double shift = 20 * Math.sin(step / 20.0);
            double reach = 65 + 25 * Math.sin(step / 33.0);
            var view = new Window(55 + shift - reach, 55 + shift + reach, 50 - reach, 50 + reach);
            edit(document -> Plot.zoom("phase").set(document, Plot.zoomText(view)));
            LockSupport.parkNanos(FRAME);
        }
        print("frames", frames.get() / ((System.nanoTime() - started) / 1e9));
    }

    /** Visits every view twice over, moving a slider in each, while pinging the UI thread. */
    private void stalls() {
        long longest = 0;
        for (int visit = 0; visit < 2 * Views.ALL.size(); visit++) {
            View view = Views.ALL.get(visit % Views.ALL.size());
            double position = position(17 * visit);
            Platform.runLater(() -> {
                window.workspace.switchTo(view);
                slider().setValue(position);
            });
            for (long started = System.nanoTime(); System.nanoTime() - started < 1500 * MILLISECOND; ) {
                long sent = System.nanoTime();
                longest = Math.max(longest, ui(System::nanoTime) - sent);
                LockSupport.parkNanos(4 * MILLISECOND);
            }
        }
        print("stall", longest / 1e6);
    }

    private void heap(double minutes) {
        browse(10 * minutes);
        print("early", liveMegabytes());
        browse(40 * minutes);
        print("late", liveMegabytes());
        print("peak", drag(10 * minutes));
    }

    /**
     * Drags a slider in each view of each of a few presets. It makes whole rounds and ends on the first screen, so that
     * the caches hold the same kinds of result whenever the heap is measured.
     */
    private void browse(double seconds) {
        long rounds = Math.max(1, Math.round(seconds / (BROWSED.size() * Views.ALL.size() * SECONDS_A_VIEW)));
        for (long round = 0; round < rounds; round++) {
            for (String preset : BROWSED) {
                open(preset);
                for (View view : Views.ALL) {
                    Platform.runLater(() -> window.workspace.switchTo(view));
                    drag(SECONDS_A_VIEW);
                }
            }
        }
        open(Presets.FIRST);
    }

    private void open(String preset) {
        Origin origin = Origin.preset(preset, Presets.load(preset));
        Platform.runLater(() -> window.workspace.open(origin, origin.saved()));
    }

    /** Returns the most megabytes of heap in use meanwhile, garbage included. */
    private double drag(double seconds) {
        return drag(seconds, BenchmarkDriver::position);
    }

    private double drag(double seconds, IntToDoubleFunction positions) {
        long peak = 0;
        long started = System.nanoTime();
        for (int step = 0; System.nanoTime() - started < seconds * 1e9; step++) {
            double position = positions.applyAsDouble(step);
            Platform.runLater(() -> slider().setValue(position));
            LockSupport.parkNanos(FRAME);
            peak = Math.max(
                    peak,
                    Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
        }
        return peak / 1e6;
    }

    /** α goes to and fro between −1 and 1.5, in steps that the slider never rounds to the same value. */
    private static double position(int step) {
        return 0.25 + 0.625 * Math.abs(step % 166 - 83) / 83;
    }

    private double liveMegabytes() {
        rest();
        try {
            // A histogram begins with a full collection, where System.gc() would start a partial one.
            ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "gcClassHistogram",
                            new Object[] {new String[0]},
                            new String[] {String[].class.getName()});
        } catch (JMException e) {
            return Double.NaN;
        }
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
    }

    private void pulse(Page page) {
        if (page.main().drawing() != drawing) {
            drawing = page.main().drawing();
            frames.incrementAndGet();
        }
        long now = System.nanoTime();
        watches.removeIf(watch -> watch.wanted().test(page) && watch.seen().complete(now));
    }

    private CompletableFuture<Long> when(Predicate<Page> wanted) {
        Watch watch = new Watch(wanted, new CompletableFuture<>());
        Platform.runLater(() -> {
            watches.add(watch);
            Platform.requestNextPulse();
        });
        return watch.seen();
    }

    private void rest() {
        while (!ui(window.presenter::isIdle)) {
            LockSupport.parkNanos(20 * MILLISECOND);
        }
    }

    private void edit(UnaryOperator<Document> change) {
        Platform.runLater(() -> window.workspace.browse(change.apply(window.workspace.document())));
    }

    /** The slider of α, or the first of a model that has none. */
    private Slider slider() {
        if (slider == null || slider.getScene() == null) {
            Scene scene = window.stage.getScene();
            slider = (Slider) Objects.requireNonNullElseGet(
                    scene.lookup("#slider-alpha"), () -> scene.lookup(".sliders .slider"));
        }
        return slider;
    }

    private static <T> T ui(Supplier<T> query) {
        return CompletableFuture.supplyAsync(query, Platform::runLater).join();
    }

    private static void printPercentiles(String name, double[] millis) {
        Arrays.sort(millis);
        print(name, millis[millis.length * 95 / 100]);
        print(name + "-median", millis[millis.length / 2]);
    }

    private static void print(String name, double value) {
        System.out.println(name + " " + value);
    }
}
