package brink.analysis.rays.internal.solver;

import brink.base.NotApplicableException;
import brink.model.Field;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Operator;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One smooth part of a loss's boundary: where a quantity falls to a level.
 *
 * @param level a constant formula's value
 * @param strict whether the level itself is still safe, which matters only for whole counts
 */
public record LossBoundary(Expr quantity, double level, boolean strict) {
    private static final int MAX_WAYS = 64;

    /** The ways to meet a condition. Each is a list of boundaries that must all be crossed. */
    public static List<List<LossBoundary>> ways(Model model, Expr condition) {
        return ways(model, condition, true).stream()
                .map(way -> merged(model, way))
                .toList();
    }

    /** The quantity and then its gradient. */
    public Field field(Model model) {
        return model.field(
                List.of(LossBoundary.class, quantity),
                () -> Stream.concat(Stream.of(quantity), model.equations().gradients(List.of(quantity)).stream())
                        .toList());
    }

    public double at(Model model, double[] state) {
        return quantity.evaluate(state, model.values(), 0);
    }

    /** Whether a state has crossed it, or all but a tiny share of the way from the equilibrium. */
    public boolean isCrossed(Model model, double[] rest, double[] state) {
        return at(model, state) - level <= 1e-7 * Math.abs(at(model, rest) - level);
    }

    /** The one species whose count the quantity is. */
    public OptionalInt species() {
        return quantity instanceof Expr.Variable variable && variable.kind() == Expr.Variable.Kind.STATE
                ? OptionalInt.of(variable.index())
                : OptionalInt.empty();
    }

    /** Whether the quantity stays positive while any counts are, as a total does, and the level is zero. */
    public boolean isVanishing(Model model, double[] rest) {
        return level == 0
                && IntStream.range(0, 2 * rest.length + 1).allMatch(k -> {
                    double[] probe = Arrays.stream(rest)
                            .map(count -> k == 2 * rest.length ? 1e-9 * count : count)
                            .toArray();
                    if (k < 2 * rest.length) {
                        probe[k / 2] *= k % 2 == 0 ? 1e-9 : 1e9;
                    }
                    return at(model, probe) > 0;
                });
    }

    private static List<List<LossBoundary>> ways(Model model, Expr condition, boolean wanted) {
        if (condition instanceof Expr.Unary not) {
            return ways(model, not.argument(), !wanted);
        }
        Expr.Binary binary = (Expr.Binary) condition;
        Operator operator = binary.operator();
        if (operator == Operator.AND || operator == Operator.OR) {
            return joined(
                    ways(model, binary.left(), wanted),
                    ways(model, binary.right(), wanted),
                    (operator == Operator.AND) == wanted);
        }
        boolean rises =
                operator == Operator.GREATER || operator == Operator.GREATER_OR_EQUAL || operator == Operator.NOT_EQUAL;
        boolean strict =
                (operator == Operator.LESS || operator == Operator.GREATER || operator == Operator.NOT_EQUAL) == wanted;
        return rises == wanted
                ? below(model, binary.right(), binary.left(), strict)
                : below(model, binary.left(), binary.right(), strict);
    }

    /** The ways for one formula to fall to another. The least or greatest of two is a choice, and not smooth. */
    private static List<List<LossBoundary>> below(Model model, Expr low, Expr high, boolean strict) {
        if (low instanceof Expr.Binary pair && (pair.operator() == Operator.MIN || pair.operator() == Operator.MAX)) {
            return joined(
                    below(model, pair.left(), high, strict),
                    below(model, pair.right(), high, strict),
                    pair.operator() == Operator.MAX);
        }
        return List.of(List.of(
                high.isConstant()
                        ? new LossBoundary(low, model.evaluate(high), strict)
                        : new LossBoundary(Algebra.subtract(low, high), 0, strict)));
    }

    private static List<List<LossBoundary>> joined(
            List<List<LossBoundary>> first, List<List<LossBoundary>> second, boolean both) {
        if ((both ? first.size() * second.size() : first.size() + second.size()) > MAX_WAYS) {
            throw new NotApplicableException(
                    "The ray method takes a loss that can be met in up to " + MAX_WAYS + " ways.");
        }
        return both
                ? first.stream()
                        .flatMap(a -> second.stream()
                                .map(b -> Stream.concat(a.stream(), b.stream()).toList()))
                        .toList()
                : Stream.concat(first.stream(), second.stream()).toList();
    }

    /** Several counts are all zero when their total is. */
    private static List<LossBoundary> merged(Model model, List<LossBoundary> way) {
        boolean allZero = way.stream()
                .allMatch(part -> part.isVanishing(
                        model,
                        DoubleStream.generate(() -> 1).limit(model.dimension()).toArray()));
        return allZero
                ? List.of(new LossBoundary(
                        way.stream()
                                .map(LossBoundary::quantity)
                                .reduce(Algebra::add)
                                .orElseThrow(),
                        0,
                        false))
                : way;
    }
}
