package brink.analysis.fit.internal.likelihood;

import brink.analysis.fit.FirstCount;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.internal.CountDensity;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.likelihood.CountRecorder.Spread;
import brink.base.Progress;
import brink.model.Equations;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One pass of the master equation through one series, at one set of values. Not thread-safe. */
final class LatticeFilter {
    private final FitProblem problem;
    private final LatticeAxes axes;
    private final double[] theta;
    private final double[] parameters;
    private final double[] start;
    private final int series;
    private final double negligible;
    private final LatticeLaw law;
    private double leastShare = 1;

    LatticeFilter(
            FitProblem problem,
            LatticeAxes axes,
            double[] theta,
            int series,
            double negligible,
            long budget,
            Progress progress) {
        this.problem = problem;
        this.axes = axes;
        this.theta = theta;
        this.series = series;
        this.negligible = negligible;
        FitProblem.Values values = problem.values(theta);
        parameters = values.parameters();
        start = problem.start(values, theta, series);
        if (problem.first() != FirstCount.ESTIMATE) {
            Arrays.setAll(start, i -> Math.round(start[i]));
        }
        if (Arrays.stream(start).anyMatch(count -> !(count >= 0 && count < 1e8))) {
            throw new LatticeLaw.TooLargeException();
        }
        Equations equations = problem.question().model().equations();
        law = new LatticeLaw(
                axes, equations.kernel("rates", equations::rates), parameters, start, negligible, budget, progress);
    }

    long work() {
        return law.work();
    }

    /** The least share of the law that lay where a count pointed. If that is tiny, what was neglected may matter. */
    double leastShare() {
        return leastShare;
    }

    /** The log likelihood of the series. With a recorder, an impossible census is thrown rather than returned as −∞. */
    double run(@Nullable CountRecorder recorder) {
        spread(new int[axes.size()], 0, 1);
        law.normalise(law.visit((state, chance) -> chance));
        if (problem.first() == FirstCount.STATIONARY) {
            settle();
        }
        double time = problem.startTime(series);
        double sum = 0;
        for (int census = problem.firstScored(series); census < problem.censusCount(series); census++) {
            law.advance(problem.time(series, census) - time);
            time = problem.time(series, census);
            for (int k = 0; k < problem.observed().size(); k++) {
                if (!Double.isNaN(problem.count(series, census, k))) {
                    sum += absorb(census, k, recorder);
                }
            }
            if (!Double.isFinite(sum)) {
                if (recorder == null) {
                    return Double.NEGATIVE_INFINITY;
                }
                throw problem.impossible(
                        series, census, "No run of its events leads there from the counts before, or next to none.");
            }
            for (int k = 0; recorder != null && k < problem.observed().size(); k++) {
                recorder.passed(series, k, time, spreadOf(marginal(k, time)));
            }
        }
        return sum;
    }

    /** A fitted start is shared between the whole numbers beside it, and a first count spreads by its error. */
    private void spread(int[] point, int axis, double chance) {
        if (axis == point.length) {
            law.add(point, chance);
            return;
        }
        double centre = start[axes.species()[axis]];
        int census = problem.firstCensus(series);
        OptionalInt counted = IntStream.range(0, problem.observed().size())
                .filter(k -> problem.first() == FirstCount.GIVEN && problem.law(k) != ObservationLaw.EXACT)
                .filter(k ->
                        problem.species(k) == axes.species()[axis] && !Double.isNaN(problem.count(series, census, k)))
                .findFirst();
        DoubleUnaryOperator weight = count -> Math.max(0, 1 - Math.abs(count - centre));
        if (counted.isPresent()) {
            CountDensity density = problem.density(theta, series, census, counted.getAsInt());
            double top = density.logAt(centre);
            weight = count -> Math.exp(density.logAt(count) - top) * centre / Math.max(count, 1);
        }
        for (int step = -1; step <= 1; step += 2) {
            for (int count = (int) centre + Math.max(0, step); count >= 0; count += step) {
                double share = chance * weight.applyAsDouble(count);
                if (!(share > negligible)) {
                    break;
                }
                point[axis] = count;
                spread(point, axis + 1, share);
            }
        }
    }

