package brink.analysis.fit.internal.search;

import brink.analysis.fit.ParameterEstimate.Kind;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.Likelihood;
import brink.analysis.fit.internal.Unknown;
import brink.analysis.fit.internal.search.SearchSpace.Point;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.base.FailureException;
import brink.base.Parallel;
import brink.base.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Climbs from several starts, and keeps the maxima that a valley parts from the highest. */
final class MaximumFinder {
    /** A maximum further below the highest than this is of no interest. */
    private static final double RIVAL_DROP = 3;

    private static final double LEAST_VALLEY = 0.002;

    private final SearchSpace space;
    private final FitProblem problem;
    private final Likelihood likelihood;

    MaximumFinder(SearchSpace space, FitProblem problem, Likelihood likelihood) {
        this.space = space;
        this.problem = problem;
        this.likelihood = likelihood;
    }

    /** The highest maximum, and then any rivals. */
    List<Maximum> find(List<double[]> guesses, Progress progress) {
        List<Point> starts = starts(guesses, progress);
        Maximum[] found = new Maximum[starts.size()];
        AtomicInteger done = new AtomicInteger();
        Parallel.forEach(found.length, progress, i -> {
            found[i] = climb(starts.get(i));
            progress.report(0.8 * done.incrementAndGet() / found.length);
        });
        List<Maximum> ranked = ranked(List.of(found));
        List<Maximum> maxima = new ArrayList<>(List.of(ranked.get(0).polished(space)));
        for (Maximum other : ranked.subList(1, ranked.size())) {
            if (maxima.size() < 3
                    && other.log() > maxima.get(0).log() - RIVAL_DROP
                    && !space.isOnSpike(other.point())
                    && maxima.stream().allMatch(kept -> farthest(kept, other) >= 0)) {
                Maximum rival = other.polished(space);
                if (rival.log() > maxima.get(0).log() + 1e-4 && !space.isOnSpike(rival.point())) {
                    rival = maxima.set(0, rival);
                }
                Maximum lower = rival;
                if (lower.converged() && maxima.stream().allMatch(kept -> isParted(kept, lower))) {
                    maxima.add(lower);
                }
            }
        }
        return maxima;
    }

    private List<Maximum> ranked(List<Maximum> maxima) {
        return maxima.stream()
                .sorted(Comparator.<Maximum, Boolean>comparing(maximum -> space.isOnSpike(maximum.point()))
                        .thenComparingDouble(maximum -> -maximum.log()))
                .toList();
    }

    Maximum climb(Point start) {
        Curvature axes = Curvature.alongAxes(space, start, -1);
        return Maximum.climb(space, start, axes, space.isCostly() ? 0.05 : 0.003, 12, space.isCostly());
    }

    private List<Point> starts(List<double[]> guesses, Progress progress) {
        List<Point> starts = Stream.concat(guesses.stream(), Stream.of(problem.guess()))
                .limit(space.isCostly() ? 1 : Long.MAX_VALUE)
                .map(theta -> space.at(space.coordinates(theta)))
                .filter(point -> Double.isFinite(point.log()))
                .collect(Collectors.toCollection(ArrayList::new));
        CounterRandom random = new CounterRandom(problem.question().seed(), 0).named("starts");
        double[] guess = space.coordinates(problem.guess());
        for (int tries = 0; starts.isEmpty() && tries < (space.isCostly() ? 12 : 200); tries++) {
            Point point = space.at(scattered(guess, tries == 0 ? 0 : 1 + tries % 4, random));
            if (Double.isFinite(point.log())) {
                starts.add(point);
            }
        }
        if (starts.isEmpty()) {
            likelihood.evaluate(guesses.isEmpty() ? problem.guess() : guesses.get(0), progress);
            throw new FailureException("No values were found at which the model could be followed through the counts."
                    + " Start from a better guess.");
        }
        if (space.isCostly()) {
            return starts;
        }
        starts.replaceAll(this::withSpreadsFitted);
        starts.sort(Comparator.comparingDouble(point -> -point.log()));
        Point best = starts.get(0);
        requireEffects(best, random);
        for (boolean counting : new boolean[] {true, false}) {
            withOneSourceOfNoise(best, counting).ifPresent(starts::add);
        }
        return starts;
    }

