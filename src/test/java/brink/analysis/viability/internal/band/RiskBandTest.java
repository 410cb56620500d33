package brink.analysis.viability.internal.band;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.fit.ParameterDraw;
import brink.analysis.fit.ParameterEstimate;
import brink.analysis.viability.internal.ExactRisks;
import brink.analysis.viability.internal.RiskQuestion;
import brink.analysis.viability.internal.line.LineRisk;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/** Against closed forms. The draws are evenly spaced quantiles, so only runs add any chance. */
class RiskBandTest {
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
    private static final String TREND = """
            parameters = { mu = 0.02134026885, v = 0.01305091903 }
            species = { N = 99 }
            drift = { N = "(mu + v/2)*N" }
            noise = [{ effect = { N = "sqrt(v)*N" } }]
            loss = { when = "N <= 20" }
            scenarios = { help = { set = { mu = "mu + 1" } } }
            """;
    private static final String GOMPERTZ = """
            parameters = { r = 0.3, K = 20, s = 0.4 }
            species = { N = 60 }
            drift = { N = "(r*log(K/N) + s^2/2)*N" }
            noise = [{ effect = { N = "s*N" } }]
            loss = { when = "N <= 20" }
            """;
    private static final String DEATHS = """
            parameters = { d = 1 }
            species = { N = 10 }
            events = [{ change = { N = -1 }, rate = "d*N" }]
            """;

    @Test
    void aTrendHasTheInverseGaussianLaw() {
        double[] risks = LineRisk.of(Models.of(TREND), new double[] {0, 50, 100}, 1)
                .orElseThrow()
                .risks();
        assertThat(risks).containsExactly(new double[] {0, 0.00184617, 0.00418067}, within(5e-9));
    }

    @Test
    void gompertzFallsToItsCapacityAsTheReflectionPrincipleSays() {
        var curve = run(new ExactRisks(RiskQuestion.of(Models.of(GOMPERTZ), 10), false))
                .get(0)
                .orElseThrow();
        DoubleUnaryOperator truth =
                t -> 2 * NORMAL.cumulativeProbability(-Math.log(3) / Math.sqrt(0.16 * Math.expm1(0.6 * t) / 0.6));
        for (double time : new double[] {1, 3, 10}) {
            UncertainValue risk = curve.by(time);
            assertThat(risk.error()).isLessThan(1e-4);
            assertThat(risk.value()).isCloseTo(truth.applyAsDouble(time), within(risk.error()));
        }
        UncertainValue median = curve.median().orElseThrow();
        assertThat(0.5).isBetween(truth.applyAsDouble(median.low()), truth.applyAsDouble(median.high()));
    }

    @Test
    void noiseInProportionNeverReachesZero() {
        Model model = Models.of(GOMPERTZ.replace("N <= 20", "N <= 0"));
        assertThat(LineRisk.neverLost(model)).isTrue();
        assertThat(LineRisk.neverLost(
                        Models.of(GOMPERTZ.replace("N <= 20", "N <= 0").replace("s*N\"", "s\""))))
                .isFalse();
    }

    @Test
    void theBandOfABirthAndDeathChainIsItsRiskAtTheEndsOfTheDraws() {
        RiskBand band = run(BandAnalysis.of(deaths(DEATHS, 0.4), new double[] {2}, 1, 1));
        assertThat(band.runs()).isZero();
        requireDeaths(band.by(2), 0.4, 0.01);
    }

    @Test
    void runsGiveTheSameBandWithoutTheirOwnScatter() {
        String two = DEATHS.replace("N = 10", "N = 10, M = 1") + "loss = { when = \"N <= 0\" }";
        for (double spread : new double[] {0.4, 0.05}) {
            RiskBand band = run(BandAnalysis.of(deaths(two, spread), new double[] {2}, 0.2, 1));
            assertThat(band.runs()).isBetween(100, 1000);
            requireDeaths(band.by(2), spread, 0.03);
        }
    }

