package brink.analysis.fit.internal.likelihood;

import brink.analysis.fit.FirstCount;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.ParameterEstimate.Kind;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.Unknown;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.base.BrinkException;
import brink.base.Parallel;
import brink.base.Progress;
import brink.model.ModelFeature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;

/**
 * Improves a poor first guess by least squares on the deterministic equations. Scattered starts are first fitted with
 * the solution put back on the counts at every census, where an error cannot grow and cycles cannot drift out of phase,
 * and then over longer and longer stretches: Bock's multiple shooting, with the counts for nodes.
 */
public final class ShootingGuesses {
    private static final int SCREENED_EACH = 40;
    private static final int REFINED = 6;
    private static final double TOLERANCE = 1e-6;
    private static final double DIFFERENCE = 1e-4;
    /** The residual of a count that the solution never reaches. */
    private static final double MISSED = 30;
    /** A weak pull to the first guess, which holds what the counts leave open. */
    private static final double PULL = 0.003;

    private final FitProblem problem;
    private final Progress progress;
    private final int[] moved;
    private final double[] origin;
    private final double[] offsets;
    private final long budget;

    private record Trial(double[] x, double squares) {}

    private ShootingGuesses(FitProblem problem, Progress progress) {
        this.problem = problem;
        this.progress = progress;
        List<Unknown> unknowns = problem.unknowns();
        moved = IntStream.range(0, unknowns.size())
                .filter(i -> unknowns.get(i).kind() != Kind.ERROR)
                .filter(i -> unknowns.get(i).range() != Unknown.Range.SPREAD
                        || !problem.question().model().has(ModelFeature.NOISE))
                .toArray();
        origin = IntStream.of(moved)
                .mapToDouble(i -> unknowns.get(i).coordinate(unknowns.get(i).guess()))
                .toArray();
        offsets = IntStream.range(0, problem.observed().size())
                .mapToDouble(this::offset)
                .toArray();
        budget = TrajectoryLikelihood.budget(problem);
    }

    /**
     * A few sets of values, the most promising first.
     *
     * @param whole whether the counts should lie on one trajectory, rather than each follow from the one before
     */
    public static List<double[]> find(FitProblem problem, boolean whole, Progress progress) {
        if (TrajectoryPath.hasJumps(problem.question().model()) && problem.first() == FirstCount.STATIONARY) {
            return List.of();
        }
        ShootingGuesses guesses = new ShootingGuesses(problem, progress);
        return guesses.moved.length == 0 ? List.of() : guesses.search(whole);
    }

    private List<double[]> search(boolean whole) {
        CounterRandom random = new CounterRandom(problem.question().seed(), 0).named("first guesses");
        List<Trial> screened = new ArrayList<>();
        for (int i = 0; i < SCREENED_EACH * moved.length; i++) {
            double reach = 1 + 2 * (i % 4);
            double[] x = Arrays.stream(origin)
                    .map(centre -> centre + reach * (2 * random.uniform() - 1))
                    .toArray();
            screened.add(new Trial(x, squares(residuals(x, 1))));
        }
        screened.sort(Comparator.comparingDouble(Trial::squares));
        screened.add(0, new Trial(origin, 0));
        Trial[] refined = new Trial[whole ? REFINED + 1 : REFINED / 2];
        Parallel.forEach(refined.length, progress, i -> {
            Trial trial = screened.get(i % REFINED);
            for (int stretch : !whole ? new int[] {1} : i == REFINED ? new int[] {0} : new int[] {1, 3, 9, 0}) {
                trial = refine(trial.x(), stretch);
            }
            refined[i] = trial;
        });
        List<Trial> kept = new ArrayList<>();
        for (Trial trial : Stream.of(refined)
                .sorted(Comparator.comparingDouble(Trial::squares))
                .toList()) {
            if (kept.isEmpty()
                    || trial.squares() > 1.002 * kept.get(kept.size() - 1).squares()) {
                kept.add(trial);
            }
        }
        return kept.stream().limit(3).map(trial -> theta(trial.x())).toList();
    }

