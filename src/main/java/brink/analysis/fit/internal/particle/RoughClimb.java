package brink.analysis.fit.internal.particle;

import brink.analysis.fit.internal.ParameterSearch;
import brink.base.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.Well19937c;
import org.jspecify.annotations.Nullable;

/**
 * Finds the neighbourhood of a maximum from a poor guess, with CMA-ES. That goes by ranks alone, so it bears the noise of
 * few particles, and values at which all are lost can be ranked by how far they got.
 */
final class RoughClimb {
    /** How far a coordinate may go from its start. */
    private static final double REACH = 12;
    /** It ends when half the recent log likelihoods are about this near their best. */
    private static final double LEVEL = 1.5;

    private static final double LOST = -1e15;
    private static final double CENSUS_PASSED = 1e9;

    private final NoisySurface surface;
    private final ParameterSearch.BestSoFar best;
    private final Progress progress;
    private final int population;
    private final int budget;
    private final List<Trial> trials = new ArrayList<>();

    private record Trial(double[] point, double score) {}

    RoughClimb(NoisySurface surface, ParameterSearch.BestSoFar best, Progress progress) {
        this.surface = surface;
        this.best = best;
        this.progress = progress;
        population = 8 + 2 * surface.size();
        budget = population * (20 + 6 * surface.size());
    }

    /** Where the better of the last trials lay, or null if every trial was impossible. */
    @Nullable
    Spread from(double[] start, double step) {
        surface.limitWork(start);
        double[] steps = new double[start.length];
        Arrays.fill(steps, step);
        Well19937c random = new Well19937c(surface.random.nextLong());
        score(start, start);
        // The optimiser also stops on a plateau, such as one where all are lost, and then begins again with longer
        // steps.
        for (int attempt = 0; attempt < 4 && !isDone(); attempt++) {
            new CMAESOptimizer(budget, Double.NEGATIVE_INFINITY, true, 0, 0, random, false, (n, a, b) -> isDone())
                    .optimize(
                            MaxEval.unlimited(),
                            new ObjectiveFunction(point -> -score(point, start)),
                            GoalType.MINIMIZE,
                            new InitialGuess(ranked(trials).get(0).point()),
                            SimpleBounds.unbounded(start.length),
                            new CMAESOptimizer.Sigma(steps),
                            new CMAESOptimizer.PopulationSize(population));
            Arrays.setAll(steps, i -> 1.5 * steps[i]);
        }
        List<Trial> recent = ranked(recent());
        Trial top = ranked(trials).get(0);
        if (top.score() < LOST / 2) {
            return null;
        }
        Spread spread = Spread.of(recent.subList(0, recent.size() / 2).stream()
                .map(trial -> surface.folded(trial.point()))
                .toList());
        boolean strayed = recent.get(recent.size() / 4).score() < top.score() - 20;
        return strayed ? spread.movedTo(surface.folded(top.point())) : spread;
    }

    private double score(double[] point, double[] start) {
        progress.report(Math.min(1, (double) trials.size() / budget));
        double distance = MatrixUtils.createRealVector(point).getLInfDistance(MatrixUtils.createRealVector(start));
        double score = 2 * LOST - CENSUS_PASSED * distance;
        if (distance < REACH) {
            FilterPass pass = surface.passes(List.of(point), 1)[0];
            if (pass.log > Double.NEGATIVE_INFINITY) {
                score = Math.max(pass.log, LOST / 4);
                best.offer(surface.values(point), pass.log);
            } else {
                score = LOST + CENSUS_PASSED * pass.passed;
            }
        }
        trials.add(new Trial(point.clone(), score));
        return score;
    }

    private boolean isDone() {
        if (trials.size() < 6 * population) {
            return false;
        }
        List<Trial> recent = ranked(recent());
        double middle = recent.get(recent.size() / 2).score();
        return trials.size() >= budget
                || (middle > LOST / 4 && recent.get(0).score() - middle < LEVEL + 0.25 * surface.size());
    }

    private List<Trial> recent() {
        return trials.subList(Math.max(0, trials.size() - 3 * population), trials.size());
    }

    private static List<Trial> ranked(List<Trial> some) {
        return some.stream()
                .sorted(Comparator.comparingDouble(trial -> -trial.score()))
                .toList();
    }
}
