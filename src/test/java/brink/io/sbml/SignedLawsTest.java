package brink.io.sbml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.io.foreign.Imported;
import brink.model.Definition.Event;
import brink.model.Document;
import brink.model.Model;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignedLawsTest {
    private static final String IMMIGRATION = "[[events]]\nchange = { N = 1 }\nrate = '0.1'\n";
    private static final String DEATH = "[[events]]\nchange = { N = -1 }\nrate = 'N'\n";

    private static String sbml(int start, int change, String law, String more) {
        Model model = Models.of("[parameters]\nk = -2\n[derived]\nnet = '5 - N'\n[species]\nN = " + start
                + "\n[[events]]\nchange = { N = " + change + " }\nrate = '" + law + "'\n" + more);
        return SbmlWriter.write(Document.of(model), SbmlWriter.Style.UNGUARDED)
                .replaceFirst("(?s)<workspace.*</workspace>", "");
    }

    private static Imported read(int start, int change, String law, String more) {
        return SbmlReader.read(sbml(start, change, law, more), OptionalDouble.empty());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "150|N*(1 - N/100)|N|N*(N/100)",
                "50|N*(1 - N/100.5)|N|N*(N/100.5)",
                "50|N - N^2/1234567.5|N|N^2/1234567.5",
                "9|net|5|N",
                "150|N*log(100/N)|max(N*log(100/N), 0)|max(-N*log(100/N), 0)",
                "9|N*sin(t)|max(N*sin(t), 0)|max(-N*sin(t), 0)",
                "9|k*N|max(k*N, 0)|max(-k*N, 0)"
            })
    void aLawThatTurnsNegativeBecomesTwoEvents(int start, String law, String forward, String backward) {
        Imported imported = read(start, 1, law, "");
        assertThat(imported.document().model().definition().events())
                .extracting(Event::rate)
                .containsExactly(forward, backward);
        assertThat(imported.notes()).anyMatch(note -> note.contains("can be negative, so it became two events"));
    }

    @Test
    void twoSignedFactorsGiveRatesThatAreNeverNegative() {
        Model allee = read(10, 1, "N*(N/20 - 1)*(1 - N/100)", "").document().model();
        for (int n = 0; n < 300; n += 7) {
            allee.checkRates(new double[] {n});
            assertThat(allee.drift().at(n)[0]).isCloseTo(n * (n / 20.0 - 1) * (1 - n / 100.0), within(1e-9));
        }
    }

    @Test
    void whatElseHappensDecidesWhetherALawTurnsNegative() {
        String stocking = "[[interventions]]\nat = 3\nset = { N = 'N + 80' }\n";
        assertThat(read(5, 1, "N*(100 - N)", DEATH).document().model().eventCount())
                .isEqualTo(2);
        assertThat(read(5, 1, "N*(100 - N)", IMMIGRATION).document().model().eventCount())
                .isEqualTo(3);
        assertThat(read(5, 1, "N*(100 - N)", DEATH + stocking)
                        .document()
                        .model()
                        .eventCount())
                .isEqualTo(3);
    }

    @Test
    void pairsAndRoundingAreNoSigns() {
        assertThat(read(101, -2, "N*(N - 1)/2", IMMIGRATION).document().model().eventCount())
                .isEqualTo(2);
        assertThat(read(1, 1, "0.3*N - 0.1*N*N", DEATH).document().model().eventCount())
                .isEqualTo(2);
        String reversible = sbml(9, -2, "N*(N - 1) - 4", "").replace("reversible=\"false\"", "reversible=\"true\"");
        assertThat(SbmlReaderTest.read(reversible).rates().at(9)).containsExactly(72, 4);
    }
}
