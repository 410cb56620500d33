package brink.analysis.fit.internal;

import brink.base.Progress;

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
}
