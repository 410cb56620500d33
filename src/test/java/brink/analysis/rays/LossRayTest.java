package brink.analysis.rays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.SlowFastModels;
import brink.model.Definition;
import brink.model.Model;
import org.junit.jupiter.api.Test;

/** Losses that are conditions, against closed forms. */
class LossRayTest {
    private static Ray ray(Model model, Hamiltonian hamiltonian, String condition) {
        return Fixtures.run(new LossRay(model.withLoss(Definition.Loss.DEFAULT.withWhen(condition)), hamiltonian));
    }

    private static Ray jump(Model model, String condition) {
        return ray(model, Hamiltonian.JUMP, condition);
    }

    @Test
    void aTotalOfPoissonCountsIsPoisson() {
        Model chain = Fixtures.chain("A", "B", "C");
        Ray low = jump(chain, "A + B + C <= 30");
        assertThat(low.action()).isCloseTo(Fixtures.poissonAction(30, 120), within(1e-6));
        assertThat(low.end()).containsExactly(new double[] {10, 10, 10}, within(1e-4));
        assertThat(jump(chain, "A + C >= 150").action()).isCloseTo(Fixtures.poissonAction(150, 80), within(1e-6));
        assertThat(jump(chain, "A + B <= 0").action()).isCloseTo(80, within(1e-4));
    }

    @Test
    void curvedBoundariesChoicesAndCornersAreTaken() {
        Model chain = Fixtures.chain("A", "B");
        assertThat(jump(chain, "A*B <= 900").action()).isCloseTo(2 * Fixtures.poissonAction(30, 40), within(1e-6));
        assertThat(jump(chain, "A <= 10 or B <= 20").action()).isCloseTo(Fixtures.poissonAction(20, 40), within(1e-6));
        assertThat(jump(chain, "A <= 10 and B <= 20").action())
                .isCloseTo(Fixtures.poissonAction(10, 40) + Fixtures.poissonAction(20, 40), within(1e-6));
        assertThat(jump(chain, "A <= 10 and B <= 50").action()).isCloseTo(Fixtures.poissonAction(10, 40), within(1e-6));
        assertThat(jump(chain, "A + B <= 100").action()).isZero();
    }

    @Test
    void patchesThatMixFastAreLostAsOnePopulation() {
        assertThat(jump(SlowFastModels.patches(1e-6), "X + Y <= 0").action())
                .isCloseTo(Fixtures.logisticAction(0, 30), within(1e-4));
        assertThat(jump(SlowFastModels.patches(1), "X <= 0 and Y <= 0").action())
                .isCloseTo(2 * Fixtures.logisticAction(0, 15), within(1e-5));
    }

    @Test
    void speciesThatDieOutOneByOneLastAsLongAsTheSafest() {
        Ray all = jump(SlowFastModels.independent(1), "X + Y <= 0");
        assertThat(all.action()).isCloseTo(Fixtures.logisticAction(0, 100), within(1e-5));
        assertThat(all.end()).containsExactly(0, 0);
        assertThat(jump(SlowFastModels.independent(1), "X + Y <= 40").action())
                .isCloseTo(Fixtures.logisticAction(40, 100), within(1e-5));
    }

    @Test
    void aTotalFallsFreelyFromASaddle() {
        Model allee = SlowFastModels.allee(1);
        assertThat(ray(allee, Hamiltonian.DIFFUSION, "X + 20*Y <= 70").action())
                .isCloseTo(
                        Fixtures.exits(allee, Hamiltonian.DIFFUSION, "0").get(1).action(), within(1e-5));
    }

    @Test
    void oneSpeciesIsLostOnEitherSide() {
        Model one = Fixtures.logistics(1, 50, 1);
        assertThat(jump(one, "X1 <= 0").action()).isCloseTo(Fixtures.logisticAction(0, 50), within(1e-8));
        assertThat(jump(one, "X1^2 <= 100 or X1 >= 70").action())
                .isCloseTo(Fixtures.logisticAction(70, 50), within(1e-8));
        assertThatThrownBy(() -> jump(one, "X1 <= -1")).hasMessageContaining("cannot get there");
    }
}
