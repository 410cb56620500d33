package brink.analysis.simulation.internal.continuous;

import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import java.util.Set;

/** What square roots and other fractional powers mean for a noise term, read from its form. */
final class RootTerms {
    private RootTerms() {}

    /** The formula with whatever stands under a root taken as zero where it is negative. */
    static Expr guarded(Expr formula) {
        if (formula instanceof Expr.Unary unary) {
            Expr argument = guarded(unary.argument());
            return new Expr.Unary(unary.function(), isRoot(formula) ? positivePart(argument) : argument);
        }
        if (formula instanceof Expr.Binary binary) {
            Expr left = guarded(binary.left());
            return new Expr.Binary(
                    binary.operator(), isRoot(formula) ? positivePart(left) : left, guarded(binary.right()));
        }
        return formula instanceof Expr.Choice choice
                ? new Expr.Choice(choice.condition(), guarded(choice.whenTrue()), guarded(choice.whenFalse()))
                : formula;
    }

    /** Adds each factor under a root, such as x and 1 − x in √(x(1 − x)): the noise fades where one is zero. */
    static void collectFactors(Expr formula, Set<Expr> factors) {
        if (formula instanceof Expr.Unary unary) {
            if (isRoot(formula)) {
                split(unary.argument(), factors);
            }
            collectFactors(unary.argument(), factors);
        } else if (formula instanceof Expr.Binary binary) {
            if (isRoot(formula)) {
                split(binary.left(), factors);
            }
            collectFactors(binary.left(), factors);
            collectFactors(binary.right(), factors);
        } else if (formula instanceof Expr.Choice choice) {
            collectFactors(choice.whenTrue(), factors);
            collectFactors(choice.whenFalse(), factors);
        }
    }

    /** The power p for which the formula shrinks like xᵖ near x = 0. An exponent that is no number counts as a root. */
    static double order(Expr formula, Expr.Variable x) {
        if (formula.isZero()) {
            return Double.POSITIVE_INFINITY;
        }
        if (!formula.uses(x::equals)) {
            return 0;
        }
        if (formula instanceof Expr.Choice choice) {
            return Math.min(order(choice.whenTrue(), x), order(choice.whenFalse(), x));
        }
        boolean vanishes =
                formula.substitute(v -> v.equals(x) ? Algebra.ZERO : v).isZero();
        if (formula instanceof Expr.Unary unary) {
            double inner = order(unary.argument(), x);
            return isRoot(formula) ? inner / 2 : !vanishes ? 0 : inner > 0 ? inner : 1;
        }
        if (formula instanceof Expr.Binary binary) {
            double left = order(binary.left(), x);
            double right = order(binary.right(), x);
            double least = Math.min(left, right);
            return switch (binary.operator()) {
                case MULTIPLY -> left + right;
                case DIVIDE -> left - right;
                case POWER -> left * (binary.right() instanceof Expr.Constant power ? power.value() : 0.5);
                default -> least == 0 && vanishes ? 1 : least;
            };
        }
        return 1;
    }

    private static void split(Expr radicand, Set<Expr> factors) {
        if (!radicand.usesKind(Expr.Variable.Kind.STATE)) {
            return;
        }
        if (radicand instanceof Expr.Unary unary && unary.function() == MathFunction.ABS) {
            split(unary.argument(), factors);
        } else if (!(radicand instanceof Expr.Binary binary)) {
            factors.add(radicand);
        } else if (binary.operator() == Operator.MULTIPLY
                || (binary.operator() == Operator.MAX
                        && (binary.left().isZero() || binary.right().isZero()))) {
            split(binary.left(), factors);
            split(binary.right(), factors);
        } else if (binary.operator() == Operator.DIVIDE) {
            split(binary.left(), factors);
        } else {
            factors.add(radicand);
        }
    }

    private static boolean isRoot(Expr formula) {
        if (formula instanceof Expr.Binary binary && binary.operator() == Operator.POWER) {
            return binary.right() instanceof Expr.Constant power
                    ? power.value() != Math.rint(power.value())
                    : binary.left().usesKind(Expr.Variable.Kind.STATE);
        }
        return formula instanceof Expr.Unary unary && unary.function() == MathFunction.SQRT;
    }

    /** A radicand of parameters alone is left as it is, since a negative one is a mistake. */
    private static Expr positivePart(Expr radicand) {
        return radicand.usesKind(Expr.Variable.Kind.STATE)
                ? new Expr.Binary(Operator.MAX, radicand, Algebra.ZERO)
                : radicand;
    }
}
