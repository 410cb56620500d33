package brink.analysis.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.Monitor;
import brink.base.Progress;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TallyTest {
    @Test
    void givesStudentsAndWilsonsIntervals() {
        Tally tally = Tally.of(passages(0), 2, 100);
        // Times 1 to 10: t(9) = 2.262157 and a standard error of 0.957427.
        assertThat(tally.meanTime().high()).isCloseTo(5.5 + 2.262157 * 0.957427, within(1e-5));
        assertThat(tally.share(1).high()).isCloseTo(3.841459 / 13.841459, within(1e-6));
        assertThat(tally.share(1)).hasToString("0 to 0.28");
        assertThat(tally.caveat()).isEmpty();
    }

    @Test
    void censoredRunsAreCounted() {
        Tally tally = Tally.of(passages(4), 2, 100);
        assertThat(tally.share(0).high()).isEqualTo(1);
        assertThat(tally.share(1).high()).isGreaterThan(0.4);
        assertThat(tally.meanTime().toString()).startsWith("> ");
        assertThat(tally.caveat()).startsWith("4 of 10");
    }

    @Test
    void doesNotDependOnTheThreads() {
        Tallying request = new Tallying(
                Models.preset("logistic"), Method.EXACT, Boundary.atOrBelow(10), Optional.of(300L), 7, "slot");
        assertThat(request.run(Monitor.of(Progress.silent(1))).meanTime())
                .isEqualTo(request.run(Monitor.of(Progress.silent(3))).meanTime());
    }

    private static List<Passage> passages(int censored) {
        return IntStream.rangeClosed(1, 10)
                .mapToObj(k -> new Passage(k, k <= censored ? -1 : 0, new double[0], 1))
                .toList();
    }
}
