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
import java.util.Map;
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
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "LEAP")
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

    @ParameterizedTest
    @EnumSource(Method.class)
    void aParameterThatIsSetChangesTheRates(Method method) {
        Model model = model(
                "N = 10",
                "[parameters]\nK = 10\n",
                event("N = 1", "K"),
                event("N = -1", "N"),
                intervention("at = '5'\nevery = '5'", "K", "K + 10"));
        Ensemble.Result result = ensemble(model, method, 10, 5, 1000);
        assertThat(result.mean()[1]).containsExactly(10, 20, 30);
        assertMean(result, 0, 2, 20 - 10 * Math.exp(-5));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aDelayedInterventionTakesItsValuesEarlyOrLateAndMayLapse(Method method) {
        String doubling = intervention("at = '1.5'", "X", "2*X");
        String delayed = "when = 'and(t >= 1, X < 15)'\ndelay = 1\n";
        Map<String, Double> expected = Map.of("", 21.0, "values_at_trigger = true", 11.0, "persistent = false", 20.0);
        expected.forEach((rule, count) -> assertThat(path(
                        model("X = 10", NOTHING, doubling, intervention(delayed + rule, "X", "X + 1")), method, 2, 1))
                .containsExactly(10, 10, count));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void theHighestPriorityActsFirstAndEqualOnesByLot(Method method) {
        String add = intervention("when = 't >= 1'\npriority = 1", "X", "X + 1");
        Model ordered = model("X = 1", NOTHING, add, intervention("when = 't >= 1'\npriority = 2", "X", "3*X"));
        assertThat(path(ordered, method, 2, 2)).containsExactly(1, 4);
        Model tied = model("X = 1", NOTHING, add, intervention("when = 't >= 1'\npriority = 1", "X", "3*X"));
        assertMean(ensemble(tied, method, 2, 2, 200), 0, 1, 5);
    }
}
