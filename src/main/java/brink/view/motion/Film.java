package brink.view.motion;

import brink.analysis.extinction.Question;
import brink.analysis.phase.Threshold;
import brink.analysis.simulation.Boundary;
import brink.analysis.simulation.Cost;
import brink.analysis.simulation.FirstPassage;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Passage;
import brink.analysis.simulation.Path;
import brink.analysis.simulation.TimeScale;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Parallel;
import brink.base.Progress;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;

/**
 * Recorded runs, ready to be played.
 *
 * @param pace the model's time that passes in a second at normal speed
 * @param ending what happens at the end, or empty
 */
public record Film(Kind kind, List<Path> paths, double start, double end, double pace, String ending) {
    private static final int FRAMES = 1200;
    private static final int SWARM_SIZE = 300;
    private static final double RELAXATIONS = 30;
    private static final double LAST_RELAXATIONS = 6;
    private static final double RECORDING_SECONDS = 2;
    private static final double SEARCH_SECONDS = 20;

    /** What is played. */
    public enum Kind {
        ONE("One"),
        SWARM("Swarm"),
        LOSS("To extinction");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    /** Simulates from the model's start. The threshold matters only for a path to a loss, in a model with no condition of its own. */
    public static Film record(Model model, Kind kind, Threshold threshold, long seed, Progress progress) {
        Method method = Method.suiting(model);
        double scale = TimeScale.of(model);
        double secondsPerTime = Cost.of(model, method).seconds(1);
        if (kind == Kind.LOSS) {
            Boundary boundary = model.loss().isDefault()
                    ? Boundary.atOrBelow(Question.of(model, threshold).levels())
                    : Boundary.loss(model);
            double horizon = Math.min(SEARCH_SECONDS / secondsPerTime, 1e9 * scale);
            return lastStretch(new FirstPassage(model, method, boundary, horizon, seed), scale, progress);
        }
        Path[] paths = new Path[kind == Kind.ONE ? 1 : SWARM_SIZE];
        double until = Math.min(RELAXATIONS * scale, RECORDING_SECONDS / (secondsPerTime * paths.length));
        Parallel.forEach(paths.length, progress, i -> {
            paths[i] = Path.record(model, method, until, until / FRAMES, seed, i, progress);
            progress.report((double) i / paths.length);
        });
        return new Film(kind, List.of(paths), 0, until, until / 40, "");
    }

    private static Film lastStretch(FirstPassage passages, double scale, Progress progress) {
        Passage passage = passages.run(0, 1, progress).get(0);
        if (passage.censored()) {
            throw new NotApplicableException("No population was lost by t = " + Numbers.significant(passage.time(), 2)
                    + ". Make the populations smaller or raise the threshold.");
        }
        if (passage.time() == 0) {
            throw new NotApplicableException("The start is already at or below the threshold.");
        }
        progress.report(0.5);
        double start = Math.max(0, passage.time() - LAST_RELAXATIONS * scale);
        Path path = passages.replay(0, 4 * FRAMES, start, progress);
        Model model = passages.model();
        String ending = model.loss().isDefault()
                ? model.symbol(passage.side()) + " is lost"
                : "Now " + model.loss().words();
        return new Film(Kind.LOSS, List.of(path), start, passage.time(), (passage.time() - start) / 10, ending);
    }

    /** The index of a path's last record at or before a time. */
    static int indexAt(Path path, double time) {
        int found = Arrays.binarySearch(path.times(), time);
        return Math.max(0, found >= 0 ? found : -found - 2);
    }

    /** The clock, with the ending once it has come. */
    public String caption(double time) {
        int places = Math.max(0, 2 - (int) Math.floor(Math.log10(end - start)));
        return "t = " + Numbers.fixed(time, places) + (time >= end && !ending.isEmpty() ? ": " + ending : "");
    }
}
