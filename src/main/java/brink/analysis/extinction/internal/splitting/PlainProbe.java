package brink.analysis.extinction.internal.splitting;

import brink.analysis.extinction.internal.LossRule;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Run;
import brink.analysis.simulation.Simulator;
import brink.analysis.simulation.internal.run.RunStoppedException;
import brink.base.Progress;
import brink.base.internal.SilentProgress;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a few ordinary runs from some state have got to.
 *
 * @param surviving the share that were not lost
 * @param mean of the survivors' states in the second half of the time; the start, if there are none
 * @param grows whether they were still growing fast at the end
 */
record PlainProbe(double surviving, double[] mean, double[] deviation, boolean grows) {
    private static final int RUNS = 8;
    private static final int LOOKS = 60;
    private static final double MOST_EVENTS = 2e7;

    static PlainProbe from(LossRule rule, double[] start, Method process, double span, long seed, Progress progress) {
        Model model = rule.model().withStart(Arrays.copyOf(start, rule.model().speciesCount()));
        Simulator simulator = new Simulator(model, process, rule.boundary(), seed);
        List<Run> runs = new ArrayList<>(
                IntStream.range(0, RUNS).mapToObj(simulator::start).toList());
        List<List<double[]>> looks = new ArrayList<>();
        try {
            // A start far above the usual counts may take more events than all the rest.
            for (double time = span / LOOKS / 1e6; time < span / LOOKS; time *= 2) {
                simulator.advanceAll(runs, time, new SilentProgress(progress, 1));
                if (runs.stream().mapToLong(Run::steps).sum() >= MOST_EVENTS) {
                    return new PlainProbe(0, start, new double[start.length], false);
                }
            }
            while (looks.size() < LOOKS
                    && !runs.isEmpty()
                    && runs.stream().mapToLong(Run::steps).sum() < MOST_EVENTS) {
                simulator.advanceAll(runs, span * (looks.size() + 1) / LOOKS, new SilentProgress(progress, 1));
                runs.removeIf(Run::hasEnded);
                looks.add(runs.stream().map(Run::state).toList());
            }
        } catch (RunStoppedException exploded) {
            return new PlainProbe(1, start, new double[start.length], true);
        }
        if (runs.isEmpty()) {
            return new PlainProbe(0, start, new double[start.length], false);
        }
        int count = looks.size();
        List<double[]> late = between(looks, count / 2, count);
        double[] mean = new double[start.length];
        double[] deviation = new double[start.length];
        for (int i = 0; i < start.length; i++) {
            int variable = i;
            mean[i] = late.stream()
                    .mapToDouble(state -> state[variable])
                    .average()
                    .orElseThrow();
            deviation[i] = Math.sqrt(late.stream()
                    .mapToDouble(state -> Math.pow(state[variable] - mean[variable], 2))
                    .average()
                    .orElseThrow());
        }
        double last = total(model, between(looks, 2 * count / 3, count));
        boolean grows = count >= 3
                && last > 1.5 * total(model, between(looks, count / 3, 2 * count / 3))
                && last > 2 * total(model, List.<double[]>of(start));
        return new PlainProbe((double) runs.size() / RUNS, mean, deviation, grows);
    }

    private static List<double[]> between(List<List<double[]>> looks, int from, int to) {
        return looks.subList(from, to).stream().flatMap(List::stream).toList();
    }

    private static double total(Model model, List<double[]> states) {
        return states.stream()
                .mapToDouble(state -> Arrays.stream(model.populations())
                        .mapToDouble(i -> state[i])
                        .sum())
                .average()
                .orElse(0);
    }

    boolean lasts() {
        return surviving > 0.8;
    }

    /** Whether its runs keep to the same place as another's, which last. */
    boolean mingles(PlainProbe other, int[] species) {
        return other.lasts()
                && Arrays.stream(species)
                        .allMatch(i -> Math.abs(mean[i] - other.mean[i])
                                <= 3 * Math.min(deviation[i], other.deviation[i]) + 1e-3 * Math.abs(mean[i]));
    }
}
