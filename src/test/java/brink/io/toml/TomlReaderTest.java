package brink.io.toml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import brink.io.Samples;
import brink.model.Definition;
import brink.model.Definition.Event;
import brink.model.Definition.Header;
import brink.model.Definition.Intervention;
import brink.model.Definition.Noise;
import brink.model.Definition.Parameter;
import brink.model.Definition.Species;
import brink.model.Definition.Term;
import brink.model.Document;
import brink.model.Model;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TomlReaderTest {
    @Test
    @SuppressWarnings("deprecation") // The released constructor must go on meaning the same too.
    void formatOneAlwaysMeansThis() {
        Document document = TomlReader.read(Samples.EVERY_KEY);
        String about = "Two lines, with \"quotes\",\na # that is no comment, and a backslash \\.";
        assertThat(document.model().definition())
                .isEqualTo(new Definition(
                        new Header("Every key", about, "year", "V"),
                        List.of(
                                new Parameter("alpha", 10, 2.0, 30.0, "Births per adult"),
                                Parameter.of("beta", 2),
                                Parameter.of("γ", 1),
                                new Parameter("mu", 0.5, 0.0, null, ""),
                                new Parameter("V", 100, null, 1000.0, "")),
                        List.of(new Term("risk", "1 + γ*A/V")),
                        List.of(new Species("J", "8.5*V", "Juveniles"), new Species("A", "1700", "")),
                        List.of(
                                new Event("birth", Map.of("J", 1), "alpha*A"),
                                new Event("maturation", Map.of("J", -1, "A", 1), "beta*J"),
                                new Event("", Map.of("J", -1), "risk*J + mu*J")),
                        List.of(new Term("A", "-0.1*A")),
                        List.of(new Noise("weather", List.of(new Term("J", "0.2*J"), new Term("A", "0.05*A")))),
                        List.of(
                                new Intervention("cull", "5", "beta", "", true, List.of(new Term("A", "floor(A/2)"))),
                                new Intervention(
                                        "restock",
                                        "",
                                        "",
                                        "A < 10",
                                        false,
                                        List.of(new Term("A", "A + 50"), new Term("J", "0")))),
                        false));
        assertThat(document.settings().values())
                .isEqualTo(Map.of(
                        "phase.levels", "50, 95",
                        "axes.scaled", "true",
                        "simulation.seed", "7",
                        "census.table", "time,J,A\n0,850,1700\n1,,1650\n"));
    }

    @Test
    void formatOneOfRoozensFamilyAlwaysMeansThis() {
        Model model = TomlReader.read(Samples.LOTKA_VOLTERRA).model();
        assertThat(model.speciesNames()).containsExactly("Red", "Grey");
        assertThat(model.start()).containsExactly(40, 5);
        assertThat(model.value("alpha")).isEqualTo(1.5);
        assertThat(model.drift().at(new double[] {40, 60})).containsExactly(0, 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "format = 1|format = 3|2|newer Brink",
                "format = 1|format = 3 {{|2|newer Brink",
                "time_unit|time_units|7|Did you mean \"time_unit\"?",
                "rate = \"alpha*A\"|rat = \"alpha*A\"|35|Did you mean \"rate\"?",
                "rate = \"alpha*A\"|rate = \"alhpa*A\"|35|Did you mean \"alpha\"?",
                "rate = \"alpha*A\"|rate = alpha*A|35|go in quotes",
                "rate = \"alpha*A\"|rate = 2*A|35|go in quotes",
                "rate = \"alpha*A\"|rate = “alpha*A”|35|straight quotes",
                "rate = \"alpha*A\"|rate = \"alpha*A|35|not closed",
                "beta  = 2.0|beta = 2,5|14|take a point",
                "beta  = 2.0|beta = .5|14|digit on each side",
                "beta  = 2.0|β = 2|14|name with letters",
                "beta  = 2.0|alpha = 2|14|given once",
                "at_start = false|at_start = False|62|lower case"
            })
    void mistakesAreLocatedAndExplained(String from, String to, int line, String advice) {
        assertThatThrownBy(() -> TomlReader.read(Samples.EVERY_KEY.replace(from, to)))
                .isInstanceOfSatisfying(
                        SourceException.class, e -> assertThat(e.line()).isEqualTo(line))
                .hasMessageContaining(advice);
    }
}
