package brink.analysis.fit.internal.likelihood;

import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.internal.CountDensity;
import brink.analysis.fit.internal.Evaluation;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.Likelihood;
import brink.analysis.fit.internal.likelihood.CountRecorder.Spread;
import brink.base.BrinkException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.MethodSupport;
import brink.model.ModelFeature;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts scattered about the deterministic solution: all their variation is taken for counting error. */
public final class TrajectoryLikelihood implements Likelihood {
    public static final MethodSupport SUPPORT = MethodSupport.constantRates("Trajectory matching")
            .and(
                    ModelFeature.TIME_DEPENDENCE,
                    ModelFeature.INTERVENTIONS,
                    ModelFeature.QUEUED_INTERVENTIONS,
                    ModelFeature.CHANGING_PARAMETERS,
                    ModelFeature.STAGE_MATRIX,
                    ModelFeature.DRIVERS)
            .advising("Use the particle filter.");

    private static final double TOLERANCE = 1e-7;
    private static final long MOST_STEPS = 2_000_000;
    private static final int BAND_POINTS = 240;

    private final FitProblem problem;
    private final long budget;

    public TrajectoryLikelihood(FitProblem problem) {
        SUPPORT.require(problem.question().model());
        if (problem.question().observations().stream().anyMatch(one -> one.law() == ObservationLaw.EXACT)) {
            throw new NotApplicableException(
                    "A trajectory has no noise of its own, so exact counts would have to lie on"
                            + " it. Allow for counting error, such as lognormal.");
        }
        StationaryStart.require(problem);
        this.problem = problem;
        budget = budget(problem);
    }

    /** Enough steps for values like the first guess, but not for a search to lose itself among very stiff ones. */
    static long budget(FitProblem problem) {
        TrajectoryPath path = new TrajectoryPath(problem, problem.guess(), TOLERANCE, MOST_STEPS / 20, Progress.NONE);
        boolean followed = !TrajectoryPath.hasJumps(problem.question().model())
                && path.begin(0)
                && path.advance(problem.time(0, problem.censusCount(0) - 1));
        return 2000 + 100L * problem.scored() + (followed ? 10 * path.steps() * problem.seriesCount() : 0);
    }

    @Override
    public double logAt(double[] theta, Progress progress) {
        try {
            return follow(new TrajectoryPath(problem, theta, TOLERANCE, budget, progress), theta, null);
        } catch (BrinkException impossible) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    @Override
    public Evaluation evaluate(double[] theta, Progress progress) {
        CountRecorder recorder = new CountRecorder(problem, theta);
        double fine =
                follow(new TrajectoryPath(problem, theta, TOLERANCE / 1000, MOST_STEPS, progress), theta, recorder);
        double coarse = follow(new TrajectoryPath(problem, theta, TOLERANCE / 10, MOST_STEPS, progress), theta, null);
        TrajectoryPath path = new TrajectoryPath(problem, theta, TOLERANCE, MOST_STEPS, progress);
        for (int series = 0; series < problem.seriesCount(); series++) {
            double from = problem.startTime(series);
            double span = problem.time(series, problem.censusCount(series) - 1) - from;
            boolean followed = path.begin(series);
            for (int i = 0; followed && i <= BAND_POINTS; i++) {
                double time = from + span * i / BAND_POINTS;
                followed = path.advance(time);
                for (int k = 0; followed && k < problem.observed().size(); k++) {
                    recorder.passed(series, k, time, Spread.at(path.observed(k)));
                }
            }
        }
        double error = TrajectoryPath.hasJumps(problem.question().model()) ? 1e-4 : Math.abs(fine - coarse) + 1e-9;
        return recorder.evaluation(UncertainValue.numerical(fine, error), last(theta, progress), List.of());
    }

    @Override
    public LastState lastState(double[] theta, Progress progress) {
        List<Double> last = last(theta, progress);
        return random -> last;
    }

    private List<Double> last(double[] theta, Progress progress) {
        TrajectoryPath path = new TrajectoryPath(problem, theta, TOLERANCE, MOST_STEPS, progress);
        path.begin(0);
        path.advance(problem.time(0, problem.censusCount(0) - 1));
        boolean counted = problem.question().model().eventCount() > 0;
        return path.species().stream()
                .map(count -> counted ? Math.max(0, count) : count)
                .toList();
    }

    /** With a recorder, an impossible census is thrown rather than returned as −∞. */
    private double follow(TrajectoryPath path, double[] theta, @Nullable CountRecorder recorder) {
        double sum = 0;
        for (int series = 0; series < problem.seriesCount(); series++) {
            if (!path.begin(series)) {
                throw StationaryStart.missing();
            }
            for (int census = problem.firstScored(series); census < problem.censusCount(series); census++) {
                if (!path.advance(problem.time(series, census))) {
                    throw problem.impossible(
                            series, census, "Its equations blow up, or are too stiff to follow, before then.");
                }
                for (int k = 0; k < problem.observed().size(); k++) {
                    if (Double.isNaN(problem.count(series, census, k))) {
                        continue;
                    }
                    double truth = path.observed(k);
                    CountDensity density = problem.density(theta, series, census, k);
                    sum += density.logAt(truth);
                    if (!Double.isFinite(sum)) {
                        if (recorder == null) {
                            return Double.NEGATIVE_INFINITY;
                        }
                        throw problem.impossible(
                                series, census, "Its trajectory is at " + Numbers.significant(truth, 4) + " then.");
                    }
                    if (recorder != null) {
                        recorder.scored(series, census, k, Spread.at(truth), density.below(truth));
                    }
                }
            }
        }
        return sum;
    }
}
