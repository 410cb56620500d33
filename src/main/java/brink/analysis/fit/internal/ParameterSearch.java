package brink.analysis.fit.internal;

import brink.analysis.fit.FitWarning;
import brink.analysis.fit.ParameterDraw;
import brink.analysis.fit.ParameterEstimate;
import brink.analysis.fit.Profile;
import brink.base.Progress;
import java.util.List;

/** Finds the maximum of one problem's likelihood, and how far the counts let each unknown stray from it. */
public interface ParameterSearch {
    /**
     * What a search found.
     *
     * @param estimates in the order of {@link FitProblem#unknowns}
     * @param warnings of the search itself: a second maximum, or no convergence. Others are added from the intervals,
     *     the sample and the residuals.
     */
    record Found(
            List<ParameterEstimate> estimates,
            List<Profile> profiles,
            List<ParameterDraw> sample,
            List<FitWarning> warnings) {}

    /** Hears of each better set of values, from any thread. */
    interface BestSoFar {
        void offer(double[] theta, double logLikelihood);
    }

    Found search(Progress progress, BestSoFar best);
}
