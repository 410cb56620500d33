package brink.analysis.fixation;

import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.model.Model;
import brink.numerics.IntervalExit.Diffusion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The diffusion of the fraction z of the first type, dz = A(z) dt + √B(z) dW, in the model's own time. */
public final class ReducedModel {
    private static final int NODES = 96;
    /** A drift below this share of the variance is rounding error: it would move no probability by as much. */
    private static final double NEGLIGIBLE = 1e-7;

    /** A mixture at which selection vanishes. */
    public record FixedPoint(double fraction, boolean stable) {}

    private final Neutrality neutrality;
    private final double[] fractions = new double[NODES + 2];
    private final UnivariateFunction selection;
    private final UnivariateFunction noiseDrift;
    private final UnivariateFunction variance;

    private ReducedModel(Model model, Neutrality neutrality) {
        this.neutrality = neutrality;
        FastModeRemoval projection = new FastModeRemoval(model, neutrality.base());
        List<FastModeRemoval.Terms> terms = new ArrayList<>();
        fractions[NODES + 1] = 1;
        for (int k = 1; k <= NODES; k++) {
            fractions[k] = Math.pow(Math.sin(Math.PI * (k - 0.5) / (2 * NODES)), 2);
            model.checkRates(neutrality.base().at(fractions[k]));
            FastModeRemoval.Terms at = projection.at(fractions[k]);
            if (!(at.variance() > 0) || !Double.isFinite(at.selection() + at.noiseDrift())) {
                throw new NotApplicableException("The reduction needs smooth rates that keep the mixture changing, and"
                        + " it finds none at a fraction of " + Numbers.significant(fractions[k], 3) + ".");
            }
            terms.add(at);
        }
        selection = spline(terms, FastModeRemoval.Terms::selection);
        noiseDrift = spline(terms, FastModeRemoval.Terms::noiseDrift);
        variance = spline(terms, FastModeRemoval.Terms::variance);
    }

    /** Throws {@link NotApplicableException} unless the model is of two competing types and near neutral. */
    public static ReducedModel of(Model model) {
        Neutrality neutrality = Neutrality.of(model);
        neutrality.requireNear();
        return new ReducedModel(model, neutrality);
    }

    public Neutrality neutrality() {
        return neutrality;
    }

    public Diffusion diffusion() {
        return new Diffusion(
                z -> z * (1 - z) * (selection.value(z) + noiseDrift.value(z)), z -> z * (1 - z) * variance.value(z));
    }

    /** The Moran model with the selection that the first type meets when rare, and the noise of an even mixture. */
    public Diffusion moran() {
        double advantage = selection.value(0);
        double noise = variance.value(0.5);
        return new Diffusion(z -> z * (1 - z) * advantage, z -> z * (1 - z) * noise);
    }

    /** The Moran model's N: the total of an even mixture. */
    public double size() {
        return neutrality.base().total(0.5);
    }

    /** The Moran model's s: the advantage of the first type when rare, per generation. */
    public double selectionStrength() {
        return 2 * selection.value(0) / (size() * variance.value(0.5));
    }

    /** The zeros of selection strictly between 0 and 1, increasing. */
    public List<FixedPoint> fixedPoints() {
        List<FixedPoint> points = new ArrayList<>();
        for (int k = 1; k < NODES; k++) {
            double left = selection.value(fractions[k]);
            double right = selection.value(fractions[k + 1]);
            if (left != 0 && Math.signum(left) != Math.signum(right)) {
                double root = new BrentSolver(1e-14, 1e-14, 0).solve(200, selection, fractions[k], fractions[k + 1]);
                points.add(new FixedPoint(root, left > 0));
            }
        }
        return points;
    }

    /** Whether noise alone favours one type, as when the two differ in turnover. */
    public boolean hasNoiseDrift() {
        return Arrays.stream(fractions).anyMatch(z -> Math.abs(noiseDrift.value(z)) > 0.02 * variance.value(z));
    }

    /** The range of ∫ 2A/B dz: the exponent that selection puts into the chance and the time of fixation. */
    double exponent() {
        double potential = 0;
        double lowest = 0;
        double highest = 0;
        for (int k = 0; k <= NODES; k++) {
            double middle = (fractions[k] + fractions[k + 1]) / 2;
            potential += 2 * selection.value(middle) / variance.value(middle) * (fractions[k + 1] - fractions[k]);
            lowest = Math.min(lowest, potential);
            highest = Math.max(highest, potential);
        }
        return highest - lowest;
    }

    /** Each term is 0/0 at the ends, so its values there are extrapolated. */
    private UnivariateFunction spline(List<FastModeRemoval.Terms> terms, ToDoubleFunction<FastModeRemoval.Terms> part) {
        if (terms.stream().allMatch(at -> Math.abs(part.applyAsDouble(at)) < NEGLIGIBLE * at.variance())) {
            return z -> 0;
        }
        double[] values = new double[NODES + 2];
        for (int k = 1; k <= NODES; k++) {
            values[k] = part.applyAsDouble(terms.get(k - 1));
        }
        double reach = fractions[1] / (fractions[2] - fractions[1]);
        values[0] = values[1] + reach * (values[1] - values[2]);
        values[NODES + 1] = values[NODES] + reach * (values[NODES] - values[NODES - 1]);
        return new SplineInterpolator().interpolate(fractions, values);
    }
}
