package brink.model;

import brink.model.Place.Section;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Unary;
import brink.model.expr.Expr.Variable;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model's one question: what counts as a loss, and by when. It offers the condition in the forms that methods need. */
public final class LossCondition {
    /**
     * A loss where Σ weight·state falls to a level.
     *
     * @param strict whether it must fall below the level, rather than reach it
     */
    public record LinearLevel(double[] weights, double level, boolean strict) {
        /** The state variable, if this is a level of that one alone. Its weight is then 1. */
        public OptionalInt species() {
            int[] used = IntStream.range(0, weights.length)
                    .filter(i -> weights[i] != 0)
                    .toArray();
            return used.length == 1 && weights[used[0]] == 1 ? OptionalInt.of(used[0]) : OptionalInt.empty();
        }
    }

    /**
     * A loss where one quantity, which need not be linear, falls to a level.
     *
     * @param strict whether it must fall below the level, rather than reach it
     */
    public record FallingQuantity(Expr quantity, double level, boolean strict) {}

    private final Model model;
    private final double[] values;
    private final Expr condition;

    LossCondition(Model model, @Nullable Expr written) {
        this.model = model;
        values = model.values();
        condition = written != null
                ? written
                : anyOf(Arrays.stream(model.populations())
                        .<Expr>mapToObj(i -> new Binary(
                                Operator.LESS_OR_EQUAL,
                                model.equations().states().get(i),
                                Algebra.ZERO))
                        .toList());
    }

    /** The condition as written, or null for the default. */
    static @Nullable Expr parse(Definition definition, Equations equations) {
        Double horizon = definition.loss().horizon();
        if (horizon != null && (!(horizon > 0) || horizon.isInfinite())) {
            throw new ModelException(
                    definition, new Place(Section.LOSS, -1, "horizon"), "It must be a finite time above 0.", null);
        }
        if (definition.loss().when().isBlank()) {
            return null;
        }
        Place place = new Place(Section.LOSS, -1, "when");
        Expr condition = NameResolver.parse(definition.loss().when(), equations.scope(), definition, place);
        if (!isCondition(condition) || !condition.usesKind(Variable.Kind.STATE)) {
            throw new ModelException(
                    definition,
                    place,
                    "It must compare counts with a level, as in \""
                            + definition.species().get(0).name() + " <= 20\".",
                    null);
        }
        return condition;
    }

    /** Whether none was written, so that a loss is any population at 0. */
    public boolean isDefault() {
        return model.definition().loss().when().isBlank();
    }

    public OptionalDouble horizon() {
        Double horizon = model.definition().loss().horizon();
        return horizon == null ? OptionalDouble.empty() : OptionalDouble.of(horizon);
    }

    /** 1 in a state that is lost, and 0 elsewhere. */
    public Expr condition() {
        return condition;
    }

    public boolean holds(double[] state, double time) {
        return condition.evaluate(state, values, time) != 0;
    }

    /** A continuous measure of how far a state is from the loss: positive while it is safe, and 0 on the boundary. */
    public Expr margin() {
        return margin(condition);
    }

    /** The condition as any one of some linear levels, or nothing if it has another form. */
    public List<LinearLevel> linearLevels() {
        List<LinearLevel> levels = new ArrayList<>();
        for (Expr part : parts(condition, Operator.OR)) {
            Optional<LinearLevel> level = linearLevel(part);
            if (level.isEmpty()) {
                return List.of();
            }
            levels.add(level.get());
        }
        return levels;
    }

    /** The condition as one quantity that falls to a level, if it has that form. Several at one level give their least or greatest. */
    public Optional<FallingQuantity> fallingQuantity() {
        return fallingQuantity(condition);
    }

    /** The loss as a clause, such as "J + A falls to 20 or fewer". */
    public String words() {
        return LossWords.of(model);
    }

    /** The parts that a condition joins with {@code and} or {@code or}. */
    static List<Expr> parts(Expr condition, Operator joint) {
        List<Expr> parts = new ArrayList<>();
        if (condition instanceof Binary binary && binary.operator() == joint) {
            parts.addAll(parts(binary.left(), joint));
            parts.addAll(parts(binary.right(), joint));
        } else {
            parts.add(condition);
        }
        return parts;
    }

    private Optional<FallingQuantity> fallingQuantity(Expr part) {
        if (!(part instanceof Binary binary)) {
            return Optional.empty();
        }
        Operator operator = binary.operator();
        if (operator == Operator.OR || operator == Operator.AND) {
            return fallingQuantity(binary.left())
                    .flatMap(a -> fallingQuantity(binary.right())
                            .filter(b -> a.level() == b.level() && a.strict() == b.strict())
                            .map(b -> new FallingQuantity(
                                    new Binary(
                                            operator == Operator.OR ? Operator.MIN : Operator.MAX,
                                            a.quantity(),
                                            b.quantity()),
                                    a.level(),
                                    a.strict())));
        }
        return asUpperBound(binary)
                .filter(bound -> bound.right().isConstant())
                .map(bound -> new FallingQuantity(
                        bound.left(), model.evaluate(bound.right()), bound.operator() == Operator.LESS));
    }

