package brink.analysis.fit.internal.likelihood;

import brink.analysis.fit.FirstCount;
import brink.analysis.fit.FitWarning;
import brink.analysis.fit.internal.CountDensity;
import brink.analysis.fit.internal.Evaluation;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.Likelihood;
import brink.base.BrinkException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Equations;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.expr.Expr;
import brink.model.expr.Kernel;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood by Kalman's filter. It is exact where the model is linear on the {@linkplain FilterScale filter's scale}
 * and the counting error is normal there. Otherwise the law of the state is taken to stay normal, and the error says what
 * that costs.
 */
public final class GaussianLikelihood implements Likelihood {
    public static final MethodSupport SUPPORT = MethodSupport.constantRates("The Kalman filter")
            .and(ModelFeature.TIME_DEPENDENCE, ModelFeature.DRIVERS)
            .advising("Use the particle filter.");

    public static final int MOST_VARIABLES = 30;
    private static final double LARGE_ERROR = 1;
    private static final int GRID_STEPS = 6;
    private static final double GRID_ERROR = 0.005;
    /** Below this share of its first guess, a counting error has collapsed onto a fitted start. */
    private static final double COLLAPSED = 0.05;
    /** With events, Itô's term grows as 1/N, and from fewer than this it soon drags a logarithm to −∞. */
    private static final double FEW = 20;

    private final FitProblem problem;
    private final List<List<Expr>> gradients;
    private final List<FilterScale> scales = new ArrayList<>();
    private final @Nullable Kernel jacobian;
    private final boolean linear;
    private final double typicalGap;

    private GaussianLikelihood(FitProblem problem) {
        this.problem = problem;
        Model model = problem.question().model();
        Equations equations = model.equations();
        gradients = problem.observed().stream()
                .map(formula -> equations.gradients(List.of(formula)))
                .toList();
        double[] guess = problem.guess();
        for (int series = 0; series < problem.seriesCount(); series++) {
            double[] start = problem.start(problem.values(guess), guess, series);
            boolean[] mayVanish = new boolean[start.length];
            IntStream.range(0, start.length)
                    .forEach(i -> mayVanish[i] = !(start[i] > 0) || (start[i] < FEW && hasEvents(model, i)));
            scales.add(FilterScale.of(model, mayVanish));
        }
        jacobian = scales.stream().allMatch(FilterScale::isAnyLogged)
                ? null
                : equations.kernel("jacobian", () -> equations.gradients(equations.drift()));
        linear = scales.stream().distinct().allMatch(scale -> scale.isLinear(model));
        int last = problem.censusCount(0) - 1;
        double span = problem.time(0, last) - problem.startTime(0);
        typicalGap = span > 0 ? span / Math.max(1, last) : 1;
    }

    public static GaussianLikelihood of(FitProblem problem) {
        Model model = problem.question().model();
        SUPPORT.require(model);
        StationaryStart.require(problem);
        if (model.dimension() > MOST_VARIABLES) {
            throw new NotApplicableException("The Kalman filter takes at most " + MOST_VARIABLES
                    + " variables, and this model has " + model.dimension() + ". Use the particle filter.");
        }
        return new GaussianLikelihood(problem);
    }

    /** Whether the filter makes no approximation. */
    public boolean isExact() {
        FilterScale scale = scales.get(0);
        return linear
                && problem.question().model().eventCount() == 0
                && IntStream.range(0, gradients.size()).allMatch(k -> {
                    List<Expr> gradient = gradients.get(k);
                    int[] used = IntStream.range(0, scale.size())
                            .filter(i -> !gradient.get(i).isZero())
                            .toArray();
                    boolean logged = IntStream.of(used).anyMatch(i -> scale.logged()[i]);
                    return CountUpdate.isConjugate(problem.law(k), logged)
                            && gradient.stream().allMatch(Expr::isConstant)
                            && (!logged || (used.length == 1 && vanishesWithSpecies(k)));
                });
    }

    /** Whether every species is followed by its logarithm. */
    public boolean isOnLogScale() {
        return IntStream.range(0, problem.question().model().speciesCount())
                .allMatch(i -> scales.stream().anyMatch(scale -> scale.logged()[i]));
    }

    private boolean vanishesWithSpecies(int observation) {
        Model model = problem.question().model();
        return problem.observed().get(observation).evaluate(new double[model.dimension()], model.values(), 0) == 0;
    }

