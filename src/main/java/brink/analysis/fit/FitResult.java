package brink.analysis.fit;

import brink.base.InputException;
import brink.base.UncertainValue;
import brink.model.Model;
import java.util.List;

/**
 * A fit. An interim one has the best values so far, with no intervals, profiles or sample.
 *
 * @param why a sentence on why this method was used
 * @param logLikelihood with every constant; its error is numerical, of sampling or of an approximation
 * @param scored how many counts the likelihood scores
 * @param lastState the species at the last census of the first series, at the estimates
 * @param sample for pair plots and for carrying the uncertainty through; any first part of it is a fair sample too
 */
public record FitResult(
        FitQuestion question,
        FitMethod method,
        String why,
        List<ParameterEstimate> estimates,
        UncertainValue logLikelihood,
        int scored,
        List<Profile> profiles,
        List<Residual> residuals,
        List<StateBand> band,
        List<Double> lastState,
        List<ParameterDraw> sample,
        List<FitWarning> warnings) {
    public FitResult {
        estimates = List.copyOf(estimates);
        profiles = List.copyOf(profiles);
        residuals = List.copyOf(residuals);
        band = List.copyOf(band);
        lastState = List.copyOf(lastState);
        sample = List.copyOf(sample);
        warnings = List.copyOf(warnings);
    }

    /** Akaike's criterion with Hurvich and Tsai's correction for few counts; infinite if they are too few for it. */
    public double aicc() {
        int k = estimates.size();
        return scored <= k + 1
                ? Double.POSITIVE_INFINITY
                : -2 * logLikelihood.value() + 2 * k + 2.0 * k * (k + 1) / (scored - k - 1);
    }

    public ParameterEstimate estimate(String name) {
        return estimates.stream()
                .filter(estimate -> estimate.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("The fit has no estimate of \"" + name + "\"."));
    }

    /** The estimates as a draw of weight 1. */
    public ParameterDraw best() {
        return new ParameterDraw(
                1, estimates.stream().map(ParameterEstimate::estimate).toList(), lastState);
    }

    /** The question's model with a draw's parameters. It shares the model's equations, and keeps its start and clock. */
    public Model modelAt(ParameterDraw draw) {
        Model model = question.model();
        for (int i = 0; i < estimates.size(); i++) {
            if (estimates.get(i).kind() == ParameterEstimate.Kind.PARAMETER) {
                model = model.with(estimates.get(i).name(), draw.values().get(i));
            }
        }
        return model;
    }

    /** The rank correlation of two unknowns over the sample, by their places in {@link #estimates}; NaN without one. */
    public double correlation(int first, int second) {
        double[] a = ranks(first);
        double[] b = ranks(second);
        double ab = 0;
        double aa = 0;
        double bb = 0;
        for (int i = 0; i < a.length; i++) {
            double weight = sample.get(i).weight();
            ab += weight * a[i] * b[i];
            aa += weight * a[i] * a[i];
            bb += weight * b[i] * b[i];
        }
        return ab / Math.sqrt(aa * bb);
    }

    /** The share of the sample's weight below each draw, less a half. */
    private double[] ranks(int unknown) {
        double[] values =
                sample.stream().mapToDouble(draw -> draw.values().get(unknown)).toArray();
        double[] ranks = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < values.length; j++) {
                ranks[i] += sample.get(j).weight() * Math.signum(values[i] - values[j]) / 2;
            }
        }
        return ranks;
    }
}
