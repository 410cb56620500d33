package brink.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTest {
    @Test
    void anyNameWorks() {
        Model model = Models.of("""
                parameters = { lambda = 2, gamma = 3, beta = 5, E = 7, class = 11, "α" = 13, t = 17, pi = 19 }
                species = { S = 1, Sa = 10, I = 100, N = 1000 }
                events = [{ change = { S = 1 }, rate = "lambda*gamma*beta*E*class*α*t*pi + S + Sa + I + N" }]
                """);
        double[] rate = new double[1];
        model.equations()
                .kernel("test", model.equations()::rates)
                .compiled()
                .evaluate(model.start(), model.values(), 0, rate);
        assertThat(rate[0]).isEqualTo(2 * 3 * 5 * 7 * 11 * 13 * 17 * 19 + 1111);
        assertThat(model.features()).isEmpty();
    }

    /** Geritz, section 11.4, per unit of system size. */
    @Test
    void eventsThatChangeTwoSpeciesCorrelateTheNoise() {
        Model model = Models.preset("cannibalism").with("V", 1);
        assertThat(model.diffusion().at(8.5, 17)).containsExactly(340, -17, -17, 34);
        assertThat(model.jacobian().at(8.5, 17)).containsExactly(-20, 1.5, 2, -1);
    }

    @Test
    void aSliderNeverRecompiles() {
        Model model = Models.preset("competition");
        assertThat(model.with("alpha", 0.1).withStart(3, 4).equations()).isSameAs(model.equations());
    }

    /** Roozen's Table 1. */
    @ParameterizedTest
    @CsvSource({"predator-prey, 0.8, -0.7, 0.4", "mutualism, -0.7, -0.2, 0.4", "competition, 0.8, 0.2, 0.2"})
    void theShapeFollowsTheCoefficients(String preset, double alpha, double beta, double speed) {
        Model model = Models.preset(preset);
        assertThat(LotkaVolterra.SHAPE.stream().map(model::value))
                .containsExactly(alpha, beta, speed, speed, 50.0, 50.0, 50.0);
    }

    @Test
    void theCoefficientsFollowTheShapeAndKeepTheirTurnover() {
        Model competition = Models.preset("competition");
        Model helped = competition.with("alpha", -0.5).with("K", 100);
        assertThat(helped.value("lambda12")).isEqualTo(0.001);
        assertThat(helped.value("mu12")).isZero();
        assertThat(helped.value("lambda10")).isEqualTo(0.74);
        assertThat(helped.value("lambda11")).isEqualTo(0.002);
        assertThat(helped.drift().at(100, 100)).containsExactly(new double[2], within(1e-12));
        assertThat(helped.with("K", 50).with("alpha", 0.8)).isEqualTo(competition);
    }

    @Test
    void withoutAPositiveEquilibriumTheShapeSaysWhy() {
        Model model = Models.preset("competition").with("mu10", 1.5);
        assertThat(model.value("alpha")).isNaN();
        assertThatThrownBy(() -> model.with("alpha", 1)).hasMessageContaining("no positive equilibrium");
        assertThat(model.with("mu10", 0.64)).isEqualTo(Models.preset("competition"));
    }

    @Test
    void conservedTotalsAreRemoved() {
        Reduction dimers = Reduction.of(Models.of("""
                species = { P = 100, D = 5, X = 3 }
                events = [
                  { change = { P = -2, D = 1 }, rate = "P^2" },
                  { change = { P = 2, D = -1 }, rate = "D" },
                  { change = { X = 1 }, rate = "D" }]
                """));
        assertThat(dimers.reduced().speciesNames()).containsExactly("P", "X");
        assertThat(dimers.lift(new double[] {10, 7})).containsExactly(10, 50, 7);
        assertThat(dimers.reduced().rates().at(10, 7)).containsExactly(100, 50, 50);
        Model flows = Models.of("species = { S = 9, I = 1 }\ndrift = { S = \"I - S*I\", I = \"S*I - I\" }");
        assertThat(Reduction.of(flows).totals()).containsExactly("S + I = 10");
    }

    @Test
    void derivedQuantitiesCannotLoopOrExplode() {
        assertThatThrownBy(() -> Models.of("derived = { a = \"b\", b = \"a\" }\nspecies = { X = 1 }"))
                .hasMessageContaining("a → b → a");
        StringBuilder doubling = new StringBuilder("[species]\nd0 = 1\n[derived]\n");
        for (int i = 1; i < 60; i++) {
            doubling.append("d" + i + " = \"d" + (i - 1) + " * d" + (i - 1) + "\"\n");
        }
        assertThatThrownBy(() -> Models.of(doubling.toString())).hasMessageContaining("too large");
    }
}
