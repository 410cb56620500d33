package brink.analysis.fit.internal.particle;

import static brink.analysis.fit.ObservationLaw.EXACT;
import static brink.analysis.fit.ObservationLaw.LOGNORMAL;
import static brink.analysis.fit.ObservationLaw.NEGATIVE_BINOMIAL;
import static brink.analysis.fit.ObservationLaw.NORMAL;
import static brink.analysis.fit.ObservationLaw.POISSON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FirstCount;
import brink.analysis.fit.FitMethod;
import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.Observation;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.Residual;
import brink.analysis.fit.internal.Evaluation;
import brink.analysis.fit.internal.FitProblem;
import brink.base.InputException;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.io.toml.TomlReader;
import brink.model.Model;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Against closed forms. Each is allowed twice its stated error, which a sound filter passes 999 times in 1000. */
class ParticleLikelihoodTest {
    private static final double[] TIMES = {0, 1, 2, 3.5, 4, 5, 8, 9};
    private static final double[] COUNTS = {80, 104, 91, 130, Double.NaN, 118, 77, 95};

    private static final String GOMPERTZ = """
            parameters = { r = 0.4, K = 100, sigma = 0.25 }
            species = { N = 60 }
            drift = { N = "N*(r*log(K/N) + sigma^2/2)" }
            noise = [{ effect = { N = "sigma*N" } }]
            """;
    /** The same law, with a switch that never acts and so sends it to the simulator. */
    private static final String STEPPED = GOMPERTZ.replace("K/N", "K/min(N, 1e90)");

    private static final String DEATH = """
            parameters = { d = 0.2 }
            species = { N = 50 }
            events = [{ change = { N = -1 }, rate = "d*N" }]
            """;

    static Model model(String text) {
        return TomlReader.read("format = 2\n" + text).model();
    }

    private static FitQuestion question(
            String model,
            String formula,
            ObservationLaw law,
            double error,
            FirstCount first,
            double[] times,
            double... counts) {
        return FitQuestion.of(model(model), CountSeries.of("seen", times, counts), law, first)
                .withObservations(
                        List.of(new Observation("seen", formula, law, law.hasErrorParameter() ? error : null)))
                .withMethod(FitMethod.PARTICLE)
                .withSearch(false)
                .withParticles(1000);
    }

    private static Evaluation evaluate(FitQuestion question, Progress progress) {
        FitProblem problem = FitProblem.of(question);
        return ParticleLikelihood.of(problem).evaluate(problem.guess(), progress);
    }

    private static void agrees(FitQuestion question, double truth, double mostError) {
        UncertainValue log = evaluate(question, Progress.NONE).logLikelihood();
        assertThat(log.value()).isCloseTo(truth, within(2 * log.error()));
        assertThat(log.error()).isLessThan(mostError);
    }

    private static double normal(double x, double mean, double variance) {
        return new NormalDistribution(null, mean, Math.sqrt(variance)).logDensity(x);
    }

    private static double binomial(int from, double chance, int to) {
        return new BinomialDistribution(null, from, chance).logProbability(to);
    }

    /** From a normal law of ln N at time 0. */
    private static double kalman(double mean, double variance, int firstScored, double error) {
        double log = 0;
        for (int c = firstScored; c < TIMES.length; c++) {
            double kept = Math.exp(-0.4 * (c == 0 ? 0 : TIMES[c] - TIMES[c - 1]));
            mean = Math.log(100) + kept * (mean - Math.log(100));
            variance = kept * kept * variance + 0.0625 / 0.8 * (1 - kept * kept);
            if (!Double.isNaN(COUNTS[c])) {
                double seen = Math.log(COUNTS[c]);
                double gain = variance / (variance + error * error);
                log += normal(seen, mean, variance + error * error) - seen;
                mean += gain * (seen - mean);
                variance *= 1 - gain;
            }
        }
        return log;
    }

    @Test
    void givesKalmansLikelihoodHoweverTheSeriesBegins() {
        for (String model : List.of(GOMPERTZ, STEPPED)) {
            Map.of(
                            FirstCount.KNOWN, kalman(Math.log(60), 0, 1, 0.15),
                            FirstCount.ESTIMATE, kalman(Math.log(60), 0, 0, 0.15),
                            FirstCount.STATIONARY, kalman(Math.log(100), 0.0625 / 0.8, 0, 0.15),
                            FirstCount.GIVEN, kalman(Math.log(80), 0.0225, 1, 0.15))
                    .forEach((first, truth) -> agrees(
                            question(model, "N", LOGNORMAL, 0.15, first, TIMES, COUNTS)
                                    .withParticles(500),
                            truth,
                            0.2));
        }
    }