    @Override
    public double logAt(double[] theta, Progress progress) {
        try {
            return sum(theta, 1, null, progress);
        } catch (BrinkException impossible) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    private double sum(double[] theta, double care, @Nullable CountRecorder recorder, Progress progress) {
        FitProblem.Values values = problem.values(theta);
        double sum = 0;
        for (int series = 0; series < scales.size() && Double.isFinite(sum); series++) {
            sum += filter(theta, values, series, care, progress).run(recorder);
        }
        return sum;
    }

    private KalmanFilter filter(double[] theta, FitProblem.Values values, int series, double care, Progress progress) {
        return new KalmanFilter(
                problem, scales.get(series), gradients, theta, values, flow(values, series, care, progress), series);
    }

    private MomentFlow flow(FitProblem.Values values, int series, double care, Progress progress) {
        FilterScale scale = scales.get(series);
        if (scale.size() == 1
                && (linear || scale.isAnyLogged())
                && !problem.question().model().has(ModelFeature.TIME_DEPENDENCE)) {
            return new ScalarMoments(scale, values.parameters(), linear, typicalGap / 2);
        }
        return new VectorMoments(
                scale,
                scale.isAnyLogged() ? null : jacobian,
                values.parameters(),
                (linear ? 1e-8 : scale.isAnyLogged() ? 1e-4 : 1e-6) / care,
                (long) (care * care * (2000 + 100L * problem.censusCount(series))),
                progress);
    }

    @Override
    public Evaluation evaluate(double[] theta, Progress progress) {
        CountRecorder recorder = new CountRecorder(problem, theta);
        double value = sum(theta, 30, recorder, progress);
        double numerical = Math.abs(value - sum(theta, 10, null, progress)) + 1e-9;
        List<Double> last = species(lastLaw(theta, 30, progress), null);
        if (isExact()) {
            return recorder.evaluation(UncertainValue.numerical(value, numerical), last, List.of());
        }
        double coarse = onGrid(theta, GRID_STEPS / 2, progress);
        double fine = Double.isNaN(coarse) ? coarse : onGrid(theta, GRID_STEPS, progress);
        // What the grid's own normal steps miss is in proportion to their length.
        UncertainValue log = Double.isNaN(fine)
                ? UncertainValue.approximate(value, numerical + recorder.skewnessError())
                : UncertainValue.approximate(2 * fine - coarse, Math.abs(fine - coarse) + GRID_ERROR);
        double doubt = Math.abs(log.value() - value) + log.error();
        return recorder.evaluation(
                log,
                last,
                doubt < Math.max(LARGE_ERROR, Double.isNaN(fine) ? 0.4 * Math.sqrt(problem.scored()) : 0)
                        ? List.of()
                        : List.of(new FitWarning(
                                FitWarning.Kind.APPROXIMATION,
                                "The estimates rest on a normal law for the true numbers, which here may move the log"
                                        + " likelihood by " + Numbers.significant(doubt, 2)
                                        + ". The particle filter makes no such assumption.")));
    }

    /** NaN unless the model is of one species and has no events. */
    private double onGrid(double[] theta, int steps, Progress progress) {
        Model model = problem.question().model();
        if (model.dimension() > 1 || model.eventCount() > 0) {
            return Double.NaN;
        }
        FitProblem.Values values = problem.values(theta);
        double sum = 0;
        for (int series = 0; series < scales.size(); series++) {
            KalmanFilter filter = filter(theta, values, series, 1, progress);
            filter.begin();
            sum += new GridFilter(
                            problem, scales.get(series), theta, values.parameters(), flow(values, series, 30, progress))
                    .run(series, filter.law(), steps, typicalGap, progress);
        }
        return sum;
    }

    @Override
    public LastState lastState(double[] theta, Progress progress) {
        double[] law = lastLaw(theta, 1, progress);
        return random -> species(law, random);
    }

    @Override
    public boolean isOnSpike(double[] theta) {
        return problem.first() != FirstCount.STATIONARY
                && problem.time(0, Math.min(problem.firstScored(0), problem.censusCount(0) - 1)) == problem.startTime(0)
                && IntStream.range(0, gradients.size())
                        .filter(k -> !problem.law(k).needsWholeCounts())
                        .map(problem::errorIndex)
                        .anyMatch(i -> i >= 0
                                && theta[i]
                                        < COLLAPSED * problem.unknowns().get(i).guess());
    }

    private double[] lastLaw(double[] theta, double care, Progress progress) {
        KalmanFilter filter = filter(theta, problem.values(theta), 0, care, progress);
        filter.run(null);
        return filter.law();
    }

    /** A draw from a law, or its median without random numbers. */
    private List<Double> species(double[] law, @Nullable UniformRandomProvider random) {
        Model model = problem.question().model();
        int n = model.dimension();
        double[] factor = new double[n * n];
        VectorMoments.root(law, n, 0, factor);
        double[] deviates = new double[n];
        Arrays.setAll(deviates, i -> random == null ? 0 : CountDensity.score(random.nextDouble()));
        List<Double> species = new ArrayList<>();
        for (int i = 0; i < model.speciesCount(); i++) {
            double coordinate = law[i];
            for (int j = i; j < n; j++) {
                coordinate += factor[i * n + j] * deviates[j];
            }
            double count = scales.get(0).plain(i, coordinate);
            // An exact count comes back from the log scale as it was.
            count = Double.isFinite(count) ? new BigDecimal(count, new MathContext(12)).doubleValue() : count;
            species.add(model.eventCount() > 0 ? Math.max(0, Math.rint(count)) : count);
        }
        return species;
    }

    private static boolean hasEvents(Model model, int species) {
        return IntStream.range(0, model.eventCount())
                .anyMatch(e -> model.equations().change(e, species) != 0);
    }
}
