package brink.analysis.fit;

import brink.analysis.fit.ParameterEstimate.Kind;
import brink.base.InputException;
import brink.base.UncertainValue;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;

/**
 * What a fitted workspace keeps of its fit. Its model has the estimates for values, and starts at the last census.
 *
 * @param species the names of those in {@code lastState}, and in each draw's state
 */
public record SavedFit(
        FitMethod method,
        UncertainValue logLikelihood,
        double aicc,
        List<ParameterEstimate> estimates,
        List<String> species,
        List<Double> lastState,
        List<ParameterDraw> sample,
        List<FitWarning> warnings) {
    public SavedFit {
        estimates = List.copyOf(estimates);
        species = List.copyOf(species);
        lastState = List.copyOf(lastState);
        sample = List.copyOf(sample);
        warnings = List.copyOf(warnings);
    }

    public static SavedFit of(FitResult fit) {
        Model model = fit.question().model();
        return new SavedFit(
                fit.method(),
                fit.logLikelihood(),
                fit.aicc(),
                fit.estimates(),
                model.speciesNames().subList(0, model.speciesCount()),
                fit.lastState(),
                fit.sample(),
                fit.warnings());
    }

    /** The estimates as a draw of weight 1. */
    public ParameterDraw best() {
        return new ParameterDraw(
                1, estimates.stream().map(ParameterEstimate::estimate).toList(), lastState);
    }

    /** The fitted parameters that a model lacks, or no longer has at their estimates. With any, the band does not apply. */
    public List<String> moved(Model model) {
        return estimates.stream()
                .filter(estimate -> estimate.kind() == Kind.PARAMETER && !isAt(model, estimate))
                .map(ParameterEstimate::name)
                .toList();
    }

    /** A model with a draw's parameters and start. One that has been moved off its estimate stays where it was put. */
    public Model modelAt(Model base, ParameterDraw draw) {
        Model model = base;
        for (int i = 0; i < estimates.size(); i++) {
            if (estimates.get(i).kind() == Kind.PARAMETER && isAt(base, estimates.get(i))) {
                model = model.with(estimates.get(i).name(), draw.values().get(i));
            }
        }
        double[] written = base.start();
        double[] start = Arrays.copyOf(model.start(), model.speciesCount());
        for (int i = 0; i < start.length; i++) {
            int saved = species.indexOf(base.speciesNames().get(i));
            if (saved >= 0 && isClose(written[i], lastState.get(saved))) {
                start[i] = draw.state().get(saved);
            }
        }
        return model.withStart(start);
    }

    private static boolean isAt(Model model, ParameterEstimate estimate) {
        try {
            return isClose(model.value(estimate.name()), estimate.estimate());
        } catch (InputException missing) {
            return false;
        }
    }

    private static boolean isClose(double value, double saved) {
        return Math.abs(value - saved) <= 1e-7 * Math.abs(saved);
    }
}