    @Test
    void aScenarioActsOnEachDrawAndAChangedStartHoldsForAll() {
        Model model = Models.of(TREND);
        DrawnModels drawn = draws(model, "mu", z -> 0.02 * z);
        Model asked = model.inScenario("help").withStart(50);
        Model third = drawn.in("help", asked).models().apply(3);
        assertThat(third.value("mu")).isEqualTo(drawn.sample().get(3).values().get(0) + 1);
        assertThat(third.start()).containsExactly(50);
    }

    @Test
    void aForecastIsWiderForTheParameters() {
        DrawnModels drawn = draws(Models.of(TREND), "mu", z -> 0.02 * z);
        double[][] fan = run(new CountForecast(drawn, List.of("N"), 50, 1)).values()[0];
        double spread = Math.sqrt(50 * 0.0130509 + 1);
        assertThat(Math.log(fan[2][100] / 99)).isCloseTo(0, within(0.1));
        assertThat(Math.log(fan[4][100] / fan[0][100])).isCloseTo(2 * 1.96 * spread, within(0.3));
    }

    @Test
    void competitorsCoexistWhileEachCanInvade() {
        Model model = Models.of("""
                parameters = { a = 0.5 }
                species = { A = 5, B = 5 }
                drift = { A = "A*(1 - (A + a*B)/100)", B = "B*(1 - (B + 0.5*A)/100)" }
                """);
        var result = run(new CoexistenceAnalysis(draws(model, "a", z -> 0.8 + 0.2 * z)));
        assertThat(result.chance().value()).isCloseTo(NORMAL.cumulativeProbability(1), within(0.005));
        assertThat(LinearPair.of(model).orElseThrow().couplings().orElseThrow())
                .containsExactly(new double[] {0.5, 0.5}, within(1e-9));
        var costs = DoubleStream.of(result.costs().outline()[0])
                .filter(Double::isFinite)
                .summaryStatistics();
        assertThat(costs.getMin()).isCloseTo(0.8 - 1.96 * 0.2, within(0.1));
        assertThat(costs.getMax()).isCloseTo(0.8 + 1.96 * 0.2, within(0.15));
    }

    private static void requireDeaths(RiskBand.At risk, double spread, double tolerance) {
        DoubleUnaryOperator truth = z -> Math.pow(1 - Math.exp(-2 * Math.exp(spread * z)), 10);
        double mean = quantiles().map(truth).average().orElseThrow();
        assertThat(risk.mean().value())
                .isCloseTo(mean, within(Math.min(tolerance, 2 * risk.mean().error())));
        assertThat(risk.low()).isCloseTo(truth.applyAsDouble(-1.96), within(tolerance));
        assertThat(risk.high()).isCloseTo(truth.applyAsDouble(1.96), within(3 * tolerance));
        assertThat(risk.best().value())
                .isCloseTo(truth.applyAsDouble(0), within(2 * risk.best().error()));
    }

    private static DrawnModels deaths(String model, double spread) {
        return draws(Models.of(model), "d", z -> Math.exp(spread * z));
    }

    private static DrawnModels draws(Model model, String name, DoubleUnaryOperator value) {
        List<Double> state = DoubleStream.of(model.start()).boxed().toList();
        return new DrawnModels(
                model,
                model,
                "",
                List.of(new ParameterEstimate(name, ParameterEstimate.Kind.PARAMETER, model.value(name), 0, 0)),
                quantiles()
                        .mapToObj(z -> new ParameterDraw(0.005, List.of(value.applyAsDouble(z)), state))
                        .toList());
    }

    private static DoubleStream quantiles() {
        return IntStream.range(0, 200).mapToDouble(k -> NORMAL.inverseCumulativeProbability((k + 0.5) / 200));
    }

    private static <T> T run(Analysis<T> analysis) {
        return analysis.run(Monitor.of(Progress.silent(1)));
    }
}
