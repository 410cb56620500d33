package brink.analysis.rays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;

class RandomModelsTest {
    /** From −2 to 2, evenly; jqwik's own numbers crowd round zero. */
    private static final List<Double> INTERACTIONS =
            IntStream.rangeClosed(-40, 40).mapToObj(k -> k / 20.0).toList();

    @Provide
    Arbitrary<Model> stableModels() {
        Arbitrary<Double> interaction = Arbitraries.of(INTERACTIONS);
        return Combinators.combine(
                        interaction,
                        interaction,
                        Arbitraries.of(0.01, 0.2, 1.0, 1.0, 5.0, 100.0),
                        Arbitraries.of(15.0, 50.0, 200.0, 1e4))
                .filter((alpha, beta, speed, size) -> alpha * beta < 0.98)
                .as((alpha, beta, speed, size) -> Models.preset("competition")
                        .with("alpha", alpha)
                        .with("beta", beta)
                        .with("k1", 0.3)
                        .with("k2", 0.3 * speed)
                        .with("K", size));
    }

    @Property(tries = 60, seed = "1986", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    @Tag("exhaustive")
    void everyContourConvergesOrSaysWhyNot(@ForAll("stableModels") Model model, @ForAll Hamiltonian hamiltonian) {
        Equilibrium rest = Equilibria.of(model).requireReference();
        double fastest = rest.eigenvalues().get(1).abs();
        ContourSet set = Fixtures.contours(model, hamiltonian, 0.5, 0.95, 0.99);
        for (Contour contour : set.contours()) {
            assertThat(contour.complete() || !contour.cuts().isEmpty()).isTrue();
            // H is measured against the rate at which action accrues.
            assertThat(contour.largestH()).isLessThan(1e-3 * fastest * contour.action());
            assertThat(contour.error()).isLessThan(3e-5 * contour.action());
        }
        for (Ray ray : set.rays()) {
            assertThat(ray.largestH()).isLessThan(1e-2 * fastest * ray.action());
        }
        for (Contour.Arc arc : set.contours().get(1).arcs()) {
            int between = arc.x().length / 2 | 3;
            Ray direct = Fixtures.ray(model, hamiltonian, arc.x()[between], arc.y()[between]);
            assertThat(direct.action())
                    .as(Arrays.toString(model.values()))
                    .isCloseTo(
                            set.contours().get(1).action(),
                            within(set.contours().get(1).error()));
        }
        String kind = rest.kind() == Equilibrium.Kind.STABLE_SPIRAL
                ? "spiral"
                : fastest > 100 * rest.eigenvalues().get(0).abs() ? "stiff" : "plain";
        Statistics.label("kind").collect(kind).coverage(coverage -> {
            coverage.check("spiral").count(count -> count >= 10);
            coverage.check("stiff").count(count -> count >= 8);
        });
        Statistics.label("complete")
                .collect(set.failures().isEmpty())
                .coverage(coverage -> coverage.check(true).percentage(share -> share >= 97));
    }
}
