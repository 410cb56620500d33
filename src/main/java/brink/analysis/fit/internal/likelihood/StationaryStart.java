package brink.analysis.fit.internal.likelihood;

import brink.analysis.fit.FirstCount;
import brink.analysis.fit.internal.FitProblem;
import brink.base.InputException;
import brink.model.MethodSupport;
import brink.model.ModelFeature;

/** The refusals of a start from the stationary law. */
final class StationaryStart {
    private static final MethodSupport SUPPORT = MethodSupport.constantRates("A stationary start")
            .and(ModelFeature.DRIVERS)
            .advising("Estimate the start, or take the first count as given.");

    private StationaryStart() {}

    static void require(FitProblem problem) {
        if (problem.first() == FirstCount.STATIONARY) {
            SUPPORT.require(problem.question().model());
        }
    }

    static InputException missing() {
        return new InputException("The model does not settle, so it has no stationary law to start from."
                + " Estimate the start, or take the first count as given.");
    }
}
