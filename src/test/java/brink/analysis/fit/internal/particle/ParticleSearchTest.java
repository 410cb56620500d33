package brink.analysis.fit.internal.particle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.analysis.Monitor;
import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FirstCount;
import brink.analysis.fit.FitMethod;
import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.FitResult;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.ParameterEstimate;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fitting.FitAnalysis;
import brink.base.Progress;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Whole fits by the particle filter, beside the same fits by an exact likelihood. */
class ParticleSearchTest {
    private static final String TREND = """
            parameters = { mu = 0.3, sigma = 1 }
            species = { N = 100 }
            drift = { N = "N*(mu + sigma^2/2)" }
            noise = [{ effect = { N = "sigma*N" } }]
            """;
    private static final double[] COUNTS = {100, 112, 96, 131, 140, 118, 151, 170, 149, 188};

    private static FitQuestion trend(ObservationLaw law, String... free) {
        return question(TREND, law, FirstCount.KNOWN, COUNTS, free);
    }

    private static FitQuestion question(
            String model, ObservationLaw law, FirstCount first, double[] counts, String... free) {
        double[] times = IntStream.range(0, counts.length).asDoubleStream().toArray();
        return FitQuestion.of(ParticleLikelihoodTest.model(model), CountSeries.of("N", times, counts), law, first, free)
                .withMethod(FitMethod.PARTICLE);
    }

    private static FitResult fit(FitQuestion question, int threads) {
        return new FitAnalysis(question).run(Monitor.of(Progress.silent(threads)));
    }

    /** Each estimate and end lies within a twelfth of the exact interval's width. */
    private static FitResult agrees(FitQuestion question, FitMethod exact) {
        FitResult truth = fit(question.withMethod(exact), 2);
        FitResult found = fit(question, 2);
        assertThat(found.logLikelihood().value())
                .isCloseTo(truth.logLikelihood().value(), within(0.25));
        for (ParameterEstimate wanted : truth.estimates()) {
            ParameterEstimate estimate = found.estimate(wanted.name());
            double near = (wanted.high() - wanted.low()) / 12;
            assertThat(estimate.estimate()).as(wanted.name()).isCloseTo(wanted.estimate(), within(near));
            assertThat(estimate.low()).as(wanted.name()).isCloseTo(wanted.low(), within(near));
            assertThat(estimate.high()).as(wanted.name()).isCloseTo(wanted.high(), within(near));
        }
        return found;
    }

    /** Under a prior flat in mu and ln sigma, mu has Student's law about the mean step. */
    @Test
    @Tag("exhaustive")
    void findsTheIntervalsAndPosteriorOfATrendFromExactCounts() {
        FitResult fit = agrees(trend(ObservationLaw.EXACT, "mu", "sigma").withParticles(100), FitMethod.GAUSSIAN);
        double[] steps = IntStream.range(1, COUNTS.length)
                .mapToDouble(c -> Math.log(COUNTS[c] / COUNTS[c - 1]))
                .toArray();
        double deviation = Math.sqrt(StatUtils.variance(steps) / 9 * 8 / 6);
        double[] drawn =
                fit.sample().stream().mapToDouble(draw -> draw.values().get(0)).toArray();
        assertThat(StatUtils.mean(drawn)).isCloseTo(StatUtils.mean(steps), within(0.3 * deviation));
        assertThat(Math.sqrt(StatUtils.variance(drawn))).isCloseTo(deviation, within(0.25 * deviation));
        assertThat(fit.sample())
                .allSatisfy(draw -> assertThat(draw.state().get(0)).isCloseTo(188, within(1e-9)));
    }

    @Test
    @Tag("exhaustive")
    void agreesWithTheMasterEquationFromAGuessAtWhichAllDie() {
        String model = """
                parameters = { d = 5 }
                species = { N = 30 }
                events = [{ change = { N = -1 }, rate = "d*N" }]
                interventions = [{ at = 100, set = { N = "0" } }]
                """;
        double[] counts = {30, 25, 18, 16, 11, 10, 6};
        FitResult fit = fit(question(model, ObservationLaw.EXACT, FirstCount.GIVEN, counts, "d"), 2);
        // Of 110 chances to survive a year, 86 were taken.
        assertThat(fit.estimate("d").estimate()).isCloseTo(-Math.log(86.0 / 110), within(0.015));
        agrees(
                question(
                        model.substring(0, model.indexOf("interventions")),
                        ObservationLaw.POISSON,
                        FirstCount.KNOWN,
                        counts,
                        "d"),
                FitMethod.EXACT);
    }

    @Test
    @Tag("exhaustive")
    void letsTheIntervalOfACountingErrorReachZero() {
        FitResult fit = fit(
                trend(ObservationLaw.LOGNORMAL, "mu")
                        .withModel(ParticleLikelihoodTest.model(TREND).with("sigma", 0.15)),
                2);
        assertThat(fit.estimate("sd_N").low()).isZero();
        assertThat(fit.estimate("sd_N").high()).isBetween(0.1, 0.4);
    }

    @Test
    @Tag("exhaustive")
    void doesNotDependOnTheThreads() {
        FitQuestion question = trend(ObservationLaw.POISSON, "sigma").withParticles(60);
        assertThat(fit(question, 3)).isEqualTo(fit(question, 1));
    }

    @Test
    void namesAParameterThatHasNoEffect() {
        String model = TREND.replace("sigma = 1", "sigma = 0.2, idle = 2")
                + "interventions = [{ at = 50, set = { N = \"idle\" } }]";
        FitProblem problem = FitProblem.of(
                question(model, ObservationLaw.POISSON, FirstCount.KNOWN, new double[] {100, 112, 96, 131}, "idle")
                        .withParticles(10));
        assertThatThrownBy(() -> new ParticleSearch(problem, List.of()).search(Progress.NONE, (theta, log) -> {}))
                .hasMessageContaining("idle has no effect");
    }

    @Test
    void namesACensusThatNoValuesCanGive() {
        String model = """
                parameters = { s = 0.5 }
                species = { N = 9 }
                matrix = { years = [{ survival = [["s"]], births = [[0]] }] }
                """;
        FitQuestion question =
                question(model, ObservationLaw.EXACT, FirstCount.GIVEN, new double[] {9, 7, 4, 5, 2}, "s");
        assertThatThrownBy(() -> fit(question.withParticles(100), 2)).hasMessageContaining("census at 3, N = 5");
    }

    @Test
    void offersItsBestSoFarAndCanBeCancelled() {
        AtomicInteger offers = new AtomicInteger();
        Progress impatient = new Progress() {
            @Override
            public void check() {
                if (offers.get() > 20) {
                    throw new CancellationException();
                }
            }

            @Override
            public void report(double fraction) {
                check();
            }

            @Override
            public int threads() {
                return 2;
            }
        };
        ParticleSearch search =
                new ParticleSearch(FitProblem.of(trend(ObservationLaw.POISSON, "mu", "sigma")), List.of());
        assertThatThrownBy(() -> search.search(impatient, (theta, log) -> offers.incrementAndGet()))
                .isInstanceOf(CancellationException.class);
        assertThat(offers.get()).isLessThan(25);
    }
}
