package brink.analysis.extinction;

import static brink.analysis.extinction.Fixtures.ask;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import brink.Models;
import brink.Watcher;
import brink.base.Progress;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How soon a method stops is for the benchmark. Here it must stop at whichever check it is asked to. */
class ProgressTest {
    private static final Effort EFFORT = Effort.QUICK.withRuns(300).withMeshTolerance(0.03);
    private static final Question QUESTION =
            ask(Models.preset("competition").with("K", 11)).withTimes(List.of(5.0));

    @ParameterizedTest
    @EnumSource(names = {"EXACT", "DIFFUSION", "SIMULATION", "RAYS"})
    @Tag("exhaustive")
    void progressIsReported(Method method) {
        Watcher watcher = Watcher.patient();
        method.estimate(QUESTION, EFFORT, watcher);
        assertThat(watcher.reports()).allMatch(share -> share >= 0 && share <= 1);
        assertThat(watcher.reports().stream().distinct()).hasSizeGreaterThan(1);
    }

    @ParameterizedTest
    @EnumSource(names = {"EXACT", "DIFFUSION", "SIMULATION", "RAYS"})
    @Tag("exhaustive")
    void cancellingStopsAtOnceAndSpoilsNoLaterAnswer(Method method) {
        Estimate before = method.estimate(QUESTION, EFFORT, Progress.NONE);
        Watcher whole = Watcher.patient();
        method.estimate(QUESTION, EFFORT, whole);
        for (long check = whole.checks() * 3 / 4; check > 0; check /= 3) {
            Watcher impatient = Watcher.cancellingAt(check);
            assertThatThrownBy(() -> method.estimate(QUESTION, EFFORT, impatient))
                    .isInstanceOf(CancellationException.class);
            assertThat(impatient.checks()).isEqualTo(check);
        }
        assertThat(method.estimate(QUESTION, EFFORT, Progress.NONE)).isEqualTo(before);
    }

    @Test
    void theSearchForEquilibriaCanBeCancelled() {
        Question unseen = ask(Models.preset("food-chain").withStart(7, 8, 9));
        assertThatThrownBy(() -> Method.GAUSSIAN.estimate(unseen, EFFORT, Watcher.cancellingAt(2)))
                .isInstanceOf(CancellationException.class);
    }
}
