package brink.analysis.extinction.internal.splitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.io.toml.TomlReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelCalendarTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            2; true; 0; 0
            2 + sin(2*pi*(t - 1)/3); true; 3; 0
            3 + sin(pi*t) + cos(2*pi*t/3); true; 6; 0
            if(mod(t, 12) < 4, 1, 2); true; 12; 0
            if(mod(floor(t), 2) < 1, 1, 2); true; 2; 0
            if(t > 50, 1, 2); true; 0; 50
            1 + min(t/10, 3); true; 0; 30
            1 + max(t/10, 3); false; 0; 0
            2 + 0.001*t; false; 0; 0
            3 + sin(t) + sin(2*pi*t); false; 0; 0
            """)
    void readsWhenRatesRepeat(String rate, boolean repeats, double period, double lastChange) {
        ModelCalendar calendar = ModelCalendar.of(TomlReader.read(
                        "format = 1\nspecies = { N = 5 }\nevents = [{ change = { N = 1 }, rate = \"" + rate + "\" }]")
                .model());
        assertThat(calendar.repeats()).isEqualTo(repeats);
        assertThat(calendar.period()).isCloseTo(period, within(1e-9));
        assertThat(calendar.lastChange()).isCloseTo(lastChange, within(1e-9));
    }
}
