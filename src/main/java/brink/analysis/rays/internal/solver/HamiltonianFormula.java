package brink.analysis.rays.internal.solver;

import static brink.model.expr.Algebra.add;
import static brink.model.expr.Algebra.multiply;
import static brink.model.expr.Algebra.number;

import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import java.util.List;
import java.util.function.IntFunction;

/** Writes out a model's Hamiltonian, so that it can be differentiated. */
final class HamiltonianFormula {
    private HamiltonianFormula() {}

    /** H as a formula in the model's species and the given momenta. */
    static Expr of(Model model, boolean jumps, List<? extends Expr> momenta) {
        Expr sum = dot(model.equations().extraDrift()::get, momenta);
        for (int e = 0; e < model.eventCount(); e++) {
            int event = e;
            Expr step = dot(i -> number(model.equations().change(event, i)), momenta);
            Expr weight = jumps ? expm1(step) : add(step, halfSquare(step));
            sum = add(sum, multiply(model.equations().rates().get(e), weight));
        }
        for (List<Expr> effect : model.equations().effects()) {
            sum = add(sum, halfSquare(dot(effect::get, momenta)));
        }
        return sum;
    }

    private static Expr dot(IntFunction<Expr> vector, List<? extends Expr> momenta) {
        Expr sum = Algebra.ZERO;
        for (int i = 0; i < momenta.size(); i++) {
            sum = add(sum, multiply(vector.apply(i), momenta.get(i)));
        }
        return sum;
    }

    /** exp(x) − 1, by its series where the difference would lose digits, as it does in a large system. */
    private static Expr expm1(Expr x) {
        Expr series = Algebra.ZERO;
        for (int power = 5; power > 0; power--) {
            series = multiply(multiply(number(1.0 / power), x), add(Algebra.ONE, series));
        }
        return Algebra.choose(
                Algebra.apply(Operator.LESS, multiply(x, x), number(1e-5)),
                series,
                Algebra.subtract(Algebra.apply(MathFunction.EXP, x), Algebra.ONE));
    }

    private static Expr halfSquare(Expr x) {
        return multiply(number(0.5), multiply(x, x));
    }
}
