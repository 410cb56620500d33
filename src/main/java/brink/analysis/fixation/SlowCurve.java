package brink.analysis.fixation;

import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.model.Field;
import brink.model.MethodSupport;
import brink.model.Model;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;

/**
 * Where the total of two types stops changing, as a function of the fraction z of the first. It is the slow subspace
 * of a model near neutral, and the centre manifold of a neutral one.
 */
public final class SlowCurve {
    static final MethodSupport SUPPORT = MethodSupport.constantRates("Fixation");

    private static final double SEARCH_FACTOR = 1.3;
    private static final int SEARCH_STEPS = 100;
    private static final int CHECKS = 8;

    private final Model model;
    private final Field drift;
    private final Field jacobian;
    private final double startingTotal;
    private final boolean fixedTotal;

    private SlowCurve(Model model) {
        this.model = model;
        drift = model.drift();
        jacobian = model.jacobian();
        startingTotal = Math.max(model.start()[0] + model.start()[1], 1e-6);
        fixedTotal = model.features().isEmpty()
                && IntStream.range(0, model.eventCount())
                        .allMatch(e -> model.equations().change(e, 0)
                                == -model.equations().change(e, 1));
    }

    /** The curve, or a {@link NotApplicableException} that says why the model is not one of two competing types. */
    public static SlowCurve of(Model model) {
        SUPPORT.require(model);
        if (model.dimension() != 2) {
            throw new NotApplicableException(
                    "Fixation needs two competing types, and this model has " + model.dimension() + " species.");
        }

        if (model.eventCount() == 0) {
            throw new NotApplicableException("Fixation needs births and deaths, and this model has no events.");
        }
        SlowCurve curve = new SlowCurve(model);
        curve.requireLastingLoss(0);
        curve.requireLastingLoss(1);
        for (int k = 0; k <= CHECKS; k++) {
            double unused = curve.total((double) k / CHECKS);
        }
        return curve;
    }

    public Model model() {
        return model;
    }

    /** Whether every event keeps the total, as in the Moran model, so that there is no fast motion to remove. */
    public boolean hasFixedTotal() {
        return fixedTotal;
    }

    /** The counts of the two types. */
    public double[] at(double fraction) {
        return state(fraction, total(fraction));
    }

    /** The curve from the second type alone to the first alone. */
    public double[][] points(int count) {
        return IntStream.range(0, count).mapToObj(k -> at(k / (count - 1.0))).toArray(double[][]::new);
    }

    /** The total that a mixture settles to. */
    public double total(double fraction) {
        if (fixedTotal) {
            return startingTotal;
        }
        UnivariateFunction growth =
                total -> Arrays.stream(drift.at(state(fraction, total))).sum();
        double step = growth.value(startingTotal) > 0 ? SEARCH_FACTOR : 1 / SEARCH_FACTOR;
        double total = search(growth, step);
        // From below an Allee threshold, the stable total lies the other way.
        total = Double.isNaN(total) ? search(growth, 1 / step) : total;
        if (Double.isNaN(total)) {
            String who = fraction == 0 || fraction == 1
                    ? model.symbol(fraction == 1 ? 0 : 1) + " alone"
                    : "a mixture with " + Numbers.percent(fraction, 3) + " " + model.symbol(0);
            throw new NotApplicableException(
                    "Fixation needs two types that compete for one place, and " + who + " settles at no steady size.");
        }
        return total;
    }

    /** The time in which an even mixture's total returns to the curve, or 1 if it has no such time. */
    public double settlingTime() {
        double rate = -fastEigenvalue(at(0.5));
        return rate > 0 ? 1 / rate : 1;
    }

    /** The more negative eigenvalue of the Jacobian on the curve, or NaN if they are complex. */
    double fastEigenvalue(double[] state) {
        double[] j = jacobian.at(state);
        double half = (j[0] - j[3]) / 2;
        return (j[0] + j[3]) / 2 - Math.sqrt(half * half + j[1] * j[2]);
    }

    /** Whether the curve is one of equilibria. */
    boolean isNeutral() {
        return IntStream.range(1, CHECKS).allMatch(k -> {
            double[] state = at((double) k / CHECKS);
            return Math.abs(drift.at(state)[0])
                    <= 1e-11 * Arrays.stream(model.rates().at(state)).sum();
        });
    }

    private double search(UnivariateFunction growth, double step) {
        double from = startingTotal;
        for (int k = 0; k < SEARCH_STEPS; k++, from *= step) {
            double low = Math.min(from, from * step);
            double high = Math.max(from, from * step);
            double below = growth.value(low);
            double above = growth.value(high);
            if (below >= 0 && above <= 0 && below > above) {
                try {
                    return new BrentSolver(1e-16, 0, 0).solve(300, growth, low, high);
                } catch (MathIllegalStateException | MathIllegalArgumentException e) {
                    return Double.NaN;
                }
            }
        }
        return Double.NaN;
    }

    private void requireLastingLoss(int type) {
        double[] without = state(type, startingTotal);
        double[] rates = model.rates().at(without);
        if (model.equations().extraDrift().get(type).evaluate(without, model.values(), 0) > 0
                || IntStream.range(0, rates.length)
                        .anyMatch(e -> model.equations().change(e, type) > 0 && rates[e] > 0)) {
            throw new NotApplicableException("Fixation needs types that stay lost, and " + model.symbol(type)
                    + " can arise where there is none.");
        }
    }

    private static double[] state(double fraction, double total) {
        return new double[] {fraction * total, (1 - fraction) * total};
    }
}
