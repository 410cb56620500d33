package brink.analysis.simulation;

import static brink.analysis.simulation.Fixtures.ONE_THREAD;
import static brink.analysis.simulation.Fixtures.assertMean;
import static brink.analysis.simulation.Fixtures.drift;
import static brink.analysis.simulation.Fixtures.ensemble;
import static brink.analysis.simulation.Fixtures.event;
import static brink.analysis.simulation.Fixtures.intervention;
import static brink.analysis.simulation.Fixtures.model;
import static brink.analysis.simulation.Fixtures.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.analysis.Monitor;
import brink.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InterventionsTest {
    private static final String DEATH = event("X = -1", "X");
    private static final String NOTHING = event("X = -1", "0");

    @ParameterizedTest
    @EnumSource(Method.class)
    void aResetByTheClockOrByAConditionOfTimeActsAtThatTime(Method method) {
        for (String trigger : new String[] {"at = '2'", "when = 't >= 2'"}) {
            Ensemble.Result result =
                    ensemble(model("X = 50", DEATH, intervention(trigger, "X", "100")), method, 3, 1, 1000);
            assertThat(result.mean()[0][2]).isEqualTo(100);
            assertMean(result, 0, 3, 100 * Math.exp(-1));
        }
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void repeatsFallOnTheRecordedTimes(Method method) {
        Model model = model("X = 0", NOTHING, intervention("at = '0.1'\nevery = '0.1'", "X", "X + 1"));
        assertThat(path(model, method, 0.9, 0.3)).containsExactly(0, 3, 6, 9);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aBriefConditionIsNotMissedWhileNothingElseHappens(Method method) {
        Model model = model("X = 0", NOTHING, intervention("when = 'sin(t) > 0.999999'", "X", "X + 1"));
        assertThat(path(model, method, 20, 20)).containsExactly(0, 3);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aConditionOfStateActsEachTimeItTurnsTrue(Method method) {
        Model model = model("X = 0", drift("X", "1"), intervention("when = 'X >= 0.737'", "X", "0"));
        assertThat(path(model, method, 10, 10)[1]).isCloseTo(10 - 13 * 0.737, within(1e-6));
    }

    @Test
    void aRestockingKeepsTheCountAboveItsTrigger() {
        Model model = model("X = 20", DEATH, intervention("when = 'X < 5'", "X", "20"));
        assertThat(path(model, Method.EXACT, 50, 0.01)).contains(5, 20).doesNotContain(4);
    }

    @Test
    void aCullLeavesAWholeCountThatIsNotNegative() {
        Model model =
                model("X = 7", NOTHING, intervention("at = '1'", "X", "0.4*X"), intervention("at = '2'", "X", "X - 9"));
        assertThat(path(model, Method.EXACT, 2, 1)).containsExactly(7, 3, 0);
    }

    @Test
    void interventionsThatNeverSettleAreAnError() {
        Model model = model(
                "X = 1", DEATH, intervention("when = 'X == 0'", "X", "2"), intervention("when = 'X == 2'", "X", "0"));
        assertThatThrownBy(() -> path(model, Method.EXACT, 100, 100)).hasMessageContaining("without end");
    }

    @Test
    void theDeterministicSolutionIncludesThem() {
        Model model = model("X = 50.5", DEATH, intervention("at = '1'", "X", "X/3"));
        assertThat(new MeanField(model, 2, 2).run(Monitor.of(ONE_THREAD)).counts()[0][1])
                .isCloseTo(50.5 / 3 * Math.exp(-2), within(1e-7));
    }
}
