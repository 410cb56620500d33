package brink.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.io.toml.SourceException;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatchesTest {
    private static final String LOCAL = """
            [parameters]
            e = 2
            K = 1
            m = 0.1
            [derived]
            crowding = "A/K"
            [species]
            A = "K/2"
            [[events]]
            change = { A = 1 }
            rate = "e*A*1e0"
            [[events]]
            change = { A = -1 }
            rate = "crowding*total(A) + total(A^2)"
            [patches]
            """;
    private static final String TWO = LOCAL + """
            names = ["North Island", "south"]
            values = { K = [100, 40] }
            dispersal = { A = [[0, 0.05], ["m*crowding", 0]] }
            """;

    @Test
    void patchesMeanTheModelWrittenOutByHand() {
        Model model = Models.of(TWO);
        assertThat(model.speciesNames()).containsExactly("A_North_Island", "A_south");
        assertThat(model.start()).containsExactly(50, 20);
        double north = 30;
        double south = 8;
        double squares = north * north + south * south;
        double southward = 0.1 * north / 100 * north - 0.05 * south;
        assertThat(model.drift().at(north, south))
                .containsExactly(
                        new double[] {
                            2 * north - north / 100 * 38 - squares - southward,
                            2 * south - south / 40 * 38 - squares + southward
                        },
                        within(1e-10));
        assertThat(model.parse("A + total(A > 10)").evaluate(new double[] {north, south}, model.values(), 0))
                .isEqualTo(39);
    }

    @Test
    void valuesAndStartsAreSetForOnePatchOrAll() {
        Model model = Models.of(TWO);
        assertThat(model.with("K_south", 60).start()).containsExactly(50, 30);
        assertThat(model.with("K", 60).start()).containsExactly(30, 30);
        assertThat(model.value("K")).isEqualTo(70);
        assertThat(model.with("m", 1).equations()).isSameAs(model.equations());
        Model moved = model.withStart(3, 4).with("K_south", 60).with("m", 0.2);
        assertThat(moved.start()).containsExactly(3, 4);
        assertThat(Model.of(moved.definition()).values()).containsExactly(moved.values());
        assertThat(model.withValues(moved.values()).values()).containsExactly(2, 0.2, 100, 60);
        assertThat(Model.of(model.expanded()).drift().at(1, 2))
                .containsExactly(model.drift().at(1, 2));
    }

    @ParameterizedTest
    @CsvSource({"all, 20", "chain, 8", "ring, 10"})
    void aLayoutSaysWhichPatchesAreJoined(String layout, int moves) {
        assertThat(Models.of(LOCAL + "count = 5\ndispersal = { A = { rate = 'm', layout = '" + layout + "' } }")
                        .eventCount())
                .isEqualTo(10 + moves);
    }

    @Test
    void aSharedInterventionStrikesAllPatchesAndALocalOneEach() {
        String flood = "[[interventions]]\nrate = 1\nset = { A = 'binomial(A, 0.5)', m = 0 }\n";
        Model shared = Models.of(TWO + flood);
        assertThat(shared.equations().triggers())
                .singleElement()
                .satisfies(trigger -> assertThat(trigger.set()).hasSize(3));
        Model local = Models.of(TWO + flood + "local = true");
        assertThat(local.equations().triggers()).hasSize(2);
        assertThat(local.speciesNames()).endsWith("m_North_Island", "m_south");
    }

    @Test
    void aMistakeKeepsItsColumnAsWritten() {
        assertThatThrownBy(() -> Models.of(TWO.replace("e*A*1e0", "A*A*q")))
                .isInstanceOfSatisfying(
                        SourceException.class,
                        e -> assertThat(new int[] {e.line(), e.column()}).containsExactly(12, 13));
        assertThatThrownBy(() -> Models.of(TWO.replace("m = 0.1", "m = 0.1\nA_south = 1")))
                .hasMessageContaining("A_south");
    }

    @Test
    @Tag("exhaustive")
    void twoHundredPatchesOfFiveStagesFit() {
        Model model = Models.of("""
                [species]
                a = 1
                b = 1
                c = 1
                d = 1
                e = 1
                [patches]
                count = 200
                dispersal = { a = 0.01, e = { rate = 1, layout = "ring" } }
                [loss]
                when = "a + b + c + d + e <= 5"
                """);
        assertThat(model.eventCount()).isEqualTo(200 * 199 + 400);
        assertThat(model.patches().orElseThrow().index(199, 4)).isEqualTo(model.dimension() - 1);
        assertThat(model.loss().words()).isEqualTo("the whole population falls to 5 or fewer");
        assertThat(Arrays.stream(model.drift().at(model.start()))
                        .map(Math::abs)
                        .max()
                        .orElseThrow())
                .isLessThan(1e-12);
    }
}
