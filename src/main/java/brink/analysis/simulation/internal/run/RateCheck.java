package brink.analysis.simulation.internal.run;

import brink.model.Model;
import brink.model.expr.Expr;
import java.util.Arrays;

/** Tells a rate that is wrong from one that is only awkwardly written, where it is negative, infinite or undefined. */
public final class RateCheck {
    /** As a share of the terms that were subtracted. */
    private static final double ROUNDING = 1e-12;

    private RateCheck() {}

    /** Zero for a rate that {@link #isExcused}; otherwise it throws the error that names the event. */
    public static double usable(Model model, int event, double[] state, double time, double rate) {
        if (!isExcused(model, event, state, time, rate)) {
            throw model.badRate(event, state, rate);
        }
        return 0;
    }

    /**
     * Whether a bad rate stands for zero: it is negative by rounding alone, or has no value while its event has nobody
     * to take, or is a 0/0 that tends to zero with the counts, as in F·M/(F + M).
     */
    public static boolean isExcused(Model model, int event, double[] state, double time, double rate) {
        Expr formula = model.equations().rates().get(event);
        return (Double.isNaN(rate) && !EventTable.of(model).canFire(event, state))
                || standsForZero(formula, state, model.values(), time, rate);
    }

    static boolean standsForZero(Expr formula, double[] state, double[] values, double time, double rate) {
        return Double.isFinite(rate)
                ? rate < 0 && -rate <= ROUNDING * magnitude(formula, state, values, time)
                : Double.isNaN(rate) && tendsToZero(formula, state, values, time);
    }

    private static boolean tendsToZero(Expr formula, double[] state, double[] values, double time) {
        double near = Math.abs(formula.evaluate(nudged(state, 1e-10), values, time));
        double nearer = Math.abs(formula.evaluate(nudged(state, 1e-40), values, time));
        return Double.isFinite(near) && nearer <= 1e-3 * near;
    }

    private static double[] nudged(double[] state, double least) {
        return Arrays.stream(state).map(count -> count == 0 ? least : count).toArray();
    }

    /** The size that the formula would have if none of its terms cancelled. */
    private static double magnitude(Expr formula, double[] state, double[] values, double time) {
        if (formula instanceof Expr.Choice choice) {
            boolean holds = choice.condition().evaluate(state, values, time) != 0;
            return magnitude(holds ? choice.whenTrue() : choice.whenFalse(), state, values, time);
        }
        double own = Math.abs(formula.evaluate(state, values, time));
        if (formula instanceof Expr.Unary unary) {
            return switch (unary.function()) {
                case SIN, COS, LOG -> Math.max(own, 1);
                case NEGATE -> magnitude(unary.argument(), state, values, time);
                default -> own;
            };
        }
        if (formula instanceof Expr.Binary binary) {
            double left = magnitude(binary.left(), state, values, time);
            return switch (binary.operator()) {
                case ADD, SUBTRACT -> left + magnitude(binary.right(), state, values, time);
                case MULTIPLY -> left * magnitude(binary.right(), state, values, time);
                case DIVIDE -> left / Math.abs(binary.right().evaluate(state, values, time));
                default -> own;
            };
        }
        return own;
    }
}
