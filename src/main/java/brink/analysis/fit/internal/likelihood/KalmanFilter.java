package brink.analysis.fit.internal.likelihood;

import brink.analysis.fit.FirstCount;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.likelihood.CountRecorder.Spread;
import brink.model.Equations;
import brink.model.expr.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One pass of a Gaussian filter through one series, at one set of values. Not thread-safe. */
final class KalmanFilter {
    private final FitProblem problem;
    private final FilterScale scale;
    private final List<List<Expr>> gradients;
    private final double[] theta;
    private final FitProblem.Values values;
    private final MomentFlow flow;
    private final int series;
    private final int n;
    private final double[] law;
    private final double[] plain;
    /** Of the quantity last {@linkplain #project projected} on: its slope along each coordinate, and its covariances. */
    private final double[] slopes;

    private final double[] covariances;
    private boolean logged;
    private double mean;
    private double variance;

    KalmanFilter(
            FitProblem problem,
            FilterScale scale,
            List<List<Expr>> gradients,
            double[] theta,
            FitProblem.Values values,
            MomentFlow flow,
            int series) {
        this.problem = problem;
        this.scale = scale;
        this.gradients = gradients;
        this.theta = theta;
        this.values = values;
        this.flow = flow;
        this.series = series;
        n = scale.size();
        law = new double[n + n * n];
        plain = new double[n];
        slopes = new double[n];
        covariances = new double[n];
    }

    /** The means and then the covariances, as they stand. */
    double[] law() {
        return law;
    }

    /** Sets the law at the start of the series. */
    void begin() {
        double[] start = problem.start(values, theta, series);
        for (int i = 0; i < n; i++) {
            law[i] = scale.coordinate(i, start[i]);
        }
        Equations equations = problem.question().model().equations();
        List<Equations.DriverLaw> drivers = equations.drivers();
        for (int a = 0; a < drivers.size(); a++) {
            for (int b = 0; b < drivers.size(); b++) {
                law[n + drivers.get(a).state() * n + drivers.get(b).state()] =
                        (a == b ? 1 : equations.driverCorrelation(a, b))
                                * drivers.get(a).sd().evaluate(start, values.parameters(), 0)
                                * drivers.get(b).sd().evaluate(start, values.parameters(), 0);
            }
        }
        if (problem.first() == FirstCount.GIVEN) {
            IntStream.range(0, gradients.size()).forEach(k -> spreadByFirstCount(k, start));
        }
        double span = problem.time(series, problem.censusCount(series) - 1) - problem.startTime(series);
        if (problem.first() == FirstCount.STATIONARY && !flow.settle(law, span > 0 ? span / 4 : 1)) {
            throw StationaryStart.missing();
        }
    }

    /** The species in a sum are uncertain together, by the same share as their count. */
    private void spreadByFirstCount(int observation, double[] start) {
        double count = problem.count(series, problem.firstCensus(series), observation);
        if (Double.isNaN(count) || problem.law(observation) == ObservationLaw.EXACT) {
            return;
        }
        double relative = 1
                / CountUpdate.information(
                        problem.law(observation),
                        count != 0 ? count : FitProblem.HALF_COUNT,
                        problem.error(theta, observation),
                        true);
        int species = problem.question().model().speciesCount();
        Arrays.setAll(
                slopes,
                i -> i >= species || gradients.get(observation).get(i).isZero() ? 0 : scale.logged()[i] ? 1 : start[i]);
        for (int i = 0; i < n * n; i++) {
            law[n + i] += relative * slopes[i / n] * slopes[i % n];
        }
    }

