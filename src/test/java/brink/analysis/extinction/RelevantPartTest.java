package brink.analysis.extinction;

import static brink.analysis.extinction.Fixtures.ask;
import static brink.analysis.extinction.Fixtures.assertAgrees;
import static brink.analysis.extinction.Fixtures.events;
import static brink.analysis.extinction.Fixtures.exact;
import static brink.analysis.extinction.Fixtures.first;
import static brink.analysis.extinction.Fixtures.mean;
import static brink.analysis.extinction.Fixtures.quick;
import static brink.analysis.extinction.Fixtures.simulated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.extinction.Estimate.Kind;
import brink.model.Model;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Tallies, bystanders, and species that cannot be lost. */
class RelevantPartTest {
    private static Model withBystander(String start, String death) {
        return events("X = " + start + "\nY = 3", "X = 1", "X", "X = -1", death, "Y = 1", "0.98*Y", "Y = -1", "Y");
    }

    @ParameterizedTest
    @CsvSource({"100, 0.5*X", "1e7, 0.5*X", "100, 0.5*X + X^2/1e7"})
    void aSafeBystanderIsLeftOut(String start, String death) {
        Question question = ask(withBystander(start, death));
        assertThat(mean(quick(Method.EXACT, question))).isCloseTo(9.650, within(5e-4));
        Estimate simulated = simulated(question, 1000);
        assertAgrees(simulated.logTime(), Math.log(9.650));
        assertThat(first(simulated, 1)).isOne();
        assertThat(simulated.losses().get(1).state().get(0)).isNaN();
    }

    @Test
    void aGrowingBystanderMayStillBeLostEarly() {
        // Y lives for an exponential time, and X has died out by t with probability (eᵗ − 1)/(2eᵗ − 1).
        Question question = ask(events("X = 1\nY = 1", "X = 1", "2*X", "X = -1", "X", "Y = -1", "Y"));
        Estimate estimate = exact(question);
        assertThat(mean(estimate)).isCloseTo(Math.log(2), within(1e-8));
        assertThat(first(estimate, 0)).isCloseTo(1 - Math.log(2), within(1e-8));
        assertAgrees(simulated(question, 1000).logTime(), Math.log(Math.log(2)));
    }

    @Test
    void aTallyIsNeitherWatchedNorCounted() {
        Question question = ask(events("N = 20\nDead = 0", "N = 1", "N", "N = -1, Dead = 1", "N*N/5"));
        assertThat(mean(exact(question))).isCloseTo(49.38605, within(5e-6));
        assertThat(mean(exact(question.withWatched(List.of("N"))))).isCloseTo(49.38605, within(5e-6));
    }

    @Test
    void aSpeciesThatAnEventTakesFromIsNoBystander() {
        // The second event cannot fire once Y has run out.
        Question question = ask(events("X = 2\nY = 1", "X = -1, Y = -1", "1")).withWatched(List.of("X"));
        assertThat(exact(question).kind()).isEqualTo(Kind.NEVER);
    }

    @Test
    void aParameterThatChangesIsNoPopulation() {
        Model model = Models.of("""
                [parameters]
                h = 0
                [species]
                N = 1
                [[events]]
                change = { N = -1 }
                rate = "h*N"
                [[interventions]]
                at = 10
                set = { h = "1" }
                """);
        assertAgrees(simulated(ask(model), 500).logTime(), Math.log(11));
    }

    @ParameterizedTest
    @EnumSource
    void whatEventsCannotReachIsNeverLost(Method method) {
        Model pairs = events("N = 2000001", "N = 2", "N", "N = -2", "N*(N - 1)/1e6");
        Model lastOne = events("N = 20", "N = 1", "N", "N = -1", "N*(N - 1)/10");
        assertThat(quick(method, ask(pairs)).kind()).isEqualTo(Kind.NEVER);
        assertThat(quick(method, ask(lastOne)).kind()).isEqualTo(Kind.NEVER);
    }

    @Test
    void aLossThatNeedsAHighCountIsFound() {
        Model model = events("X = 1\nY = 1", "X = 1", "1", "Y = -1", "if(X >= 500, 1, 0)");
        assertThat(mean(exact(ask(model).withWatched(List.of("Y"))))).isCloseTo(500, within(1e-4));
    }

    @Test
    void aRateWithNoValueIsIgnoredWhereItsEventCannotFire() {
        Model model = events(
                "S = 5\nI = 2\nZ = 1",
                "S = -1, I = 1",
                "2*S*I/(S + I)",
                "S = -1",
                "S",
                "I = -1",
                "I",
                "Z = -1",
                "Z/(4 + 0*S) + 1e-30*S*I");
        assertThat(mean(exact(ask(model).withWatched(List.of("Z"))))).isCloseTo(4, within(1e-9));
    }

    @Test
    @Tag("exhaustive")
    void independentSpeciesAreSolvedApart() {
        Model model = events(
                "X = 2000\nY = 2000",
                "X = 4",
                "0.5*X",
                "X = -1",
                "X + X^2/2000",
                "Y = 1",
                "2*Y",
                "Y = -1",
                "Y + Y^2/2000");
        Estimate estimate = quick(Method.EXACT, ask(model));
        assertThat(estimate.logMean()).isCloseTo(255.08463, within(5e-6));
        assertThat(first(estimate, 0)).isCloseTo(1, within(1e-6));
        Model copies = events(
                "X = 1000\nY = 1000",
                "X = 1",
                "2*X",
                "X = -1",
                "X + X^2/1000",
                "Y = 1",
                "2*Y",
                "Y = -1",
                "Y + Y^2/1000");
        assertThat(quick(Method.EXACT, ask(copies)).logMean()).isCloseTo(304.32197980 - Math.log(2), within(1e-6));
    }
}
