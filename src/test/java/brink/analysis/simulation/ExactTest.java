package brink.analysis.simulation;

import static brink.analysis.simulation.Fixtures.ONE_THREAD;
import static brink.analysis.simulation.Fixtures.assertMean;
import static brink.analysis.simulation.Fixtures.assertVariance;
import static brink.analysis.simulation.Fixtures.drift;
import static brink.analysis.simulation.Fixtures.ensemble;
import static brink.analysis.simulation.Fixtures.event;
import static brink.analysis.simulation.Fixtures.model;
import static brink.analysis.simulation.Fixtures.noise;
import static brink.analysis.simulation.Fixtures.path;
import static brink.analysis.simulation.Method.EXACT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.base.FailureException;
import brink.base.InputException;
import brink.base.NotApplicableException;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Expected values are closed forms. See {@link Fixtures} for the false-alarm rate. */
class ExactTest {
    @ParameterizedTest
    @CsvSource({"3, -1, 5, 0", "9, -2, 2*X^2, 1", "3, -1, 5 + sin(t), 0"})
    void anEventThatWouldMakeACountNegativeCannotFire(int start, int change, String rate, double rest) {
        Ensemble.Result result = ensemble(model("X = " + start, event("X = " + change, rate)), EXACT, 100, 100, 20);
        assertThat(result.mean()[0][1]).isEqualTo(rest);
        assertThat(result.sd()[0][1]).isZero();
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aNegativeRateNamesTheEventTheStateAndTheValue(Method method) {
        Model model = model("N = 150", event("N = 1", "N*(1 - N/100)"));
        assertThatThrownBy(() -> ensemble(model, method, 1, 1, 20))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("\"N = 1\"", "N = 150", "-75", "deaths");
    }

    @ParameterizedTest
    @CsvSource({"X = 1, X/Y, infinite", "Y = -1, X/Y, infinite", "X = 1, Y/Y, undefined", "X = 1, Y - 0.5, negative"})
    void aRateThatTurnsBadOnTheWayIsAnError(String change, String rate, String word) {
        Model model = model("X = 5, Y = 30", event("Y = -1", "Y"), event(change, rate));
        assertThatThrownBy(() -> ensemble(model, EXACT, 100, 100, 20))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(word, "Y = 0");
    }

    @Test
    void aRateThatTimeMakesNegativeIsAnError() {
        assertThatThrownBy(() -> path(model("X = 0", event("X = 1", "10*cos(t)")), EXACT, 6, 6))
                .hasMessageContaining("negative");
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aRunInWhichAllDieHoldsItsStateToTheEnd(Method method) {
        Path path = Path.record(model("X = 10", event("X = -1", "X")), method, 1000, 100, 1, 0, ONE_THREAD);
        assertThat(path.times()).isSorted().hasSize(11).endsWith(1000);
        assertThat(Arrays.copyOfRange(path.counts()[0], 1, 11)).containsOnly(0);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    @Tag("exhaustive")
    void anExplosionStopsAtAStatedLimit(Method method) {
        assertThatThrownBy(() -> path(model("N = 10", event("N = 1", "N^2")), method, 10, 1))
                .isInstanceOf(FailureException.class)
                .hasMessageContainingAll("explodes", "limit of 1e");
    }

    @Test
    void deterministicTermsThatBlowUpStopToo() {
        assertThatThrownBy(() -> path(model("N = 10", drift("N", "N^2")), EXACT, 10, 1))
                .isInstanceOf(FailureException.class)
                .hasMessageContaining("t = 0.1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t | 8",
                "if(abs(t - 2.3) < 0.001, 5000, 0) | 10",
                "1000*exp(-((t - 3)/0.01)^2) | 17.724539",
                "5*(1 + sin(40*t)) | 20.246954",
                "floor(t) | 6"
            })
    void aRateThatDependsOnTimeIsNotFrozenBetweenEvents(String rate, double integral) {
        Ensemble.Result result = ensemble(model("X = 0", event("X = 1", rate)), EXACT, 4, 4, 3000);
        assertMean(result, 0, 1, integral);
        assertVariance(result, 0, 1, integral);
    }

    @Test
    void deathAtAGrowingRateLeavesABinomialCount() {
        Ensemble.Result result = ensemble(model("X = 200", event("X = -1", "t*X")), EXACT, 1, 1, 3000);
        double survival = Math.exp(-0.5);
        assertMean(result, 0, 1, 200 * survival);
        assertVariance(result, 0, 1, 200 * survival * (1 - survival));
    }

    /** False-alarm rate 1e-4. */
    @Test
    void immigrationAndDeathSettleToPoisson() {
        Model model = model("X = 0", event("X = 1", "4"), event("X = -1", "X"));
        long[] observed = new long[13];
        new FirstPassage(model, EXACT, Boundary.NONE, 20, 1)
                .run(0, 20_000, ONE_THREAD)
                .forEach(end -> observed[(int) Math.min(12, end.state()[0])]++);
        PoissonDistribution law = new PoissonDistribution(4);
        double[] expected = new double[13];
        Arrays.setAll(expected, k -> k < 12 ? law.probability(k) : 1 - law.cumulativeProbability(11));
        assertThat(new ChiSquareTest().chiSquareTest(expected, observed)).isGreaterThan(1e-4);
    }

    @Test
    void ratesMaySpanFiftyOrdersOfMagnitude() {
        Model model = model("A = 1, B = 1", event("A = -1", "1e25*A"), event("B = -1", "1e-25*B"));
        double never = Double.NEGATIVE_INFINITY;
        List<Passage> fast =
                new FirstPassage(model, EXACT, Boundary.atOrBelow(0, never), 1e30, 1).run(0, 2000, ONE_THREAD);
        List<Passage> slow =
                new FirstPassage(model, EXACT, Boundary.atOrBelow(never, 0), 1e30, 1).run(0, 2000, ONE_THREAD);
        assertThat(fast).allMatch(passage -> passage.time() > 0);
        assertMean(fast, Passage::time, 1e-25);
        assertMean(slow, Passage::time, 1e25);
    }

    @Test
    void eventsFollowARateThatDriftChanges() {
        Model model = model("X = 0, R = 10", drift("R", "-R"), event("X = 1", "R"));
        Ensemble.Result result = ensemble(model, EXACT, 2, 1, 2000);
        assertMean(result, 0, 2, 10 * (1 - Math.exp(-2)));
        assertVariance(result, 0, 2, 10 * (1 - Math.exp(-2)));
        assertThat(result.mean()[1][2]).isCloseTo(10 * Math.exp(-2), within(1e-8));
    }

    /** Campbell's theorem. */
    @Test
    void jumpsWithDecayAreShotNoise() {
        Ensemble.Result result = ensemble(model("X = 0", drift("X", "-X"), event("X = 1", "6")), EXACT, 1, 1, 3000);
        assertMean(result, 0, 1, 6 * (1 - Math.exp(-1)));
        assertVariance(result, 0, 1, 3 * (1 - Math.exp(-2)));
    }

    @Test
    void aModelWithoutEventsIsSolvedExactly() {
        assertThat(path(model("X = 0.1", drift("X", "X*(1 - X)")), EXACT, 5, 5)[1])
                .isCloseTo(1 / (1 + 9 * Math.exp(-5)), within(1e-8));
        assertThat(path(model("X = 0", drift("X", "if(abs(t - 2.3) < 0.001, 1000, 0)")), EXACT, 5, 5)[1])
                .isCloseTo(2, within(1e-6));
    }

    @Test
    void environmentalNoiseCallsForTheLangevinEquation() {
        Model noisy = model("X = 1", noise("X", "X"));
        assertThat(Method.suiting(noisy)).isEqualTo(Method.LANGEVIN);
        assertThatThrownBy(() -> path(noisy, EXACT, 1, 1))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("environmental noise");
    }
}
