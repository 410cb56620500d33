package brink.io.sbml;

import static brink.model.expr.Algebra.ZERO;
import static brink.model.expr.Algebra.add;
import static brink.model.expr.Algebra.multiply;

import brink.io.foreign.Formulas;
import brink.model.Definition.Event;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Unary;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A net rate written as {@code forward - backward}. */
record RateDifference(Expr forward, Expr backward) {
    /** Multiplies a law out, and sorts its terms by the signs written before them. */
    static RateDifference byTerms(Expr rate) {
        if (rate instanceof Unary unary && unary.function() == MathFunction.NEGATE) {
            return byTerms(unary.argument()).reversed();
        }
        if (rate instanceof Expr.Constant constant && constant.value() < 0) {
            return new RateDifference(ZERO, Algebra.negate(rate));
        }
        if (!(rate instanceof Binary binary) || Algebra.isMod(rate)) {
            return new RateDifference(rate, ZERO);
        }
        return switch (binary.operator()) {
            case ADD -> byTerms(binary.left()).plus(byTerms(binary.right()));
            case SUBTRACT -> byTerms(binary.left()).plus(byTerms(binary.right()).reversed());
            case MULTIPLY ->
                countsPairs(binary)
                        ? byTerms(binary.left()).times(binary.right())
                        : byTerms(binary.left()).times(byTerms(binary.right()));
            case DIVIDE -> byTerms(binary.left()).over(binary.right());
            default -> new RateDifference(rate, ZERO);
        };
    }

    /** The law where it is positive, and its opposite where it is negative. */
    static RateDifference bySign(Expr rate) {
        return new RateDifference(
                new Binary(Operator.MAX, rate, ZERO), new Binary(Operator.MAX, Algebra.negate(rate), ZERO));
    }

    /** Whether the backward part can be the rate of undoing a change: it needs a product, if there are any. */
    boolean undoes(Map<String, Integer> change) {
        return !backward.isZero()
                && (change.values().stream().noneMatch(step -> step > 0)
                        || backward.uses(variable -> change.getOrDefault(variable.name(), 0) > 0));
    }

    RateDifference times(Expr factor) {
        return new RateDifference(multiply(forward, factor), multiply(backward, factor));
    }

    /** The event and its reverse. */
    List<Event> events(String name, Map<String, Integer> change) {
        Map<String, Integer> undo = new LinkedHashMap<>();
        change.forEach((species, step) -> undo.put(species, -step));
        return List.of(
                new Event(name, change, Formulas.print(forward)),
                new Event(name + " (reverse)", undo, Formulas.print(backward)));
    }

    /** The minus signs of X·(X − 1)·(X − 2) count the ways to meet, and stand for no reverse reaction. */
    private static boolean countsPairs(Binary product) {
        return product.right() instanceof Binary less
                && less.operator() == Operator.SUBTRACT
                && product.left().uses(less.left()::equals)
                && (less.right().equals(Algebra.ONE) || less.right().equals(Algebra.number(2)));
    }

    private RateDifference reversed() {
        return new RateDifference(/* forward= */ backward, /* backward= */ forward);
    }

    private RateDifference plus(RateDifference other) {
        return new RateDifference(add(forward, other.forward), add(backward, other.backward));
    }

    private RateDifference times(RateDifference other) {
        return times(other.forward).plus(times(other.backward).reversed());
    }

    private RateDifference over(Expr divisor) {
        return new RateDifference(Algebra.divide(forward, divisor), Algebra.divide(backward, divisor));
    }
}
