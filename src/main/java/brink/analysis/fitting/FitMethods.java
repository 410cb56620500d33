package brink.analysis.fitting;

import brink.analysis.fit.FitMethod;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.Likelihood;
import brink.analysis.fit.internal.ParameterSearch;
import brink.analysis.fit.internal.Unknown;
import brink.analysis.fit.internal.likelihood.GaussianLikelihood;
import brink.analysis.fit.internal.likelihood.MasterLikelihood;
import brink.analysis.fit.internal.likelihood.ShootingGuesses;
import brink.analysis.fit.internal.likelihood.TrajectoryLikelihood;
import brink.analysis.fit.internal.particle.ParticleLikelihood;
import brink.analysis.fit.internal.particle.ParticleSearch;
import brink.analysis.fit.internal.search.ProfileSearch;
import brink.base.BrinkException;
import brink.base.Progress;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.List;
import java.util.Optional;

/** Chooses how to compute a problem's likelihood, and says why. */
final class FitMethods {
    /** The least count at which births and deaths between censuses are close to normal. */
    private static final double LARGE_COUNT = 20;
    /** What a whole search by the master equation may take before another method is preferred, in updates of a state. */
    private static final double AFFORDABLE_WORK = 6e10;

    /**
     * A method, ready to run.
     *
     * @param why a sentence for the user
     */
    record Choice(FitMethod method, String why, Likelihood likelihood, ParameterSearch search) {}

    private final FitProblem problem;
    private final Model model;
    private final Progress progress;
    private final List<double[]> hints;

    /** @param hints starts that the caller knows to be good, which spare the search for some */
    FitMethods(FitProblem problem, List<double[]> hints, Progress progress) {
        this.problem = problem;
        this.hints = hints;
        this.progress = progress;
        model = problem.question().model();
    }

    Choice choose() {
        String asked = "It was asked for.";
        return switch (problem.question().method()) {
            case AUTO -> automatic();
            case TRAJECTORY ->
                trajectory(model.isRandom() ? asked + " It leaves out the model's own randomness." : asked);
            case GAUSSIAN -> {
                GaussianLikelihood likelihood = GaussianLikelihood.of(problem);
                yield gaussian(likelihood, asked + " " + standing(likelihood));
            }
            case EXACT -> {
                MasterLikelihood.SUPPORT.require(model);
                double[] typical = typical();
                yield master(MasterLikelihood.of(problem, typical, progress), typical, asked);
            }
            case PARTICLE -> particle(asked);
        };
    }

    private Choice automatic() {
        if (!model.isRandom()) {
            return trajectory("The model has no noise of its own, so the counts scatter about one trajectory.");
        }
        Optional<ModelFeature> unclaimed = model.features().stream()
                .filter(feature -> !GaussianLikelihood.SUPPORT.claimed().contains(feature))
                .findFirst();
        if (unclaimed.isPresent()) {
            return particle("The model has " + unclaimed.get().words() + ", which only simulation can follow.");
        }
        if (model.dimension() > GaussianLikelihood.MOST_VARIABLES) {
            return particle("The model has too many species for any other method.");
        }
        GaussianLikelihood gaussian = GaussianLikelihood.of(problem);
        if (model.eventCount() == 0) {
            return gaussian(gaussian, standing(gaussian));
        }
        boolean large = leastCount() >= LARGE_COUNT;
        if (MasterLikelihood.SUPPORT.accepts(model) && leastCount() < 50 * LARGE_COUNT) {
            double[] typical = typical();
            int unknowns = problem.unknowns().size();
            double values = 4 + (problem.question().search() ? 40.0 * unknowns * unknowns : 30 * unknowns);
            Optional<MasterLikelihood> master = MasterLikelihood.within(
                    problem, typical, (long) (Math.min(2e9, AFFORDABLE_WORK / values) / (large ? 10 : 1)), progress);
            if (master.isPresent()) {
                return master(
                        master.get(),
                        typical,
                        "The counts are small enough to follow the chance of every state, exactly.");
            }
        }
        return large
                ? gaussian(gaussian, "The counts are large, so the linear noise approximation holds.")
                : particle("Some counts are too small for the linear noise approximation, and the master equation "
                        + (MasterLikelihood.SUPPORT.accepts(model)
                                ? "has too many states."
                                : "takes only events at constant rates."));
    }

    private String standing(GaussianLikelihood likelihood) {
        String scale = likelihood.isOnLogScale() ? " on the log scale" : "";
        if (likelihood.isExact()) {
            return "The model is linear" + scale + ", where the Kalman filter is exact.";
        }
        return model.eventCount() > 0
                ? "It rests on the linear noise approximation, which needs large counts."
                : "The model's noise is normal" + scale + ", so its law stays nearly so between censuses.";
    }

    private Choice trajectory(String why) {
        Likelihood likelihood = new TrajectoryLikelihood(problem);
        return new Choice(FitMethod.TRAJECTORY, why, likelihood, new ProfileSearch(problem, likelihood, guesses(true)));
    }

    private Choice gaussian(Likelihood likelihood, String why) {
        return new Choice(FitMethod.GAUSSIAN, why, likelihood, new ProfileSearch(problem, likelihood, guesses(false)));
    }

    private Choice master(Likelihood likelihood, double[] typical, String why) {
        return new Choice(FitMethod.EXACT, why, likelihood, new ProfileSearch(problem, likelihood, List.of(typical)));
    }

    private Choice particle(String why) {
        Likelihood likelihood = ParticleLikelihood.of(problem);
        boolean approximable = !problem.unknowns().isEmpty()
                && GaussianLikelihood.SUPPORT.accepts(model)
                && model.dimension() <= GaussianLikelihood.MOST_VARIABLES;
        List<double[]> starts = approximable ? List.of(typical()) : List.of();
        return new Choice(FitMethod.PARTICLE, why, likelihood, new ParticleSearch(problem, starts));
    }

    private List<double[]> guesses(boolean whole) {
        return hints.isEmpty() ? ShootingGuesses.find(problem, whole, progress) : hints;
    }

    /** Values near the best, by the linear noise approximation where that finds any. */
    double[] typical() {
        if (problem.unknowns().isEmpty()) {
            return problem.guess();
        }
        try {
            return new ProfileSearch(problem, GaussianLikelihood.of(problem), guesses(false))
                    .maximise(progress.part(0, 0), (theta, log) -> {});
        } catch (Unknown.NoEffectException e) {
            throw e;
        } catch (BrinkException none) {
            return problem.guess();
        }
    }

    private double leastCount() {
        return problem.question().series().stream()
                .flatMap(series -> problem.question().observations().stream()
                        .flatMap(one -> series.counts().getOrDefault(one.name(), List.of()).stream()))
                .filter(count -> !count.isNaN())
                .mapToDouble(count -> count)
                .min()
                .orElse(0);
    }
}
