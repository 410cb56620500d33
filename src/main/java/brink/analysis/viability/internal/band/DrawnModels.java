package brink.analysis.viability.internal.band;

import brink.analysis.fit.FitResult;
import brink.analysis.fit.ParameterDraw;
import brink.analysis.fit.ParameterEstimate;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * A model at each draw of a fit, starting from the last census. A value or a start that has been changed by hand is the
 * same in every draw.
 *
 * @param inForce the model that is asked about: in its scenario, with its loss and any changes
 * @param fitted the model as written, at the estimates and the last census
 * @param scenario empty for none
 */
public record DrawnModels(
        Model inForce, Model fitted, String scenario, List<ParameterEstimate> estimates, List<ParameterDraw> sample) {

    /** A fit's own model, with a loss of the caller's. */
    public static DrawnModels of(FitResult fit, UnaryOperator<Model> withLoss) {
        Model fitted = withLoss.apply(fit.modelAt(fit.best()).withStart(unboxed(fit.lastState())));
        return new DrawnModels(fitted, fitted, "", fit.estimates(), fit.sample());
    }

    /** The same draws for another scenario, or another loss. */
    public DrawnModels in(String name, Model model) {
        return new DrawnModels(model, fitted, name, estimates, sample);
    }

    /** The weights of the first draws, adding up to 1. */
    double[] weights(int most) {
        double[] weights =
                sample.stream().limit(most).mapToDouble(ParameterDraw::weight).toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /** Gives the model at a draw, by its place in the sample. Thread-safe. */
    IntFunction<Model> models() {
        Model reference = inScenario(fitted);
        return index -> {
            ParameterDraw draw = sample.get(index);
            Model written = fitted;
            for (int i = 0; i < estimates.size(); i++) {
                if (estimates.get(i).kind() == ParameterEstimate.Kind.PARAMETER) {
                    written =
                            written.with(estimates.get(i).name(), draw.values().get(i));
                }
            }
            Model drawn = inScenario(from(written, unboxed(draw.state())));
            return from(
                    inForce.withValues(unlessChanged(drawn.values(), reference.values(), inForce.values())),
                    unlessChanged(drawn.start(), reference.start(), inForce.start()));
        };
    }

    private Model inScenario(Model model) {
        return scenario.isEmpty() ? model : model.inScenario(scenario);
    }

    private static Model from(Model model, double[] state) {
        int n = model.speciesCount();
        return state.length < n || Arrays.equals(model.start(), 0, n, state, 0, n)
                ? model
                : model.withStart(Arrays.copyOf(state, n));
    }

    /** A file holds its numbers to some digits, which is no change. */
    private static double[] unlessChanged(double[] drawn, double[] reference, double[] own) {
        double[] merged = own.clone();
        for (int i = 0; i < Math.min(own.length, drawn.length); i++) {
            if (Math.abs(own[i] - reference[i]) <= 1e-5 * Math.abs(reference[i])) {
                merged[i] = drawn[i];
            }
        }
        return merged;
    }

    private static double[] unboxed(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
