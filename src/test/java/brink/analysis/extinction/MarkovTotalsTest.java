package brink.analysis.extinction;

import static brink.analysis.extinction.Fixtures.ask;
import static brink.analysis.extinction.Fixtures.quick;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.base.Progress;
import brink.model.Model;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Totals that are a Markov chain of their own are solved alone, and no others. */
class MarkovTotalsTest {
    private static Model patches(int count, int start, String births, String deaths, String loss) {
        return Models.of("""
                species = { A = %d }
                events = [{ change = { A = 1 }, rate = "%s" }, { change = { A = -1 }, rate = "%s" }]
                loss = { when = "%s" }
                patches = { count = %d, dispersal = { A = { rate = 0.3, layout = "chain" } } }
                """.formatted(start, births, deaths, loss, count));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 60})
    void patchesThatShareTheirCrowdingAreOnePopulation(int count) {
        Model model = patches(count, 1200 / count, "1.5*A", "A + 0.5*A*total(A)/1200", "A <= 0");
        assertThat(quick(Method.EXACT, ask(model)).logMean()).isCloseTo(225.302424, within(1e-5));
        assertThat(quick(Method.ASYMPTOTIC, ask(model)).logMean()).isCloseTo(225.302424, within(0.01));
    }

    @Test
    void theAnswerIsThatOfTheWholeLattice() {
        Question question = ask(patches(2, 5, "3*A*exp(-total(A)/10)", "A/(1 + 1/(1 + total(A)))", "A <= 2"));
        assertThat(TotalsQuestion.of(question, Progress.NONE)).isPresent();
        assertThat(quick(Method.EXACT, question).logMean())
                .isCloseTo(quick(Method.EXACT, question.withCap(List.of(70.0))).logMean(), within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "A + A^2/20, A <= 0",
        "'A + A*total(A)/20 + if(A > 5000, 1, 0)', A <= 0",
        "A + A*total(A)/20 + 0.1, A <= 0",
        "A + A*total(A)/20, A_1 + 2*A_2 <= 3"
    })
    void anythingThatTellsThePatchesApartPreventsIt(String deaths, String loss) {
        assertThat(TotalsQuestion.of(ask(patches(2, 10, "2*A", deaths, loss)), Progress.NONE))
                .isEmpty();
    }
}
