package brink.analysis.fit.internal.search;

import brink.analysis.fit.ParameterDraw;
import brink.analysis.fit.internal.CountDensity;
import brink.analysis.fit.internal.Likelihood;
import brink.analysis.fit.internal.Unknown;
import brink.analysis.fit.internal.search.SearchSpace.Point;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.base.Parallel;
import brink.base.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * A sample of the posterior. The prior is flat in each signed parameter, and in the logarithm of each positive one near
 * its estimate. Further out it tapers off, or a plateau that the profile has already left behind would outweigh the peak.
 *
 * <p>Sobol points of a heavy-tailed law with the profiles' widths are weighted by the likelihood. If few carry the weight,
 * they are resampled and moved by ter Braak's differential evolution. A costly likelihood gets the normal law with those
 * widths, unweighted.
 */
final class ParameterSampler {
    private static final double WIDEST = 2.5;
    /** How fast the log of the prior falls beyond its flat part. */
    private static final double TAPER = 1.5;
    /** Of the logistic law whose middle is as wide as the standard normal's. */
    private static final double LOGISTIC_SCALE = 0.65;

    private final SearchSpace space;
    private final Likelihood likelihood;
    private final Maximum best;
    private final long seed;
    private final int size;
    /** By unknown: how much wider than the curvature says its profile is, below and above. */
    private final double[][] stretch;
    /** By unknown: the coordinates of its interval, NaN where that is open. */
    private final double[][] ends;

    ParameterSampler(SearchSpace space, Likelihood likelihood, Maximum best, double[][] ends, long seed, int size) {
        this.size = size;
        this.space = space;
        this.likelihood = likelihood;
        this.best = best;
        this.seed = seed;
        this.ends = ends;
        stretch = new double[space.size()][2];
        for (int i = 0; i < stretch.length; i++) {
            for (int side = 0; side < 2; side++) {
                double width = Math.abs(ends[i][side] - best.point().x()[i]) / 1.96;
                double open = space.lowest(i) == 0 && side == 0
                        ? Math.max(best.point().x()[i] / 1.5, best.shape().sd(i))
                        : WIDEST;
                stretch[i][side] = (width > 0 ? Math.min(width, WIDEST) : open)
                        / best.shape().sd(i);
            }
        }
    }

    List<ParameterDraw> draw(List<Point> seen, Progress progress) {
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(space.size());
        CounterRandom random = random(0);
        double[] shift = IntStream.range(0, space.size())
                .mapToDouble(i -> random.uniform())
                .toArray();
        double[][] places = new double[size][];
        double[] logWeights = new double[size];
        for (int k = 0; k < size; k++) {
            places[k] = new double[space.size()];
            logWeights[k] = -propose(sobol.nextVector(), shift, places[k]);
        }
        if (space.isCostly()) {
            Likelihood.LastState last =
                    likelihood.lastState(space.theta(best.point().x()), progress);
            return Stream.of(places)
                    .map(x -> new ParameterDraw(1.0 / size, values(x), last.draw(random)))
                    .toList();
        }
        Point[] points = new Point[size];
        Parallel.forEach(size, progress, k -> {
            points[k] = posterior(places[k]);
            logWeights[k] += points[k].log();
        });
        double[] weights = normalised(logWeights);
        double effective =
                1 / Arrays.stream(weights).map(weight -> weight * weight).sum();
        if (!(effective > 0.4 * size)) {
            resample(points, weights, effective, seen);
            int sweeps = (effective > 0.15 * size ? 1 : 2) * Math.min(12, space.size());
            for (int sweep = 0; sweep < sweeps; sweep++) {
                move(points, sweep, progress);
                progress.report((sweep + 1.0) / (sweeps + 1));
            }
            Arrays.fill(weights, 1.0 / size);
        }
        ParameterDraw[] draws = new ParameterDraw[size];
        Parallel.forEach(size, progress, k -> {
            if (weights[k] > 1e-9) {
                double[] x = points[k].x();
                draws[k] = new ParameterDraw(
                        weights[k],
                        values(x),
                        likelihood.lastState(space.theta(x), progress).draw(random(1 + k)));
            }
        });
        return Stream.of(draws).filter(Objects::nonNull).toList();
    }

