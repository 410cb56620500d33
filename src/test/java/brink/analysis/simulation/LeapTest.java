package brink.analysis.simulation;

import static brink.analysis.simulation.Fixtures.ONE_THREAD;
import static brink.analysis.simulation.Fixtures.assertMean;
import static brink.analysis.simulation.Fixtures.assertVariance;
import static brink.analysis.simulation.Fixtures.drift;
import static brink.analysis.simulation.Fixtures.ensemble;
import static brink.analysis.simulation.Fixtures.event;
import static brink.analysis.simulation.Fixtures.intervention;
import static brink.analysis.simulation.Fixtures.model;
import static brink.analysis.simulation.Fixtures.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import brink.model.Model;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Tau-leaping against closed forms. */
class LeapTest {
    private static final Model LOGISTIC = model("N = 1e9", event("N = 1", "2*N"), event("N = -1", "N + N^2/1e9"));
    /** Each individual flips fast between A and B, and dies as a B, so either count is binomial. */
    private static final Model STIFF = model(
            "A = 1e9, B = 0", event("A = -1, B = 1", "1e5*A"), event("A = 1, B = -1", "1e5*B"), event("B = -1", "2*B"));

    @Test
    void aBillionFluctuateAsTheLinearNoiseSays() {
        Ensemble.Result result = ensemble(LOGISTIC, Method.LEAP, 2, 2, 10_000);
        assertMean(result, 0, 1, 1e9);
        assertVariance(result, 0, 1, 2e9 * (1 - Math.exp(-4)));
        assertThat(result.events()).isLessThan(50L * result.runs());
    }

    /** Four standard errors are 0.9% here, where plain leaps of the same length are 3% too high. */
    @Test
    @Tag("exhaustive")
    void theVarianceIsWithinOnePercent() {
        assertVariance(ensemble(LOGISTIC, Method.LEAP, 3, 3, 400_000), 0, 1, 2e9 * (1 - Math.exp(-6)));
    }

    @Test
    void growthOverTenEFoldsIsOffByAboutATenthOfAPercent() {
        Ensemble.Result result =
                ensemble(model("N = 1e7", event("N = 1", "2*N"), event("N = -1", "N")), Method.LEAP, 10, 10, 1000);
        double growth = Math.exp(10);
        assertThat(result.mean()[0][1]).isCloseTo(1e7 * growth, withinPercentage(0.15));
        assertVariance(result, 0, 1, 3e7 * growth * (growth - 1));
    }

    @Test
    void aStiffModelTakesLongLeapsAndKeepsItsVariance() {
        Ensemble.Result result = ensemble(STIFF, Method.LEAP, 0.2, 0.2, 600);
        double share = Math.exp(-0.2) / 2;
        assertThat(result.mean()[0][1]).isCloseTo(1e9 * share, withinPercentage(0.01));
        assertVariance(result, 0, 1, 1e9 * share * (1 - share));
        // Explicit leaps would number 670,000.
        assertThat(result.events()).isLessThan(6700L * result.runs());
    }

    @Test
    void aDeclineEndsInSingleEventsAndNeverGoesNegative() {
        Model model = model("N = 1e6", event("N = -1", "N"));
        double[] counts = path(model, Method.LEAP, 40, 0.1);
        assertThat(Arrays.stream(counts)).allMatch(count -> count >= 0 && count == Math.rint(count));
        assertThat(counts[counts.length - 1]).isZero();
        List<Passage> passages =
                new FirstPassage(model, Method.LEAP, Boundary.atOrBelow(0), 100, 1).run(0, 1000, ONE_THREAD);
        assertMean(passages, Passage::time, Math.log(1e6) + 0.5772157);
    }

    @Test
    void aRareSpeciesBesideABillionIsPoisson() {
        Model model = model("N = 1e9, Y = 0", event("N = -1", "N"), event("Y = 1", "N/1e8"), event("Y = -1", "Y"));
        Ensemble.Result result = ensemble(model, Method.LEAP, 1, 1, 10_000);
        assertMean(result, 1, 1, 10 / Math.E);
        assertVariance(result, 1, 1, 10 / Math.E);
    }

    @Test
    void ratesMayBendAndSwitchInTime() {
        Model model = model("N = 0", event("N = 1", "1e9*t^2"), event("N = 1", "if(t > 1, 1e9, 0)*(1 + sin(9*t))"));
        double expected = 1e9 * (8 / 3.0 + 1 + (Math.cos(9) - Math.cos(18)) / 9);
        assertThat(path(model, Method.LEAP, 2, 2)[1]).isCloseTo(expected, withinPercentage(0.05));
    }

    @Test
    void interventionsActAtTheirTimeAndAtTheirVeryCount() {
        Model model = model(
                "N = 1e9, Y = 0",
                event("N = -1", "N"),
                intervention("at = '1'", "N", "N/2"),
                intervention("when = 'N <= 1e8'", "Y", "N"));
        Ensemble.Result result = ensemble(model, Method.LEAP, 2, 2, 20);
        assertThat(result.mean()[0][1]).isCloseTo(5e8 * Math.exp(-2), withinPercentage(0.05));
        assertThat(result.mean()[1][1]).isEqualTo(1e8);
    }

    @Test
    void deterministicTermsAreRefused() {
        assertThat(Method.LEAP.objection(model("N = 5", drift("N", "-N"))))
                .get()
                .asString()
                .contains("deterministic terms");
    }
}
