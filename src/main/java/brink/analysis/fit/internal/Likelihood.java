package brink.analysis.fit.internal;

import brink.base.Progress;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** The probability of a {@link FitProblem}'s counts as a function of its unknowns. Safe to use from several threads. */
public interface Likelihood {
    /** The log likelihood, on the calling thread; −∞, never an exception, where the values are impossible. */
    double logAt(double[] theta, Progress progress);

    /**
     * The same with its error and all that goes with it.
     *
     * @throws brink.base.BrinkException from {@link FitProblem#impossible}, if a census cannot happen
     */
    Evaluation evaluate(double[] theta, Progress progress);

    /** The law of the species at the last census of the first series, given the counts. */
    default LastState lastState(double[] theta, Progress progress) {
        List<Double> typical = evaluate(theta, progress).lastState();
        return random -> typical;
    }

    /** Whether one value takes so long that a search can afford only hundreds. */
    default boolean isCostly() {
        return false;
    }

    /** Whether the values lie on a spike, where a count is hit exactly and its density grows without limit. */
    default boolean isOnSpike(double[] theta) {
        return false;
    }

    /** Draws the numbers of the species. */
    interface LastState {
        List<Double> draw(UniformRandomProvider random);
    }
}
