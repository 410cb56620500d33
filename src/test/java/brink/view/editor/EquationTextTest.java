package brink.view.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.base.Symbols;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Parser;
import brink.model.expr.Scope;
import java.util.HashMap;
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

    /** The printed text, read back, against the compiled model. Constants are printed to six digits. */
    @ParameterizedTest
    @MethodSource("brink.view.editor.TablesTest#presets")
    void whatIsShownIsWhatIsComputed(String preset) {
        Model model = Models.preset(preset);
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
