package brink.model;

import static org.assertj.core.api.Assertions.assertThat;

import brink.Models;
import brink.model.Definition.Loss;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LossConditionTest {
    private static final Model STAGES =
            Models.of("[parameters]\nK = 40\n[derived]\nmass = '0.5*J + 2*A'\n[species]\nJ = 5\nA = 5\nB = 5");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|any population dies out|3|true",
                "J + A <= 20|J + A falls to 20 or fewer|1|true",
                "J + A + B == 0|the whole population dies out|1|true",
                "K/2 >= B + A + J|the whole population falls to 20 or fewer|1|true",
                "mass < K/4|mass falls below 10|1|true",
                "or(J <= 3, A <= 3, B <= 3)|any population falls to 3 or fewer|3|true",
                "or(J <= 0, A <= 7)|J dies out or A falls to 7 or fewer|2|false",
                "and(J <= 0, A <= 0)|J dies out and A dies out|0|true",
                "J*A <= 12|J·A falls to 12 or less|0|true",
                "A >= 15|A rises to 15 or more|1|false",
                "J < A|J < A holds|1|false",
                "not(A > 4)|not(A > 4) holds|0|false"
            })
    void everyFormOfAConditionAgrees(String when, String words, int levels, boolean oneQuantity) {
        Model model = STAGES.withLoss(new Loss(when, null));
        LossCondition loss = model.loss();
        assertThat(loss.words()).isEqualTo(words);
        assertThat(loss.linearLevels()).hasSize(levels);
        assertThat(loss.fallingQuantity().isPresent()).isEqualTo(oneQuantity);
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; k < 2000; k++) {
            double[] state =
                    random.ints(3, 0, k % 2 == 0 ? 3 : 21).asDoubleStream().toArray();
            boolean lost = loss.holds(state, 0);
            double margin = loss.margin().evaluate(state, model.values(), 0);
            assertThat(lost ? margin <= 0 : margin >= 0).isTrue();
            loss.fallingQuantity()
                    .ifPresent(form -> assertThat(below(
                                    form.quantity().evaluate(state, model.values(), 0), form.level(), form.strict()))
                            .isEqualTo(lost));
            if (levels > 0) {
                assertThat(loss.linearLevels().stream()
                                .anyMatch(form -> below(
                                        IntStream.range(0, 3)
                                                .mapToDouble(i -> form.weights()[i] * state[i])
                                                .sum(),
                                        form.level(),
                                        form.strict())))
                        .isEqualTo(lost);
            }
        }
    }

    private static boolean below(double value, double level, boolean strict) {
        return strict ? value < level : value <= level;
    }
}
