package brink.analysis.fit.internal;

import brink.analysis.fit.FitWarning;
import brink.analysis.fit.Residual;
import brink.analysis.fit.StateBand;
import brink.base.UncertainValue;
import java.util.List;

/**
 * A likelihood at one set of values.
 *
 * @param lastState the typical numbers of the species at the last census of the first series, given the counts
 */
public record Evaluation(
        UncertainValue logLikelihood,
        List<Residual> residuals,
        List<StateBand> band,
        List<Double> lastState,
        List<FitWarning> warnings) {}
