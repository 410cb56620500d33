package brink.analysis.rays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.SlowFastModels;
import brink.analysis.landscape.LandscapeAnalysis;
import brink.analysis.landscape.Pass;
import brink.model.Model;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Time scales far apart, against the closed forms of the limit. */
class SlowFastRaysTest {
    private static final double SLOW = 1e-9;
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(30, 0, 1);

    /** The diffusion action to zero of births 2N and deaths N + N²/K, for each unit of K. */
    private static final double LOGISTIC = 8 * Math.log(4.0 / 3) - 2;

    /** The action of one species from one count to another, given its births and deaths. */
    private static double climb(DoubleUnaryOperator births, DoubleUnaryOperator deaths, double from, double to) {
        return RULE.integrate(share -> {
            double n = to + share * (from - to);
            return 2
                    * (from - to)
                    * (births.applyAsDouble(n) - deaths.applyAsDouble(n))
                    / (births.applyAsDouble(n) + deaths.applyAsDouble(n));
        });
    }

    /** The slow competitor's action to a count on either side of its equilibrium. */
    private static double rise(double y) {
        return climb(n -> 2, n -> 1 + (n + (100 - n) / 4) / 40, 20, y);
    }

    private static double exit(Model model, String threshold, int species) {
        return Fixtures.exits(model, Hamiltonian.DIFFUSION, threshold)
                .get(species)
                .action();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-5, SLOW})
    void bothExitsAreFound(double slow) {
        List<RayExit> exits = Fixtures.exits(SlowFastModels.independent(slow), Hamiltonian.DIFFUSION, "0");
        assertThat(exits.get(0).action()).isCloseTo(100 * LOGISTIC, within(3e-6));
        assertThat(exits.get(1).action()).isCloseTo(10 * LOGISTIC, within(3e-7));
    }

    @Test
    void theSlowSpeciesSeesTheFastOneAtItsEquilibrium() {
        assertThat(exit(SlowFastModels.competitors(SLOW), "0", 1))
                .isCloseTo(climb(y -> 2, y -> 1 + (y + (100 - y) / 4) / 40, 20, 0), within(1e-6));
        assertThat(exit(SlowFastModels.predator(SLOW), "10%", 1))
                .isCloseTo(climb(y -> 2 / (1 + y / 20), y -> 1, 20, 2), within(1e-6));
        assertThat(exit(SlowFastModels.allee(SLOW), "0", 1))
                .isCloseTo(climb(y -> y / 10, y -> 0.8 + y * y / 500, 40, 10), within(3e-6));
    }

    @Test
    void theFastSpeciesFallsWhenTheSlowOneHasStrayedToTheCheapestPlace() {
        double least = IntStream.range(0, 4000)
                .mapToDouble(k -> 20 + 0.01 * k)
                .map(y -> rise(y) + climb(x -> 2, x -> 1 + (x + y) / 100, 100 - y, 0))
                .min()
                .orElseThrow();
        assertThat(exit(SlowFastModels.competitors(SLOW), "0", 0)).isCloseTo(least, within(3e-6));
    }

    @Test
    void contoursKeepTheirAction() {
        Contour contour = Fixtures.contours(SlowFastModels.competitors(SLOW), Hamiltonian.DIFFUSION, 0.5)
                .contours()
                .get(0);
        assertThat(contour.complete()).isTrue();
        Contour.Arc arc = contour.arcs().get(0);
        for (int k = 0; k < arc.x().length; k++) {
            double y = arc.y()[k];
            double slow = rise(y);
            assertThat(slow + climb(x -> 2, x -> 1 + (x + y) / 100, 100 - y, arc.x()[k]))
                    .isCloseTo(contour.action(), within(5e-5));
        }
    }

    @Test
    @Tag("exhaustive")
    void theLandscapeHasTheCheapestExitWithinItsError() {
        assertBarrier(SlowFastModels.independent(1e-5), 10 * LOGISTIC, List.of(1));
        assertBarrier(SlowFastModels.predator(SLOW), climb(y -> 2 / (1 + y / 20), y -> 1, 20, 0), List.of(1));
        assertBarrier(SlowFastModels.patches(SLOW), 30 * LOGISTIC, List.of(0, 1));
    }

    private static void assertBarrier(Model model, double action, List<Integer> lost) {
        Pass pass = Fixtures.run(
                        new LandscapeAnalysis(model, Optional.empty(), LandscapeAnalysis.DEFAULT_SIZE, List.of()))
                .passesFrom(0)
                .get(0);
        assertThat(pass.lost()).isEqualTo(lost);
        assertThat(pass.barrier().uncertain().covers(action))
                .as(pass.barrier() + " for " + action)
                .isTrue();
        assertThat(pass.barrier().error()).isLessThan(0.005 * action);
    }
}