    private Trial refine(double[] from, int stretch) {
        Trial[] best = {new Trial(from, Double.POSITIVE_INFINITY)};
        try {
            new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(0.3)
                    .withCostRelativeTolerance(1e-5)
                    .optimize(new LeastSquaresBuilder()
                            .start(from)
                            .target(new double[problem.scored() + from.length])
                            .model(
                                    x -> {
                                        double[] residuals = residuals(x, stretch);
                                        if (squares(residuals) < best[0].squares()) {
                                            best[0] = new Trial(x.clone(), squares(residuals));
                                        }
                                        return residuals;
                                    },
                                    x -> jacobian(x, stretch))
                            .lazyEvaluation(true)
                            .maxIterations(40)
                            .maxEvaluations(120)
                            .build());
        } catch (MathIllegalStateException unfinished) {
            // The best so far is guess enough.
        }
        return best[0];
    }

    private double[][] jacobian(double[] x, int stretch) {
        double[] here = residuals(x, stretch);
        double[][] jacobian = new double[here.length][x.length];
        for (int j = 0; j < x.length; j++) {
            double[] beside = x.clone();
            beside[j] += DIFFERENCE;
            double[] there = residuals(beside, stretch);
            for (int i = 0; i < here.length; i++) {
                jacobian[i][j] = (there[i] - here[i]) / DIFFERENCE;
            }
        }
        return jacobian;
    }

    /** On the log scale, with the solution put back on the counts after every {@code stretch} censuses; 0 for never. */
    private double[] residuals(double[] x, int stretch) {
        progress.check();
        double[] residuals = new double[problem.scored() + x.length];
        Arrays.setAll(residuals, i -> i < x.length ? PULL * (x[i] - origin[i]) : MISSED);
        int next = x.length;
        try {
            TrajectoryPath path = new TrajectoryPath(problem, theta(x), TOLERANCE, budget, progress);
            for (int series = 0; series < problem.seriesCount(); series++) {
                boolean followed = path.begin(series);
                for (int census = problem.firstScored(series); census < problem.censusCount(series); census++) {
                    if (!followed || !path.advance(problem.time(series, census))) {
                        return residuals;
                    }
                    for (int k = 0; k < offsets.length; k++) {
                        double count = problem.count(series, census, k);
                        if (!Double.isNaN(count)) {
                            double residual = scaled(path.observed(k), k) - scaled(count, k);
                            residuals[next++] = Double.isFinite(residual) ? residual : MISSED;
                        }
                    }
                    for (int k = 0; stretch > 0 && census % stretch == 0 && k < offsets.length; k++) {
                        if (problem.species(k) >= 0 && problem.count(series, census, k) > 0) {
                            path.reset(problem.species(k), problem.count(series, census, k));
                        }
                    }
                }
            }
        } catch (BrinkException refused) {
            // What was not reached stays missed.
        }
        return residuals;
    }

    private double scaled(double value, int observation) {
        return Math.copySign(Math.log1p(Math.abs(value) / offsets[observation]), value);
    }

    /** The count below which the scale turns from logarithmic to linear. */
    private double offset(int observation) {
        String name = problem.question().observations().get(observation).name();
        DoubleSummaryStatistics counts = problem.question().series().stream()
                .flatMap(series -> series.counts().getOrDefault(name, List.of()).stream())
                .mapToDouble(Math::abs)
                .filter(count -> count > 0)
                .summaryStatistics();
        if (counts.getCount() == 0) {
            return 1;
        }
        return problem.law(observation) == ObservationLaw.LOGNORMAL
                ? counts.getMin() / 1000
                : Math.max(counts.getMin(), counts.getAverage() / 10);
    }

    private double[] theta(double[] x) {
        double[] theta = problem.guess();
        for (int j = 0; j < x.length; j++) {
            theta[moved[j]] = problem.unknowns().get(moved[j]).value(x[j]);
        }
        return theta;
    }

    private static double squares(double[] residuals) {
        return Arrays.stream(residuals).map(residual -> residual * residual).sum();
    }
}
