package brink.analysis.phase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.gaussian.Gaussian;
import brink.analysis.internal.local.LocalCaveats;
import brink.analysis.phase.internal.HeldState;
import brink.analysis.spectrum.LinearNoise;
import brink.model.Model;
import brink.model.Reduction;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Multiple roots, thresholds and negative states, each with its answer in closed form. */
class DegenerateEquilibriaTest {
    private static Model harvested(String harvest) {
        return Models.of("[species]\nN = 60\n" + event("N = 1", "2*N") + event("N = -1", "N + N^2/100")
                + event("N = -1", harvest));
    }

    private static String event(String change, String rate) {
        return "[[events]]\nchange = { " + change + " }\nrate = \"" + rate + "\"\n";
    }

    private static Model flow(String starts, String drift) {
        return Models.of("[species]\n" + starts.replace("; ", "\n") + "\n[drift]\n"
                + drift.replace("; ", "\n").replace('\'', '"') + "\n");
    }

    private static List<Equilibrium> interior(Model model) {
        return Equilibria.of(model).all().stream()
                .filter(Equilibrium::isInterior)
                .toList();
    }

    private static void assertNeutral(Model model, double... state) {
        assertThat(interior(model)).singleElement().satisfies(point -> {
            assertThat(point.state()).containsExactly(state, within(1e-7 * state[0]));
            assertThat(point.kind()).isEqualTo(Equilibrium.Kind.DEGENERATE);
            assertThat(point.eigenvalues().get(0).abs()).isZero();
        });
    }

    @Test
    void aFoldHasTheEigenvalueZeroAndNoCovarianceOrSpectrum() {
        Model fold = harvested("25");
        assertNeutral(fold, 50);
        assertThatThrownBy(() -> Gaussian.of(fold)).hasMessageContaining("eigenvalue 0");
        assertThatThrownBy(() -> LinearNoise.of(fold)).hasMessageContaining("eigenvalue 0");
    }

    @Test
    void foldsPitchforksAndDoubleZerosAreFoundAtAnyScale() {
        assertNeutral(flow("N = 1e8", "N = '0.3*N*(1 - N/7e8) - 0.3*7e8/4'"), 3.5e8);
        assertNeutral(flow("N = 1", "N = '1e-6*(2*sqrt(3)*N - N^2 - 3)'"), Math.sqrt(3));
        assertNeutral(flow("N = 10", "N = '-(N - 7)^2'"), 7);
        assertNeutral(flow("N = 10", "N = '-(N - 7)^3'"), 7);
        assertNeutral(flow("N = 10", "N = '343 - 147*N + 21*N^2 - N^3'"), 7);
        assertNeutral(flow("X = 60; Y = 9", "X = 'X - X*Y/20 - 25'; Y = 'X/5 - Y'"), 50, 10);
        Model doubleZero = flow("X = 4; Y = 4", "X = 'Y - 3'; Y = 'X^2 - 10*X + 25 + (X - 5)*(Y - 3)'");
        assertNeutral(doubleZero, 5, 3);
        assertThat(interior(doubleZero).get(0).eigenvalues().get(1).abs()).isZero();
    }

    @Test
    void justShortOfAFoldThereAreTwoRootsAndAWarning() {
        Model near = harvested("24.999999");
        assertThat(interior(near)).hasSize(2);
        assertThat(interior(near).get(0).state()[0]).isCloseTo(50.01, within(1e-7));
        assertThat(interior(near).get(0).eigenvalues().get(0).getReal()).isCloseTo(-2e-4, within(1e-9));
        assertThat(LocalCaveats.of(near)).singleElement().asString().contains("near a fold");
        assertThat(interior(harvested("25.000001"))).isEmpty();
        assertThat(LocalCaveats.of(Models.preset("competition"))).isEmpty();
    }

    @Test
    void growthThatIsZeroButForRoundingIsZero() {
        Model critical = Models.of("[species]\nN = 9\n" + event("N = 1", "0.3*N") + event("N = -1", "0.1*N")
                + event("N = -1", "0.2*N + N^2"));
        assertThat(Equilibria.of(critical).all())
                .singleElement()
                .extracting(Equilibrium::kind)
                .isEqualTo(Equilibrium.Kind.DEGENERATE);
    }

    @Test
    void aSlowModeIsNotTakenForZero() {
        Model model = flow("X = 90; Y = 9", "X = '1e6*X*(1 - X/100)'; Y = '1e-6*Y*(1 - Y/10)'");
        assertThat(Equilibria.of(model).requireReference().eigenvalues().get(0).getReal())
                .isCloseTo(-1e-6, within(1e-12));
        Orbit orbit = Orbit.trace(model, model.start(), 1e6);
        assertThat(orbit.complete()).isTrue();
        assertThat(orbit.end()).containsExactly(new double[] {100, 10 / (1 + Math.exp(-1) / 9)}, within(1e-3));
    }

    @Test
    void aStateIsHeldWhereTheFlowMeetsAThresholdFromBothSides() {
        Model harvest = flow("N = 150", "N = '0.1*N - if(N > 100, 0.5*N, 0)'");
        assertThat(HeldState.search(Reduction.of(harvest))).singleElement().satisfies(held -> {
            assertThat(held.state()[0]).isCloseTo(100, within(1e-9));
            assertThat(held.stable()).isTrue();
        });
        assertThatThrownBy(() -> Gaussian.of(harvest)).hasMessageContaining("held at");
        Model fed = flow("N = 150; P = 5", "N = 'N - N*P/100 - if(N > 100, 2*N, 0)'; P = 'P*(N/100 - P/20)'");
        assertThat(HeldState.search(Reduction.of(fed)).stream().filter(HeldState::stable))
                .singleElement()
                .satisfies(held -> assertThat(held.state()).containsExactly(new double[] {100, 20}, within(1e-7)));
    }

    @Test
    void aThresholdThatIsCrossedOrLeftHoldsNothing() {
        assertThat(HeldState.search(Reduction.of(flow("N = 150", "N = '-0.1*N - if(N > 100, 0.5*N, 0)'"))))
                .isEmpty();
        assertThat(HeldState.search(Reduction.of(flow("N = 150", "N = 'if(N > 100, N, -N)'"))))
                .singleElement()
                .matches(held -> !held.stable());
    }

    @Test
    void variablesThatGoNegativeHaveTheirNegativeEquilibria() {
        Model neuron = flow("v = -1; w = -0.5", "v = 'v - v^3/3 - w'; w = '0.08*(v + 0.7 - 0.8*w)'");
        assertThat(Equilibria.of(neuron).all()).singleElement().satisfies(point -> {
            assertThat(point.state()).containsExactly(new double[] {-1.199408, -0.624260}, within(1e-6));
            assertThat(point.isStable()).isTrue();
        });
        assertThat(LocalCaveats.of(neuron)).singleElement().asString().contains("not populations");
        assertThat(Equilibria.of(flow("x = 2", "x = '-3 - x'")).all().get(0).state())
                .containsExactly(new double[] {-3}, within(1e-12));
    }
}
