package brink.model.draw;

import brink.base.InputException;
import brink.base.Numbers;
import brink.model.draw.RandomDraws.Draw;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Choice;
import brink.model.expr.Expr.Unary;
import brink.model.expr.Expr.Variable;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Evaluates the formulas of one occasion, such as one drought. Each draw is made when a formula first needs it, so one
 * in the other branch of an {@code if} is never made, and is then shared by the rest. Not thread-safe.
 */
public final class DrawEvaluator {
    private final RandomDraws draws;
    private final String owner;
    private final double[] state;
    private final double[] parameters;
    private final double time;
    private final UniformRandomProvider environment;
    private final UniformRandomProvider individuals;
    private final double[] drawn;

    /**
     * Takes two random streams, so that scenarios with different counts can share their weather.
     *
     * @param owner for errors, such as: intervention "drought"
     * @param state before the occasion; it must not change while this is in use
     * @param individuals for the distributions that {@linkplain Distribution#isCount count}
     */
    public DrawEvaluator(
            RandomDraws draws,
            String owner,
            double[] state,
            double[] parameters,
            double time,
            UniformRandomProvider environment,
            UniformRandomProvider individuals) {
        this.draws = draws;
        this.owner = owner;
        this.state = state;
        this.parameters = parameters;
        this.time = time;
        this.environment = environment;
        this.individuals = individuals;
        drawn = new double[draws.all().size()];
        Arrays.fill(drawn, Double.NaN);
    }

    /** Throws {@link InputException} if a draw's arguments are out of range. */
    public double evaluate(Expr formula) {
        if (formula instanceof Unary unary) {
            return unary.function().apply(evaluate(unary.argument()));
        }
        if (formula instanceof Binary binary) {
            return binary.operator().apply(evaluate(binary.left()), evaluate(binary.right()));
        }
        if (formula instanceof Choice choice) {
            return evaluate(evaluate(choice.condition()) != 0 ? choice.whenTrue() : choice.whenFalse());
        }
        Draw draw = draws.drawOf(formula);
        if (draw == null) {
            return formula.evaluate(state, parameters, time);
        }
        int slot = ((Variable) formula).index() - draws.firstSlot();
        if (Double.isNaN(drawn[slot])) {
            drawn[slot] = sample(draw);
        }
        return drawn[slot];
    }

    private double sample(Draw draw) {
        Distribution distribution = draw.distribution();
        double first = evaluate(draw.first());
        double second = evaluate(draw.second());
        if (!distribution.accepts(first, second)) {
            throw new InputException("A draw of " + owner + " cannot be made at time " + Numbers.significant(time, 6)
                    + ". " + distribution.objection(first, second).orElseThrow());
        }
        return distribution.sample(distribution.isCount() ? individuals : environment, first, second);
    }
}
