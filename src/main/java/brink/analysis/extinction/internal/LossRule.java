package brink.analysis.extinction.internal;

import brink.analysis.simulation.Boundary;
import brink.base.NotApplicableException;
import brink.model.LossCondition.LinearLevel;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What counts as a loss, in the numbers and indices of one model: a level for each species, where the methods can say
 * which is first, or else the model's own condition.
 */
public final class LossRule {
    private static final double LARGEST_COUNT = 1e15;

    private final Model model;
    private final double[] levels;
    private final boolean condition;

    private LossRule(Model model, double[] levels, boolean condition) {
        this.model = model;
        this.levels = levels.clone();
        this.condition = condition;
    }

    /** A loss of any species at or below its level. A level of −∞ leaves a species out. */
    public static LossRule atLevels(Model model, double[] levels) {
        return new LossRule(model, levels, false);
    }

    /** The model's written loss. */
    public static LossRule written(Model model) {
        double[] levels = new double[model.dimension()];
        Arrays.fill(levels, Double.NEGATIVE_INFINITY);
        List<LinearLevel> parts = model.loss().linearLevels();
        if (parts.isEmpty()
                || !parts.stream()
                        .allMatch(part -> part.species().orElse(Integer.MAX_VALUE) < model.speciesCount()
                                && highestLost(part) >= 0)) {
            return new LossRule(model, levels, true);
        }
        for (LinearLevel part : parts) {
            int species = part.species().orElseThrow();
            levels[species] = Math.max(levels[species], highestLost(part));
        }
        return atLevels(model, levels);
    }

    public Model model() {
        return model;
    }

    /** Whether it is a condition that no levels of single species can express, such as one on a total. */
    public boolean isCondition() {
        return condition;
    }

    /** All −∞ for a {@linkplain #isCondition condition}. */
    public double[] levels() {
        return levels.clone();
    }

    public double level(int species) {
        return levels[species];
    }

    /** A count of a watched species above which it is safe, if the others are as numerous; infinite if there is none. */
    public double ceiling(int species) {
        if (!condition) {
            return levels[species];
        }
        double[] state = model.start();
        double most = Arrays.stream(watched()).mapToDouble(i -> state[i]).max().orElseThrow();
        for (double count = LARGEST_COUNT; count > 1e-3; count /= 2) {
            for (int i : watched()) {
                state[i] = count * (1 + model.start()[i]) / (1 + most);
            }
            if (isLost(state)) {
                return count == LARGEST_COUNT ? Double.POSITIVE_INFINITY : 2 * count;
            }
        }
        return 0;
    }

    /** The state variables that decide it. */
    public int[] watched() {
        return condition
                ? SpeciesInfluence.statesIn(model.loss().condition()).stream().toArray()
                : IntStream.range(0, levels.length).filter(i -> levels[i] >= 0).toArray();
    }

    /** At time 0. */
    public boolean isLost(double[] state) {
        if (condition) {
            return model.loss().holds(state, 0);
        }
        for (int i = 0; i < levels.length; i++) {
            if (state[i] <= levels[i]) {
                return true;
            }
        }
        return false;
    }

    public boolean dependsOnTime() {
        return condition && model.loss().condition().usesKind(Expr.Variable.Kind.TIME);
    }

    /** Throws unless the loss is the same at all times, as every method but simulation needs. */
    public void requireFixed(MethodSupport method) {
        method.require(model);
        if (dependsOnTime()) {
            throw new NotApplicableException(method.method() + " needs a loss that does not depend on time.");
        }
    }

    /** Where a simulated run ends. For levels, side i is the loss of species i; a condition is the side after those. */
    public Boundary boundary(Expr... furtherMargins) {
        List<Expr> margins = new ArrayList<>();
        if (condition) {
            margins.addAll(Boundary.when(model.loss().condition()).margins());
        }
        margins.addAll(List.of(furtherMargins));
        return new Boundary(Boundary.atOrBelow(levels).thresholds(), margins);
    }

    /** The first of the {@link #boundary}'s further sides. */
    public int sides() {
        return levels.length + (condition ? 1 : 0);
    }

    /** The same rule with only some of its species watched. A condition cannot be divided, and stays as it is. */
    public LossRule watching(IntPredicate kept) {
        double[] fewer = new double[levels.length];
        Arrays.setAll(fewer, i -> kept.test(i) ? levels[i] : Double.NEGATIVE_INFINITY);
        return new LossRule(model, fewer, condition);
    }

    /** The same rule for a model that has only some of the species, in the order given. */
    public LossRule on(Model part, int[] species) {
        return new LossRule(
                part, Arrays.stream(species).mapToDouble(i -> levels[i]).toArray(), condition);
    }

    private static double highestLost(LinearLevel part) {
        return part.strict() ? Math.nextDown(part.level()) : part.level();
    }
}
