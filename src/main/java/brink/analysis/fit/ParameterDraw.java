package brink.analysis.fit;

import java.util.List;

/**
 * One set of values that the counts leave possible.
 *
 * @param weight those of a sample add up to 1
 * @param values in the order of {@link FitResult#estimates}
 * @param state the species at the last census of the first series, drawn given these values and the counts
 */
public record ParameterDraw(double weight, List<Double> values, List<Double> state) {
    public ParameterDraw {
        values = List.copyOf(values);
        state = List.copyOf(state);
    }
}
