package brink.analysis.rays;

import static brink.analysis.rays.Fixtures.event;
import static brink.analysis.rays.Fixtures.logisticAction;
import static brink.analysis.rays.Fixtures.poissonAction;
import static brink.analysis.rays.Fixtures.ray;
import static brink.analysis.rays.Hamiltonian.DIFFUSION;
import static brink.analysis.rays.Hamiltonian.JUMP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.landscape.Fields;
import brink.analysis.phase.Equilibria;
import brink.base.InputException;
import brink.base.NotApplicableException;
import brink.model.Model;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RayToPointTest {
    /** The ray's own estimate must cover its true error, and be small. */
    private static void assertExact(Ray ray, double action) {
        assertThat(ray.action()).isCloseTo(action, within(ray.error() + 1e-13 * action));
        assertThat(ray.error()).isLessThan(1e-6 * action);
    }

    /** Q from SciPy's collocation, at K = 50. */
    @ParameterizedTest
    @CsvSource({
        "predator-prey, 0.1049788, 0.1333145, 0.1335643",
        "mutualism,     0.0666838, 0.1344463, 0.1349066",
        "competition,   0.0770896, 0.0298888, 0.0298926"
    })
    void matchesRoozensModels(String preset, double low, double mixed, double mixedJump) {
        Model model = Models.preset(preset);
        Ray ray = ray(model, DIFFUSION, 25, 25);
        assertThat(ray.action() / 50).isCloseTo(low, within(1e-7));
        assertThat(ray.largestH()).isLessThan(1e-7);
        assertThat(ray.path()[0]).containsExactly(new double[] {50, 50}, within(1e-9));
        assertThat(ray.end()).containsExactly(25, 25);
        assertThat(ray(model, DIFFUSION, 20, 70).action() / 50).isCloseTo(mixed, within(1e-7));
        assertThat(ray(model, JUMP, 20, 70).action() / 50).isCloseTo(mixedJump, within(1e-7));
    }

    /** Q(7, 15) from SciPy's collocation; the noise is not diagonal. */
    @Test
    void matchesGeritzsModel() {
        Model model = Models.preset("cannibalism");
        double size = model.value("V");
        assertThat(ray(model, DIFFUSION, 7 * size, 15 * size).action() / size).isCloseTo(0.2185965, within(1e-7));
        assertThat(ray(model, JUMP, 7 * size, 15 * size).action() / size).isCloseTo(0.2184619, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 100, 1000})
    void holdsWhateverTheRatioOfEigenvalues(double ratio) {
        assertExact(
                ray(Fixtures.logistics(2, 80, ratio), JUMP, 15, 150), logisticAction(15, 80) + logisticAction(150, 80));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1e4, 1e10})
    void holdsAtAnySystemSize(double size) {
        assertExact(
                ray(Fixtures.logistics(2, size, 3), JUMP, 0.5 * size, 1.2 * size),
                logisticAction(0.5 * size, size) + logisticAction(1.2 * size, size));
    }

    /** The drift is −∇W/2 plus a rotation along the contours of W = 2x² + y², so it spirals. */
    @Test
    void followsASpiralUnderEnvironmentalNoise() {
        assertExact(ray(Fixtures.shifted("-2*x - 10*y", "20*x - y", 1, 0), DIFFUSION, 6, 4.5), 2.25);
    }

    @Test
    void takesTwentySpecies() {
        double[] target = new double[20];
        Arrays.setAll(target, i -> 36 + 0.5 * i);
        assertExact(
                ray(Fixtures.logistics(20, 40, 1.05), JUMP, target),
                Arrays.stream(target).map(count -> logisticAction(count, 40)).sum());
    }

    @Test
    void leavesAFreeSpeciesWhereItIsCheapest() {
        Ray ray = ray(Fixtures.chain("A", "B", "C"), JUMP, 20, Double.NaN, 65);
        assertExact(ray, poissonAction(20, 40) + poissonAction(65, 40));
        assertThat(ray.end()[1]).isCloseTo(40, within(1e-4));
    }

    @Test
    void reachesAnAxis() {
        assertExact(ray(Fixtures.chain("A", "B"), JUMP, 0, 50), 40 + poissonAction(50, 40));
    }

    /** A closed ring of conversions has a multinomial stationary law. */
    @Test
    void removesAConservedTotal() {
        Model ring = Models.of("[species]\nA = 30\nB = 30\nC = 30\n" + event("A = -1, B = 1", "A")
                + event("B = -1, C = 1", "B") + event("C = -1, A = 1", "C"));
        double action = poissonAction(50, 30) + poissonAction(25, 30) + poissonAction(15, 30);
        assertExact(ray(ring, JUMP, 50, 25, 15), action);
        assertExact(ray(ring, JUMP, Double.NaN, 25, 15), action);
        assertThatThrownBy(() -> ray(ring, JUMP, 50, 25, 20))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("A + B + C = 90");
    }

    @Test
    void costsNothingAtTheEquilibriumAndIsQuadraticBesideIt() {
        Model model = Fixtures.logistics(2, 100, 1);
        double[] rest = Equilibria.of(model).requireReference().state();
        assertThat(ray(model, JUMP, rest).action()).isZero();
        for (double offset : new double[] {1e-6, 1e-4, 1e-2}) {
            assertThat(ray(model, JUMP, rest[0] + offset, rest[1]).action() / (offset * offset / 400))
                    .isCloseTo(1, within(1e-4));
        }
    }

    @Test
    void saysWhyThereIsNoRay() {
        Model competition = Models.preset("competition");
        assertThatThrownBy(() -> ray(competition.with("alpha", 2).with("beta", 2), DIFFUSION, 20, 20))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("αβ");
        assertThatThrownBy(() -> ray(Fixtures.maierStein(1, -1), DIFFUSION, 5.5, 5))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("saddle at (5, 5)");
        Model negative = Models.of("[species]\nA = 50\nB = 50\n" + event("A = 1", "2*A*(1 - A/100)")
                + event("A = -1", "A") + event("B = 1", "50") + event("B = -1", "B"));
        assertThatThrownBy(() -> ray(negative, DIFFUSION, 120, 50))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("rate of event 1 is negative");
    }

    @Test
    void climbsToASaddle() {
        assertExact(ray(Fields.maierStein(1), DIFFUSION, 3, 3), 0.5);
        assertThat(ray(Fields.maierStein(10), DIFFUSION, 3, 3).action()).isCloseTo(0.34, within(1e-3));
    }

    @Test
    void stepsOverAModeThatIsThousandsOfTimesFaster() {
        assertExact(
                ray(Fixtures.logistics(2, 50, 5000), JUMP, 20, 70), logisticAction(20, 50) + logisticAction(70, 50));
    }

    /** Near neutrality the action along the slow line is a power series in 1 − α, so two values predict a third. */
    @Test
    void aNearlyNeutralModelHasExitRays() {
        DoubleUnaryOperator scaled = gap -> {
            Model model = Models.preset("competition").with("alpha", 1 - gap).with("beta", 1 - gap);
            return Fixtures.exits(model, DIFFUSION, "10%").get(0).action() / gap;
        };
        double near = scaled.applyAsDouble(0.005);
        assertThat(scaled.applyAsDouble(0.0005))
                .isCloseTo(near + 0.9 * (near - scaled.applyAsDouble(0.01)), within(1e-4));
    }
}
