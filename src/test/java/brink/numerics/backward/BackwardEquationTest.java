package brink.numerics.backward;

import static brink.numerics.backward.Coefficients.AXX;
import static brink.numerics.backward.Coefficients.AXY;
import static brink.numerics.backward.Coefficients.AYY;
import static brink.numerics.backward.Coefficients.BX;
import static brink.numerics.backward.Coefficients.BY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.base.Progress;
import brink.base.UncertainValue;
import brink.numerics.backward.Interval.End;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class BackwardEquationTest {
    private static final Interval UNIT = Interval.absorbing(0, 1);

    private static BackwardSolution solve(List<Interval> axes, Coefficients coefficients, double... start) {
        return new BackwardEquation(axes, coefficients)
                .solve(start, 1e-7, axes.size() == 1 ? 1e7 : 0, Progress.NONE)
                .orElseThrow();
    }

    private static void assertHolds(UncertainValue estimate, double exact, double accuracy) {
        assertThat(estimate.value()).isCloseTo(exact, within(estimate.error()));
        assertThat(estimate.error()).isLessThan(accuracy);
    }

    @Test
    void brownianMotionOnAnInterval() {
        double x = 0.3;
        BackwardSolution solution = solve(List.of(UNIT), (a, b, out) -> out[AXX] = 1, x);
        assertHolds(solution.logMean(), Math.log(x - x * x), 1e-6);
        assertHolds(solution.logSquare(), Math.log((x - 2 * Math.pow(x, 3) + Math.pow(x, 4)) / 3), 1e-5);
        assertHolds(solution.chance(1), x, 1e-6);
    }

    @Test
    void aBarrierBeyondTheRangeOfADouble() {
        // With drift b away from 0 and reflection at 1, T(1) = (exp(2b) − 1 − 2b) / (2b²).
        Interval axis = new Interval(0, End.ABSORBING_LAYER, 1, End.REFLECTING);
        Coefficients coefficients = (x, y, out) -> {
            out[BX] = 500;
            out[AXX] = 1;
        };
        assertHolds(solve(List.of(axis), coefficients, 1).logMean(), 1000 - Math.log(2 * 500 * 500), 1e-4);
    }

    @Test
    void noiseThatDiesAtBothEnds() {
        // The neutral Wright–Fisher diffusion.
        Interval axis = new Interval(0, End.ABSORBING_SINGULAR, 1, End.ABSORBING_SINGULAR);
        BackwardSolution solution = solve(List.of(axis), (x, y, out) -> out[AXX] = x * (1 - x), 0.2);
        assertHolds(solution.logMean(), Math.log(-2 * (0.2 * Math.log(0.2) + 0.8 * Math.log(0.8))), 1e-6);
    }

    /** The drift is chosen so that T = x(1 − x)y(1 − y) solves the equation once time is rescaled. */
    @Property(tries = 5, seed = "3")
    @Tag("exhaustive")
    void crossDiffusionOnAGradedMesh(@ForAll @DoubleRange(min = -0.9, max = 0.9) double rho) {
        Coefficients coefficients = (x, y, out) -> {
            double xx = 1;
            double yy = 3;
            double xy = rho * Math.sqrt(xx * yy) * 16 * x * (1 - x) * y * (1 - y);
            double source = xx * y * (1 - y) + yy * x * (1 - x) - xy * (1 - 2 * x) * (1 - 2 * y);
            out[AXX] = xx / source;
            out[AYY] = yy / source;
            out[AXY] = xy / source;
        };
        Interval graded = new Interval(0, End.ABSORBING_LAYER, 1, End.ABSORBING);
        BackwardSolution solution = solve(List.of(graded, UNIT), coefficients, 0.3, 0.4);
        assertHolds(solution.logMean(), Math.log(0.3 * 0.7 * 0.4 * 0.6), 1e-3);
    }

    @Test
    @org.junit.jupiter.api.Tag("exhaustive")
    void perfectlyCorrelatedNoiseMovesAlongALine() {
        // From (0.4, 0.7) the line y − 0.7 = 2(x − 0.4) leaves at x = 0.05 and x = 0.55.
        Coefficients coefficients = (x, y, out) -> {
            out[AXX] = 1;
            out[AXY] = 2;
            out[AYY] = 4;
        };
        BackwardSolution solution = solve(List.of(UNIT, UNIT), coefficients, 0.4, 0.7);
        // Degenerate noise converges slowly; what matters is that the stated error covers it.
        assertHolds(solution.logMean(), Math.log(0.35 * 0.15), 0.05);
        assertHolds(solution.chance(3), 0.7, 0.05);
    }

    @Property(tries = 5, seed = "4")
    @Tag("exhaustive")
    void staysPositiveWhenDriftDominates(
            @ForAll @DoubleRange(min = -1, max = 1) double rho, @ForAll @DoubleRange(min = 2, max = 6) double decades) {
        Coefficients coefficients = (x, y, out) -> {
            out[BX] = Math.pow(10, decades) * (y - 0.3);
            out[BY] = Math.pow(10, decades) * (1.2 - x);
            out[AXX] = 1;
            out[AXY] = rho;
            out[AYY] = 1;
        };
        BackwardSolution solution = solve(List.of(UNIT, UNIT), coefficients, 0.5, 0.5);
        assertThat(Arrays.stream(solution.finest().logTimes()).filter(Double::isNaN))
                .isEmpty();
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(solution.finest()::probability)
                        .sum())
                .isCloseTo(1, within(1e-10));
    }

    @Test
    void noExitGivesNoSolution() {
        assertThat(new BackwardEquation(List.of(UNIT), (x, y, out) -> out[BX] = 0.5 - x)
                        .solve(new double[] {0.2}, 1e-4, 0, Progress.NONE))
                .isEmpty();
    }
}
