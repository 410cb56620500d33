package brink.analysis.phase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.phase.Equilibrium.Kind;
import brink.model.Model;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class EquilibriaTest {
    /** Roozen lists them below (5.10). */
    @Property(seed = "3", tries = 150)
    void findsEveryEquilibriumOfTheFamily(
            @ForAll @DoubleRange(min = -2, max = 2) double alpha,
            @ForAll @DoubleRange(min = -2, max = 2) double beta,
            @ForAll @DoubleRange(min = 5, max = 5000) double size) {
        Assume.that(alpha * beta != 1);
        Model model = Models.preset("competition")
                .with("alpha", alpha)
                .with("beta", beta)
                .with("K2", size);
        List<double[]> expected = new ArrayList<>(List.of(new double[] {50, size}, new double[] {0, 0}));
        if (alpha > -1) {
            expected.add(new double[] {50 * (1 + alpha), 0});
        }
        if (beta > -1) {
            expected.add(new double[] {0, size * (1 + beta)});
        }
        Equilibria found = Equilibria.of(model);
        assertThat(found.all()).hasSameSizeAs(expected);
        expected.forEach(state ->
                assertThat(found.all()).anyMatch(e -> EquilibriumSearch.separation(e.state(), state) < 1e-9));
        assertThat(found.reference().isPresent()).isEqualTo(alpha * beta < 1);
    }

    @Test
    void theReferenceIsWhereTheStartIsDrawn() {
        Model model = Models.preset("bistable-competition");
        assertThat(Equilibria.of(model.withStart(130, 15)).requireReference().state()[0])
                .isGreaterThan(100);
        assertThat(Equilibria.of(model.withStart(15, 130)).requireReference().state()[1])
                .isGreaterThan(100);
    }

    @Test
    void findsASaddleWithANarrowBasin() {
        Model wells = Models.of("species = { X = 6, Y = 5 }\ndrift = { X = \"(X - 5) - (X - 5)^3\", Y = \"5 - Y\" }");
        assertThat(Equilibria.of(wells).all())
                .extracting(Equilibrium::kind)
                .containsExactly(Kind.STABLE_NODE, Kind.STABLE_NODE, Kind.SADDLE);
    }

    @Test
    void aCentreHasNoReference() {
        Equilibria cycles = Equilibria.of(
                Models.of("species = { R = 100, F = 150 }\ndrift = { R = \"R*(2 - F/20)\", F = \"F*(R/20 - 1)\" }"));
        assertThat(cycles.interior().orElseThrow().kind()).isEqualTo(Kind.CENTRE);
        assertThatThrownBy(cycles::requireReference).hasMessageContaining("(20, 40) is a centre");
    }

    @Test
    void anOrbitFollowsTheLogisticCurve() {
        Orbit orbit =
                Orbit.trace(Models.of("species = { N = 1 }\ndrift = { N = \"N*(1 - N/10)\" }"), new double[] {1}, 3);
        assertThat(orbit.end()[0]).isCloseTo(10 / (1 + 9 * Math.exp(-3)), within(1e-7));
    }

    @Test
    void anOrbitThatBlowsUpSaysSo() {
        assertThat(Orbit.trace(Models.of("species = { N = 1 }\ndrift = { N = \"N^2\" }"), new double[] {1}, 3)
                        .complete())
                .isFalse();
    }

    @Test
    void thresholdsAreCountsOrSharesOfTheEquilibrium() {
        Model model = Models.preset("competition").with("K2", 70);
        assertThat(Threshold.parse("10%").counts(model)).containsExactly(5, 7);
        assertThat(Threshold.parse("3, 20%").counts(model)).containsExactly(3, 14);
        assertThatThrownBy(() -> Threshold.parse("1,2,3").counts(model)).hasMessageContaining("N1, N2");
    }

    @Test
    void findsTheFocusInsideALimitCycleFromAStartOnIt() {
        Model ring = Models.of("""
                [derived]
                pull = "1 - (x - 5)^2 - (y - 5)^2"
                [species]
                x = 6
                y = 5
                [drift]
                x = "(y - 5) + (x - 5)*pull"
                y = "-(x - 5) + (y - 5)*pull"
                """);
        assertThat(Equilibria.of(ring).interior().orElseThrow().state())
                .containsExactly(new double[] {5, 5}, within(1e-9));
    }
}
