package brink.analysis.landscape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import brink.Models;
import brink.analysis.Monitor;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LandscapeTest {
    @Test
    @Tag("exhaustive")
    void linearFieldMatchesItsClosedFormAtEveryNodeThatIsGiven() {
        Landscape landscape = Fields.solve(Models.of(Fields.LINEAR), "2:4,2:4", 512);
        assertThat(worstError(landscape, (x, y) -> 2 * x * x + y * y, 0.9)).isLessThan(2e-4);
        // The path to a corner spirals out of the window.
        assertThat(landscape.values()[511][511]).isNaN();
    }

    @Test
    void limitCycleMatchesItsClosedForm() {
        Landscape landscape = Fields.solve(Models.of(Fields.RING), "1.5:4.5,1.5:4.5", 256);
        Cycle cycle = (Cycle) landscape.potentials().get(0).attractor();
        assertThat(cycle.period()).isCloseTo(2 * Math.PI, within(1e-7));
        assertThat(worstError(landscape, (x, y) -> Math.pow(x * x + y * y - 1, 2) / 2, 0.6))
                .isLessThan(2.5e-3);
    }

    /** Below β = 4 the barrier is 1/2; the other value was computed independently in SciPy. */
    @ParameterizedTest
    @CsvSource({"1, 0.5, 5e-4, false", "10, 0.34, 2e-3, true"})
    @Tag("exhaustive")
    void maierSteinLeavesTheAxisWhenRaysCross(double beta, double barrier, double tolerance, boolean leaves) {
        Landscape landscape = Fields.solve(Fields.maierStein(beta), "1.5:4.5,2:4", 192);
        Pass pass = landscape.passesFrom(landscape.home()).get(0);
        assertThat(pass.point()).containsExactly(new double[] {3, 3}, within(1e-9));
        assertThat(pass.barrier().value()).isCloseTo(barrier, within(tolerance));
        assertThat(landscape.fromHome(3.5, 3).value()).isCloseTo(barrier, within(tolerance));
        assertThat(pass.path().stream().anyMatch(state -> Math.abs(state[1] - 3) > 0.2))
                .isEqualTo(leaves);
        assertThat(PlaneCurves.action(Fields.maierStein(beta), pass.path())).isCloseTo(barrier, withinPercentage(2));
    }

    /** Scaled ray actions at K = 50, by collocation in SciPy: at (25, 25), at (20, 70), and at an exit point. */
    @ParameterizedTest
    @CsvSource({
        "predator-prey, 0.1049788, 0.1333145, 0.71347, 0.1992551",
        "mutualism, 0.0666838, 0.1344463, 0.73844, 0.1547610",
        "competition, 0.0770896, 0.0298888, 1.22855, 0.0597018"
    })
    void agreesWithRays(String preset, double first, double second, double exit, double third) {
        QuasiPotential potential = Fields.solve(Models.preset(preset), LandscapeAnalysis.DEFAULT_SIZE)
                .potentials()
                .get(0);
        assertThat(potential.at(25, 25).value()).isCloseTo(50 * first, withinPercentage(0.2));
        assertThat(potential.at(20, 70).value()).isCloseTo(50 * second, withinPercentage(0.2));
        assertThat(potential.at(5, 50 * exit).value()).isCloseTo(50 * third, withinPercentage(0.2));
    }

    /** For births 2N and deaths N + N²/K, the action at 0 is ∫2(1 − x)/(3 + x) dx = 8 ln(4/3) − 2 for each unit of K. */
    @Test
    void barrierToAnAbsorbingAxisIsWithinItsError() {
        Model model = Models.of("""
                [lotka_volterra]
                birth = [[2, 0, 0], [2, 0, 0]]
                death = [[1, 0.05, 0], [1, 0, 0.025]]
                """);
        List<Pass> passes = Fields.solve(model, 128).passes();
        assertThat(passes).extracting(Pass::lost).containsExactly(List.of(0), List.of(1));
        for (int i = 0; i < 2; i++) {
            Action barrier = passes.get(i).barrier();
            double exact = 20 * (i + 1) * (8 * Math.log(4.0 / 3) - 2);
            assertThat(barrier.value()).isCloseTo(exact, within(barrier.error()));
            assertThat(barrier.error()).isLessThan(0.01 * exact);
        }
    }

    /** A drift of −D∇W/2 plus any turning along the level curves has the quasi-potential W. */
    @Property(tries = 6, seed = "7")
    @net.jqwik.api.Tag("exhaustive")
    void correlatedNoiseThatDependsOnTheState(
            @ForAll @DoubleRange(min = -0.9, max = 0.9) double mixing,
            @ForAll @DoubleRange(min = -2, max = 2) double turning) {
        Model model = Models.of("""
                [derived]
                x = "X - 3"
                y = "Y - 3"
                g = "X/3"
                c = "%s"
                [species]
                X = 3
                Y = 3
                [drift]
                X = "-g^2*x - 2*g*c*y + 2*(%s)*y"
                Y = "-g*c*x - 2*(c^2 + 1)*y - (%<s)*x"
                [[noise]]
                effect = { X = "g", Y = "c" }
                [[noise]]
                effect = { Y = "1" }
                """.formatted(mixing, turning));
        assertThat(worstError(Fields.solve(model, "2:4,2:4", 128), (x, y) -> x * x + 2 * y * y, 0.5))
                .isLessThan(2e-3);
    }

    @Test
    void alternativeStatesMeetAtTheSaddle() {
        Landscape landscape = Fields.solve(Models.preset("bistable-competition"), 128);
        assertThat(landscape.passes()).extracting(Pass::to).containsExactly(1, 0);
        double[] saddle = landscape.passes().get(0).point();
        for (Pass pass : landscape.passes()) {
            assertThat(landscape.heights()[pass.from()] + pass.barrier().value())
                    .isCloseTo(landscape.overall(saddle).value(), within(1e-9));
        }
        assertThat(landscape.heights()[0]).isZero();
        assertThat(landscape.separatrices()).hasSize(2);
        assertThat(landscape.basins().at(150, 10)).isZero();
        assertThat(landscape.basins().at(10, 150)).isOne();
    }

    /** The radial drift −r(1 − r²)(4 − r²)/4 gives W = r² − 5r⁴/8 + r⁶/12, which is 11/24 on the rim r = 1. */
    @Test
    void anUnstableCycleIsARim() {
        String pull = "(1 - x^2 - y^2)*(4 - x^2 - y^2)/4";
        Landscape landscape =
                Fields.solve(Models.of(Fields.toml("y - x*" + pull, "-x - y*" + pull, 0)), "0.5:5.5,0.5:5.5", 192);
        assertThat(landscape.potentials()).hasSize(2);
        assertThat(landscape.passesFrom(0).get(0).barrier().value()).isCloseTo(11.0 / 24, withinPercentage(1));
        assertThat(landscape.passesFrom(1).get(0).barrier().value()).isCloseTo(27.0 / 24, withinPercentage(1));
    }

    @Test
    void heightsFollowTheCheapestTrees() {
        List<Pass> chain = List.of(pass(0, 1, 5), pass(1, 0, 2), pass(1, 2, 4), pass(2, 1, 1));
        assertThat(BasinHeights.of(3, chain)).containsExactly(0, 3, 6);
    }

    @Test
    void threadsDoNotChangeIt() {
        LandscapeAnalysis request =
                new LandscapeAnalysis(Models.preset("bistable-competition"), Optional.empty(), 48, List.of());
        assertThat(Arrays.deepToString(
                        request.run(Monitor.of(Progress.silent(1))).values()))
                .isEqualTo(Arrays.deepToString(
                        request.run(Monitor.of(Progress.silent(4))).values()));
    }

    @ParameterizedTest
    @CsvSource({"logistic, two species", "sis, two free species", "doubova-vadillo, none was found"})
    void saysWhyItDoesNotApply(String preset, String reason) {
        assertThatThrownBy(() -> Fields.solve(Models.preset(preset), 64))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void noiseInOneDirectionIsRefused() {
        Model model = Models.of(Fields.LINEAR.replace("{ Y = \"1\" }", "{ X = \"1\" }"));
        assertThatThrownBy(() -> Fields.solve(model, 64)).hasMessageContaining("noise in every direction");
    }

    private static Pass pass(int from, int to, double barrier) {
        return new Pass(from, to, List.of(), new double[2], new Action(barrier, 0, false), List.of());
    }

    /** Over all nodes that have a value, which must include those where W is below a level. */
    private static double worstError(Landscape landscape, DoubleBinaryOperator exact, double level) {
        double[][] values = landscape.values();
        double[] xs = landscape.xs();
        double[] ys = landscape.ys();
        double worst = 0;
        for (int i = 0; i < xs.length; i++) {
            for (int j = 0; j < ys.length; j++) {
                double expected = exact.applyAsDouble(xs[i] - 3, ys[j] - 3);
                if (expected < level || !Double.isNaN(values[i][j])) {
                    worst = Math.max(worst, Math.abs(values[i][j] - expected));
                }
            }
        }
        return worst;
    }
}
