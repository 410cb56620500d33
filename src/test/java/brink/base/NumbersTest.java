package brink.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NumbersTest {
    @Property(seed = "1", tries = 300)
    void exactTextReadsBack(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits);
        if (Double.isFinite(value)) {
            assertThat(Numbers.parse(Numbers.exact(value))).isEqualTo(value + 0.0);
        }
    }

    @Test
    void showsOnlyTheDigitsAskedFor() {
        assertThat(Numbers.significant(406.7866, 3)).isEqualTo("407");
        assertThat(Numbers.significant(724211.6, 3)).isEqualTo("7.24e5");
        assertThat(Numbers.withError(12.99612, 0.0041)).isEqualTo("12.996 ± 0.005");
        assertThat(Numbers.fromLog(1000 * Math.log(10) + Math.log(2.5), 4)).isEqualTo("2.5e1000");
    }

    @Test
    void readsDecimalCommasButNotAmbiguousOnes() {
        assertThat(Numbers.parse("0,5")).isEqualTo(0.5);
        assertThat(Numbers.parseList("0,5; −2")).containsExactly(0.5, -2);
        assertThatThrownBy(() -> Numbers.parse("35,000")).hasMessageContaining("ambiguous");
        assertThatThrownBy(() -> Numbers.parse("1f")).isInstanceOf(InputException.class);
    }
}
