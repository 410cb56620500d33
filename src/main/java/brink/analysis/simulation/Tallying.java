package brink.analysis.simulation;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.base.InputException;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Asks for a {@link Tally} of first passages, published as it grows. Work is measured in steps, not by a clock, so the
 * result is the same on every machine.
 *
 * @param runs how many, or empty for as many as take a second or two
 * @param slot tells apart tallies that are wanted at once
 */
public record Tallying(Model model, Method method, Boundary boundary, Optional<Long> runs, long seed, Object slot)
        implements Analysis<Tally> {
    public static final long MIN_RUNS = 8;
    public static final long MAX_RUNS = 1_000_000;

    private static final double SECONDS = 1.5;
    private static final int MOST_AUTOMATIC_RUNS = 10_000;
    private static final int LARGEST_BATCH = 8192;
    /** The most that one run may take before it is censored, without and with a stated number of runs. */
    private static final double RUN_SECONDS = 0.5;

    private static final double PATIENT_RUN_SECONDS = 20;

    /** Asks for the first few paths of a tally. */
    public record Paths(Tallying tally, int count, int points) implements Analysis<List<Path>> {
        @Override
        public String title() {
            return "Simulating paths";
        }

        @Override
        public Object slot() {
            return List.of(Paths.class, tally.slot);
        }

        @Override
        public List<Path> run(Monitor<List<Path>> monitor) {
            FirstPassage passage =
                    tally.passage(Cost.of(tally.model, tally.method, tally.boundary), RUN_SECONDS / count);
            List<Path> paths = new ArrayList<>();
            for (int k = 0; k < count; k++) {
                monitor.report((double) k / count);
                paths.add(passage.replay(k, points, monitor));
            }
            return List.copyOf(paths);
        }
    }

    /** The number, or an {@link InputException} if a tally cannot have that many runs. */
    public static long requireRuns(double runs) {
        if (runs != Math.rint(runs) || runs < MIN_RUNS || runs > MAX_RUNS) {
            throw new InputException("It must be a whole number from " + MIN_RUNS + " to " + MAX_RUNS + ".");
        }
        return (long) runs;
    }

    @Override
    public String title() {
        return "Simulating the " + method.words();
    }

    @Override
    public Tally run(Monitor<Tally> monitor) {
        Cost cost = Cost.of(model, method, boundary);
        if (!model.isRandom()) {
            FirstPassage only = passage(cost, RUN_SECONDS);
            List<Passage> copies = Collections.nCopies(
                    runs.orElse(MIN_RUNS).intValue(), only.run(0, 1, monitor).get(0));
            return tally(copies, only);
        }
        FirstPassage passage = passage(cost, runs.isPresent() ? PATIENT_RUN_SECONDS : RUN_SECONDS);
        int wanted = runs.map(Long::intValue).orElse(MOST_AUTOMATIC_RUNS);
        double allowance = runs.isPresent() ? Double.POSITIVE_INFINITY : SECONDS * cost.stepsPerSecond();
        List<Passage> passages = new ArrayList<>(passage.run(0, (int) MIN_RUNS, monitor));
        while (true) {
            int done = passages.size();
            double steps = passages.stream().mapToDouble(Passage::steps).sum();
            int affordable = (int) Math.min(wanted, done * allowance / Math.max(1, steps));
            Tally tally = tally(passages, passage);
            if (done == wanted || (affordable < wanted && affordable < 1.05 * done)) {
                return tally;
            }
            monitor.publish(tally);
            monitor.report((double) done / affordable);
            passages.addAll(passage.run(done, Math.min(affordable, done + Math.min(3 * done, LARGEST_BATCH)), monitor));
        }
    }

    private Tally tally(List<Passage> passages, FirstPassage source) {
        return Tally.of(
                passages, boundary.sides(), source.horizon(), method == Method.EXACT ? 0 : FirstPassage.STEP_BIAS);
    }

    private FirstPassage passage(Cost cost, double seconds) {
        return new FirstPassage(model, method, boundary, Math.min(seconds / cost.seconds(1), 1e15), seed);
    }
}