    @Test
    @Tag("exhaustive")
    void givesTheDensityOfExactAndNearlyExactCountsOfAContinuousPopulation() {
        for (String model : List.of(GOMPERTZ, STEPPED)) {
            agrees(
                    question(model, "N", EXACT, 0, FirstCount.GIVEN, TIMES, COUNTS),
                    kalman(Math.log(80), 0, 1, 0),
                    0.25);
            agrees(
                    question(model, "N", LOGNORMAL, 1e-4, FirstCount.KNOWN, TIMES, COUNTS),
                    kalman(Math.log(60), 0, 1, 1e-4),
                    0.25);
        }
    }

    @Test
    void followsCorrelatedSpeciesThatAreBothCountedExactly() {
        String model = """
                species = { A = 10, B = 20 }
                drift = { A = "0.045*A", B = "0.1*B" }
                noise = [{ effect = { A = "0.3*A", B = "0.4*B" } }, { effect = { B = "0.2*B" } }]
                """;
        CountSeries series = new CountSeries(
                "",
                List.of("0", "1", "2", "3"),
                List.of(0.0, 1.0, 2.0, 3.0),
                Map.of("A", List.of(10.0, 13.0, 11.0, 7.0), "B", List.of(20.0, 31.0, 21.0, 13.0)),
                Map.of());
        double truth = 0;
        for (int c = 1; c < 4; c++) {
            double a = Math.log(series.count("A", c) / series.count("A", c - 1));
            double b = Math.log(series.count("B", c) / series.count("B", c - 1));
            truth += normal(a, 0, 0.09)
                    + normal(b, a * 4 / 3, 0.04)
                    - Math.log(series.count("A", c) * series.count("B", c));
        }
        agrees(
                FitQuestion.of(model(model), series, EXACT, FirstCount.GIVEN)
                        .withSearch(false)
                        .withParticles(4000),
                truth,
                0.2);
    }

    @Test
    void addsUpSeveralSeries() {
        FitQuestion one = question(GOMPERTZ, "N", LOGNORMAL, 0.15, FirstCount.KNOWN, TIMES, COUNTS);
        CountSeries series = one.series().get(0);
        agrees(
                one.withSeries(List.of(
                        series,
                        new CountSeries(
                                "south", series.stamps(), series.times(), series.counts(), Map.of("N", 120.0)))),
                kalman(Math.log(60), 0, 1, 0.15) + kalman(Math.log(120), 0, 1, 0.15),
                0.2);
    }

    @Test
    @Tag("exhaustive")
    void givesTheProbabilityOfExactCountsOfFewOrVeryManyIndividuals() {
        double[] times = {0, 1, 3};
        double kept = Math.exp(-0.2);
        agrees(
                question(DEATH, "N", EXACT, 0, FirstCount.GIVEN, times, 40, 31, 22),
                binomial(40, kept, 31) + binomial(31, kept * kept, 22),
                0.2);
        agrees(
                question(DEATH, "N", EXACT, 0, FirstCount.GIVEN, times, 1_000_000, 819_100, 548_500),
                binomial(1_000_000, kept, 819_100) + binomial(819_100, kept * kept, 548_500),
                0.3);
    }

    @Test
    void takesEveryLawOfCountingAndAShare() {
        Map<ObservationLaw, ToDoubleFunction<Double>> laws = Map.of(
                POISSON, mean -> new PoissonDistribution(mean).probability(15),
                NORMAL, mean -> Math.exp(normal(15, mean, 0.0625)),
                NEGATIVE_BINOMIAL, mean -> new PascalDistribution(4, 4 / (4 + mean)).probability(15));
        laws.forEach((law, chance) -> agrees(
                question(DEATH, "0.5*N", law, 0.25, FirstCount.KNOWN, new double[] {2}, 15),
                Math.log(IntStream.rangeClosed(1, 50)
                        .mapToDouble(n -> Math.exp(binomial(50, Math.exp(-0.4), n)) * chance.applyAsDouble(0.5 * n))
                        .sum()),
                0.1));
    }

    @Test
    void stepsAMatrixOnWholeYearsWhenTheFirstCensusIsLate() {
        String model = """
                species = { J = 30, A = 10 }
                matrix = { years = [{ survival = [[0.3, 0], [0.4, 0.7]], births = [[0, 0], [0, 0]] }] }
                """;
        agrees(
                question(model, "J + A", EXACT, 0, FirstCount.GIVEN, new double[] {2.5, 3.2, 5}, 61, 45, 20),
                binomial(61, 0.7, 45) + binomial(45, 0.49, 20),
                0.2);
    }

    @Test
    void keepsTheDateOfAnIntervention() {
        String model = DEATH + "interventions = [{ at = 6, set = { d = \"0.5\" } }]";
        agrees(
                question(model, "N", EXACT, 0, FirstCount.GIVEN, new double[] {4, 5, 7}, 40, 33, 15),
                binomial(40, Math.exp(-0.2), 33) + binomial(33, Math.exp(-0.7), 15),
                0.2);
    }

