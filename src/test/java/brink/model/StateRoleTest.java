package brink.model;

import static brink.model.StateRole.DRIVER;
import static brink.model.StateRole.PARAMETER;
import static brink.model.StateRole.POPULATION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateRoleTest {
    private static final String BASE = """
            [parameters]
            h = 0.1
            [species]
            N = "200*h"
            C = 0
            [[events]]
            change = { N = -1 }
            rate = "h*N"
            """;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "[[events]];change = { N = -1, C = 1 };rate = 'N'|TALLY",
                "[drift];C = 'h*N^2/(1 + N)'|TALLY",
                "[[interventions]];at = 1;set = { C = 'C + binomial(N, h)' };[[interventions]];at = 2;set = { C = 0 }|TALLY",
                "[[events]];change = { C = 1 };rate = 'C'|POPULATION",
                "[[events]];change = { C = 1 };rate = 1;[[events]];change = { C = -1 };rate = 1|POPULATION",
                "[drift];C = '-h*N'|POPULATION",
                "[drift];C = 'N';[[noise]];effect = { C = 1 }|POPULATION",
                "[drift];C = 'N';[[interventions]];when = 'C > 5';set = { N = 0 }|POPULATION"
            })
    void aTallyOnlyCounts(String rest, StateRole role) {
        assertThat(Models.of(BASE + rest.replace(';', '\n')).roles()).containsExactly(POPULATION, role);
    }

    @Test
    void aParameterThatChangesBecomesAStateThatStartsAtItsValue() {
        Model model = Models.of(
                        BASE
                                + "[environment]\nrain = { mean = -1, sd = 1, memory = 1 }\n[[interventions]]\nat = '10*h'\nset = { h = '2*h' }")
                .with("h", 0.3);
        assertThat(model.roles()).containsExactly(POPULATION, POPULATION, DRIVER, PARAMETER);
        assertThat(model.start()).containsExactly(60, 0, -1, 0.3);
        assertThat(model.rates().at(10, 0, 0, 0.5)).containsExactly(5);
        assertThat(model.withStart(1, 2).start()).containsExactly(1, 2, -1, 0.3);
        assertThat(model.withStart(1, 2, 3, 4).start()).containsExactly(1, 2, -1, 4);
    }

    /** The stationary covariance of dx = −x/m dt + noise is D/(1/m₁ + 1/m₂). */
    @ParameterizedTest
    @CsvSource({"2", "0.5", "1.3"})
    void driversHaveTheStatedCovarianceWhateverTheirMemories(double memory) {
        Model model = Models.of(BASE + """
                [environment]
                a = { sd = 0.3, memory = "h", correlation = { c = 0.2 } }
                b = { sd = 1, memory = 0.5, correlation = { a = -0.4 } }
                c = { sd = 2, memory = 0.5, correlation = { b = 0.5 } }
                """).with("h", memory);
        double[] diffusion = model.diffusion().at(model.start());
        double[] jacobian = model.jacobian().at(model.start());
        double[][] covariance = {{0.09, -0.12, 0.12}, {-0.12, 1, 1}, {0.12, 1, 4}};
        for (int i = 2; i < 5; i++) {
            for (int j = 2; j < 5; j++) {
                assertThat(-diffusion[5 * i + j] / (jacobian[6 * i] + jacobian[6 * j]))
                        .isCloseTo(covariance[i - 2][j - 2], within(1e-12));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0.9, 0.9, -0.9", "1, 0.5, 0.2"})
    void correlationsThatCannotHoldTogetherAreRefused(double ab, double ac, double bc) {
        assertThatThrownBy(() -> Models.of(BASE
                        + "[environment]\na = { sd = 1, memory = 1 }\nb = { sd = 1, memory = 1, correlation = { a = "
                        + ab + " } }\nc = { sd = 1, memory = 1, correlation = { a = " + ac + ", b = " + bc + " } }"))
                .hasMessageContainingAll("driver \"c\"", "impossible together");
    }
}
