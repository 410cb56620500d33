package brink.analysis.fit.internal.particle;

import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.Unknown;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.base.BrinkException;
import brink.base.Parallel;
import brink.base.Progress;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The filter's log likelihood over the unknowns' coordinates, as a search sees it. Each pass has the next random stream,
 * so one thread drives it; the passes of a batch share the cores.
 */
final class NoisySurface {
    static final int FEWEST_PARTICLES = 100;

    private static final int MOST_PARTICLES = 4000;
    /** Near the best for particle MCMC (Doucet, Pitt, Deligiannidis and Kohn), and for regression too. */
    private static final double WANTED_VARIANCE = 0.6;
    /** The events or steps of a pass, beyond which noise is put up with. */
    private static final double MOST_STEPS = 1.5e6;
    /** How many times dearer than usual a pass may be. */
    private static final double PATIENCE = 40;

    private static final int TRIALS = 16;
    /** How many times the usual particles a careful pass has. */
    private static final int CAREFUL = 12;

    final FitProblem problem;
    final List<Unknown> unknowns;
    final CounterRandom random;
    final CountDraws draws;

    private final Progress progress;
    private long stream;
    private int particles;
    private double mostSteps = Double.POSITIVE_INFINITY;
    private double carefulSquares;
    private int carefulPairs;

    /** Surfaces with different numbers have independent random streams. */
    NoisySurface(FitProblem problem, int number, Progress progress) {
        this.problem = problem;
        this.progress = progress;
        unknowns = problem.unknowns();
        stream = (number + 1L) << 32;
        random = new CounterRandom(problem.question().seed(), stream++);
        draws = new CountDraws(random);
        particles = Math.min(FEWEST_PARTICLES, mostParticles());
    }

    int size() {
        return unknowns.size();
    }

    double[] values(double[] point) {
        return IntStream.range(0, point.length)
                .mapToDouble(i -> unknowns.get(i).value(point[i]))
                .toArray();
    }

    double[] coordinates(double[] theta) {
        return IntStream.range(0, theta.length)
                .mapToDouble(i -> unknowns.get(i).coordinate(theta[i]))
                .toArray();
    }

    /** Whether an unknown is the same at a coordinate and at its negative. */
    boolean isMirrored(int unknown) {
        return unknowns.get(unknown).range() == Unknown.Range.SPREAD;
    }

    /** The same values, with no mirrored coordinate below 0. */
    double[] folded(double[] point) {
        return IntStream.range(0, point.length)
                .mapToDouble(i -> isMirrored(i) ? Math.abs(point[i]) : point[i])
                .toArray();
    }

    /** A pass at each point, with a multiple of the usual particles. */
    FilterPass[] passes(List<double[]> points, int multiple) {
        FilterPass[] passes = new FilterPass[points.size()];
        long first = stream;
        stream += passes.length;
        Parallel.forEach(passes.length, progress, i -> {
            passes[i] = new FilterPass(
                    problem,
                    new FilterPass.Plan(
                            multiple * particles, problem.question().seed(), first + i, true, 1, mostSteps));
            try {
                passes[i].run(values(points.get(i)), null, progress);
            } catch (BrinkException refused) {
                passes[i].log = Double.NEGATIVE_INFINITY;
            }
        });
        return passes;
    }

    double[] logs(List<double[]> points, int multiple) {
        return Arrays.stream(passes(points, multiple))
                .mapToDouble(pass -> pass.log)
                .toArray();
    }

    /** The log likelihood from pairs of large passes; NaN if they would take too long. */
    double careful(double[] point, int pairs) {
        FilterPass[] passes = passes(Collections.nCopies(2 * pairs, point), CAREFUL);
        double[] logs = Arrays.stream(passes).mapToDouble(pass -> pass.log).toArray();
        for (int pair = 0; pair < pairs; pair++) {
            double difference = logs[2 * pair] - logs[2 * pair + 1];
            if (Double.isFinite(difference)) {
                carefulSquares += difference * difference / 4;
                carefulPairs++;
            }
        }
        return Arrays.stream(passes).anyMatch(pass -> pass.tooCostly) ? Double.NaN : ParticleLikelihood.logMean(logs);
    }

    /** The standard error of one {@link #careful} pair, from those made since this was last asked. */
    double takeCarefulError() {
        double error = Math.sqrt(carefulSquares / Math.max(1, carefulPairs));
        carefulSquares = 0;
        carefulPairs = 0;
        return error;
    }

    /** Gives up passes that are far dearer than one at this point, or than a plain one. */
    void limitWork(double[] point) {
        mostSteps = Double.POSITIVE_INFINITY;
        double steps = (double) passes(List.of(point), 1)[0].steps / particles;
        mostSteps = PATIENCE * Math.max(steps, 20.0 * problem.scored());
    }

    /** Chooses the number of particles for the noise at a point. */
    void tune(double[] point) {
        for (int round = 0; round < 3; round++) {
            FilterPass[] passes = passes(Collections.nCopies(TRIALS, point), 1);
            double variance = StatUtils.variance(
                    Arrays.stream(passes).mapToDouble(pass -> pass.log).toArray());
            double steps =
                    Arrays.stream(passes).mapToLong(pass -> pass.steps).max().orElseThrow() + 1.0;
            double factor =
                    Math.min(variance < 4 * WANTED_VARIANCE ? variance / WANTED_VARIANCE : 4, MOST_STEPS / steps);
            particles = (int) Math.min(mostParticles(), Math.max(FEWEST_PARTICLES, factor * particles));
            if (factor < 2) {
                break;
            }
        }
        limitWork(point);
    }

    private int mostParticles() {
        int asked = problem.question().particles();
        return asked > 0 ? Math.min(asked, 10 * MOST_PARTICLES) : MOST_PARTICLES;
    }
}
