package brink.analysis.exit;

import static brink.analysis.exit.Regions.GARD;
import static brink.analysis.exit.Regions.GARDS_REGION;
import static brink.analysis.exit.Regions.NOISY_GARD;
import static brink.analysis.exit.Regions.PLANE;
import static brink.analysis.exit.Regions.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Tally;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import brink.numerics.backward.BackwardEquation;
import brink.numerics.backward.BackwardSolution;
import brink.numerics.backward.Coefficients;
import brink.numerics.backward.Interval;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolutionTest {
    /** Gard's Example 2; the values were computed independently with SciPy. */
    @ParameterizedTest
    @CsvSource({"0.3, 0.3, 2.4257, 0.358, 0.303, 0.252, 0.086", "0.5, 2.2, 0.0935, 0.020, 0.029, 0.623, 0.328"})
    @Tag("exhaustive")
    void matchesTheReferenceValuesAndASolutionInLevelCoordinates(
            double g1, double g2, double time, double p0, double p1, double p2, double p3) {
        Solution solution = run(new Solution.Request(GARD.with("g1", g1).with("g2", g2), GARDS_REGION));
        BackwardSolution rectangle = inLevelCoordinates(g1, g2);
        assertThat(solution.meanTime().value()).isCloseTo(time, within(5e-5));
        assertThat(solution.logTime().value())
                .isCloseTo(
                        rectangle.logMean().value(),
                        within(solution.logTime().error() + rectangle.logMean().error()));
        double[] chances = {p0, p1, p2, p3};
        for (int side = 0; side < 4; side++) {
            UncertainValue chance = solution.chance(side);
            assertThat(chance.value())
                    .isCloseTo(chances[side], within(5e-4))
                    .isCloseTo(
                            rectangle.chance(side).value(),
                            within(chance.error() + rectangle.chance(side).error()));
        }
    }

    @ParameterizedTest
    @CsvSource({"0 < X < 1, 1", "0 < X^r < 1, 1", "1 > sqrt(X) > 0, 1", "-2 < -exp(X*log(2)) < -1, 0"})
    void exampleOneIsExactHoweverItIsWritten(String condition, int top) {
        Model model = Models.preset("gard-brownian");
        Solution solution = solve(model, condition);
        assertThat(solution.meanTime().value()).isCloseTo(0.3 - 0.09, within(1e-9));
        assertThat(solution.chance(top).value()).isCloseTo(0.3, within(1e-9));
    }

    @Test
    void bothEndsOfALineMayBeOneSide() {
        Solution solution = solve(Models.preset("gard-brownian"), "X^2 < 1");
        assertThat(solution.meanTime().value()).isCloseTo(1 - 0.09, within(1e-9));
        assertThat(solution.logChances())
                .extracting(log -> Math.exp(log.value()))
                .containsExactly(0.0, 1.0);
    }

    @Test
    void anAnnulusHasItsClosedFormWithinTheStatedError() {
        Solution solution = solve(PLANE, "0.0625 < X^2 + Y^2 < 1");
        double inner = Math.log(0.29) / Math.log(0.0625);
        requireCovered(solution.chance(0), inner);
        requireCovered(solution.meanTime(), (inner * 0.0625 + 1 - inner - 0.29) / 2);
    }

    @Test
    void correlatedNoiseInADiscTakesTheSameTime() {
        requireCovered(solve(PLANE.with("rho", 0.95), "X^2 + Y^2 < 1").meanTime(), (1 - 0.29) / 2);
    }

    @Test
    void threeFunctionsBoundAnEquilateralTriangle() {
        Solution solution = solve(PLANE, "Y > 0", "sqrt(3)*X - Y > 0", "sqrt(3)*(1 - X) - Y > 0");
        double height = Math.sqrt(3) / 2;
        // Twice the product of the distances to the sides, over the height.
        requireCovered(solution.meanTime(), 2 * 0.2 * Math.pow((height - 0.2) / 2, 2) / height);
        requireCovered(solution.chance(2), solution.chance(4).value());
    }

    @Test
    void aConservedTotalLeavesALine() {
        Model sis = Models.preset("sis");
        assertThat(solve(sis, "10 < I < 50").meanTime().value())
                .isCloseTo(solve(sis, "40 < S < 80").meanTime().value(), within(1e-6));
    }

    /** Four standard errors for each of eight estimates: a false alarm about once in 2000 seeds. */
    @Test
    @Tag("exhaustive")
    void simulationAgrees() {
        Tally tally = run(Exit.runs(NOISY_GARD, GARDS_REGION, Method.LANGEVIN, Optional.of(5000L), 1));
        requireNear(tally.meanTime(), 0.0935);
        double[] chances = {0.020, 0.029, 0.623, 0.328};
        for (int side = 0; side < 4; side++) {
            requireNear(tally.share(side), chances[side]);
        }
        // The slope of √X is infinite at the low side, which must not bias the crossing.
        Model brownian = Models.preset("gard-brownian");
        Tally line =
                run(Exit.runs(brownian, Regions.of(brownian, "0 < X^r < 1"), Method.LANGEVIN, Optional.of(30_000L), 1));
        requireNear(line.meanTime(), 0.21);
        requireNear(line.share(0), 0.7);
        requireNear(line.share(1), 0.3);
    }

    @Test
    @Tag("exhaustive")
    void saysWhyThereIsNoSolution() {
        assertThatThrownBy(() -> solve(PLANE, "0 < X < 1")).hasMessageContaining("nothing limits Y");
        assertThatThrownBy(() -> solve(GARD, "X + Y < 2")).hasMessageContaining("a population is zero");
        assertThatThrownBy(() -> solve(PLANE, "1e-6 < (X - 0.0123)^2 + (Y + 0.0171)^2 < 1"))
                .hasMessageContaining("does not meet the side V = 1e-6");
        assertThatThrownBy(() -> solve(Models.preset("food-chain"), "1 < P < 300"))
                .hasMessageContaining("has 3");
        assertThatThrownBy(() -> solve(Models.preset("seasonal"), "1 < N < 99")).hasMessageContaining("constant rates");
        assertThatThrownBy(() -> solve(GARD, "0.5 < X < 1")).hasMessageContaining("is not inside 0.5 < X < 1");
    }

    /** In u = ln V₁ and v = ln V₂ the region is a rectangle, and the noise is constant. */
    private static BackwardSolution inLevelCoordinates(double g1, double g2) {
        Coefficients coefficients = (u, v, out) -> {
            double x = Math.exp((u + v / 2) / 1.25);
            double y = Math.exp((v - u / 2) / 1.25);
            double prey = 1 - x - y / (0.5 + x) - g1 * g1 / 2;
            double predators = 0.8 * x / (0.5 + x) - 0.3 - g2 * g2 / 2;
            out[Coefficients.BX] = prey - predators / 2;
            out[Coefficients.BY] = prey / 2 + predators;
            out[Coefficients.AXX] = g1 * g1 + g2 * g2 / 4;
            out[Coefficients.AXY] = (g1 * g1 - g2 * g2) / 2;
            out[Coefficients.AYY] = g1 * g1 / 4 + g2 * g2;
        };
        List<Interval> sides = List.of(
                Interval.absorbing(Math.log(0.2), Math.log(0.8)), Interval.absorbing(Math.log(0.15), Math.log(0.6)));
        double[] start = {Math.log(0.3 / Math.sqrt(0.56)), Math.log(Math.sqrt(0.3) * 0.56)};
        return new BackwardEquation(sides, coefficients)
                .solve(start, 1e-4, 1e9, Progress.NONE)
                .orElseThrow();
    }

    private static Solution solve(Model model, String... conditions) {
        return run(new Solution.Request(model, Regions.of(model, conditions)));
    }

    private static void requireCovered(UncertainValue computed, double truth) {
        assertThat(computed.error()).isLessThan(1e-3);
        assertThat(computed.value()).isCloseTo(truth, within(computed.error()));
    }

    private static void requireNear(Tally.Estimate estimate, double truth) {
        assertThat(estimate.value()).isCloseTo(truth, within(estimate.high() - estimate.low()));
    }
}
