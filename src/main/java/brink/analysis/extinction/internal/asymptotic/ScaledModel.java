package brink.analysis.extinction.internal.asymptotic;

import brink.analysis.extinction.internal.FormulaModel;
import brink.analysis.extinction.internal.LossRule;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Variable;
import brink.model.expr.Operator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Smaller copies of a model of events, which needs no parameter for its size: at the size λ, the rate at the counts n is
 * λ times the model's at n/λ. The 1 in N − 1 stays one individual. A copy starts at its equilibrium.
 */
final class ScaledModel {
    /** Counts up to this are individuals, and not a share of the population. */
    private static final int FEW = 3;

    private static final double DEVIATIONS = 4.5;

    private final StableState home;
    private final Model model;

    ScaledModel(StableState home) {
        this.home = home;
        model = home.model;
    }

    /** The copy that rays follow. */
    LossRule smooth(double size) {
        return at(size, false);
    }

    /** The same for a lattice, whose last whole count may lie past the point where a rate falls to zero. */
    LossRule clipped(double size) {
        return at(size, true);
    }

    /** The largest size, up to a half, at which a lattice has about so many states or fewer. */
    double largestSize(double states) {
        double size = 0.5;
        while (size > 1e-12 && states(size) > states) {
            size *= 0.95;
        }
        return size;
    }

    private double states(double size) {
        double product = 1;
        for (int i : home.system.reduction.kept()) {
            double highest = size
                    * Equilibria.of(model).all().stream()
                            .map(Equilibrium::state)
                            .mapToDouble(state -> state[i])
                            .max()
                            .orElseThrow();
            product *= highest + DEVIATIONS * home.system.gaussian.deviation(i) * Math.sqrt(highest / home.rest[i]) + 4;
        }
        return product;
    }

    private LossRule at(double size, boolean clipped) {
        double[] values = Arrays.copyOf(model.values(), model.values().length + 1);
        values[values.length - 1] = size;
        boolean condition = home.rule.isCondition();
        List<Object> key =
                List.of(ScaledModel.class, clipped, condition ? model.loss().condition() : Algebra.ZERO);
        Model copy = model.equations()
                .shared(key, Model.class, () -> write(values, clipped))
                .withValues(values)
                .withStart(IntStream.range(0, model.dimension())
                        .mapToDouble(i -> start(i, size))
                        .toArray());
        return condition
                ? LossRule.written(copy)
                : LossRule.atLevels(
                        copy,
                        Arrays.stream(home.rule.levels())
                                .map(level -> Math.max(Math.min(Math.floor(level), FEW), Math.rint(size * level)))
                                .toArray());
    }

    /** A count that only ever changes by twos keeps its parity. */
    private double start(int species, double size) {
        int stride = Math.max(
                1,
                IntStream.range(0, model.eventCount())
                        .map(e -> model.equations().change(e, species))
                        .reduce(0, ArithmeticUtils::gcd));
        return home.start[species] + stride * Math.rint((size * home.rest[species] - home.start[species]) / stride);
    }

    private Model write(double[] values, boolean clipped) {
        Expr size = new Variable(Variable.Kind.PARAMETER, values.length - 1, "size");
        FormulaModel written = new FormulaModel(model.speciesNames(), values);
        for (int e = 0; e < model.eventCount(); e++) {
            int event = e;
            Expr rate = Algebra.multiply(size, scaled(model.equations().rates().get(e), size));
            written.addEvent(
                    model.eventName(e),
                    IntStream.range(0, model.dimension())
                            .map(i -> model.equations().change(event, i))
                            .toArray(),
                    clipped ? Algebra.apply(Operator.MAX, Algebra.ZERO, rate) : rate);
        }
        if (home.rule.isCondition()) {
            written.setLoss(scaled(model.loss().condition(), size));
        }
        return written.build();
    }

    private static Expr scaled(Expr formula, Expr size) {
        if (isCount(formula)) {
            return Algebra.divide(formula, size);
        }
        if (formula instanceof Expr.Binary pair) {
            return Algebra.apply(pair.operator(), scaled(pair.left(), size), scaled(pair.right(), size));
        }
        if (formula instanceof Expr.Unary unary) {
            return Algebra.apply(unary.function(), scaled(unary.argument(), size));
        }
        return formula instanceof Expr.Choice choice
                ? Algebra.choose(
                        scaled(choice.condition(), size),
                        scaled(choice.whenTrue(), size),
                        scaled(choice.whenFalse(), size))
                : formula;
    }

    /** A species, or a species less a few individuals. */
    private static boolean isCount(Expr formula) {
        if (formula instanceof Expr.Binary pair && pair.operator() == Operator.SUBTRACT) {
            return isCount(pair.left())
                    && pair.right() instanceof Expr.Constant few
                    && few.value() % 1 == 0
                    && few.value() > 0
                    && few.value() <= FEW;
        }
        return formula instanceof Variable variable && variable.kind() == Variable.Kind.STATE;
    }
}
