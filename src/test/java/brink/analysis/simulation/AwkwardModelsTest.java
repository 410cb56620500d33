package brink.analysis.simulation;

import static brink.analysis.simulation.Fixtures.ONE_THREAD;
import static brink.analysis.simulation.Fixtures.assertMean;
import static brink.analysis.simulation.Fixtures.drift;
import static brink.analysis.simulation.Fixtures.ensemble;
import static brink.analysis.simulation.Fixtures.event;
import static brink.analysis.simulation.Fixtures.intervention;
import static brink.analysis.simulation.Fixtures.model;
import static brink.analysis.simulation.Fixtures.noise;
import static brink.analysis.simulation.Fixtures.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.analysis.Monitor;
import brink.analysis.simulation.internal.report.EnsembleCaveats;
import brink.analysis.simulation.internal.report.RecordedQuantity;
import brink.model.Model;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Ordinary models that are hard on a simulator. */
class AwkwardModelsTest {
    @Test
    void aPathSlidesAlongAThreshold() {
        Model model = model("N = 150", drift("N", "0.1*N - if(N > 100, 0.5*N, 0)"));
        assertThat(path(model, Method.EXACT, 50, 1)[1]).isCloseTo(150 * Math.exp(-0.4), within(1e-6));
        assertThat(path(model, Method.EXACT, 50, 50)[1]).isCloseTo(100, within(1e-6));
        assertThat(path(model, Method.LANGEVIN, 50, 50)[1]).isCloseTo(100, within(0.2));
        Model counted = model("N = 20", event("N = 1", "0.1*N"), event("N = -1", "if(N >= 100, 0.5*N, 0)"));
        assertThat(solution(counted, 50)[0][1]).isCloseTo(100, within(1e-6));
    }

    @Test
    void itFollowsAMovingOrCurvedThresholdAndLeavesWhenItMust() {
        Model moving = model("N = 100", drift("N", "if(N > 100 + t, -5, 5)"));
        assertThat(solution(moving, 20)[0][1]).isCloseTo(120, within(1e-5));
        Model circle = model(
                "X = 0.5, Y = 0", "[drift]\nX = 'if(X^2 + Y^2 < 1, X, -X) - Y'\nY = 'if(X^2 + Y^2 < 1, Y, -Y) + X'\n");
        assertThat(solution(circle, 10)[0][1]).isCloseTo(Math.cos(10), within(1e-5));
        // The harvest holds N at 100 until growth outruns it at t = 5.
        Model leaving = model("N = 100", drift("N", "t - if(N > 100, 5, 0)"));
        assertThat(solution(leaving, 9)[0][1]).isCloseTo(108, within(1e-5));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void zeroOverZeroInAnIdleEventIsNoError(Method method) {
        for (String season : List.of("2", "(2 + sin(t))")) {
            Model model = model(
                    "S = 5, I = 2",
                    event("S = -1, I = 1", season + "*S*I/(S + I)"),
                    event("S = 1", "0.1*" + season + "*S*I/(S + I)"),
                    event("S = -1", "S"),
                    event("I = -1", "I"));
            Ensemble.Result result = ensemble(model, method, 30, 30, 10);
            assertThat(result.mean()[0][1] + result.mean()[1][1]).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aRateThatIsNegativeByRoundingIsZero(Method method) {
        Model model = model("N = 3", event("N = 1", "0.3 - 0.1*N"));
        assertThat(path(model, method, 5, 5)).containsExactly(3, 3);
        assertThatThrownBy(() -> path(model("N = 3", event("N = 1", "0.2999999 - 0.1*N")), method, 5, 5))
                .hasMessageContaining("negative");
    }

    /** Y's three individuals die at the rate 0.1 each, long after X has passed any limit. */
    @Test
    void aGrowingBystanderDoesNotStopTheRun() {
        Model model =
                model("X = 100, Y = 3", event("X = 1", "2*X"), event("X = -1", "0.5*X"), event("Y = -1", "0.1*Y"));
        for (Boundary boundary : List.of(Boundary.atOrBelow(0, 0), Boundary.atOrBelow(Double.NEGATIVE_INFINITY, 0))) {
            List<Passage> ends = new FirstPassage(model, Method.EXACT, boundary, 1e4, 1).run(0, 1000, ONE_THREAD);
            assertMean(ends, Passage::time, 110.0 / 6);
            assertThat(ends).anyMatch(end -> Double.isNaN(end.state()[0]));
            assertThat(Cost.of(model, Method.EXACT, boundary).stepsPerTime()).isLessThan(1e4);
        }
    }

    @Test
    void aGrowingSpeciesThatMattersIsFollowed() {
        Model model = model("X = 100, Y = 3", event("X = 1", "X"), event("Y = -1", "1e-5*X*Y"));
        assertThat(new FirstPassage(model, Method.EXACT, Boundary.atOrBelow(0, 0), 100, 1).run(0, 4, ONE_THREAD))
                .allMatch(end -> end.side() == 1 && end.state()[0] > 2000);
    }

    @Test
    void anInterventionThatRepeatsWithoutEndIsRefusedAtOnce() {
        Model model = model("X = 10", event("X = 1", "1"), intervention("at = '0'\nevery = '1e-12'", "X", "X"));
        assertThatThrownBy(() -> ensemble(model, Method.EXACT, 10, 1, 1)).hasMessageContaining("1e13 times");
    }

    @Test
    void aHeavyTailAndARoundedStartAreSaid() {
        Model wild = model("N = 100", drift("N", "0.05*N"), noise("N", "0.4*N"));
        Ensemble.Result result = ensemble(wild, Method.LANGEVIN, 100, 100, 500);
        assertThat(EnsembleCaveats.heavyTail(RecordedQuantity.all(wild), result))
                .get()
                .asString()
                .contains("A few runs carry");
        // The median of ln N has a standard error of 1.25 × 4/√500.
        assertThat(Math.log(result.sample().quantiles(0, 1, 0.5)[0] / 100)).isCloseTo(-3, within(0.9));
        assertThat(EnsembleCaveats.heavyTail(RecordedQuantity.all(wild), ensemble(wild, Method.LANGEVIN, 1, 1, 500)))
                .isEmpty();
        Model part = model("N = 0.4", event("N = 1", "N"));
        assertThat(EnsembleCaveats.roundedStart(part, Method.EXACT, 0))
                .get()
                .asString()
                .contains("0.4 became 0");
        assertThat(EnsembleCaveats.roundedStart(part, Method.LANGEVIN, 0)).isEmpty();
    }

    /** ln N falls at the rate s²/2 = 0.5. */
    @Test
    @Tag("exhaustive")
    void noiseThatGrowsWithTheCountLeavesNoBiasInAFirstPassage() {
        FirstPassage passage =
                new FirstPassage(model("N = 1000", noise("N", "N")), Method.LANGEVIN, Boundary.atOrBelow(200), 1e4, 1);
        assertMean(passage.run(0, 200_000, ONE_THREAD), Passage::time, 2 * Math.log(5));
    }

    private static double[][] solution(Model model, double until) {
        return new MeanField(model, until, until).run(Monitor.of(ONE_THREAD)).counts();
    }
}
