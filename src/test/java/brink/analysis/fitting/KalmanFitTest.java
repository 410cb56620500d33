package brink.analysis.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import brink.Models;
import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FirstCount;
import brink.analysis.fit.FitMethod;
import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.FitResult;
import brink.analysis.fit.Observation;
import brink.analysis.fit.ObservationLaw;
import brink.base.UncertainValue;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KalmanFitTest {
    private static final double[] TIMES = {0, 1, 2.5, 3, 7, 8, 8.25, 12};
    private static final double[] COUNTS = {80, 95, 140, Double.NaN, 60, 75, 70, 120};
    private static final Model GOMPERTZ = Models.preset("gompertz");

    /** The density of the counts from the joint normal law of their logarithms, with no filter. */
    private static double jointNormal(double scale, double error) {
        int[] seen = IntStream.range(0, TIMES.length)
                .filter(i -> !Double.isNaN(COUNTS[i]))
                .toArray();
        double[][] covariance = new double[seen.length][seen.length];
        for (int i = 0; i < seen.length; i++) {
            for (int j = 0; j < seen.length; j++) {
                covariance[i][j] = 0.09 / 0.4 * Math.exp(-0.2 * Math.abs(TIMES[seen[i]] - TIMES[seen[j]]))
                        + (i == j ? error * error : 0);
            }
        }
        double[] logs = IntStream.of(seen).mapToDouble(i -> Math.log(COUNTS[i])).toArray();
        double[] means =
                IntStream.of(seen).mapToDouble(i -> Math.log(100 * scale)).toArray();
        return Math.log(new MultivariateNormalDistribution(means, covariance).density(logs))
                - Arrays.stream(logs).sum();
    }

    private static FitQuestion stationary(Model model, CountSeries series) {
        return Fits.withError(FitQuestion.of(model, series, ObservationLaw.LOGNORMAL, FirstCount.STATIONARY), 0.15);
    }

    @Test
    void gompertzWithGapsAndUnevenTimesIsExact() {
        UncertainValue log =
                Fits.logLikelihood(stationary(GOMPERTZ, CountSeries.of("N", TIMES, COUNTS)), FitMethod.AUTO);
        assertThat(log.value()).isCloseTo(jointNormal(1, 0.15), within(1e-9));
        assertThat(log.kind()).isEqualTo(UncertainValue.Kind.NUMERICAL);
    }

    @Test
    void aShareOfTheSpeciesIsExactToo() {
        FitQuestion question = stationary(GOMPERTZ, CountSeries.of("N", TIMES, COUNTS))
                .withObservations(List.of(new Observation("N", "0.6*N", ObservationLaw.LOGNORMAL, 0.15)));
        assertThat(Fits.logLikelihood(question, FitMethod.AUTO).value())
                .isCloseTo(jointNormal(0.6, 0.15), within(1e-9));
    }

    @Test
    void independentSpeciesAndSeriesAddUp() {
        Model two = Models.of("""
                [species]
                N = 50
                M = 300
                [drift]
                N = "N*(0.2*log(100/N) + 0.045)"
                M = "0.2*M*log(100/M) + 0.045*M"
                [[noise]]
                effect = { N = "0.3*N" }
                [[noise]]
                effect = { M = "0.3*M" }
                """);
        CountSeries n = CountSeries.of("N", TIMES, COUNTS);
        assertThat(Fits.logLikelihood(
                                stationary(two, Fits.joined(n, CountSeries.of("M", TIMES, COUNTS))), FitMethod.AUTO)
                        .value())
                .isCloseTo(2 * jointNormal(1, 0.15), within(1e-6));
        assertThat(Fits.logLikelihood(stationary(GOMPERTZ, n).withSeries(List.of(n, n, n)), FitMethod.AUTO)
                        .value())
                .isCloseTo(3 * jointNormal(1, 0.15), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"[environment]\nrain = { sd = 0.3, memory = 2 }", "rain = 0\n[[noise]]\neffect = { rain = 0.3 }"
            })
    void aSpeciesWithNoNoiseOfItsOwnGainsItsSpreadFromAnother(String weather) {
        boolean driver = weather.startsWith("[");
        Model model = Models.of("[species]\nN = 100\n" + weather + "\n[drift]\nN = \"N*(log(100/N) + rain)\"\n"
                + (driver ? "" : "rain = \"-rain/2\""));
        // ln N filters an Ornstein–Uhlenbeck variable, which leaves it the variance 0.09/(1 + 1/2).
        double expected = new NormalDistribution(Math.log(100), Math.sqrt(0.06 + 0.0225)).logDensity(Math.log(130))
                - Math.log(130);
        assertThat(Fits.logLikelihood(stationary(model, Fits.yearly("N", 130)), FitMethod.AUTO)
                        .value())
                .isCloseTo(expected, within(1e-6));
    }

    @Test
    void aTrendHasStudentsAndChiSquaredIntervals() {
        CountSeries series = Fits.gompertz(15, 0.01, 0.2, 0, 4);
        double[] steps = IntStream.range(1, 15)
                .mapToDouble(i -> Math.log(series.count("N", i) / series.count("N", i - 1)))
                .toArray();
        double mean = Arrays.stream(steps).average().orElseThrow();
        double squares =
                Arrays.stream(steps).map(step -> (step - mean) * (step - mean)).sum();
        FitResult fit = Fits.run(
                FitQuestion.of(Models.preset("trend"), series, ObservationLaw.EXACT, FirstCount.KNOWN, "mu", "sigma"));
        assertThat(fit.scored()).isEqualTo(14);
        assertThat(fit.estimate("mu").estimate()).isCloseTo(mean, within(1e-7));
        assertThat(fit.estimate("sigma").estimate()).isCloseTo(Math.sqrt(squares / 14), within(1e-7));
        // The 97.5% point of t, and the 2.5% and 97.5% points of χ², with 13 degrees of freedom.
        assertThat(fit.estimate("mu").high()).isCloseTo(mean + 2.160369 * Math.sqrt(squares / 13 / 14), within(1e-4));
        assertThat(fit.estimate("sigma").low()).isCloseTo(Math.sqrt(squares / 24.73560), withinPercentage(0.1));
        assertThat(fit.estimate("sigma").high()).isCloseTo(Math.sqrt(squares / 5.008751), withinPercentage(0.1));
        // Under a flat prior the variance of mu is that of Student's law.
        assertThat(fit.sample().stream()
                        .mapToDouble(
                                draw -> draw.weight() * Math.pow(draw.values().get(0) - mean, 2))
                        .sum())
                .isCloseTo(squares / 11 / 14, withinPercentage(12));
        assertThat(fit.lastState().get(0)).isCloseTo(series.count("N", 14), within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"POISSON, 0", "POISSON, 7", "NEGATIVE_BINOMIAL, 0", "NEGATIVE_BINOMIAL, 12"})
    void aSmallCountIsIntegratedOverTheTrueNumber(ObservationLaw law, int count) {
        Model model = Models.preset("trend").with("mu", 0).with("sigma", 0.5).withStart(4);
        NormalDistribution logs = new NormalDistribution(Math.log(4), 0.5);
        double chance = IntStream.range(-300, 600)
                .mapToDouble(i -> 0.01
                        * logs.density(0.01 * i)
                        * (law == ObservationLaw.POISSON
                                ? new PoissonDistribution(null, Math.exp(0.01 * i), 1e-12, 1000).probability(count)
                                : new PascalDistribution(null, 4, 4 / (4 + Math.exp(0.01 * i))).probability(count)))
                .sum();
        FitQuestion question = FitQuestion.of(model, Fits.yearly("N", Double.NaN, count), law, FirstCount.KNOWN);
        assertThat(Fits.logLikelihood(
                                law.hasErrorParameter() ? Fits.withError(question, 0.25) : question, FitMethod.GAUSSIAN)
                        .value())
                .isCloseTo(Math.log(chance), within(1e-4));
    }

    @Test
    void theErrorOfANonlinearModelCoversItsExactLaw() {
        // With d ln N = r(1 − N/K) dt + σ dW, counts far apart are independent and gamma, with the shape 2r/σ².
        Model ricker = Models.of("""
                [species]
                N = 100
                [drift]
                N = "N*(1.5*(1 - N/100) + 0.125)"
                [[noise]]
                effect = { N = "0.5*N" }
                """);
        double[] counts = {100, 60, 130, 45, 95, 150};
        double exact = Arrays.stream(counts)
                .skip(1)
                .map(new GammaDistribution(12, 100.0 / 12)::logDensity)
                .sum();
        UncertainValue log = Fits.logLikelihood(
                FitQuestion.of(
                        ricker,
                        CountSeries.of("N", new double[] {0, 6, 12, 18, 24, 30}, counts),
                        ObservationLaw.EXACT,
                        FirstCount.GIVEN),
                FitMethod.AUTO);
        assertThat(log.kind()).isEqualTo(UncertainValue.Kind.APPROXIMATION);
        assertThat(log.value()).isCloseTo(exact, within(log.error()));
        assertThat(log.error()).isLessThan(0.3);
    }

    @Test
    void theLinearNoiseApproximationIsWithinItsErrorOfTheMasterEquation() {
        FitQuestion question = FitQuestion.of(
                Models.preset("logistic").with("K", 300),
                Fits.yearly("N", 250, 281, 310, 290, 322, 335, 301, 270, 296),
                ObservationLaw.POISSON,
                FirstCount.GIVEN);
        UncertainValue approximate = Fits.logLikelihood(question, FitMethod.GAUSSIAN);
        assertThat(approximate.value())
                .isCloseTo(Fits.logLikelihood(question, FitMethod.EXACT).value(), within(approximate.error()));
        assertThat(approximate.error()).isLessThan(0.5);
    }

    @Test
    @Tag("exhaustive")
    void aFittedStartDoesNotSwallowTheCountingError() {
        FitResult fit = Fits.run(FitQuestion.of(
                GOMPERTZ,
                Fits.gompertz(60, 0.2, 0.2, 0.25, 1),
                ObservationLaw.LOGNORMAL,
                FirstCount.ESTIMATE,
                "r",
                "K",
                "sigma"));
        assertThat(fit.scored()).isEqualTo(60);
        assertThat(fit.estimate("sd_N").estimate()).isBetween(0.1, 0.4);
    }
}