    private Optional<LinearLevel> linearLevel(Expr part) {
        Binary bound = part instanceof Binary binary ? asUpperBound(binary).orElse(null) : null;
        int n = model.dimension();
        double[] sum = new double[n + 1];
        if (bound == null || !addLinear(bound.left(), 1, sum) || !addLinear(bound.right(), -1, sum)) {
            return Optional.empty();
        }
        double scale = Arrays.stream(sum, 0, n).map(Math::abs).max().orElseThrow();
        return scale > 0 && Double.isFinite(scale)
                ? Optional.of(new LinearLevel(
                        Arrays.stream(sum, 0, n).map(w -> w / scale).toArray(),
                        -sum[n] / scale + 0.0,
                        bound.operator() == Operator.LESS))
                : Optional.empty();
    }

    /** A comparison as a &lt; b or a ≤ b. Since counts are never negative, a sum of them that equals 0 is at most 0. */
    private Optional<Binary> asUpperBound(Binary comparison) {
        return switch (comparison.operator()) {
            case LESS, LESS_OR_EQUAL -> Optional.of(comparison);
            case GREATER -> Optional.of(new Binary(Operator.LESS, comparison.right(), comparison.left()));
            case GREATER_OR_EQUAL ->
                Optional.of(new Binary(Operator.LESS_OR_EQUAL, comparison.right(), comparison.left()));
            case EQUAL ->
                comparison.right().isZero()
                                && parts(comparison.left(), Operator.ADD).stream()
                                        .allMatch(this::isSpecies)
                        ? Optional.of(new Binary(Operator.LESS_OR_EQUAL, comparison.left(), comparison.right()))
                        : Optional.empty();
            default -> Optional.empty();
        };
    }

    private boolean isSpecies(Expr term) {
        return term instanceof Variable variable
                && variable.kind() == Variable.Kind.STATE
                && variable.index() < model.speciesCount();
    }

    /** Adds a multiple of a formula to the weights, whose last entry is the constant; false if it is not linear. */
    private boolean addLinear(Expr formula, double factor, double[] sum) {
        if (formula.isConstant()) {
            sum[sum.length - 1] += factor * model.evaluate(formula);
            return true;
        }
        if (formula instanceof Variable variable && variable.kind() == Variable.Kind.STATE) {
            sum[variable.index()] += factor;
            return true;
        }
        if (formula instanceof Unary unary) {
            return unary.function() == MathFunction.NEGATE && addLinear(unary.argument(), -factor, sum);
        }
        if (!(formula instanceof Binary binary)) {
            return false;
        }
        Expr a = binary.left();
        Expr b = binary.right();
        return switch (binary.operator()) {
            case ADD -> addLinear(a, factor, sum) && addLinear(b, factor, sum);
            case SUBTRACT -> addLinear(a, factor, sum) && addLinear(b, -factor, sum);
            case MULTIPLY ->
                a.isConstant()
                        ? addLinear(b, factor * model.evaluate(a), sum)
                        : b.isConstant() && addLinear(a, factor * model.evaluate(b), sum);
            case DIVIDE -> b.isConstant() && addLinear(a, factor / model.evaluate(b), sum);
            default -> false;
        };
    }

    private Expr margin(Expr part) {
        if (part instanceof Unary not) {
            return Algebra.negate(margin(not.argument()));
        }
        Binary binary = (Binary) part;
        Expr gap = Algebra.subtract(binary.left(), binary.right());
        return switch (binary.operator()) {
            case OR -> new Binary(Operator.MIN, margin(binary.left()), margin(binary.right()));
            case AND -> new Binary(Operator.MAX, margin(binary.left()), margin(binary.right()));
            case GREATER, GREATER_OR_EQUAL -> Algebra.negate(gap);
            case NOT_EQUAL -> Algebra.negate(Algebra.apply(MathFunction.ABS, gap));
            default -> asUpperBound(binary).isPresent() ? gap : Algebra.apply(MathFunction.ABS, gap);
        };
    }

    private static boolean isCondition(Expr formula) {
        if (formula instanceof Unary unary) {
            return unary.function() == MathFunction.NOT && isCondition(unary.argument());
        }
        if (!(formula instanceof Binary binary)) {
            return false;
        }
        boolean joins = binary.operator() == Operator.AND || binary.operator() == Operator.OR;
        return joins
                ? isCondition(binary.left()) && isCondition(binary.right())
                : binary.operator().isComparison();
    }

    /** Joined by halves, so that the tree stays shallow. */
    private static Expr anyOf(List<Expr> conditions) {
        int half = conditions.size() / 2;
        return half == 0
                ? conditions.get(0)
                : new Binary(
                        Operator.OR,
                        anyOf(conditions.subList(0, half)),
                        anyOf(conditions.subList(half, conditions.size())));
    }
}
