package brink.cli.benchmark;

import brink.base.FailureException;
import brink.base.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Measurements of the program as a user starts it, through its launcher and with a real window. */
public final class Launches {
    private static final List<String> DRAGGED =
            List.of("competition", "food-chain", "rosenzweig-macarthur", "cannibalism", "tortoise");

    private final String launcher;
    private final Peers peers;

    public Launches(String launcher, Peers peers) {
        this.launcher = launcher;
        this.peers = peers;
    }

    public List<Measurement> startUp() {
        ProcessBuilder analyse = new ProcessBuilder(launcher, "analyse", "competition");
        double command = peers.attempt("analyse", () -> WorkTimer.warm(5, () -> WorkTimer.run(analyse)));
        double window = peers.attempt("The window", () -> {
            // The first launch may be preparing class data for the later ones.
            probe("first-plot");
            return WorkTimer.median(5, () -> probe("first-plot").get(0).seconds());
        });
        return List.of(
                Measurement.atMost("Launch to first plot", "median of 5", window, " s", 2.5),
                Measurement.atMost("analyse from the shell", "median of 5", command, " s", 1));
    }

    public List<Measurement> window() {
        Map<String, Double> found = figures("responses");
        return List.of(
                latency("Slider to ellipses and ξ map", found, "ellipses", 33),
                latency("Slider to ray contours", found, "contours", 50),
                Measurement.atLeast("Pan and zoom, a million dots", "5 s", figure(found, "frames"), " frames/s", 30),
                Measurement.atMost(
                        "Longest stall of the UI thread", "every view at work", figure(found, "stall"), " ms", 50));
    }

    /** Slider to picture at 1920×1080, in a fresh launch for each model. */
    public List<Measurement> sliders() {
        List<Measurement> rows = new ArrayList<>();
        for (String preset : DRAGGED) {
            Map<String, Double> found = figures("large-drag", preset);
            String where = preset + " at " + Numbers.fixed(figure(found, "width"), 0) + "×"
                    + Numbers.fixed(figure(found, "height"), 0);
            for (String phase : List.of("first-", "")) {
                String work = where + (phase.isEmpty() ? ", later drag, to " : ", first drag, to ");
                boolean contours = found.containsKey(phase + "contours");
                rows.add(latency(work + (contours ? "ellipses" : "picture"), found, phase + "ellipses", 33));
                if (contours) {
                    rows.add(latency(work + "contours", found, phase + "contours", 50));
                }
            }
        }
        return rows;
    }

    public List<Measurement> heap(double minutes) {
        Map<String, Double> found = figures("heap:" + minutes);
        double early = figure(found, "early");
        double late = figure(found, "late");
        String live =
                Numbers.significant(early, 3) + " MB early on, " + Numbers.significant(late, 3) + " MB at the end";
        return List.of(
                Measurement.atMost(
                        "Heap after " + Numbers.exact(minutes) + " minutes of use",
                        "peak in use during a drag",
                        figure(found, "peak"),
                        " MB",
                        300),
                Measurement.atMost(
                        "Growth of the live heap, switching views and presets", live, late / early, "×", 1.2));
    }

    private static Measurement latency(String work, Map<String, Double> found, String name, double target) {
        String detail = "95th percentile; median " + Numbers.significant(figure(found, name + "-median"), 3) + " ms";
        return Measurement.atMost(work, detail, figure(found, name), " ms", target);
    }

    private static double figure(Map<String, Double> found, String name) {
        return found.getOrDefault(name, Double.NaN);
    }

    private Map<String, Double> figures(String job, String... arguments) {
        Map<String, Double> found = new HashMap<>();
        double unused = peers.attempt("The window", () -> {
            found.putAll(probe(job, arguments).stream()
                    .map(line -> line.text().split(" ", 2))
                    .collect(Collectors.toMap(words -> words[0], words -> Double.parseDouble(words[1]))));
            return 0;
        });
        return found;
    }

    /** Opens a window that drives itself, prints what it measured, and closes. */
    private List<WorkTimer.Line> probe(String job, String... arguments) {
        ProcessBuilder program = new ProcessBuilder(launcher);
        program.command().addAll(List.of(arguments));
        program.environment().put("BRINK_PROBE", job);
        List<WorkTimer.Line> lines = WorkTimer.run(program);
        if (lines.isEmpty()) {
            throw new FailureException("it printed nothing");
        }
        return lines;
    }
}
