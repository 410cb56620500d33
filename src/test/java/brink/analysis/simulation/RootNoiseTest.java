package brink.analysis.simulation;

import static brink.analysis.simulation.Fixtures.ONE_THREAD;
import static brink.analysis.simulation.Fixtures.assertMean;
import static brink.analysis.simulation.Fixtures.drift;
import static brink.analysis.simulation.Fixtures.model;
import static brink.analysis.simulation.Fixtures.noise;
import static brink.analysis.simulation.Method.LANGEVIN;
import static org.assertj.core.api.Assertions.assertThat;

import brink.model.Model;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Noise that fades like a square root at an end. See {@link Fixtures} for the false-alarm rate. */
class RootNoiseTest {
    /** Feller's diffusion with decay r is gone by t with probability exp(−2r·N₀/(eʳᵗ − 1)). */
    @Test
    void aSquareRootIsAbsorbedAtZero() {
        for (String root : List.of("sqrt(N)", "N^0.5", "sqrt(max(N, 0))")) {
            List<Passage> ends = ends(model("N = 5", drift("N", "-0.5*N"), noise("N", root)), 4, 2000);
            assertMean(ends, end -> end.state()[0], 5 * Math.exp(-2));
            assertMean(ends, end -> end.state()[0] == 0 ? 1 : 0, Math.exp(-5 / Math.expm1(2)));
        }
    }

    @Test
    @Tag("exhaustive")
    void weakImmigrationLiftsItOffZeroWithNoBias() {
        List<Passage> ends = ends(model("N = 0", drift("N", "0.1 - N"), noise("N", "sqrt(N)")), 1, 3000);
        assertThat(ends).allMatch(end -> end.state()[0] >= 0);
        assertMean(ends, end -> end.state()[0], -0.1 * Math.expm1(-1));
    }

    @Test
    void additiveNoiseMayStillCarryItAcross() {
        Model model = model("N = 1", drift("N", "1 - N"), noise("N", "1"), noise("N", "sqrt(N)"));
        assertMean(ends(model, 4, 2000), end -> end.state()[0], 1);
    }

    /** An allele fixes with the probability of its frequency, and is gone or fixed after −2(x ln x + (1 − x) ln(1 − x)). */
    @Test
    @Tag("exhaustive")
    void wrightFisherNoiseEndsAtBothEnds() {
        for (String root : List.of("sqrt(x*(1 - x))", "sqrt(x - x^2)")) {
            Model model = model("x = 0.3", noise("x", root));
            List<Passage> ends = ends(model, 30, 600);
            assertThat(ends).allMatch(end -> end.state()[0] == 0 || end.state()[0] == 1);
            assertMean(ends, end -> end.state()[0], 0.3);
            Boundary both = Boundary.leaving(List.of(model.parse("x"), model.parse("1 - x")));
            assertMean(
                    new FirstPassage(model, LANGEVIN, both, 100, 1).run(0, 600, ONE_THREAD),
                    Passage::time,
                    -2 * (0.3 * Math.log(0.3) + 0.7 * Math.log(0.7)));
        }
    }

    private static List<Passage> ends(Model model, double until, int runs) {
        return new FirstPassage(model, LANGEVIN, Boundary.NONE, until, 1).run(0, runs, ONE_THREAD);
    }
}
