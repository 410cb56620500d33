package brink.model.draw;

import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Choice;
import brink.model.expr.Expr.Unary;
import brink.model.expr.Expr.Variable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The draws in the formulas of one intervention or one yearly step. In those formulas draw k stands as the state
 * variable {@code firstSlot + k}, beyond the model's own, so only a {@link DrawEvaluator} can evaluate them.
 *
 * @param all in an order in which each uses only earlier ones
 * @param named what each name under {@code draw} stands for
 */
public record RandomDraws(List<Draw> all, Map<String, Expr> named, int firstSlot) {
    public static final RandomDraws NONE = new RandomDraws(List.of(), Map.of(), Integer.MAX_VALUE);

    /** One call of a distribution. The second argument is zero where there is only one. */
    public record Draw(Distribution distribution, Expr first, Expr second) {}

    public RandomDraws {
        all = List.copyOf(all);
        named = Collections.unmodifiableMap(new LinkedHashMap<>(named));
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    /** The draw that a node of a formula stands for, or null if it is anything else. */
    public @Nullable Draw drawOf(Expr node) {
        return node instanceof Variable variable
                        && variable.kind() == Variable.Kind.STATE
                        && variable.index() >= firstSlot
                ? all.get(variable.index() - firstSlot)
                : null;
    }

    public boolean isRandom(Expr formula) {
        return formula.uses(variable -> drawOf(variable) != null);
    }

    /** The formula with each draw at its mean. That is the formula's own mean only where it is linear in each. */
    public Expr atMeans(Expr formula) {
        return !isRandom(formula)
                ? formula
                : formula.substitute(variable -> {
                    Draw draw = drawOf(variable);
                    return draw == null
                            ? variable
                            : draw.distribution().mean(atMeans(draw.first()), atMeans(draw.second()));
                });
    }

    /** What is wrong with a draw that the formula is sure to make, as far as the parameters alone can tell. */
    public Optional<String> objection(Expr formula, double[] parameters) {
        if (formula instanceof Unary unary) {
            return objection(unary.argument(), parameters);
        }
        if (formula instanceof Binary binary) {
            return objection(binary.left(), parameters).or(() -> objection(binary.right(), parameters));
        }
        if (formula instanceof Choice choice) {
            Double condition = known(choice.condition(), parameters);
            return objection(
                    condition == null ? choice.condition() : condition != 0 ? choice.whenTrue() : choice.whenFalse(),
                    parameters);
        }
        Draw draw = drawOf(formula);
        return draw == null
                ? Optional.empty()
                : draw.distribution()
                        .objection(known(draw.first(), parameters), known(draw.second(), parameters))
                        .or(() -> objection(draw.first(), parameters))
                        .or(() -> objection(draw.second(), parameters));
    }

    private static @Nullable Double known(Expr formula, double[] parameters) {
        return formula.isConstant() ? formula.evaluate(new double[0], parameters, 0) : null;
    }
}
