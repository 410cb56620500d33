package brink.analysis.extinction;

import static brink.analysis.extinction.Fixtures.ask;
import static brink.analysis.extinction.Fixtures.assertAgrees;
import static brink.analysis.extinction.Fixtures.events;
import static brink.analysis.extinction.Fixtures.exact;
import static brink.analysis.extinction.Fixtures.mean;
import static brink.analysis.extinction.Fixtures.quick;
import static brink.analysis.extinction.Fixtures.simulated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import brink.Models;
import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.phase.Threshold;
import brink.base.Progress;
import brink.model.Definition;
import brink.model.Model;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Losses that are conditions. Numbers without a formula come from sparse solves in SciPy. */
class LossConditionMethodsTest {
    private static final Model STAGES =
            events("J = 10\nA = 10", "J = 1", "4*A", "J = -1, A = 1", "J", "J = -1", "J", "A = -1", "A + A^2/20");
    /** Its total is the logistic model below, whatever the dispersal. */
    private static final Model PATCHES = events(
            "X = 12\nY = 8",
            "X = 1",
            "1.5*X",
            "X = -1",
            "X + X*(X + Y)/40",
            "Y = 1",
            "1.5*Y",
            "Y = -1",
            "Y + Y*(X + Y)/40",
            "X = -1, Y = 1",
            "X",
            "X = 1, Y = -1",
            "Y");

    private static final Model LOGISTIC = events("N = 20", "N = 1", "1.5*N", "N = -1", "N + N^2/40");

    private static Question until(Model model, String condition) {
        return ask(model.withLoss(new Definition.Loss(condition, null)));
    }

    @Test
    void theWholeOutlastsEitherStage() {
        assertThat(mean(exact(until(STAGES, "J + A <= 0")))).isCloseTo(70730.46, within(0.005));
        assertThat(mean(exact(until(STAGES, "and(J == 0, A == 0)")))).isCloseTo(70730.46, within(0.005));
        assertThat(mean(exact(ask(STAGES)))).isCloseTo(19262, within(0.5));
    }

    @ParameterizedTest
    @CsvSource({
        "EXACT, 0, 1e-5",
        "EXACT, 5, 1e-5",
        "DIFFUSION, 5, 0.01",
        "SIMULATION, 5, 0.1",
        "RAYS, 5, 1e-4",
        "GAUSSIAN, 5, 1e-9"
    })
    @Tag("exhaustive")
    void aTotalOfPatchesBehavesAsOnePopulation(Method method, int level, double tolerance) {
        Estimate total = quick(method, until(PATCHES, "X + Y <= " + level));
        assertThat(total.logMean())
                .isCloseTo(
                        quick(method, Question.of(LOGISTIC, Threshold.parse("" + level)))
                                .logMean(),
                        within(tolerance));
        assertThat(total.likeliest()).isEmpty();
    }

    @Test
    void theDiffusionTakesTheLossOfAll() {
        Effort effort = Effort.QUICK.withMeshTolerance(0.01);
        Estimate all = Method.DIFFUSION.estimate(until(PATCHES, "and(X <= 0, Y <= 0)"), effort, Progress.NONE);
        assertThat(all.logMean())
                .isCloseTo(quick(Method.DIFFUSION, ask(LOGISTIC)).logMean(), within(0.02));
    }

    @Test
    void theDiffusionTakesACurvedLoss() {
        Effort effort = Effort.QUICK.withMeshTolerance(0.01);
        Model rivals = Models.preset("competition").with("K", 15);
        Estimate curved = Method.DIFFUSION.estimate(until(rivals, "min(N1, N2)^2 <= 16"), effort, Progress.NONE);
        double truth = Method.DIFFUSION
                .estimate(Question.of(rivals, Threshold.parse("4")), effort, Progress.NONE)
                .logMean();
        assertThat(curved.logTime().covers(truth)).isTrue();
        assertThat(curved.logMean()).isCloseTo(truth, within(0.01));
    }

    @Test
    void aStrictLevelIsOneFewerInWholeCounts() {
        double atFour = exact(Question.of(LOGISTIC, Threshold.parse("4"))).logMean();
        assertThat(exact(until(LOGISTIC, "N < 5")).logMean()).isCloseTo(atFour, within(1e-8));
        assertThat(exact(until(PATCHES, "X + Y < 5")).logMean()).isCloseTo(atFour, within(1e-7));
        assertAgrees(simulated(until(PATCHES, "X + Y < 5"), 1000).logTime(), atFour);
    }

    @ParameterizedTest
    @EnumSource(names = {"EXACT", "DIFFUSION"})
    void aLossMayLieAboveAsWellAsBelow(Method method) {
        // A fair walk with unit variance leaves (0, 200) from 5 after 5 × 195.
        Model walk = events("N = 5", "N = 1", "0.5", "N = -1", "0.5");
        assertThat(mean(quick(method, until(walk, "or(N <= 0, N >= 200)")))).isCloseTo(975, withinPercentage(0.01));
    }

    @Test
    @Tag("exhaustive")
    void aLossThatMovesWithTimeIsSimulated() {
        Question question = until(LOGISTIC, "N <= t");
        assertThatThrownBy(() -> exact(question)).hasMessageContaining("does not depend on time");
        assertThat(mean(Method.SIMULATION.estimate(
                        question, Effort.QUICK.withRuns(200).withCutoff(100), Progress.NONE)))
                .isBetween(5.0, 20.0);
    }

    @ParameterizedTest
    @EnumSource
    void aStartThatMeetsTheConditionIsAlreadyLost(Method method) {
        assertThat(quick(method, until(PATCHES, "X + Y <= 20")).kind()).isEqualTo(Kind.ALREADY_LOST);
    }
}
