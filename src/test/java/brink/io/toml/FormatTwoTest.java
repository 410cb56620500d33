package brink.io.toml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import brink.Models;
import brink.model.Definition;
import brink.model.Document;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatTwoTest {
    /** A permanent sample: it must always open, and mean the same. */
    static final String EVERY_KEY = """
            format = 2
            [parameters]
            f = 0.8
            h = 0
            K = 100
            [species]
            J = 0
            A = 10
            [environment]
            rain = { mean = 0, sd = 0.3, memory = 2 } # wet years
            frost = { sd = 1, memory = 0.5, correlation = { rain = -0.4 }, local = true }
            [matrix]
            draw = { luck = "lognormal(1, 0.1)" }
            [[matrix.years]]
            name = "good"
            weight = 3
            survival = [[0, 0], [0.4, 0.7]]
            births = [[0, "f*luck*max(0, 1 - (J + A)/K)"], [0, 0]]
            [[matrix.years]]
            survival = [[0, 0], [0.2, 0.6]]
            [[events]]
            name = "hunting"
            change = { A = -1 }
            rate = "h*A*exp(rain + frost)/total(A)"
            [[interventions]]
            name = "drought"
            rate = "1/20"
            local = true
            draw = { spared = "beta(2, 5)" }
            set = { J = "binomial(J, spared)", A = "binomial(A, 0.5)" }
            [[interventions]]
            name = "quota"
            at = 10
            delay = 1
            priority = 2
            persistent = false
            values_at_trigger = true
            set = { h = "0.1" }
            [patches]
            names = ["north", "south"]
            values = { K = [100, 40] }
            start = { A = [80, 0] }
            dispersal = { A = [[0, 0.05], [0.1, 0]], J = { rate = 0.01, layout = "chain" } }
            [loss]
            when = "J + A <= 20"
            horizon = 100
            [scenarios.protection]
            set = { f = 0.9, K = "2*K" }
            start = { A = [80, 5] }
            without = ["quota"]
            [scenarios."no hunt"]
            without = ["hunting"]
            """;

    @Test
    void everyKeyIsRead() {
        Model model = TomlReader.read(EVERY_KEY).model();
        assertThat(model.speciesNames())
                .containsExactly("J_north", "A_north", "J_south", "A_south", "rain", "frost_north", "frost_south", "h");
        assertThat(model.start()).containsExactly(0, 80, 0, 0, 0, 0, 0, 0);
        assertThat(model.features())
                .containsExactly(
                        ModelFeature.STAGE_MATRIX,
                        ModelFeature.DRIVERS,
                        ModelFeature.INTERVENTIONS,
                        ModelFeature.RANDOM_INTERVENTIONS,
                        ModelFeature.RANDOM_DRAWS,
                        ModelFeature.QUEUED_INTERVENTIONS,
                        ModelFeature.CHANGING_PARAMETERS);
        assertThat(model.loss().words()).isEqualTo("the whole population falls to 20 or fewer");
        assertThat(model.loss().horizon()).hasValue(100);
        Model protection = model.inScenario("protection");
        assertThat(protection.start()).startsWith(0, 80, 0, 5).hasSize(7);
        assertThat(protection.values()).containsExactly(0.9, 0, 200, 80);
        assertThat(model.inScenario("no hunt").eventCount()).isEqualTo(4);
    }

    @Test
    void aFreshFileReadsBackTheSame() {
        Model model = TomlReader.read(EVERY_KEY).model();
        String text = TomlWriter.write(Document.of(model));
        assertThat(text).startsWith("format = 2\n").contains("[[matrix.years]]", "[scenarios.protection]");
        assertThat(TomlReader.read(text).model()).isEqualTo(model);
    }

    @Test
    void savingRewritesOnlyWhatChanged() {
        Document document = TomlReader.read(EVERY_KEY);
        assertThat(TomlWriter.write(document.withModel(document.model().with("K_south", 55))))
                .isEqualTo(EVERY_KEY.replace("[100, 40]", "[100, 55]"));
    }

    @Test
    void tablesComeAndGoWithoutLosingComments() {
        Document full = TomlReader.read(EVERY_KEY);
        Document plain = TomlReader.read("format = 1 # mine\n[species]\nA = 10\n");
        String grown = TomlWriter.write(plain.withModel(full.model()));
        assertThat(grown).startsWith("format = 2 # mine");
        assertThat(TomlReader.read(grown).model()).isEqualTo(full.model());
        String shrunk = TomlWriter.write(full.withModel(plain.model()));
        assertThat(shrunk).contains("format = 1", "# wet years");
        assertThat(TomlReader.read(shrunk).model()).isEqualTo(plain.model());
    }

    @Test
    void formatTwoIsWrittenOnlyWhenNeeded() {
        Model model = Models.preset("logistic");
        assertThat(TomlWriter.write(Document.of(model))).startsWith("format = 1\n");
        for (Model grown : List.of(
                model.withLoss(new Definition.Loss("", 50.0)),
                Models.of("[parameters]\nK = 1\n[species]\nN = 1\n[drift]\nK = 1"))) {
            assertThat(TomlWriter.write(Document.of(grown))).startsWith("format = 2\n");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "[[0, 0], [0.4, 0.7]]|[[0.7, 0], [0.4, 0.7]]|17|column 1 of \"survival\" of the matrix of year 1|add up to 1.1",
                "[[0, 0], [0.2, 0.6]]|[[0, 0], [0.2]]|20|row 2 of \"survival\" of the matrix of year 2|must be 2 by 2",
                "[[0, 0], [0.2, 0.6]]|[[0, 0], [-0.2, 0.6]]|20|row 2, column 1|cannot be negative",
                "survival = [[0, 0], [0.2, 0.6]]|projection = [[0, 0], [0.2, 0.6]]|20|projection|individuals = false",
                "f*luck|g*luck|18|row 1, column 2|\"g\" is not defined",
                "rain = -0.4|rain = -0.9|11|driver \"frost\"|at most 0.8",
                "rain = -0.4|rain = 1.5|11|driver \"frost\"|between −1 and 1",
                "rain = -0.4|rian = 0.1|11|driver \"frost\"|rain",
                "memory = 2|memory = 0|10|driver \"rain\"|above 0",
                "binomial(A, 0.5)|binomial(A, 1.5)|30|intervention \"drought\"|p must be a probability",
                "beta(2, 5)|beta(2)|29|intervention \"drought\"|beta(a, b)",
                "h*A*exp|poisson(h)*A*exp|24|event \"hunting\"|draws a random number",
                "rate = \"1/20\"|rate = -1|27|intervention \"drought\"|cannot be negative",
                "[\"quota\"]|[\"quotas\"]|50|scenario \"protection\"|quota",
                "f = 0.9|g = 0.9|48|scenario \"protection\"|\"g\" is not a parameter",
                "[100, 40]|[100]|41|K of \"values\" of the patches|each of the 2 patches",
                "[[0, 0.05], [0.1, 0]]|[[0.9, 0.05], [0.1, 0]]|43|A of \"dispersal\"|to itself",
                "[[0, 0.05], [0.1, 0]]|\"m\"|43|A of \"dispersal\"|\"m\" is not defined",
                "[80, 0]|[80, -1]|42|A of \"start\"|cannot be negative",
                "J + A <= 20|J + A|45|loss condition|compare",
                "horizon = 100|horizon = 0|46|horizon|above 0"
            })
    void mistakesAreNamedWithTheirPlace(String good, String bad, int line, String place, String reason) {
        assertThatThrownBy(() -> TomlReader.read(EVERY_KEY.replace(good, bad)))
                .isInstanceOfSatisfying(
                        SourceException.class, e -> assertThat(e.line()).isEqualTo(line))
                .hasMessageContainingAll(place, reason);
    }
}