    /** Writes the place that a Sobol point stands for, and returns the log of the density there. */
    private double propose(double[] point, double[] shift, double[] place) {
        double log = 0;
        double[] amounts = new double[point.length];
        for (int j = 0; j < point.length; j++) {
            double u = Math.max(1e-9, (point[j] + shift[j]) % 1);
            amounts[j] = space.isCostly() ? CountDensity.score(u) : LOGISTIC_SCALE * Math.log(u / (1 - u));
            log += Math.log(u * (1 - u));
        }
        double[] offsets =
                SearchSpace.moved(new double[point.length], best.shape().directions(), amounts);
        for (int i = 0; i < place.length; i++) {
            double factor = stretch[i][offsets[i] < 0 ? 0 : 1];
            place[i] = best.point().x()[i] + factor * offsets[i];
            log -= Math.log(factor);
        }
        return log;
    }

    private Point posterior(double[] x) {
        double prior = 0;
        for (int i = 0; i < x.length; i++) {
            if (x[i] < Math.min(space.lowest(i), best.point().x()[i])
                    || x[i] > Math.max(space.highest(i), best.point().x()[i])) {
                return new Point(x, Double.NEGATIVE_INFINITY);
            }
            prior += logPrior(i, x[i]);
        }
        Point point = space.at(x);
        boolean spurious = space.isOnSpike(point) && !space.isOnSpike(best.point());
        return new Point(x, spurious ? Double.NEGATIVE_INFINITY : point.log() + prior);
    }

    private double logPrior(int index, double x) {
        double away = x - best.point().x()[index];
        int side = away < 0 ? 0 : 1;
        double end = ends[index][side];
        Unknown.Range range = space.unknown(index).range();
        if (range == Unknown.Range.ANY && !Double.isNaN(end)) {
            return Math.log(Math.cosh(x));
        }
        // An estimate that is itself out on a plateau says little, and the whole way in to the interval's end is as
        // likely.
        boolean inward = Double.isNaN(ends[index][1 - side])
                && Math.abs(end - best.point().x()[index]) > WIDEST;
        double flat = inward
                ? Math.abs(end - best.point().x()[index])
                : range == Unknown.Range.SPREAD
                        ? WIDEST
                        : Math.min(1, 2 * best.shape().sd(index));
        return -TAPER * Math.max(0, Math.abs(away) - flat);
    }

    private static double[] normalised(double[] logs) {
        double top = Arrays.stream(logs).max().orElseThrow();
        double total = Arrays.stream(logs).map(log -> Math.exp(log - top)).sum();
        return Arrays.stream(logs).map(log -> Math.exp(log - top) / total).toArray();
    }

    /** Where very few points carry the weight, those of the profiles give the moves something to spread from. */
    private void resample(Point[] points, double[] weights, double effective, List<Point> seen) {
        Point[] before = points.clone();
        List<Point> spare = effective > 20
                ? List.of()
                : seen.stream()
                        .filter(point -> point.log() > best.log() - 3)
                        .map(point -> posterior(point.x()))
                        .filter(point -> Double.isFinite(point.log()))
                        .toList();
        CounterRandom random = random(-1);
        for (int k = 0; k < size; k++) {
            double left = random.uniform();
            int chosen = 0;
            while (chosen < size - 1 && left >= weights[chosen]) {
                left -= weights[chosen++];
            }
            boolean usable = Double.isFinite(before[chosen].log());
            points[k] = !spare.isEmpty() && (k % 2 == 0 || !usable)
                    ? spare.get(random.nextInt(spare.size()))
                    : usable ? before[chosen] : posterior(best.point().x());
        }
    }

    private void move(Point[] points, int sweep, Progress progress) {
        Point[] before = points.clone();
        Parallel.forEach(size, progress, k -> {
            CounterRandom random = random((sweep + 2L) * size + k);
            double reach = (random.nextBoolean() ? 1.7 : 0.6) / Math.sqrt(space.size());
            double[][] pair = {before[random.nextInt(size)].x(), before[random.nextInt(size)].x()};
            double[] jitter = IntStream.range(0, space.size())
                    .mapToDouble(i -> 0.4 * (random.uniform() - 0.5))
                    .toArray();
            Point proposed = posterior(SearchSpace.moved(
                    SearchSpace.moved(before[k].x(), pair, reach, -reach),
                    best.shape().directions(),
                    jitter));
            if (-random.exponential() < proposed.log() - before[k].log()) {
                points[k] = proposed;
            }
        });
    }

    private List<Double> values(double[] x) {
        return Arrays.stream(space.theta(x)).boxed().toList();
    }

    private CounterRandom random(long stream) {
        return new CounterRandom(seed, stream).named("parameter sample");
    }
}
