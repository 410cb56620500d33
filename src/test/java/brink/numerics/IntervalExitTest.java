package brink.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.base.Progress;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class IntervalExitTest {
    @Property(tries = 12, seed = "1")
    void constantDriftMatchesTheGamblersRuin(
            @ForAll @DoubleRange(min = 0.1, max = 40) double drift,
            @ForAll @DoubleRange(min = 0.01, max = 0.99) double start) {
        IntervalExit exit = solve(new IntervalExit.Diffusion(x -> drift, x -> 1), start);
        double high = Math.expm1(-2 * drift * start) / Math.expm1(-2 * drift);
        assertThat(exit.error()).isLessThan(1e-6);
        assertThat(exit.start().logHigh()).isCloseTo(Math.log(high), within(exit.error()));
        assertThat(exit.start().logTime()).isCloseTo(Math.log((high - start) / drift), within(exit.error()));
    }

    @Test
    void noiseMayVanishAtTheEndsAndTheStartBeVeryCloseToOne() {
        for (double z : new double[] {1e-12, 1e-4, 0.3, 1 - 1e-6}) {
            IntervalExit exit = solve(new IntervalExit.Diffusion(x -> 0, x -> x * (1 - x)), z);
            double time = -2 * (z * Math.log(z) + (1 - z) * Math.log1p(-z));
            assertThat(exit.start().logTime()).isCloseTo(Math.log(time), within(1e-7));
            assertThat(exit.start().logHigh()).isCloseTo(Math.log(z), within(1e-9));
        }
    }

    @Test
    void timesBeyondADoubleKeepTheirLogarithm() {
        // Ornstein–Uhlenbeck between ±a: T → √(π/k)·exp(k·a²)/(2·k·a)·(1 + 1/(2·k·a²)) for unit variance.
        double k = 8000;
        IntervalExit exit = solve(new IntervalExit.Diffusion(x -> -k * (x - 0.5), x -> 1), 0.5);
        double expected = k / 4 + Math.log(Math.sqrt(Math.PI / k) / k * (1 + 2 / k));
        assertThat(exit.start().logTime()).isCloseTo(expected, within(1e-6));
    }

    @Test
    void anEndThatIsNeverReachedShowsInTheError() {
        assertThat(solve(new IntervalExit.Diffusion(x -> x, x -> x * x), 0.5).error())
                .isGreaterThan(0.1);
    }

    private static IntervalExit solve(IntervalExit.Diffusion process, double start) {
        return IntervalExit.solve(process, 0, start, 1, Progress.NONE);
    }
}
