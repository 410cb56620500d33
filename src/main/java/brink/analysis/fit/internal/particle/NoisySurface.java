package brink.analysis.fit.internal.particle;

import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.Unknown;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.base.BrinkException;
import brink.base.Parallel;
import brink.base.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The filter's log likelihood over the unknowns' coordinates, as a search sees it. Each pass has the next random stream,
 * so one thread drives it; the passes of a batch share the cores.
 */
final class NoisySurface {
    private static final int FEWEST_PARTICLES = 100;
    /** For a model that is linear on the log scale, whose particles cost little. */
    private static final int FEWEST_LINEAR = 400;

    private static final int MOST_PARTICLES = 4000;
    /** Near the best for particle MCMC (Doucet, Pitt, Deligiannidis and Kohn), and for regression too. */
    private static final double WANTED_VARIANCE = 0.6;
    /** The events or steps of a pass, beyond which noise is put up with. */
    private static final double MOST_STEPS = 1.5e6;
    /** How many times dearer than usual a pass may be. */
    private static final double PATIENCE = 40;

    private static final int TRIALS = 24;
    /** How many times the usual particles a careful pass has. */
    private static final int CAREFUL = 8;

    private static final int CAREFUL_BATCH = 4;

    final FitProblem problem;
    final List<Unknown> unknowns;
    final CounterRandom random;
    final CountDraws draws;

    private final Progress progress;
    private long stream;
    private int particles;
    private double mostSteps = Double.POSITIVE_INFINITY;

    /** A log likelihood and its standard error. It is NaN if the passes would take too long. */
    record Height(double log, double error) {}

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

    /** The log likelihood from large passes, in as many batches as it takes to make it good enough, up to a limit. */
    Height careful(double[] point, int mostBatches, Predicate<Height> enough) {
        List<FilterPass> passes = new ArrayList<>();
        while (true) {
            passes.addAll(List.of(passes(Collections.nCopies(CAREFUL_BATCH, point), CAREFUL)));
            double[] logs = passes.stream().mapToDouble(pass -> pass.log).toArray();
            Height height = passes.stream().anyMatch(pass -> pass.tooCostly)
                    ? new Height(Double.NaN, 0)
                    : new Height(ParticleLikelihood.logMean(logs), ParticleLikelihood.standardError(logs));
            if (!Double.isFinite(height.log()) || passes.size() >= mostBatches * CAREFUL_BATCH || enough.test(height)) {
                return height;
            }
        }
    }

    /** Whether an unknown leaves the very same passes however it is moved from a point. */
    boolean ignores(double[] point, int unknown) {
        long shared = stream;
        double[] logs = DoubleStream.of(0, -1, 1, -3)
                .map(shift -> {
                    double[] moved = point.clone();
                    moved[unknown] += shift;
                    stream = shared;
                    return logs(List.of(moved), 1)[0];
                })
                .toArray();
        return Double.isFinite(logs[0]) && Arrays.stream(logs).allMatch(log -> log == logs[0]);
    }

    /** Gives up passes that are far dearer than one at this point, or than a plain one. */
    void limitWork(double[] point) {
        mostSteps = Double.POSITIVE_INFINITY;
        double steps = (double) passes(List.of(point), 1)[0].steps / particles;
        mostSteps = PATIENCE * Math.max(steps, 20.0 * problem.scored());
    }

    /** Chooses the number of particles for the noise at a point. */
    void tune(double[] point) {
        int fewest = LogLinearLaw.of(problem.question().model()) == null ? FEWEST_PARTICLES : FEWEST_LINEAR;
        for (int round = 0; round < 3; round++) {
            FilterPass[] passes = passes(Collections.nCopies(TRIALS, point), 1);
            double variance = StatUtils.variance(
                    Arrays.stream(passes).mapToDouble(pass -> pass.log).toArray());
            double steps =
                    Arrays.stream(passes).mapToLong(pass -> pass.steps).max().orElseThrow() + 1.0;
            double factor =
                    Math.min(variance < 4 * WANTED_VARIANCE ? variance / WANTED_VARIANCE : 4, MOST_STEPS / steps);
            particles = (int) Math.min(mostParticles(), Math.max(fewest, factor * particles));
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
