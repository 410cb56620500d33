package brink.analysis.gaussian;

import brink.base.NotApplicableException;
import brink.model.LotkaVolterra;
import brink.model.Model;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/**
 * Roozen's stability index ξ over the α–β plane, from the closed form (5.15), which is what makes a whole map
 * instant.
 *
 * @param size K, the mean of the two equilibria
 */
public record XiSurface(double k1, double k2, double size, Noise first, Noise second) {
    private static final int SCAN_STEPS = 60;

    /** A population's noise strength (5.13) as its coupling c varies: fixed + varying·(|1 + c| + |c|). */
    public record Noise(double fixed, double varying) {
        public double at(double coupling) {
            return fixed + varying * (Math.abs(1 + coupling) + Math.abs(coupling));
        }
    }

    /** The highest ξ within a rectangle, and whether it lies on the rectangle's edge. */
    public record Peak(double alpha, double beta, double xi, boolean onEdge) {}

    /** With the noise that the model's rates would have at each α and β. */
    public static XiSurface of(Model model) {
        LotkaVolterra.missingShape(model).ifPresent(reason -> {
            throw new NotApplicableException(reason);
        });
        return new XiSurface(model.value("k1"), model.value("k2"), model.value("K"), noise(model, 0), noise(model, 1));
    }

    /** With the noise held at a₁ and a₂, as in the paper's Figure 3. */
    public XiSurface held(double a1, double a2) {
        return new XiSurface(k1, k2, size, new Noise(a1, 0), new Noise(a2, 0));
    }

    /** NaN where the equilibrium is not stable, or negative rates leave no noise. */
    public double at(double alpha, double beta) {
        double margin = 1 - alpha * beta;
        double a1 = first.at(alpha);
        double a2 = second.at(beta);
        double s11 = a1 * k2 * (k2 + k1 * margin) + a2 * alpha * alpha * k1 * k1;
        double s22 = a2 * k1 * (k1 + k2 * margin) + a1 * beta * beta * k2 * k2;
        return margin > 0 && a1 > 0 && a2 > 0 ? size * k1 * k2 * (k1 + k2) * margin / Math.max(s11, s22) : Double.NaN;
    }

    /** Nested searches along each axis, because the peak sits on a ridge where a simplex stalls. */
    public Peak peak(double alpha0, double alpha1, double beta0, double beta1) {
        double alpha = highest(a -> highest(b -> at(a, b), beta0, beta1).getValue(), alpha0, alpha1)
                .getPoint();
        double beta = highest(b -> at(alpha, b), beta0, beta1).getPoint();
        return new Peak(alpha, beta, at(alpha, beta), nearEnd(alpha, alpha0, alpha1) || nearEnd(beta, beta0, beta1));
    }

    private static boolean nearEnd(double value, double from, double to) {
        return Math.min(value - from, to - value) < 1e-5 * (to - from);
    }

    private static UnivariatePointValuePair highest(DoubleUnaryOperator height, double from, double to) {
        DoubleUnaryOperator safe = height.andThen(value -> Double.isNaN(value) ? 0 : value);
        double step = (to - from) / SCAN_STEPS;
        double best = from;
        double record = -1;
        for (int k = 0; k <= SCAN_STEPS; k++) {
            double x = Math.min(to, from + k * step);
            double value = safe.applyAsDouble(x);
            if (value > record) {
                record = value;
                best = x;
            }
        }
        return new BrentOptimizer(1e-10, 1e-10)
                .optimize(
                        new MaxEval(500),
                        new UnivariateObjectiveFunction(safe::applyAsDouble),
                        GoalType.MAXIMIZE,
                        new SearchInterval(Math.max(from, best - step), Math.min(to, best + step), best));
    }

    private static Noise noise(Model model, int species) {
        double turnover = 0;
        for (int term = 0; term < 3; term++) {
            turnover += Math.min(
                            model.value(LotkaVolterra.coefficient(true, species, term)),
                            model.value(LotkaVolterra.coefficient(false, species, term)))
                    * (term == 0 ? 1 : model.value("K" + term));
        }
        double kappa = model.value("K") / model.value("K" + (species + 1));
        double speed = model.value("k" + (species + 1));
        // Rounded, so that moving α or β gives an equal surface and not one that differs in the last bit.
        double fixed = new BigDecimal(kappa * (2 * turnover + speed), new MathContext(13)).doubleValue();
        return new Noise(fixed, kappa * speed);
    }
}