    /** A spread that is far out hides the merits of the other values, and is quick to mend alone. */
    private Point withSpreadsFitted(Point start) {
        double[][] together = {new double[space.size()]};
        Arrays.setAll(together[0], i -> isSpread(i) ? 1 : 0);
        if (Arrays.stream(together[0]).sum() == 0) {
            return start;
        }
        double amount = new BrentOptimizer(1e-6, 0.1)
                .optimize(
                        new MaxEval(100),
                        new UnivariateObjectiveFunction(along ->
                                Math.max(-1e100, space.at(SearchSpace.moved(start.x(), together, along)).log())),
                        GoalType.MAXIMIZE,
                        new SearchInterval(-1.5, 4, 0))
                .getPoint();
        return space.folded(start.better(space.at(SearchSpace.moved(start.x(), together, amount))));
    }

    /** Noise in the process and errors of counting often have a maximum each, where the other is next to nothing. */
    private Optional<Point> withOneSourceOfNoise(Point from, boolean counting) {
        Set<Kind> kinds = IntStream.range(0, space.size())
                .filter(this::isSpread)
                .mapToObj(i -> space.unknown(i).kind())
                .collect(Collectors.toSet());
        if (kinds.size() < 2) {
            return Optional.empty();
        }
        double[] x = from.x().clone();
        Arrays.setAll(
                x,
                i -> !isSpread(i) ? x[i] : (space.unknown(i).kind() == Kind.ERROR) == counting ? x[i] + 0.3 : x[i] / 8);
        return Optional.of(space.at(x)).filter(point -> Double.isFinite(point.log()));
    }

    private boolean isSpread(int index) {
        return space.unknown(index).range() == Unknown.Range.SPREAD;
    }

    /** An unknown is blamed only if it does nothing at several unrelated places. */
    private void requireEffects(Point best, CounterRandom random) {
        List<Point> places = new ArrayList<>(List.of(best));
        for (int i = 0; i < space.size(); i++) {
            boolean matters = false;
            for (int place = 0; !matters && place < 6; place++) {
                if (place == places.size()) {
                    places.add(space.at(scattered(best.x(), 0.5 * place, random)));
                }
                Point here = places.get(place);
                for (double step : new double[] {0.7, -0.7, 4, -4}) {
                    double[] x = here.x().clone();
                    x[i] += step;
                    matters = matters || Math.abs(space.at(x).log() - here.log()) > 1e-11 * (1 + Math.abs(here.log()));
                }
            }
            if (!matters) {
                throw new Unknown.NoEffectException(space.unknown(i));
            }
        }
    }

    private static double[] scattered(double[] centre, double reach, CounterRandom random) {
        return Arrays.stream(centre)
                .map(x -> x + reach * (2 * random.uniform() - 1))
                .toArray();
    }

    /** The coordinate in which two maxima differ most, or −1 if they are close in all. */
    private int farthest(Maximum first, Maximum second) {
        int farthest = -1;
        double most = 0.4;
        for (int i = 0; i < space.size(); i++) {
            double apart = Math.abs(first.point().x()[i] - second.point().x()[i])
                    / first.shape().sd(i);
            if (apart > most) {
                most = apart;
                farthest = i;
            }
        }
        return farthest;
    }

    /** Whether the best way between two maxima dips below the lower, as it does not along a ridge. */
    private boolean isParted(Maximum higher, Maximum lower) {
        int held = farthest(higher, lower);
        if (held < 0) {
            return false;
        }
        for (double share : new double[] {0.5, 0.3, 0.75}) {
            double[] x = new double[space.size()];
            Arrays.setAll(
                    x,
                    i -> higher.point().x()[i]
                            + share * (lower.point().x()[i] - higher.point().x()[i]));
            double best = space.at(x).log();
            for (double[] from :
                    List.of(x, higher.point().x().clone(), lower.point().x().clone())) {
                from[held] = x[held];
                Point start = space.at(from.clone());
                if (best < lower.log() - LEAST_VALLEY && Double.isFinite(start.log())) {
                    best = Math.max(
                            best,
                            Maximum.climb(space, start, Curvature.alongAxes(space, start, held), 3e-4, 8, false)
                                    .log());
                }
            }
            if (best < lower.log() - LEAST_VALLEY) {
                return true;
            }
        }
        return false;
    }
}
