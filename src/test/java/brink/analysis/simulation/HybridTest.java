package brink.analysis.simulation;

import static brink.analysis.simulation.Fixtures.ONE_THREAD;
import static brink.analysis.simulation.Fixtures.assertMean;
import static brink.analysis.simulation.Fixtures.assertVariance;
import static brink.analysis.simulation.Fixtures.drift;
import static brink.analysis.simulation.Fixtures.ensemble;
import static brink.analysis.simulation.Fixtures.event;
import static brink.analysis.simulation.Fixtures.model;
import static brink.analysis.simulation.Fixtures.noise;
import static brink.analysis.simulation.Method.HYBRID;
import static org.assertj.core.api.Assertions.assertThat;

import brink.model.Model;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Events beside noise. See {@link Fixtures} for the false-alarm rate. */
class HybridTest {
    @Test
    @Tag("exhaustive")
    void aRareEventComesAtItsOwnRateBesideNoise() {
        Model model = model(
                "C = 0, Z = 0, X = 1",
                event("C = 1", "0.05"),
                drift("X", "1 - X"),
                noise("X", "0.2*X"),
                "[[interventions]]\nwhen = 'C >= 1'\nset = { C = '0', Z = 'Z + 1' }\n");
        assertThat(Method.suiting(model)).isEqualTo(HYBRID);
        Ensemble.Result result = ensemble(model, HYBRID, 20, 20, 600);
        assertMean(result, 1, 1, 1);
        assertVariance(result, 1, 1, 1);
    }

    /** For births bN, deaths dN and noise sN, E[N²]′ = (2r + s²)E[N²] + (b + d)E[N], with r = b − d. */
    @Test
    void smallAndLargeCountsStayWholeWithTheRightMoments() {
        for (double start : new double[] {3, 40, 1e7}) {
            Model model = model("N = " + start, event("N = 1", "1.2*N"), event("N = -1", "N"), noise("N", "0.3*N"));
            Ensemble.Result result = ensemble(model, HYBRID, 2, 2, 4000);
            double mean = start * Math.exp(0.4);
            double square = start * start * Math.exp(0.98) + 2.2 * start * (Math.exp(0.98) - Math.exp(0.4)) / 0.29;
            assertMean(result, 0, 1, mean);
            assertVariance(result, 0, 1, square - mean * mean);
            assertThat(Arrays.stream(result.sample().sorted(0, 1))).allMatch(n -> n >= 0 && n == Math.rint(n));
        }
    }

    /** With noise that touches nothing else, the last of three deaths comes after 1 + 1/2 + 1/3. */
    @Test
    void firstPassagesAreThoseOfTheEvents() {
        Model model = model("N = 3, X = 1", event("N = -1", "N"), noise("X", "0.5*X"));
        FirstPassage passage = new FirstPassage(model, HYBRID, Boundary.atOrBelow(0, -1), 100, 1);
        assertMean(passage.run(0, 4000, ONE_THREAD), Passage::time, 11.0 / 6);
    }

    /** At 1e8 individuals only the noise matters: ln N falls at 0.145, so halving takes ln 2/0.145. */
    @Test
    void aLargeCountMeetsAThresholdAsTheNoiseHasIt() {
        Model model = model("N = 1e8", event("N = -1", "0.1*N"), noise("N", "0.3*N"));
        FirstPassage passage = new FirstPassage(model, HYBRID, Boundary.atOrBelow(5e7), 1000, 1);
        assertMean(passage.run(0, 4000, ONE_THREAD), Passage::time, Math.log(2) / 0.145);
    }

    @Test
    void frequentEventsKeepPoissonsVarianceAndAConservedTotal() {
        Model model = model("A = 50000, B = 50000", event("A = -1, B = 1", "A"), event("A = 1, B = -1", "B"));
        Ensemble.Result result = ensemble(model, HYBRID, 3, 3, 2000);
        assertVariance(result, 0, 1, 25_000);
        assertThat(result.first()[0][1] + result.first()[1][1]).isEqualTo(100_000);
        assertThat(result.events()).isLessThan(2000 * 1000);
    }

    @Test
    void manyEventsBesideASmallCountAreNotAllDiffused() {
        String[] crowd = {event("X = 1", "1e9"), event("X = -1", "X")};
        assertThat(Method.quickFor(model("X = 1e9", crowd))).isEqualTo(Method.LANGEVIN);
        assertThat(Method.quickFor(
                        model("X = 1e9, Y = 2", crowd[0], crowd[1], event("Y = 1", "2"), event("Y = -1", "Y"))))
                .isEqualTo(HYBRID);
    }
}
