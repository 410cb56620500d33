package brink.analysis.viability.internal.band;

import brink.analysis.Monitor;
import brink.analysis.simulation.Boundary;
import brink.analysis.simulation.Method;
import brink.analysis.viability.internal.MethodChoice;
import brink.analysis.viability.internal.RiskQuestion;
import brink.base.Parallel;
import brink.base.UncertainValue;
import brink.model.Model;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A band from runs at each draw, in waves that are published as they come. */
final class DrawRuns {
    private static final int DRAWS = 200;
    /** The estimates are run as so many further draws. */
    private static final int AT_ESTIMATES = 20;

    private static final int FIRST_WAVE = 4;
    private static final int FEWEST_RUNS = 20;
    private static final int MOST_RUNS = 1000;

    private final DrawnModels models;
    private final double[] times;
    private final long seed;
    private final double[] weights;
    private final boolean deterministic;
    /** By draw and then by time. */
    private final int[][] lost;

    DrawRuns(DrawnModels models, double[] times, long seed) {
        this.models = models;
        this.times = times;
        this.seed = seed;
        deterministic = !models.inForce().isRandom();
        weights = models.weights(DRAWS);
        lost = new int[weights.length + AT_ESTIMATES][times.length];
    }

    RiskBand band(double seconds, Monitor<RiskBand> monitor) {
        double end = Math.max(times[times.length - 1], Double.MIN_NORMAL);
        Method method = MethodChoice.of(RiskQuestion.of(models.inForce(), end), monitor);
        IntFunction<Model> drawn = models.models();
        DrawSimulator[] simulators = new DrawSimulator[lost.length];
        Parallel.forEach(lost.length, monitor.part(0, 0), d -> {
            Model model = d < weights.length ? drawn.apply(d) : models.inForce();
            simulators[d] = new DrawSimulator(model, method, Boundary.loss(model), seed);
        });
        int done = 0;
        for (int wave = deterministic ? 1 : FIRST_WAVE; ; ) {
            int from = done;
            int to = done + wave;
            Parallel.forEach(lost.length, monitor.part(0, 0), d -> {
                for (int run = from; run < to; run++) {
                    double time = simulators[d].lossTime((long) d * MOST_RUNS + run, end, monitor);
                    for (int k = times.length - 1; k >= 0 && time <= times[k]; k--) {
                        lost[d][k]++;
                    }
                }
            });
            done = to;
            double spent =
                    Stream.of(simulators).mapToDouble(DrawSimulator::seconds).sum();
            int wanted = (int) Math.max(FEWEST_RUNS, Math.min(MOST_RUNS, done * seconds / spent));
            if (deterministic || wanted < 1.05 * done) {
                return band(done, method);
            }
            if (done >= FEWEST_RUNS) {
                monitor.publish(band(done, method));
            }
            monitor.report((double) done / wanted);
            wave = Math.min(wanted - done, Math.max(FEWEST_RUNS, done / 2));
        }
    }

    private RiskBand band(int runs, Method method) {
        double[][] draws = new double[times.length][weights.length];
        for (int k = 0; k < times.length; k++) {
            for (int d = 0; d < weights.length; d++) {
                draws[k][d] = (double) lost[d][k] / runs;
            }
        }
        double total = (double) runs * AT_ESTIMATES;
        List<UncertainValue> best = IntStream.range(0, times.length)
                .mapToDouble(k -> IntStream.range(weights.length, lost.length)
                                .map(d -> lost[d][k])
                                .sum()
                        / total)
                .mapToObj(risk -> deterministic
                        ? UncertainValue.exact(risk)
                        : UncertainValue.sampled(
                                risk, Math.max(3 / total, 1.96 * Math.sqrt(risk * (1 - risk) / total))))
                .toList();
        return new RiskBand(
                times,
                best,
                draws,
                weights,
                deterministic ? 0 : runs,
                new double[times.length],
                deterministic ? "model's equations" : method.words());
    }
}
