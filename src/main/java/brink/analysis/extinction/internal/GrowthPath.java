package brink.analysis.extinction.internal;

import brink.analysis.phase.Orbit;
import brink.analysis.simulation.TimeScale;
import brink.model.Field;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.expr.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The deterministic path of populations that grow away from a loss, and the chance that noise brings them back. The
 * chance is that of Feller's branching diffusion along the path, times a power of the count for environmental noise.
 */
public final class GrowthPath {
    public static final MethodSupport SUPPORT =
            MethodSupport.constantRates("The test for growth").and(ModelFeature.TIME_DEPENDENCE);

    /** The equations must multiply every watched species by this much. */
    private static final double GROWTH = 1e6;

    private static final double TIME_SCALES = 100;
    /** Growth in proportion to time needs this much longer to show. */
    private static final double SLOW = 1e7;
    /** Past this many e-folds a count is too near the range of a double to be simulated. */
    private static final double MOST_FOLDS = 200;

    private static final int TREND_SAMPLES = 4096;
    private static final double GOLDEN = 0.6180339887498949;

    private final LossRule rule;
    private final Model model;
    private final Orbit orbit;

    private GrowthPath(LossRule rule, Orbit orbit) {
        this.rule = rule;
        this.orbit = orbit;
        model = rule.model();
    }

    /** The path from some counts, or nothing if the model has features that the equations leave out. */
    public static Optional<GrowthPath> from(LossRule rule, double[] counts) {
        Model model = rule.model();
        if (!SUPPORT.accepts(model) || rule.dependsOnTime()) {
            return Optional.empty();
        }
        double span = TIME_SCALES * TimeScale.of(model);
        GrowthPath path = new GrowthPath(rule, Orbit.trace(model, counts, span));
        if (!path.multiplies() && path.orbit.complete() && path.endsHighest(2)) {
            GrowthPath longer = new GrowthPath(rule, Orbit.trace(model, counts, SLOW * span));
            return Optional.of(longer.multiplies() ? longer : path);
        }
        return Optional.of(path);
    }

    /** Whether every watched species grows without limit, in spite of any noise and of any trend in the rates. */
    public boolean isUnlimited() {
        return multiplies()
                && !rule.isLost(end())
                && Arrays.stream(rule.watched()).allMatch(i -> tailExponent(i) > 0 && keepsGrowing(i));
    }

    /** Where the path ends. */
    public double[] end() {
        return orbit.end();
    }

    /** When the last of the watched species passes a count, at the path's mean rate of growth. */
    public double timeTo(double count) {
        double span = orbit.times()[orbit.times().length - 1];
        return Arrays.stream(rule.watched())
                .mapToDouble(i -> span * Math.log(count / orbit.counts()[i][0]) / folds(i))
                .max()
                .orElseThrow();
    }

    /** Whether the path itself stays clear of a loss. */
    public boolean lasts() {
        return IntStream.range(0, orbit.times().length).noneMatch(k -> rule.isLost(at(k)));
    }

    /**
     * A count from which the chance of ever coming back to a loss is below e^−folds, whenever it is reached. It is
     * infinite if there is none within range.
     */
    public double safeCount(double folds) {
        double safe = 0;
        for (int i : rule.watched()) {
            double[] counts = orbit.counts()[i];
            double[] variance = varianceAhead(i, counts.length - 1);
            double lowest = Double.POSITIVE_INFINITY;
            double own = 0;
            for (int k = counts.length - 1; k >= 0; k--) {
                lowest = Math.min(lowest, counts[k]);
                // Slow growth is safer from higher counts, so only the first of the path speaks for it.
                double spread = model.has(ModelFeature.TIME_DEPENDENCE) || k == 0 ? counts[k] * variance[k] : 0;
                own = Math.max(own, folds * spread / 2 + Math.max(0, rule.ceiling(i)) * counts[k] / lowest);
            }
            double extra = folds / tailExponent(i);
            safe = Math.max(safe, extra > MOST_FOLDS ? Double.POSITIVE_INFINITY : own * Math.exp(extra));
        }
        return safe;
    }

