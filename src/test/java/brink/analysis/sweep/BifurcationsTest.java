package brink.analysis.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.Monitor;
import brink.analysis.sweep.Diagram.Bifurcation;
import brink.analysis.sweep.Diagram.Kind;
import brink.base.Progress;
import brink.model.Model;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class BifurcationsTest {
    private static Diagram follow(Model model, String name, double from, double to) {
        return new Bifurcations(model, new Variation(name, from, to, 2, false)).run(Monitor.of(Progress.NONE));
    }

    private static Model line(String drift) {
        return Models.of("[parameters]\np = 0.1\n[species]\nX = 3\n[drift]\nX = \"" + drift + "\"\n");
    }

    /** p + a·u − u³ has folds at p = ∓2(a/3)^1.5. */
    @Property(tries = 5, seed = "3")
    void hysteresisHasTwoFolds(@ForAll @DoubleRange(min = 0.3, max = 2) double a) {
        Diagram diagram = follow(line("p + " + a + "*(X - 3) - (X - 3)^3"), "p", -2, 2);
        assertThat(diagram.branches()).hasSize(1);
        assertThat(diagram.bifurcations()).extracting(Bifurcation::kind).containsExactly(Kind.FOLD, Kind.FOLD);
        assertThat(diagram.bifurcations().get(1).value()).isCloseTo(2 * Math.pow(a / 3, 1.5), within(1e-10));
        assertThat(diagram.bifurcations().get(0).state()[0]).isCloseTo(3 + Math.sqrt(a / 3), within(1e-8));
    }

    @Test
    void aClosedBranchIsFollowedOnce() {
        Diagram diagram = follow(line("1 - p^2 - (X - 3)^2"), "p", -2, 2);
        assertThat(diagram.branches()).hasSize(1);
        assertThat(diagram.bifurcations().stream()
                        .mapToDouble(Bifurcation::value)
                        .toArray())
                .containsExactly(new double[] {-1, 1}, within(1e-10));
        assertThat(diagram.notes()).isEmpty();
    }

    @Test
    void aPitchforkIsNoFold() {
        Diagram diagram = follow(line("p*(X - 3) - (X - 3)^3"), "p", -1, 1.3);
        assertThat(diagram.bifurcations()).singleElement().satisfies(point -> {
            assertThat(point.kind()).isEqualTo(Kind.BRANCH_POINT);
            assertThat(point.value()).isCloseTo(0, within(1e-8));
        });
    }

    /** The predator invades at K = 1, where the prey's level is X = 1; the Hopf point is at K = 1 + 2X. */
    @Test
    void enrichmentPassesATranscriticalAndAHopfPoint() {
        Model model = Models.of("""
                [parameters]
                K = 2
                [species]
                X = 1
                Y = 1
                [drift]
                X = "X*(1 - X/K) - X*Y/(1 + X)"
                Y = "X*Y/(1 + X) - Y/2"
                """);
        Diagram diagram = follow(model, "K", 0.5, 3.5);
        assertThat(diagram.bifurcations()).extracting(Bifurcation::kind).containsExactly(Kind.TRANSCRITICAL, Kind.HOPF);
        assertThat(diagram.bifurcations().get(0).value()).isCloseTo(1, within(1e-8));
        assertThat(diagram.bifurcations().get(1).value()).isCloseTo(3, within(1e-8));
        assertThat(diagram.swings()).hasSize(7).allMatch(swing -> swing.stable() && swing.value() > 3);
        assertThat(diagram.notes()).isEmpty();
    }

    /** In SIS the threshold is at b = 1, and above it I has mean N(1 − 1/b) and Gaussian variance N/b. */
    @Test
    void conservedTotalsAndNoiseBands() {
        Model model = Models.of("""
                [parameters]
                b = 2
                [species]
                S = 90
                I = 10
                [[events]]
                change = { S = -1, I = 1 }
                rate = "b*S*I/100"
                [[events]]
                change = { S = 1, I = -1 }
                rate = "I"
                """);
        Diagram diagram = follow(model, "b", 0.5, 4);
        assertThat(diagram.bifurcations()).singleElement().satisfies(point -> {
            assertThat(point.kind()).isEqualTo(Kind.TRANSCRITICAL);
            assertThat(point.value()).isCloseTo(1, within(1e-8));
        });
        assertThat(diagram.branches().stream()
                        .flatMap(branch -> branch.stream())
                        .filter(p -> p.state()[1] > 1))
                .hasSizeGreaterThan(50)
                .allSatisfy(point -> {
                    assertThat(point.state()[1]).isCloseTo(100 - 100 / point.value(), within(1e-8));
                    assertThat(point.deviations()[1]).isCloseTo(Math.sqrt(100 / point.value()), within(1e-7));
                });
    }
}