    /** The log likelihood of the series. With a recorder, an impossible census is thrown rather than returned as −∞. */
    double run(@Nullable CountRecorder recorder) {
        begin();
        double time = problem.startTime(series);
        if (recorder != null
                && time
                        < problem.time(
                                series, Math.min(problem.firstScored(series), problem.censusCount(series) - 1))) {
            recordBand(recorder, time);
        }
        double sum = 0;
        for (int census = problem.firstScored(series); census < problem.censusCount(series); census++) {
            boolean followed = flow.advance(law, time, problem.time(series, census));
            time = problem.time(series, census);
            for (int k = 0; followed && k < gradients.size(); k++) {
                if (!Double.isNaN(problem.count(series, census, k))) {
                    sum += absorb(census, k, recorder);
                }
            }
            if (!followed || !Double.isFinite(sum)) {
                if (recorder == null) {
                    return Double.NEGATIVE_INFINITY;
                }
                throw problem.impossible(
                        series,
                        census,
                        followed
                                ? whyImpossible(census)
                                : "Its equations blow up, or are too stiff to follow, before then.");
            }
            if (recorder != null) {
                recordBand(recorder, time);
            }
        }
        return sum;
    }

    private String whyImpossible(int census) {
        boolean zero = IntStream.range(0, gradients.size())
                .anyMatch(k -> problem.count(series, census, k) == 0
                        && problem.species(k) >= 0
                        && scale.logged()[problem.species(k)]);
        return zero
                ? "Its population can come near 0 but never reach it. Use Poisson errors, under which a few may be missed."
                : "It has no chance of that after the counts before. Allow for counting error, or more noise.";
    }

    private double absorb(int census, int observation, @Nullable CountRecorder recorder) {
        ObservationLaw counting = problem.law(observation);
        double count = problem.count(series, census, observation);
        double error = problem.error(theta, observation);
        project(observation, problem.time(series, census));
        if (counting == ObservationLaw.EXACT && variance <= 0 && count == (logged ? Math.exp(mean) : mean)) {
            return 0;
        }
        CountUpdate update = CountUpdate.of(counting, count, error, logged, mean, variance);
        if (recorder != null && Double.isFinite(update.logDensity())) {
            recorder.scored(
                    series,
                    census,
                    observation,
                    spread(),
                    CountUpdate.below(counting, count, error, logged, mean, variance));
        }
        if (variance > 0) {
            double shrinking = (1 - update.variance() / variance) / variance;
            for (int i = 0; i < n; i++) {
                law[i] += covariances[i] / variance * (update.mean() - mean);
                for (int j = 0; j < n; j++) {
                    law[n + i * n + j] -= shrinking * covariances[i] * covariances[j];
                }
                law[n + i * n + i] = Math.max(0, law[n + i * n + i]);
            }
        }
        return update.logDensity();
    }

    /** Takes the law of a counted quantity, on the log scale if a species in it is followed on that. */
    private void project(int observation, double time) {
        int species = problem.species(observation);
        if (species >= 0) {
            logged = scale.logged()[species];
            mean = law[species];
            variance = law[n + species * n + species];
            System.arraycopy(law, n + species * n, covariances, 0, n);
            return;
        }
        Arrays.setAll(plain, i -> scale.plain(i, law[i]));
        double truth = problem.observed().get(observation).evaluate(plain, values.parameters(), time);
        logged = false;
        for (int i = 0; i < n; i++) {
            slopes[i] = gradients.get(observation).get(i).evaluate(plain, values.parameters(), time)
                    * (scale.logged()[i] ? plain[i] : 1);
            logged |= truth > 0 && scale.logged()[i] && slopes[i] != 0;
        }
        double unit = logged ? truth : 1;
        mean = logged ? Math.log(truth) : truth;
        variance = 0;
        for (int i = 0; i < n; i++) {
            covariances[i] = 0;
            for (int j = 0; j < n; j++) {
                covariances[i] += law[n + i * n + j] * slopes[j] / unit;
            }
            variance += covariances[i] * slopes[i] / unit;
        }
        variance = Math.max(0, variance);
    }

    private void recordBand(CountRecorder recorder, double time) {
        for (int k = 0; k < gradients.size(); k++) {
            project(k, time);
            recorder.passed(series, k, time, spread());
        }
    }

    private Spread spread() {
        double reach = CountRecorder.Z95 * Math.sqrt(variance);
        return logged
                ? new Spread(Math.exp(mean - reach), Math.exp(mean), Math.exp(mean + reach))
                : new Spread(mean - reach, mean, mean + reach);
    }
}