    /** Roughly ln of the chance of a loss on the way to half the final count, erring towards too large a chance. */
    public double logChanceOnTheWay() {
        double worst = Double.NEGATIVE_INFINITY;
        for (int i : rule.watched()) {
            double[] counts = orbit.counts()[i];
            int last = counts.length - 1;
            while (last > 0 && counts[last - 1] > counts[counts.length - 1] / 2) {
                last--;
            }
            double lowest = Arrays.stream(counts).min().orElseThrow();
            double level = Math.max(0, rule.ceiling(i));
            double variance = varianceAhead(i, last)[0];
            double demographic = -2 * Math.pow(Math.max(0, 1 - level / lowest), 2) / variance;
            double environmental = last == 0
                    ? Double.NEGATIVE_INFINITY
                    : -tailExponent(i) * Math.log(lowest / Math.max(level, counts[0] * variance));
            worst = Math.max(worst, model.has(ModelFeature.NOISE) ? Math.max(demographic, environmental) : demographic);
        }
        return Double.isNaN(worst) ? 0 : Math.min(0, worst);
    }

    private boolean multiplies() {
        return endsHighest(GROWTH);
    }

    /** A boom that turns to a crash is no escape, but a season's decline from the last peak is allowed. */
    private boolean endsHighest(double factor) {
        return Arrays.stream(rule.watched()).allMatch(i -> {
            double[] counts = orbit.counts()[i];
            int compared = model.has(ModelFeature.TIME_DEPENDENCE) ? counts.length / 2 : counts.length;
            double last = counts[counts.length - 1];
            return last > factor * counts[0]
                    && last >= Arrays.stream(counts, 0, compared).max().orElse(0);
        });
    }

    /** From each point to a later one, the variance that events add to the logarithm of a count. */
    private double[] varianceAhead(int species, int last) {
        double[] ahead = new double[last + 1];
        double[] rates = new double[model.eventCount()];
        Field field = model.rates();
        double later = 0;
        for (int k = last; k >= 0; k--) {
            double[] state = at(k);
            field.evaluate(state, orbit.times()[k], rates);
            double now = 0;
            for (int e = 0; e < rates.length; e++) {
                now += Math.pow(model.equations().change(e, species) / state[species], 2) * Math.abs(rates[e]);
            }
            now = Double.isFinite(now) ? now : 0;
            ahead[k] = k == last ? 0 : ahead[k + 1] + (now + later) / 2 * (orbit.times()[k + 1] - orbit.times()[k]);
            later = now;
        }
        return ahead;
    }

    /** Under environmental noise the chance of falling by a factor f is f to this power; it is ∞ with no such noise. */
    private double tailExponent(int species) {
        double[] times = orbit.times();
        double[] values = model.values();
        double variance = 0;
        for (int k = 1; k < times.length; k++) {
            double[] state = at(k);
            for (List<Expr> effect : model.equations().effects()) {
                variance += Math.pow(effect.get(species).evaluate(state, values, times[k]) / state[species], 2)
                        * (times[k] - times[k - 1]);
            }
        }
        return variance == 0 ? Double.POSITIVE_INFINITY : 2 * folds(species) / variance - 1;
    }

    /** Whether growth per head holds up, on average, long after the path ends. */
    private boolean keepsGrowing(int species) {
        if (!model.has(ModelFeature.TIME_DEPENDENCE)) {
            return true;
        }
        double span = orbit.times()[orbit.times().length - 1];
        double least = meanGrowth(species, span) - 0.75 * folds(species) / span;
        return DoubleStream.of(10, 1e3, 1e6).allMatch(multiple -> meanGrowth(species, multiple * span) > least);
    }

    private double meanGrowth(int species, double span) {
        double[] state = at(orbit.times().length / 2);
        Expr drift = model.equations().drift().get(species);
        double[] values = model.values();
        return IntStream.rangeClosed(1, TREND_SAMPLES)
                .mapToDouble(k ->
                        drift.evaluate(state, values, span * ((k * (double) k * GOLDEN) % 1)) / state[species])
                .average()
                .orElseThrow();
    }

    private double folds(int species) {
        double[] counts = orbit.counts()[species];
        return Math.log(counts[counts.length - 1] / counts[0]);
    }

    private double[] at(int point) {
        return Arrays.stream(orbit.counts())
                .mapToDouble(counts -> counts[point])
                .toArray();
    }
}
