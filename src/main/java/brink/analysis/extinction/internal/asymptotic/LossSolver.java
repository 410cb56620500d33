package brink.analysis.extinction.internal.asymptotic;

import brink.analysis.extinction.internal.LossRule;
import brink.base.Progress;

/** Answers a smaller question from its model's start, or throws a {@link brink.base.BrinkException}. */
public interface LossSolver {
    LossRates solve(LossRule rule, Progress progress);
}
