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
import static brink.analysis.simulation.Method.LANGEVIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** See {@link Fixtures} for the false-alarm rate. */
class LangevinTest {
    @Test
    void additiveNoiseIsFreeToChangeSign() {
        Ensemble.Result result = ensemble(model("X = 1", drift("X", "-X"), noise("X", "2")), LANGEVIN, 2, 2, 10_000);
        assertMean(result, 0, 1, Math.exp(-2));
        assertVariance(result, 0, 1, 2 * (1 - Math.exp(-4)));
    }

    @Test
    void multiplicativeNoiseIsItosAndNeverReachesZero() {
        Model model = model("X = 1", drift("X", "0.5*X"), noise("X", "3*X"));
        List<Passage> ends = new FirstPassage(model, LANGEVIN, Boundary.atOrBelow(0), 2, 1).run(0, 1000, ONE_THREAD);
        assertThat(ends).allMatch(end -> end.censored() && end.state()[0] > 0);
        assertMean(ends, end -> Math.log(end.state()[0]), (0.5 - 4.5) * 2);
    }

    @Test
    void aDensityWithImmigrationStaysPositiveUnderStrongNoise() {
        double[] densities = path(model("X = 1", drift("X", "0.01 - X"), noise("X", "4*X")), LANGEVIN, 100, 0.1);
        assertThat(Arrays.stream(densities).min().orElseThrow()).isPositive();
    }

    /** Feller's diffusion dX = √(2X) dW is absorbed by time t with probability exp(−X₀/t), and keeps its mean. */
    @Test
    void demographicNoiseAbsorbsAtZero() {
        Model model = model("X = 2", event("X = 1", "X"), event("X = -1", "X"));
        List<Passage> ends = new FirstPassage(model, LANGEVIN, Boundary.NONE, 2, 1).run(0, 10_000, ONE_THREAD);
        assertMean(ends, end -> end.state()[0] == 0 ? 1 : 0, Math.exp(-1));
        assertMean(ends, end -> end.state()[0], 2);
    }

    /** The covariance is that of Geritz's example, whose eigenvalues are −0.84 and −20.2, times a size of 100. */
    @Test
    @Tag("exhaustive")
    void aStiffModelHasTheRightVariances() {
        Ensemble.Result result = ensemble(Models.preset("cannibalism"), LANGEVIN, 5, 5, 2000);
        assertVariance(result, 0, 1, 860.7142857);
        assertVariance(result, 1, 1, 1985.7142857);
    }

    @Test
    void aConservedTotalSurvivesAbsorption() {
        Model model = model("S = 17, I = 3", event("S = -1, I = 1", "0.06*S*I"), event("S = 1, I = -1", "I"));
        assertThat(new FirstPassage(model, LANGEVIN, Boundary.NONE, 20, 1).run(0, 200, ONE_THREAD))
                .anyMatch(end -> end.state()[1] == 0)
                .allSatisfy(end -> assertThat(end.state()[0] + end.state()[1]).isCloseTo(20, within(1e-9)));
    }

    @Test
    void aRateThatIsNegativeOnlyBetweenWholeCountsIsNoError() {
        assertThat(path(model("X = 9", event("X = -2", "X*(X - 1)")), LANGEVIN, 50, 50)[1])
                .isBetween(0.0, 1.01);
    }

    @Test
    void ratesFollowTime() {
        assertMean(ensemble(model("X = 100", event("X = 1", "t")), LANGEVIN, 4, 4, 1000), 0, 1, 108);
        Model pulse = model("X = 100", event("X = 1", "if(abs(t - 2.3) < 0.001, 5000, 0)"));
        assertMean(ensemble(pulse, LANGEVIN, 4, 4, 1000), 0, 1, 110);
    }

    /** Euler's method with these steps would gain a third in radius. */
    @Test
    void aCentreDoesNotSpiralOutwards() {
        Model model = model("X = 1, Y = 0", "[drift]\nX = '-Y'\nY = 'X'\n");
        double[] end = new FirstPassage(model, LANGEVIN, Boundary.NONE, 20, 1)
                .run(0, 1, ONE_THREAD)
                .get(0)
                .state();
        assertThat(Math.hypot(end[0], end[1])).isCloseTo(1, within(1e-3));
    }
}
