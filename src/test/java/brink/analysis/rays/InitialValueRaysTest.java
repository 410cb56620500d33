package brink.analysis.rays;

import static brink.analysis.rays.Hamiltonian.JUMP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class InitialValueRaysTest {
    private static List<Ray> shoot(double radius) {
        return Fixtures.run(new InitialValueRays(Fixtures.logistics(2, 100, 3), JUMP, 0, 1, radius, 3));
    }

    @Test
    void carryTheExactAction() {
        for (Ray ray : shoot(0.001)) {
            assertThat(ray.action()).isCloseTo(3, within(0.01));
            assertThat(Fixtures.logisticAction(ray.end()[0], 100) + Fixtures.logisticAction(ray.end()[1], 100))
                    .isCloseTo(ray.action(), within(1e-4));
        }
    }

    @Test
    void bunchAlongTheFastDirectionAsTheCircleShrinks() {
        assertThat(spread(shoot(0.001))).isLessThan(0.1 * spread(shoot(0.05)));
    }

    private static double spread(List<Ray> rays) {
        return rays.stream()
                .mapToDouble(ray -> Math.abs(ray.end()[0] - 100))
                .max()
                .orElseThrow();
    }
}
