package brink.analysis.viability.internal;

import brink.base.UncertainValue;
import java.util.List;

/**
 * The value at which a risk just keeps under a target.
 *
 * @param least whether the values above it keep under the target, and not those below
 * @param low the range that holds the true value: a 95% interval if the risks came from runs
 * @param risk the risk at the value
 * @param wholeRange whether both ends of the range keep under the target, so that the value is only an end
 * @param trials every value that was tried, ascending
 */
public record TargetSolution(
        SearchRange range,
        boolean start,
        double target,
        double value,
        boolean least,
        double low,
        double high,
        UncertainValue risk,
        boolean wholeRange,
        List<Trial> trials) {
    public TargetSolution {
        trials = List.copyOf(trials);
    }

    /** The risk by the horizon at one value, and the range that holds it. */
    public record Trial(double value, UncertainValue risk, double low, double high) {}

    /** Whether the risk crosses the target more than once among the values tried, beyond doubt. */
    public boolean crossesAgain() {
        return trials.stream()
                .anyMatch(trial -> (least ? trial.value() > value : trial.value() < value) && trial.low() > target);
    }
}
