package brink.analysis.rays;

import static brink.analysis.rays.Fixtures.event;
import static brink.analysis.rays.Fixtures.exits;
import static brink.analysis.rays.Hamiltonian.DIFFUSION;
import static brink.analysis.rays.Hamiltonian.JUMP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.model.Model;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExitRaysTest {
    private static double[] point(RayExit exit) {
        return exit.ray().orElseThrow().end();
    }

    /** Points and Q from SciPy's collocation, at K = 50. */
    @ParameterizedTest
    @CsvSource({
        "predator-prey, 0.71347, 0.1992551, 1.39957, 0.2326668, 0.2010047",
        "mutualism,     0.73844, 0.1547610, 0.49242, 0.1874994, 0.1555527",
        "competition,   1.22855, 0.0597018, 1.69270, 0.0894889, 0.0597422"
    })
    void matchesRoozensModels(String preset, double y, double first, double x, double second, double jump) {
        List<RayExit> exits = exits(Models.preset(preset), DIFFUSION, "10%");
        assertThat(point(exits.get(0))).containsExactly(new double[] {5, 50 * y}, within(50 * 1e-5));
        assertThat(point(exits.get(1))).containsExactly(new double[] {50 * x, 5}, within(50 * 1e-5));
        assertThat(exits.get(0).action() / 50).isCloseTo(first, within(1e-7));
        assertThat(exits.get(1).action() / 50).isCloseTo(second, within(1e-7));
        assertThat(RayExit.likeliest(exits)).containsSame(exits.get(0));
        assertThat(exits(Models.preset(preset), JUMP, "10%").get(0).action() / 50)
                .isCloseTo(jump, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"5%, 0.067612", "1%, 0.074492"})
    void matchesTheExponentsAtLowLevels(String level, double exponent) {
        assertThat(exits(Models.preset("competition"), DIFFUSION, level).get(0).action() / 50)
                .isCloseTo(exponent, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 1", "2, 100", "3, 0.3"})
    void reachesTheLimitAtZero(int species, double ratio) {
        Model model = Fixtures.logistics(species, 200, ratio);
        // The integrals of ln(deaths/births) and of 2(deaths − births)/(deaths + births).
        for (RayExit exit : exits(model, JUMP, "0")) {
            Ray ray = exit.ray().orElseThrow();
            assertThat(ray.action()).isCloseTo(200 * (1 - Math.log(2)), within(ray.error() + 1e-12));
            assertThat(ray.error()).isLessThan(1e-5);
        }
        assertThat(exits(model, DIFFUSION, "0").get(0).action())
                .isCloseTo(200 * (8 * Math.log(4.0 / 3) - 2), within(1e-5));
    }

    @Test
    void endsAtTheEquilibriumWithoutTheLostSpecies() {
        List<RayExit> exits = exits(Models.preset("competition"), DIFFUSION, "0");
        assertThat(point(exits.get(0))).containsExactly(new double[] {0, 60}, within(1e-8));
        assertThat(point(exits.get(1))).containsExactly(new double[] {90, 0}, within(1e-8));
    }

    @Test
    void reachesZeroAgainstImmigration() {
        for (RayExit exit : exits(Fixtures.chain("A", "B"), JUMP, "0")) {
            assertThat(exit.action()).isCloseTo(40, within(1e-5));
            assertThat(point(exit)[1 - exit.species()]).isCloseTo(40, within(1e-3));
        }
    }

    /** For SIS the jump action is N(ln R₀ − 1 + 1/R₀), and I is the species that the total removes. */
    @Test
    void losesASpeciesThatATotalRemoves() {
        Model sis = Models.of(
                "[species]\nS = 60\nI = 40\n" + event("S = -1, I = 1", "2*S*I/100") + event("S = 1, I = -1", "I"));
        RayExit exit = exits(sis, JUMP, "0").get(1);
        assertThat(exit.action()).isCloseTo(100 * (Math.log(2) - 0.5), within(1e-9));
        assertThat(point(exit)).containsExactly(new double[] {100, 0}, within(1e-9));

        Model ring = Models.of("[species]\nA = 30\nB = 30\nC = 30\n" + event("A = -1, B = 1", "A")
                + event("B = -1, C = 1", "B") + event("C = -1, A = 1", "C"));
        assertThat(exits(ring, JUMP, "0").get(2).action()).isCloseTo(90 * Math.log(1.5), within(1e-5));
    }

    /** Maier and Stein's barrier is 0.5 while β < 4. */
    @ParameterizedTest
    @ValueSource(strings = {"4.5", "5"})
    void stopsPayingAtASaddle(String threshold) {
        RayExit exit =
                exits(Fixtures.maierStein(3, 1), DIFFUSION, threshold + ", 4").get(0);
        assertThat(exit.action()).isCloseTo(0.5, within(1e-7));
        assertThat(exit.saddle().orElseThrow()).containsExactly(new double[] {5, 5}, within(1e-8));
    }

    /** At β = 10 the ray along the axis, with action 0.5, is not a minimum; the barrier is about 0.34. */
    @Test
    void findsTheCheaperPathWhereRaysCross() {
        RayExit exit = exits(Fixtures.maierStein(10, 1), DIFFUSION, "4.5, 4").get(0);
        assertThat(exit.action()).isCloseTo(0.34, within(0.005));
    }

    /** W = 2U, where U = x⁴/4 − x²/2 has wells of depth 1/4 at ±1, and U(−2) = 2. */
    @Test
    void passesThroughASecondWell() {
        assertThat(exits(Fixtures.maierStein(1, 1), DIFFUSION, "3, 4").get(0).action())
                .isCloseTo(4.5, within(1e-6));
        Model line = Models.of(
                "[derived]\nx = \"X - 5\"\n[species]\nX = 6\n[drift]\nX = \"x - x^3\"\n[[noise]]\neffect = { X = \"1\" }\n");
        assertThat(exits(line, DIFFUSION, "3").get(0).action()).isCloseTo(4.5, within(1e-9));
        assertThat(exits(line, DIFFUSION, "4.5").get(0).saddle().orElseThrow()[0])
                .isCloseTo(5, within(1e-9));
        assertThat(exits(line, DIFFUSION, "4.5").get(0).action()).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void saysThatEnvironmentalNoiseNeverReachesZero() {
        String one = "[species]\nX = 1\n[drift]\nX = \"X*(1 - X)\"\n[[noise]]\neffect = { X = \"0.3*X\" }\n";
        String two = """
                species = { X = 1, Y = 1 }
                drift = { X = "X*(1 - X)", Y = "Y*(1 - Y)" }
                noise = [{ effect = { X = "0.3*X" } }, { effect = { Y = "0.3*Y" } }]
                """;
        for (String text : List.of(one, two)) {
            RayExit exit = exits(Models.of(text), DIFFUSION, "0").get(0);
            assertThat(exit.ray()).isEmpty();
            assertThat(exit.failure()).contains("grows without limit");
            assertThat(exits(Models.of(text), DIFFUSION, "0.2").get(0).action())
                    .isCloseTo(2 * (0.2 - 1 - Math.log(0.2)) / 0.09, within(1e-7));
        }
    }

    @Test
    void saysWhenAnotherSpeciesIsLostFirst() {
        List<RayExit> exits = exits(Models.preset("sir"), DIFFUSION, "0");
        assertThat(exits.get(0).failure()).contains("loss of I");
        assertThat(RayExit.likeliest(exits)).containsSame(exits.get(1));
    }

    @Test
    void costsNothingIfTheEquilibriumIsAlreadyBelowTheThreshold() {
        assertThat(exits(Models.preset("competition"), DIFFUSION, "60, 5")
                        .get(0)
                        .action())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aRateThatIsNegativeOnlyBetweenWholeCountsIsNoObstacle(int species) {
        // Deaths 1.02·N + N(N − 1)/50 are the logistic model's N + N²/50.
        StringBuilder toml = new StringBuilder(species == 1 ? "[species]\nA = 50\n" : "[species]\nA = 50\nB = 50\n");
        for (String x : List.of("A", "B").subList(0, species)) {
            toml.append(Fixtures.event(x + " = 1", "2*" + x))
                    .append(Fixtures.event(x + " = -1", "1.02*" + x))
                    .append(Fixtures.event(x + " = -1", x + "*(" + x + " - 1)/50"));
        }
        RayExit exit = Fixtures.exits(Models.of(toml.toString()), Hamiltonian.JUMP, "0")
                .get(0);
        assertThat(exit.action()).isCloseTo(50 * (1 - Math.log(2)), within(1e-5));
    }
}
