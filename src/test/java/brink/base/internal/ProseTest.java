package brink.base.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProseTest {
    @ParameterizedTest
    @CsvSource({
        "129, 10, about 130",
        "129, 4, about 129",
        "129, 99, about 130",
        "0.0129, 0.001, about 0.013",
        "1234.4, 0.01, 1234",
        "3.14159, 0, 3.14",
        "-996, 20, about -1000"
    })
    void roundsNoFurtherThanTheError(double value, double error, String words) {
        assertThat(Prose.about(value, error)).isEqualTo(words);
    }

    @ParameterizedTest
    @CsvSource({"1, years, 1 year", "13, yr, 13 years", "13, Day, 13 days", "13, '', 13 time units", "2, Myr, 2 Myr"})
    void writesUnitsAsASentenceDoes(String amount, String unit, String words) {
        assertThat(Prose.duration(amount, unit)).isEqualTo(words);
    }

    @Test
    void setsPowersOfTenButLeavesNamesAlone() {
        assertThat(Prose.powersOfTen("3.2e12, 1e-5 and x2e3")).isEqualTo("3.2\u00a0×\u00a010¹², 10⁻⁵ and x2e3");
    }
}
