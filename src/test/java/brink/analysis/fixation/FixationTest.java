package brink.analysis.fixation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import brink.Models;
import brink.analysis.Monitor;
import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Method;
import brink.analysis.extinction.Question;
import brink.analysis.phase.Threshold;
import brink.analysis.simulation.Tally;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.model.Model;
import brink.numerics.IntervalExit;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixationTest {
    /** Constable and McKane's Figure 4, computed independently with SciPy. */
    @ParameterizedTest
    @CsvSource({
        "drift-neutral, 0.2, 0.2, 121.065, 5e-4",
        "drift-balancing, 0.2, 0.3561, 442.6, 0.05",
        "drift-selection, 0.8, 0.2227, 355.5, 0.05"
    })
    void matchesTheReferenceValues(String preset, double z, double chance, double time, double tolerance) {
        Fixation fixation = solve(Models.preset(preset), z);
        assertThat(fixation.reduced().start().high()).isCloseTo(chance, within(5e-5));
        assertThat(fixation.reduced().start().time()).isCloseTo(time, within(tolerance));
        assertThat(fixation.caveats()).isEmpty();
    }

    @Property(tries = 15, seed = "3")
    void reproducesThePapersDriftDiffusionAndSubspace(
            @ForAll @DoubleRange(min = -2, max = 2) double g11,
            @ForAll @DoubleRange(min = -2, max = 2) double g12,
            @ForAll @DoubleRange(min = 0.01, max = 0.99) double z) {
        Model model = Models.preset("drift-selection").with("gamma11", g11).with("gamma12", g12);
        ReducedModel reduced = ReducedModel.of(model);
        double gamma = g11 + 1 - g12;
        // Their (19), (15) and (18), with b₀ − d₀ = 1, ε = 0.01 and N = 1500.
        assertThat(reduced.diffusion().drift().applyAsDouble(z))
                .isCloseTo(0.01 * z * (1 - z) * (g11 - g12 - gamma * z), within(1e-10));
        assertThat(reduced.diffusion().variance().applyAsDouble(z)).isCloseTo(4 * z * (1 - z) / 1500, within(1e-12));
        double[] point = reduced.neutrality().slow().at(z);
        double y1 = point[0] / 1500;
        assertThat(point[1] / 1500).isCloseTo((1 - y1) * (1 + 0.01 * gamma * y1), within(5e-4));
    }

    @Test
    void findsTheInteriorFixedPointAndItsStability() {
        Model balancing = Models.preset("drift-balancing").with("gamma22", 2);
        ReducedModel.FixedPoint point = ReducedModel.of(balancing).fixedPoints().get(0);
        assertThat(point.fraction()).isCloseTo(2.0 / 5, within(1e-9));
        assertThat(point.stable()).isTrue();
        assertThat(ReducedModel.of(balancing.with("epsilon", -0.01)).fixedPoints())
                .extracting(ReducedModel.FixedPoint::stable)
                .containsExactly(false);
        assertThat(ReducedModel.of(Models.preset("drift-neutral")).fixedPoints())
                .isEmpty();
    }

    @Test
    void isTheMoranModelOnlyWhenGammaVanishes() {
        Fixation straight = solve(Models.preset("drift-selection"), 0.8);
        assertThat(straight.model().selectionStrength()).isCloseTo(-0.005, within(1e-9));
        assertThat(straight.moran().start().time())
                .isCloseTo(straight.reduced().start().time(), within(1e-4));
        // Kimura's formula with Ns = 625 × 0.015.
        assertThat(solve(Models.preset("drift-balancing"), 0.2).moran().start().high())
                .isCloseTo(Math.expm1(-9.375 * 0.2) / Math.expm1(-9.375), within(1e-7));
    }

    @Test
    void needsNoParameterForSelection() {
        Model literal = types("2.015*A", "A + (0.812*A + 0.788*B)*A/500", "2.015*B", "B + (0.788*A + 0.812*B)*B/500");
        Fixation fixation = solve(literal, 0.2);
        assertThat(fixation.model().neutrality().selector()).isEmpty();
        // The exact chain, computed independently; the reduction is of first order in ε = 0.015.
        assertThat(fixation.reduced().start().high()).isCloseTo(0.35690, withinPercentage(1.5));
        assertThat(fixation.reduced().start().time()).isCloseTo(445.948, withinPercentage(3));
    }

    @Test
    @Tag("exhaustive")
    void noiseFavoursTheSlowerTypeAsInTheExactChain() {
        double[] chanceErrors = new double[2];
        double[] timeErrors = new double[2];
        for (int k = 0; k < 2; k++) {
            int size = 80 << k;
            Model model = types("6*A", "3*A + 3*(A + B)*A/" + size, "2*B", "B + (A + B)*B/" + size);
            Fixation fixation = solve(model, 0.5);
            Estimate exact = Method.EXACT.estimate(
                    Question.of(model.withStart(size / 2.0, size / 2.0), Threshold.ZERO), Effort.FULL, Progress.NONE);
            assertThat(fixation.model().hasNoiseDrift()).isTrue();
            chanceErrors[k] = fixation.reduced().start().high()
                    - exact.losses().get(1).chance().value();
            timeErrors[k] = fixation.reduced().start().logTime() - exact.logMean();
        }
        // The errors go as 1/N, so they extrapolate to nothing. Without the drift made by noise, 0.125 would remain.
        assertThat(2 * chanceErrors[1] - chanceErrors[0]).isCloseTo(0, within(0.002));
        assertThat(2 * timeErrors[1] - timeErrors[0]).isCloseTo(0, within(0.01));
    }

    @Test
    @Tag("exhaustive")
    void aCurvedManifoldAgreesWithTheExactChain() {
        String crowding = "(A + B + A*B/100)/120";
        Model model = types("2*A", "A + A*" + crowding, "2*B", "B + B*" + crowding);
        double[] start = FullModel.start(model, 0.3);
        IntervalExit.Passage reduced =
                solve(model, start[0] / (start[0] + start[1])).reduced().start();
        Estimate exact =
                Method.EXACT.estimate(Question.of(model.withStart(start), Threshold.ZERO), Effort.FULL, Progress.NONE);
        assertThat(reduced.high()).isCloseTo(exact.losses().get(1).chance().value(), within(1e-4));
        assertThat(reduced.logTime()).isCloseTo(exact.logMean(), within(0.04));
    }

    @Test
    void takesAMoranModelAsItStands() {
        Model moran = Models.of("""
                species = { A = 30, B = 70 }
                events = [{ change = { A = 1, B = -1 }, rate = "1.02*A*B/100" },
                          { change = { A = -1, B = 1 }, rate = "A*B/100" }]
                """);
        double ratio = 1 / 1.02;
        assertThat(solve(moran, 0.3).reduced().start().high())
                .isCloseTo((1 - Math.pow(ratio, 30)) / (1 - Math.pow(ratio, 100)), within(2e-5));
    }

    /** Four standard errors each: a false alarm about once in 8000 seeds. */
    @Test
    void simulationOfTheFullModelAgreesWithItsExactChain() {
        Model model = Models.preset("drift-balancing").with("V", 40);
        Tally tally = FullModel.from(model, 0.2, Optional.of(2000L), 1, 0).run(Monitor.of(Progress.NONE));
        Estimate exact = Method.EXACT.estimate(Question.of(model, Threshold.ZERO), Effort.FULL, Progress.NONE);
        Tally.Estimate share = tally.share(FullModel.FIRST_FIXED);
        Tally.Estimate time = tally.meanTime();
        assertThat(tally.runs()).isEqualTo(2000);
        assertThat(share.value()).isCloseTo(exact.losses().get(1).chance().value(), within(share.high() - share.low()));
        assertThat(time.value()).isCloseTo(Math.exp(exact.logMean()), within(time.high() - time.low()));
    }

    @ParameterizedTest
    @CsvSource({
        "competition, too far from neutral",
        "logistic, has 1 species",
        "sis, S can arise",
        "quasi-cycles, settles at no steady size",
        "gard-predator-prey, no events"
    })
    void saysWhyItDoesNotApply(String preset, String reason) {
        assertThatThrownBy(() -> solve(Models.preset(preset), 0.5))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void warnsWhereTheReductionIsRough() {
        Model model = Models.preset("drift-balancing");
        assertThat(solve(model.with("epsilon", 0.07), 0.5).caveats())
                .anyMatch(caveat -> caveat.contains("far from neutral"));
        assertThat(solve(model.with("V", 10), 0.5).caveats()).anyMatch(caveat -> caveat.contains("total of only"));
    }

    private static Fixation solve(Model model, double fraction) {
        return new Fixation.Request(model, fraction).run(Monitor.of(Progress.NONE));
    }

    private static Model types(String... rates) {
        return Models.of("""
                species = { A = 10, B = 10 }
                events = [{ change = { A = 1 }, rate = "%s" }, { change = { A = -1 }, rate = "%s" },
                          { change = { B = 1 }, rate = "%s" }, { change = { B = -1 }, rate = "%s" }]
                """.formatted(rates[0], rates[1], rates[2], rates[3]));
    }
}
