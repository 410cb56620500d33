package brink.analysis.extinction;

import static brink.analysis.extinction.Fixtures.ask;
import static brink.analysis.extinction.Fixtures.assertAgrees;
import static brink.analysis.extinction.Fixtures.events;
import static brink.analysis.extinction.Fixtures.exact;
import static brink.analysis.extinction.Fixtures.mean;
import static brink.analysis.extinction.Fixtures.quick;
import static brink.analysis.extinction.Fixtures.risk;
import static brink.analysis.extinction.Fixtures.simulated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import brink.Models;
import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.phase.Threshold;
import brink.model.Model;
import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The risk by a time and the chance of a loss ever, where the mean is infinite or cannot be had. */
class OutOfReachTest {
    private static Question geometric(double drift, double time) {
        Model model = Models.of(
                "[species]\nN = 120\n[drift]\nN = \"" + drift + "*N\"\n[[noise]]\neffect = { N = \"0.18*N\" }");
        return Question.of(model, Threshold.parse("25")).withTimes(List.of(time));
    }

    /** The inverse Gaussian law of Brownian motion with drift. */
    private static double brownianRisk(double drift, double time) {
        double mu = drift - 0.0162;
        double distance = Math.log(120.0 / 25);
        NormalDistribution normal = new NormalDistribution(0, 0.18 * Math.sqrt(time));
        return normal.cumulativeProbability(-distance - mu * time)
                + Math.exp(-mu * distance / 0.0162) * normal.cumulativeProbability(-distance + mu * time);
    }

    @ParameterizedTest
    @CsvSource({"0.0362, CONDITIONAL", "0.1, CONDITIONAL", "0.0162, AT_LEAST", "0.012, MEAN"})
    void theDiffusionFollowsGeometricGrowth(double drift, Kind kind) {
        Estimate estimate = quick(Method.DIFFUSION, geometric(drift, 50));
        assertThat(estimate.kind()).isEqualTo(kind);
        assertThat(risk(estimate, 0))
                .isCloseTo(brownianRisk(drift, 50), within(estimate.riskBy(50).error()));
        assertThat(estimate.riskBy(50).error()).isLessThan(1e-3);
        if (kind != Kind.AT_LEAST) {
            double mu = drift - 0.0162;
            assertThat(estimate.chanceEver().value())
                    .isCloseTo(Math.min(1, Math.pow(4.8, -mu / 0.0162)), withinPercentage(0.1));
            assertThat(mean(estimate)).isCloseTo(Math.log(4.8) / Math.abs(mu), withinPercentage(0.2));
        }
    }

    @Test
    void simulationFollowsGeometricGrowth() {
        Estimate estimate = simulated(geometric(0.0362, 50), 600);
        assertAgrees(estimate.riskBy(50), 0.0690199);
        assertAgrees(estimate.chanceEver(), 0.144199);
    }

    @Test
    void aSeasonalInvaderMayBeLost() {
        // Kendall's formula for the birth and death process with rates that vary gives 0.1224.
        Estimate estimate =
                simulated(ask(events("N = 5", "N = 1", "1.2*(1 + 0.9*sin(2*pi*t/10))*N", "N = -1", "N")), 200);
        assertThat(estimate.kind()).isEqualTo(Kind.CONDITIONAL);
        assertAgrees(estimate.chanceEver(), 0.1224);
    }

    @Test
    void growthThatWillEndIsNoEscape() {
        assertThat(UnlimitedGrowth.happens(ask(events("N = 5", "N = 1", "(2 - t/2000)*N", "N = -1", "N"))))
                .isFalse();
    }

    @Test
    @Tag("exhaustive")
    void aCriticalProcessHasRisksAndAMedian() {
        // Each line has died out by time t with probability t/(1 + t).
        Estimate estimate = quick(
                Method.EXACT,
                ask(events("X = 3", "X = 1", "X", "X = -1", "X"))
                        .withTimes(List.of(10.0))
                        .withMedian(true));
        assertThat(estimate.kind()).isEqualTo(Kind.AT_LEAST);
        assertThat(risk(estimate, 0)).isCloseTo(Math.pow(10.0 / 11, 3), within(1e-6));
        assertThat(Math.exp(estimate.logMedian().value())).isCloseTo(1 / (Math.cbrt(2) - 1), within(1e-5));
        assertThat(estimate.chanceEver().covers(1)).isTrue();
    }

    @Test
    void aFarEquilibriumDoesNotHideAnEarlyRisk() {
        Model model = events("X = 3", "X = 1", "2*X", "X = -1", "X + X^2/1e12");
        Estimate estimate = quick(Method.EXACT, ask(model).withTimes(List.of(1.0)));
        assertThat(risk(estimate, 0)).isCloseTo(Math.pow((Math.E - 1) / (2 * Math.E - 1), 3), within(1e-7));
    }

    @Test
    void aLargeGrowingPopulationIsSafe() {
        Estimate estimate = quick(
                Method.EXACT,
                ask(events("X = 1e7", "X = 1", "2*X", "X = -1", "X")).withTimes(List.of(5.0)));
        assertThat(estimate.kind()).isEqualTo(Kind.CONDITIONAL);
        assertThat(estimate.riskBy(5).high()).isLessThan(1e-99);
    }

    @Test
    void steadyImmigrationIsGrowthToo() {
        // The gambler's ruin.
        assertThat(exact(ask(events("X = 4", "X = 1", "3", "X = -1", "2")))
                        .chanceEver()
                        .value())
                .isCloseTo(16.0 / 81, within(1e-8));
    }

    @Test
    void tooManyEventsStillGiveARisk() {
        Question question =
                ask(events("X = 1e9", "X = 1", "2*X", "X = -1", "X + X^2/1e9")).withTimes(List.of(10.0));
        assertThat(simulated(question, 200).riskBy(10).high()).isLessThan(0.03);
    }
}
