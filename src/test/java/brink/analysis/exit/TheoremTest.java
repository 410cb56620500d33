package brink.analysis.exit;

import static brink.analysis.exit.Regions.GARD;
import static brink.analysis.exit.Regions.GARDS_REGION;
import static brink.analysis.exit.Regions.NOISY_GARD;
import static brink.analysis.exit.Regions.PLANE;
import static brink.analysis.exit.Regions.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.base.InputException;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TheoremTest {
    /** Gard's Example 2; the values were computed independently with SciPy. */
    @Test
    void matchesTheReferenceValues() {
        assertThat(run(new Theorem.Request(GARD, GARDS_REGION)).verdicts())
                .hasSize(2)
                .allMatch(
                        verdict -> verdict.bound().isEmpty() && verdict.reason().contains("changes sign"));
        Theorem noisy = run(new Theorem.Request(NOISY_GARD, GARDS_REGION));
        assertThat(noisy.verdicts().get(0).bound().orElseThrow().c()).isCloseTo(0.1742, within(5e-5));
        assertThat(noisy.bound(0, 0.0935).orElseThrow()).isCloseTo(0.638, within(5e-4));
        assertThat(noisy.bound(1, 0.0935)).isEmpty();
        assertThat(noisy.verdicts().get(1).reason()).contains("LV₂ changes sign");
    }

    @Property(tries = 15, seed = "4")
    @Tag("exhaustive")
    void exampleOneGivesTheBowSawInequality(
            @ForAll @DoubleRange(min = 0.05, max = 0.95) double r,
            @ForAll @DoubleRange(min = 0.01, max = 0.99) double x) {
        Model model = Models.preset("gard-brownian").with("r", r).with("x0", x);
        double bound = judge(model, "0 < X^r < 1").bound(1, x - x * x).orElseThrow();
        assertThat(bound)
                .isCloseTo(Math.pow(x, r) - r * (1 - r) / 2 * (x - x * x), within(1e-7))
                .isGreaterThanOrEqualTo(x);
    }

    @Test
    void aNarrowDipIsNotOverlooked() {
        String model = """
                species = { X = 0.5, Y = 0.5 }
                drift = { X = "1 - %s*exp(-1e8*((X - 0.7123)^2 + (Y - 0.3771)^2))" }
                noise = [{ effect = { X = "1" } }, { effect = { Y = "1" } }]
                """;
        Theorem shallow = judge(Models.of(model.replace("%s", "0.75")), "0 < X < 1", "0 < Y < 1");
        assertThat(shallow.verdicts().get(0).bound().orElseThrow().c()).isBetween(0.25 - 1e-6, 0.25);
        Theorem deep = judge(Models.of(model.replace("%s", "1.01")), "0 < X < 1", "0 < Y < 1");
        assertThat(deep.verdicts().get(0).reason()).contains("changes sign");
    }

    @Test
    void aMissingLevelIsTheFunctionsOwnExtreme() {
        // LX = 2, and the disc ends at X = 1.
        Theorem theorem = judge(PLANE.with("u", 2), "X > 0", "X^2 + Y^2 < 1");
        assertThat(theorem.bound(0, 0.1).orElseThrow()).isCloseTo(1 - 0.5 - 2 * 0.1, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"X^2 + Y^2 < 1, no low side", "abs(X) + abs(Y) < 1, kink", "-5 < X^2 + Y^2 < 1, no low side"})
    void saysWhyItDoesNotApply(String condition, String reason) {
        Theorem.Verdict verdict = judge(PLANE, condition).verdicts().get(0);
        assertThat(verdict.bound()).isEmpty();
        assertThat(verdict.reason()).contains(reason);
    }

    @Test
    void writesLvAsGardDoes() {
        assertThat(Generator.inWords(GARD, GARDS_REGION, 0))
                .isEqualTo("V₁·(a − b·X − r·Y/(s + X) − 0.5·m·r·X/(s + X) + 0.5·k + 0.375·g₂²)");
        assertThat(Generator.inWords(PLANE, Regions.of(PLANE, "X^2 + Y^2 < 1"), 0))
                .isEqualTo("2·(u·X + 1)");
    }

    @ParameterizedTest
    @CsvSource({
        "X*Y^-0.5",
        "X^r*Y^(m - 1)",
        "m*X + Y",
        "X - log(X) + Y - log(Y)",
        "sqrt(X^2 + Y^2)",
        "(X - Y)^2/(1 + X)",
        "(X + Y + 1)^7",
        "exp(-X*Y)",
        "(2*X)^r",
        "((X - 1)^-2)^0.5",
        "2^X"
    })
    void tidyingKeepsTheValue(String function) {
        Expr written = Generator.apply(GARD.equations(), GARD.parse(function));
        Expr tidy = ExpandedSum.of(written).factored();
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 20; trial++) {
            double[] state = random.doubles(2, 0.1, 2).toArray();
            double[] parameters = random.doubles(GARD.values().length, 0.1, 2).toArray();
            double value = written.evaluate(state, parameters, 0);
            assertThat(tidy.evaluate(state, parameters, 0)).isCloseTo(value, within(1e-9 * (1 + Math.abs(value))));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "X + Y, between two levels",
        "X < Y, between two levels",
        "0 < X > 1, between two levels",
        "X == 1, between two levels",
        "0 < X < 1 < Y, between two levels",
        "2 < X < 1, must be below",
        "0 < X < t, time",
        "0 < X < 1/0, finite",
        "0 < Z < 1, not defined"
    })
    void aBadConditionIsExplained(String text, String reason) {
        assertThatThrownBy(() -> Condition.parse(text, GARD))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    private static Theorem judge(Model model, String... conditions) {
        return run(new Theorem.Request(model, Regions.of(model, conditions)));
    }
}
