package brink.view.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.base.Symbols;
import brink.model.Document;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Parser;
import brink.model.expr.Scope;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EquationTextTest {
    @Test
    void writesTheDriftAndDiffusionOfCannibalism() {
        assertThat(EquationText.lines(Models.preset("cannibalism")))
                .containsExactly(
                        "dJ/dt = α·A − μ·J − γ·J·A/V − β·J",
                        "dA/dt = β·J − ν·A",
                        "Var(J) = α·A + μ·J + γ·J·A/V + β·J",
                        "Var(A) = β·J + ν·A",
                        "Cov(J, A) = −β·J");
    }

    @Test
    void keepsDerivedNamesAndShowsWeightsNoiseAndInterventions() {
        Model model = Models.of("""
                parameters = { k = 1 }
                derived = { total = "X + Y" }
                species = { X = 9, Y = 1, Z = 1 }
                events = [{ change = { X = -2 }, rate = "k*X^2/total" }]
                drift = { Y = "-(1 - Y)" }
                noise = [{ effect = { X = "0.2*X", Y = "-0.1*Y" } }]
                interventions = [{ at = 5, every = 2, set = { X = "X/2" } }]
                """);
        assertThat(EquationText.lines(model))
                .containsExactly(
                        "dX/dt = −2·k·X²/total",
                        "dY/dt = −1 + Y",
                        "dZ/dt = 0",
                        "total = X + Y",
                        "Var(X) = 4·k·X²/total + (0.2·X)²",
                        "Var(Y) = (−0.1·Y)²",
                        "Cov(X, Y) = −0.2·X·0.1·Y",
                        "At time 5, then every 2: X → X/2");
    }

    @Test
    void showsMatricesDriversCatastrophesPatchesAndScenarios() {
        Model model = Models.of("""
                parameters = { f = 0.8, K = 100, h = 0 }
                species = { J = 0, A = 10 }
                drift = { h = "mod(t, 12)" }
                environment = { rain = { sd = 0.3, memory = 2 }, frost = { sd = 1, memory = 1, correlation = { rain = -0.4 } } }
                interventions = [{ rate = "1/20", local = true, draw = { p = "beta(2, 5)" }, set = { J = "binomial(J, p)" } }]
                loss = { when = "J + A <= 20", horizon = 100 }
                scenarios = { guard = { set = { f = 0.9 }, start = { A = 5 } } }
                [matrix]
                years = [{ weight = 3, survival = [[0, 0], [0.4, 0.7]], births = [[0, "f*(1 - total(A)/K)"], [0, 0]] }, { survival = [[0, 0], [0.2, 0.6]] }]
                [patches]
                names = ["north", "south"]
                values = { K = [100, 40] }
                dispersal = { A = [[0, 0.05], [0.1, 0]] }
                """);
        assertThat(EquationText.lines(model))
                .containsExactly(
                        "n(t + 1) = (S + F)·n(t) on average",
                        "Survival S = [[0, 0], [0.4, 0.7]]",
                        "Births F = [[0, F₁₂], [0, 0]]",
                        "F₁₂ = f·(1 − total(A)/K)",
                        "Survival S = [[0, 0], [0.2, 0.6]]",
                        "dA/dt = arrivals − departures",
                        "dh/dt = mod(t, 12)",
                        "rain ~ normal(0, 0.3), memory 2, shared",
                        "frost ~ normal(0, 1), memory 1, shared",
                        "Corr(frost, rain) = −0.4",
                        "p ~ beta(2, 5)",
                        "J → binomial(J, p)",
                        "K in north, south = [[100], [40]]",
                        "Moves of A: M = [[0, 0.05], [0.1, 0]]",
                        "f → 0.9",
                        "A(0) → 5");
        assertThat(EquationText.blocks(model))
                .extracting(EquationText.Block::meaning)
                .contains("In 75% of years", "At random times, at the rate 1/20, in each patch on its own");
        assertThat(EquationText.question(Document.of(model)).meaning()).contains("20 or fewer", "100");
    }

    @Test
    void manyPatchesTakeNoMoreLinesThanFew() {
        Model model = Models.of("""
                species = { N = 9 }
                events = [{ change = { N = -1 }, rate = "N" }]
                patches = { count = 200, dispersal = { N = { rate = 0.1, layout = "ring" } } }
                """);
        assertThat(EquationText.lines(model))
                .containsExactly(
                        "dN/dt = −N + arrivals − departures", "Var(N) = N", "N: 0.1 to each neighbour in a ring");
        assertThat(EquationText.events(model).rows()).hasSize(1);
    }

    /** The printed text, read back, against the compiled model. Constants are printed to six digits. */
    @ParameterizedTest
    @MethodSource("brink.view.editor.TablesTest#presets")
    void whatIsShownIsWhatIsComputed(String preset) {
        Model whole = Models.preset(preset);
        // The equations are those of one patch, between any yearly steps.
        Model model = Model.of(whole.definition().toBuilder()
                .patches(null)
                .matrix(null)
                .scenarios(List.of())
                .build());
        int n = model.dimension();
        double[] state = model.start();
        for (int i = 0; i < n; i++) {
            state[i] = 1.3 * state[i] + 0.1 * (i + 1);
        }
        Map<String, Expr> values = new HashMap<>();
        for (String name : model.equations().scope().names()) {
            values.put(Symbols.pretty(name), Algebra.number(model.parse(name).evaluate(state, model.values(), 0)));
        }
        Map<String, Double> shown = new HashMap<>();
        for (String line : EquationText.lines(model)) {
            String[] sides = line.split(" = ", 2);
            if (sides.length == 2) {
                shown.put(sides[0], Parser.parse(sides[1], Scope.of(values)).evaluate(state, new double[0], 0));
            }
        }
        for (int i = 0; i < n; i++) {
            double drift = model.equations().drift().get(i).evaluate(state, model.values(), 0);
            assertThat(shown.get("d" + model.symbol(i) + "/dt")).isCloseTo(drift, within(1e-6 * Math.abs(drift)));
            for (int j = i; j < n; j++) {
                String name = i == j
                        ? "Var(" + model.symbol(i) + ")"
                        : "Cov(" + model.symbol(i) + ", " + model.symbol(j) + ")";
                double noise = model.equations().diffusion().get(i * n + j).evaluate(state, model.values(), 0);
                assertThat(shown.getOrDefault(name, 0.0)).as(name).isCloseTo(noise, within(1e-6 * Math.abs(noise)));
            }
        }
    }
}
