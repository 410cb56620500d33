package brink.analysis.rays;

import static brink.analysis.rays.Fixtures.event;
import static brink.analysis.rays.Fixtures.run;
import static brink.analysis.rays.Hamiltonian.DIFFUSION;
import static brink.analysis.rays.Hamiltonian.JUMP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.base.NotApplicableException;
import brink.model.Model;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class PotentialTest {
    private static void assertEquals(Potential request, DoubleUnaryOperator exact) {
        Potential.Curve curve = run(request);
        assertThat(curve.counts()).isSorted().hasSizeGreaterThan(300);
        for (int k = 0; k < curve.counts().length; k++) {
            assertThat(curve.actions()[k]).isCloseTo(exact.applyAsDouble(curve.counts()[k]), within(1e-9));
        }
    }

    @Test
    void integratesTheLogOfDeathsOverBirths() {
        assertEquals(new Potential(Fixtures.logistics(1, 30, 1), JUMP, 0, -5, 70), n -> Fixtures.logisticAction(n, 30));
    }

    @Test
    void passesTheLogarithmicSingularityOfImmigration() {
        assertEquals(new Potential(Fixtures.chain("A"), JUMP, 0, 0, 90), n -> Fixtures.poissonAction(n, 40));
    }

    @Test
    void spansBothWells() {
        Model model = Models.of(
                "[species]\nX = 6\n[drift]\nX = \"(X - 5) - (X - 5)^3\"\n[[noise]]\neffect = { X = \"1\" }\n");
        assertEquals(new Potential(model, DIFFUSION, 0, 3, 7), x -> Math.pow((x - 5) * (x - 5) - 1, 2) / 2);
    }

    /** With births at rate N and annihilation in pairs at rate N²/2K, the root of H gives 2K(1 − ln 2) at zero. */
    @Test
    void takesJumpsOfTwo() {
        Model model = Models.of("[species]\nN = 50\n" + event("N = 1", "N") + event("N = -2", "N^2/100"));
        assertThat(run(new Potential(model, JUMP, 0, 0, 80)).at(0)).isCloseTo(100 * (1 - Math.log(2)), within(1e-8));
    }

    @Test
    void needsOneFreeSpecies() {
        assertThatThrownBy(() -> run(new Potential(Models.preset("competition"), JUMP, 0, 0, 80)))
                .isInstanceOf(NotApplicableException.class);
    }
}
