package brink.analysis.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import brink.Models;
import brink.analysis.Monitor;
import brink.analysis.simulation.Method;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.model.Model;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SpectrumTest {
    private static final Progress ONE_THREAD = Progress.silent(1);
    /** Linear rates, so the theory is exact. */
    private static final Model STAGES = Models.of("""
            species = { J = 20, A = 40 }
            events = [
              { change = { J = 1 }, rate = "40" },
              { change = { J = -1, A = 1 }, rate = "2*J" },
              { change = { A = -1 }, rate = "A" },
            ]
            """);

    /** Geritz's example per unit of system size, computed independently with SciPy. */
    @Test
    void cannibalismMatchesTheReference() {
        LinearNoise process = LinearNoise.of(Models.preset("cannibalism").with("V", 1));
        assertClose(process.autocovariance(0), 1e-9, 8.607142857, 1.428571429, 1.428571429, 19.857142857);
        assertClose(process.autocovariance(1), 1e-9, 0.077765081, 0.668530375, 0.993143045, 8.537847755);
        assertClose(process.autocovariance(-1), 1e-9, 0.077765081, 0.993143045, 0.668530375, 8.537847755);
        assertClose(process.spectrum(1).real(), 1e-8, 1.012195122, 1.853658537, 1.853658537, 19.56097561);
        assertClose(process.spectrum(1).imaginary(), 1e-8, 0, 0.43902439, -0.43902439, 0);
    }

    /** X'' + γX' + X = noise has S = 1/((1 − ω²)² + γ²ω²), highest at ω² = 1 − γ²/2; its velocity peaks at 1. */
    @Test
    void aDampedOscillatorHasItsKnownPeaks() {
        Theory.Result theory = theory(oscillator(0.5));
        assertThat(theory.peakPeriods().get(0).orElseThrow()).isCloseTo(2 * Math.PI / Math.sqrt(0.875), within(1e-6));
        assertThat(theory.peakPeriods().get(1).orElseThrow()).isCloseTo(2 * Math.PI, within(1e-6));
        assertThat(theory.process().dampedPeriod().orElseThrow())
                .isCloseTo(2 * Math.PI / Math.sqrt(0.9375), within(1e-9));
        assertThat(theory.period().orElseThrow()).isBetween(2 * Math.PI, 2 * Math.PI / Math.sqrt(0.875));
        assertThat(theory(oscillator(3)).period()).isEmpty();
    }

    /** With S + I = 100 the infected relax at rate 1 with variance 50. */
    @Test
    void aConservedTotalIsRemoved() {
        LinearNoise process = LinearNoise.of(Models.of("""
                species = { S = 90, I = 10 }
                events = [
                  { change = { S = -1, I = 1 }, rate = "0.02*S*I" },
                  { change = { S = 1, I = -1 }, rate = "I" },
                ]
                """));
        assertClose(process.spectrum(2).real(), 1e-9, 20, -20, -20, 20);
        assertThat(process.autocovariance(300)[1][1]).isCloseTo(50 * Math.exp(-300), withinPercentage(1e-8));
        assertThat(process.autocovariance(1e300)[1][1]).isZero();
    }

    /** Each of some 600 comparisons allows 2.5 margins, which is 4.9 standard errors: false-alarm rate about 0.002. */
    @ParameterizedTest
    @EnumSource(Method.class)
    @Tag("exhaustive")
    void simulationAgreesWithTheory(Method method) {
        LinearNoise process = LinearNoise.of(STAGES);
        Measurement.Result result = new Measurement(STAGES, method, Optional.of(160), 1).run(Monitor.of(ONE_THREAD));
        assertAgrees(result.real(), w -> process.spectrum(w).real());
        assertAgrees(result.imaginary(), w -> process.spectrum(w).imaginary());
        assertAgrees(result.autocovariance(), process::autocovariance);
        assertThat(result.autocovariance().margins().get(0)[1][1]).isLessThan(2);
    }

    @Test
    void theEstimateDoesNotDependOnTheThreads() {
        Measurement request = new Measurement(STAGES, Method.EXACT, Optional.of(40), 1);
        assertThat(request.run(Monitor.of(Progress.silent(3))))
                .usingRecursiveComparison()
                .isEqualTo(request.run(Monitor.of(ONE_THREAD)));
    }

    @Test
    void whatDoesNotApplySaysWhy() {
        assertThatThrownBy(() -> theory(Models.preset("seasonal"))).hasMessageContaining("constant rates");
        assertThatThrownBy(() -> theory(Models.preset("limit-cycle"))).hasMessageContaining("unstable spiral");
        Measurement doomed =
                new Measurement(Models.preset("competition").with("K", 8), Method.EXACT, Optional.of(32), 1);
        assertThatThrownBy(() -> doomed.run(Monitor.of(ONE_THREAD)))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("was lost");
    }

    private static Model oscillator(double damping) {
        return Models.of("species = { X = 10, Y = 10 }\ndrift = { X = 'Y - 10', Y = '10 - X - " + damping
                + "*(Y - 10)' }\nnoise = [{ effect = { Y = '1' } }]");
    }

    private static Theory.Result theory(Model model) {
        return new Theory(model).run(Monitor.of(ONE_THREAD));
    }

    private static void assertAgrees(Measurement.Curve curve, DoubleFunction<double[][]> theory) {
        for (int k = 0; k < curve.grid().length; k++) {
            double[][] expected = theory.apply(curve.grid()[k]);
            for (int entry = 0; entry < 4; entry++) {
                int i = entry / 2;
                int j = entry % 2;
                assertThat(curve.values().get(k)[i][j])
                        .as("entry %d, %d at %s", i, j, curve.grid()[k])
                        .isCloseTo(expected[i][j], within(2.5 * curve.margins().get(k)[i][j]));
            }
        }
    }

    private static void assertClose(double[][] matrix, double tolerance, double... expected) {
        assertThat(new double[] {matrix[0][0], matrix[0][1], matrix[1][0], matrix[1][1]})
                .containsExactly(expected, within(tolerance));
    }
}