    @Test
    void sumsOverPatches() {
        String model = DEATH + "patches = { count = 3, dispersal = { N = \"0.5\" } }";
        agrees(
                question(model, "N", EXACT, 0, FirstCount.GIVEN, new double[] {0, 1, 2}, 100, 84, 65),
                binomial(100, Math.exp(-0.2), 84) + binomial(84, Math.exp(-0.2), 65),
                0.2);
    }

    @Test
    @Tag("exhaustive")
    void mixesOverCatastrophes() {
        String model = """
                species = { N = 100 }
                drift = { N = "0.005*N" }
                noise = [{ effect = { N = "0.1*N" } }]
                interventions = [{ rate = "0.3", set = { N = "N/2" } }]
                """;
        double[] counts = {100, 108, 51, 46, 13};
        double truth = 0;
        for (int c = 1; c < counts.length; c++) {
            double change = Math.log(counts[c] / counts[c - 1]);
            truth += Math.log(IntStream.range(0, 9)
                            .mapToDouble(k -> new PoissonDistribution(0.3).probability(k)
                                    * Math.exp(normal(change, -k * Math.log(2), 0.01)))
                            .sum()
                    / counts[c]);
        }
        agrees(
                question(model, "N", EXACT, 0, FirstCount.GIVEN, new double[] {0, 1, 2, 3, 4}, counts)
                        .withParticles(4000),
                truth,
                0.35);
    }

    @Test
    void drawsDriversFromTheirStationaryLaw() {
        String model = """
                species = { N = 100 }
                environment = { rain = { sd = 0.3, memory = 1 } }
                drift = { N = "rain*N" }
                """;
        double variance = 2 * 0.09 * (2 - 1 + Math.exp(-2));
        agrees(
                question(model, "N", LOGNORMAL, 0.2, FirstCount.KNOWN, new double[] {2}, 150)
                        .withParticles(300),
                normal(Math.log(1.5), 0, variance + 0.04) - Math.log(150),
                0.1);
    }

    @Test
    void namesTheCensusThatCannotHappen() {
        assertThatThrownBy(() -> evaluate(
                        question(DEATH, "N", EXACT, 0, FirstCount.GIVEN, new double[] {0, 1, 2, 3}, 9, 7, 8, 2),
                        Progress.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("census at 2, seen = 8");
        assertThatThrownBy(() -> evaluate(
                        question(DEATH, "N", EXACT, 0, FirstCount.GIVEN, new double[] {0, 1, 2}, 120, 100, 101),
                        Progress.NONE))
                .hasMessageContaining("census at 2, seen = 101");
    }

    @Test
    void placesEachCountInItsPrediction() {
        Evaluation found = evaluate(
                question(GOMPERTZ, "N", LOGNORMAL, 0.15, FirstCount.KNOWN, TIMES, COUNTS)
                        .withParticles(4000),
                Progress.NONE);
        double mean = Math.log(100) + Math.exp(-0.4) * Math.log(0.6);
        double deviation = Math.sqrt(0.0625 / 0.8 * (1 - Math.exp(-0.8)) + 0.0225);
        Residual first = found.residuals().get(0);
        assertThat(found.residuals()).hasSize(6);
        assertThat(first.score()).isCloseTo((Math.log(104) - mean) / deviation, within(0.06));
        assertThat(Math.log(first.high())).isCloseTo(mean + 1.96 * deviation, within(0.04));
        assertThat(found.band()).hasSize(TIMES.length);
        assertThat(found.lastState().get(0))
                .isEqualTo(found.band().get(TIMES.length - 1).median());
    }

    @Test
    void dependsOnTheSeedAndNotOnTheThreads() {
        FitQuestion question = question(DEATH, "N", POISSON, 0, FirstCount.KNOWN, new double[] {1, 2}, 44, 30);
        Evaluation alone = evaluate(question, Progress.silent(1));
        assertThat(evaluate(question, Progress.silent(3))).isEqualTo(alone);
        assertThat(evaluate(question.withSeed(2), Progress.silent(1)).logLikelihood())
                .isNotEqualTo(alone.logLikelihood());
    }

    @Test
    void refusesTooFewParticlesAndTooMany() {
        FitQuestion question = question(DEATH, "N", POISSON, 0, FirstCount.KNOWN, new double[] {1, 2}, 44, 30);
        assertThatThrownBy(() -> evaluate(question.withParticles(1), Progress.NONE))
                .hasMessageContaining("at least 10");
        assertThatThrownBy(() -> evaluate(question.withParticles(Integer.MAX_VALUE), Progress.NONE))
                .hasMessageContaining("memory");
    }
}
