package brink.analysis.fit.internal.particle;

import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.Residual;
import brink.analysis.fit.StateBand;
import brink.analysis.fit.internal.CountDensity;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.simulation.internal.run.CounterRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What a pass shows of the counts besides their likelihood: residuals, the band of true values, and the last state. */
final class FilterRecord {
    /** Particles looked at for a prediction, since a count's distribution function is slow. */
    private static final int SAMPLE = 4000;

    final List<Residual> residuals = new ArrayList<>();
    final List<StateBand> band = new ArrayList<>();
    List<Double> lastState = List.of();

    private final FitProblem problem;
    private final double[] theta;
    private final double[] values;
    private final CountDraws draws;

    FilterRecord(FitProblem problem, double[] theta, int particles) {
        this.problem = problem;
        this.theta = theta;
        values = new double[particles];
        draws = new CountDraws(new CounterRandom(problem.question().seed(), -1));
    }

    /** The swarm stands at a census that it has not yet been weighed by. */
    void predicted(Swarm swarm, int series, int census) {
        for (int k = 0; k < problem.observed().size(); k++) {
            double count = problem.count(series, census, k);
            if (Double.isNaN(count)) {
                continue;
            }
            swarm.read(k, values);
            double[] truths = IntStream.of(sample()).mapToDouble(i -> values[i]).toArray();
            double error = problem.error(theta, k);
            ObservationLaw law = problem.law(k);
            double below = Arrays.stream(truths)
                    .map(problem.density(theta, series, census, k)::below)
                    .average()
                    .orElseThrow();
            // A sample cannot place a count farther out than its own last member.
            double least = 0.5 / truths.length;
            double[] range = range(Arrays.stream(truths).map(truth -> draws.count(law, truth, error)));
            double score = CountDensity.score(Math.max(least, Math.min(1 - least, below)));
            residuals.add(new Residual(series, census, k, count, range[0], range[1], range[2], score));
        }
    }

    void filtered(Swarm swarm, int series, double time) {
        // A start that is scored is given once, after its census.
        band.removeIf(point -> point.series() == series && point.time() == time);
        for (int k = 0; k < problem.observed().size(); k++) {
            swarm.read(k, values);
            double[] range = range(IntStream.of(sample()).mapToDouble(i -> values[i]));
            band.add(new StateBand(series, k, time, range[0], range[1], range[2]));
        }
    }

    /** Keeps each species' median. */
    void finish(Swarm swarm) {
        List<double[]> states = IntStream.of(sample()).mapToObj(swarm::state).toList();
        lastState = IntStream.range(0, problem.question().model().speciesCount())
                .mapToObj(i -> range(states.stream().mapToDouble(state -> state[i]))[0])
                .toList();
    }

    private int[] sample() {
        int size = Math.min(SAMPLE, values.length);
        return IntStream.range(0, size)
                .map(i -> (int) ((long) i * values.length / size))
                .toArray();
    }

    /** The median, then the ends of the middle 95%. */
    private static double[] range(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return DoubleStream.of(0.5, 0.025, 0.975)
                .map(share -> sorted[(int) (share * sorted.length)])
                .toArray();
    }
}
