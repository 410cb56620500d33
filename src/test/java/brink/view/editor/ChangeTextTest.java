package brink.view.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import brink.base.InputException;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangeTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            J -1, A +1     | J -1, A +1
            J-1 A+1        | J -1, A +1
            J = −1; A: 1   | J -1, A +1
            -J +A          | J -1, A +1
            -2 N1, +3*N2   | N1 -2, N2 +3
            N1 +1          | N1 +1
            J -> A         | J -1, A +1
            S + I -> 2 I   | S -1, I +1
            S+E→2E         | S -1, E +1
            A -> A + J     | A +0, J +1
            N ->           | N -1
            2 X -> 0       | X -2
            ∅ --> α        | α +1
            """)
    void readsListsAndReactions(String typed, String meaning) {
        assertThat(ChangeText.write(ChangeText.read(typed))).isEqualTo(meaning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            N1                      | gain or loss
            J, A                    | gain or loss
            J + A                   | gain or loss
            N +0.5                  | whole numbers
            N +0,5                  | whole numbers
            N -> 1.5 N              | whole numbers
            S -> I -> R             | one arrow
            S + -> I                | Each side
            N +99999999999999999999 | too large
            """)
    void explainsWhatItCannotRead(String typed, String advice) {
        assertThatThrownBy(() -> ChangeText.read(typed))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(advice);
    }

    @Property(tries = 200, seed = "1")
    void readsWhatItWrites(@ForAll("changes") Map<String, Integer> change) {
        assertThat(ChangeText.read(ChangeText.write(change))).isEqualTo(change);
    }

    @Provide
    Arbitrary<Map<String, Integer>> changes() {
        return Arbitraries.maps(
                        Arbitraries.of("S", "Sa", "E", "e5", "N1", "α", "_x", "nothing"), Arbitraries.integers())
                .ofMinSize(1)
                .ofMaxSize(5);
    }
}