    /** Runs until the law no longer changes. Where populations can be lost for good, it is the law of those that last. */
    private void settle() {
        Model model = problem.question().model();
        int[] mortal = IntStream.of(model.populations())
                .filter(i -> start[i] > 0)
                .filter(i -> {
                    double[] without = start.clone();
                    without[i] = 0;
                    return model.equations().drift().get(i).evaluate(without, parameters, 0) <= 0;
                })
                .toArray();
        double whole = problem.time(series, problem.censusCount(series) - 1) - problem.startTime(series);
        double span = whole > 0 ? whole / problem.censusCount(series) : 1;
        double before = Double.NaN;
        for (int round = 0; round < 40; round++, span *= 1.5) {
            law.advance(span);
            double total = law.visit((state, chance) -> IntStream.of(mortal).anyMatch(i -> state[i] <= 0) ? 0 : chance);
            if (!(total > 0)) {
                break;
            }
            law.normalise(total);
            double[] squares = {0};
            law.visit((state, chance) -> {
                IntStream.of(axes.species()).forEach(i -> squares[0] += chance * state[i] * state[i]);
                return chance;
            });
            if (Math.abs(squares[0] - before) <= Math.max(1e-7, 1e4 * negligible) * squares[0]) {
                return;
            }
            before = squares[0];
            span = total < 0.01 ? span / 1.5 : span;
        }
        throw StationaryStart.missing();
    }

    private double absorb(int census, int observation, @Nullable CountRecorder recorder) {
        double time = problem.time(series, census);
        CountDensity density = problem.density(theta, series, census, observation);
        NavigableMap<Double, Double> prior = marginal(observation, time);
        Map<Double, Double> factors = new HashMap<>();
        double top = prior.keySet().stream().mapToDouble(density::logAt).max().orElse(Double.NEGATIVE_INFINITY);
        if (!Double.isFinite(top)) {
            leastShare = 0;
            return Double.NEGATIVE_INFINITY;
        }
        prior.keySet().forEach(truth -> factors.put(truth, Math.exp(density.logAt(truth) - top)));
        if (recorder != null) {
            double below = prior.entrySet().stream()
                    .mapToDouble(entry -> entry.getValue() * density.below(entry.getKey()))
                    .sum();
            recorder.scored(series, census, observation, spreadOf(prior), below);
        }
        Expr formula = problem.observed().get(observation);
        double total = law.visit(
                (state, chance) -> chance * factors.getOrDefault(formula.evaluate(state, parameters, time), 0.0));
        leastShare = Math.min(leastShare, total);
        law.normalise(total);
        return top + Math.log(total);
    }

    private NavigableMap<Double, Double> marginal(int observation, double time) {
        Expr formula = problem.observed().get(observation);
        Map<Double, Double> chances = new HashMap<>();
        law.visit((state, chance) -> {
            chances.merge(formula.evaluate(state, parameters, time), chance, Double::sum);
            return chance;
        });
        return new TreeMap<>(chances);
    }

    private static Spread spreadOf(NavigableMap<Double, Double> chances) {
        return new Spread(quantile(chances, 0.025), quantile(chances, 0.5), quantile(chances, 0.975));
    }

    private static double quantile(NavigableMap<Double, Double> chances, double share) {
        double sum = 0;
        for (Map.Entry<Double, Double> entry : chances.entrySet()) {
            sum += entry.getValue();
            if (sum >= share) {
                return entry.getKey();
            }
        }
        return chances.isEmpty() ? Double.NaN : chances.lastKey();
    }

    /** After {@link #run}: the states at the last census, each with its chance. */
    Map<List<Double>, Double> lastStates() {
        Map<List<Double>, Double> states = new LinkedHashMap<>();
        law.visit((state, chance) -> {
            if (chance > 1e-7) {
                states.merge(
                        Arrays.stream(state)
                                .map(count -> Math.max(0, Math.rint(count)))
                                .boxed()
                                .toList(),
                        chance,
                        Double::sum);
            }
            return chance;
        });
        return states;
    }

    /** After {@link #run}: throws if a likely state has a rate that is negative or undefined. */
    void checkRates() {
        Model model = problem.model(theta);
        law.visit((state, chance) -> {
            if (chance > 1e-4) {
                model.checkRates(Arrays.stream(state)
                        .map(count -> Math.max(0, Math.rint(count)))
                        .toArray());
            }
            return chance;
        });
    }
}
