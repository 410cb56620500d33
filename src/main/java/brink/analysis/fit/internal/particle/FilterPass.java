package brink.analysis.fit.internal.particle;

import brink.analysis.fit.internal.FitProblem;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.base.Progress;
import brink.base.internal.SilentProgress;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass of the particle filter through every series, on one thread. It keeps nothing of a census that is behind it. */
final class FilterPass {
    /** The log likelihood. */
    double log;
    /** Events or steps taken. */
    long steps;
    /** The species of one particle at the last census of the first series. */
    double[] lastState = {};
    /** The census at which no particle was left, if the log likelihood is −∞. */
    @Nullable
    Census lost;
    /** A census that lay beyond every particle. */
    @Nullable
    Census extrapolated;
    /** The census whose weight the fewest particles shared. */
    Census hardest = new Census(0, 0);

    double fewest = Double.POSITIVE_INFINITY;
    boolean smoothed;
    /** Whether it was given up for the steps that it took, which says nothing of the likelihood. */
    boolean tooCostly;
    /** How many censuses were passed. */
    int passed;

    private final FitProblem problem;
    private final Plan plan;

    /** A census of a series, by their indices. */
    record Census(int series, int index) {}

    /**
     * How to make a pass.
     *
     * @param searching whether the values are a search's trial: particles that far outgrow the counts are given up, and a
     *     count out of reach has a finite log likelihood, which shows the way
     * @param smoothing multiplies the width of any {@link CountKernel}
     * @param mostSteps for each particle, after which the pass is given up
     */
    record Plan(int particles, long seed, long stream, boolean searching, double smoothing, double mostSteps) {}

    FilterPass(FitProblem problem, Plan plan) {
        this.problem = problem;
        this.plan = plan;
    }

    /** Throws {@link brink.base.BrinkException} if the model refuses the values, or cannot be run with them. */
    FilterPass run(double[] theta, @Nullable FilterRecord record, Progress progress) {
        Model model = problem.model(theta);
        CounterRandom random = new CounterRandom(plan.seed(), plan.stream());
        CountDraws draws = new CountDraws(random);
        StatePlacer placer = new StatePlacer(problem, model, draws);
        SwarmStart start = new SwarmStart(problem, theta, model, random, placer);
        CensusUpdate update = new CensusUpdate(problem, theta, plan, placer, draws);
        // The other threads have passes of their own.
        Progress alone = new SilentProgress(progress, 1);
        for (int series = 0; series < problem.question().series().size() && lost == null; series++) {
            Swarm swarm = start.swarm(series, plan.particles(), plan.searching(), alone);
            follow(swarm, series, update, record, progress);
            steps += swarm.steps();
            if (series == 0) {
                lastState = Arrays.copyOf(swarm.state(random.nextInt(plan.particles())), model.speciesCount());
                if (record != null) {
                    record.finish(swarm);
                }
            }
        }
        return this;
    }

    private void follow(
            Swarm swarm, int series, CensusUpdate update, @Nullable FilterRecord record, Progress progress) {
        List<Double> times = problem.question().series().get(series).times();
        if (record != null) {
            record.filtered(swarm, series, problem.startTime(series));
        }
        for (int census = problem.firstScored(series); census < times.size(); census++) {
            progress.check();
            swarm.advance(times.get(census));
            if (record != null) {
                record.predicted(swarm, series, census);
            }
            double term = isBlank(series, census) ? 0 : weigh(swarm, new Census(series, census), update);
            tooCostly = steps + swarm.steps() > plan.mostSteps() * plan.particles();
            if (!(term > Double.NEGATIVE_INFINITY) || tooCostly) {
                log = Double.NEGATIVE_INFINITY;
                lost = new Census(series, census);
                return;
            }
            log += term;
            passed++;
            if (record != null) {
                record.filtered(swarm, series, times.get(census));
            }
        }
    }

    private double weigh(Swarm swarm, Census census, CensusUpdate update) {
        double term = update.apply(swarm, census.series(), census.index());
        if (update.effective() < fewest) {
            fewest = update.effective();
            hardest = census;
        }
        smoothed |= update.wasSmoothed();
        if (!plan.searching() && update.wasExtrapolated()) {
            extrapolated = census;
            return update.wasOutOfReach() ? Double.NEGATIVE_INFINITY : term;
        }
        return term;
    }

    private boolean isBlank(int series, int census) {
        for (int k = 0; k < problem.observed().size(); k++) {
            if (!Double.isNaN(problem.count(series, census, k))) {
                return false;
            }
        }
        return true;
    }
}
