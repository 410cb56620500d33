package brink.analysis.simulation;

import brink.analysis.simulation.internal.run.RunBoundary;
import brink.model.LossCondition;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import java.util.Arrays;
import java.util.List;

/**
 * Where a run ends. Its sides are numbered from 0, thresholds first; of several met at once, the lowest counts.
 *
 * @param thresholds none, or one for each species: its side is met when its count is at or below this
 * @param margins functions of the state that are positive inside: a side is met when its margin is zero or less
 */
public record Boundary(List<Double> thresholds, List<Expr> margins) {
    public static final Boundary NONE = new Boundary(List.of(), List.of());

    public Boundary {
        thresholds = List.copyOf(thresholds);
        margins = List.copyOf(margins);
    }

    /** The loss of any species. A threshold of −∞ leaves a species out. */
    public static Boundary atOrBelow(double... thresholds) {
        return new Boundary(Arrays.stream(thresholds).boxed().toList(), List.of());
    }

    /** The edge of the region in which every margin, such as V − low and high − V, is positive. */
    public static Boundary leaving(List<Expr> margins) {
        return new Boundary(List.of(), margins);
    }

    /** One side, which is met just when a condition such as J + A ≤ 20 holds. */
    public static Boundary when(Expr condition) {
        return leaving(List.of(margin(condition, true)));
    }

    /** The model's own loss. If that is any of some species falling to a level, the side is the species. */
    public static Boundary loss(Model model) {
        double[] levels = new double[model.dimension()];
        Arrays.fill(levels, Double.NEGATIVE_INFINITY);
        if (model.loss().isDefault()) {
            Arrays.stream(model.populations()).forEach(i -> levels[i] = 0);
            return atOrBelow(levels);
        }
        List<LossCondition.LinearLevel> parts = model.loss().linearLevels();
        if (parts.isEmpty()
                || parts.stream()
                        .anyMatch(part -> part.strict() || part.species().isEmpty())) {
            return when(model.loss().condition());
        }
        parts.forEach(part -> levels[part.species().getAsInt()] =
                Math.max(levels[part.species().getAsInt()], part.level()));
        return atOrBelow(levels);
    }

    /** Zero or less just where the condition has the wanted truth, and continuous, so that steps can judge its distance. */
    private static Expr margin(Expr condition, boolean wanted) {
        if (condition instanceof Expr.Unary unary && unary.function() == MathFunction.NOT) {
            return margin(unary.argument(), !wanted);
        }
        if (!(condition instanceof Expr.Binary binary)) {
            return margin(new Expr.Binary(Operator.NOT_EQUAL, condition, Algebra.ZERO), wanted);
        }
        Expr gap = Algebra.subtract(binary.left(), binary.right());
        // A strict comparison is not met on its very level.
        Expr hair = Algebra.add(
                Algebra.multiply(Algebra.number(1e-14), Algebra.apply(MathFunction.ABS, binary.right())),
                Algebra.number(1e-150));
        Operator operator = binary.operator();
        return switch (operator) {
            case AND, OR ->
                new Expr.Binary(
                        (operator == Operator.AND) == wanted ? Operator.MAX : Operator.MIN,
                        margin(binary.left(), wanted),
                        margin(binary.right(), wanted));
            case LESS_OR_EQUAL, GREATER -> (operator == Operator.GREATER) == wanted ? Algebra.subtract(hair, gap) : gap;
            case LESS, GREATER_OR_EQUAL ->
                (operator == Operator.LESS) == wanted ? Algebra.add(gap, hair) : Algebra.negate(gap);
            case EQUAL, NOT_EQUAL ->
                (operator == Operator.EQUAL) == wanted
                        ? Algebra.apply(MathFunction.ABS, gap)
                        : Algebra.subtract(hair, Algebra.apply(MathFunction.ABS, gap));
            default -> margin(new Expr.Binary(Operator.NOT_EQUAL, condition, Algebra.ZERO), wanted);
        };
    }

    public int sides() {
        return thresholds.size() + margins.size();
    }

    RunBoundary inner() {
        return new RunBoundary(thresholds, margins);
    }
}
