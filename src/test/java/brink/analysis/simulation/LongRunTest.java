package brink.analysis.simulation;

import static brink.analysis.simulation.Fixtures.ONE_THREAD;
import static brink.analysis.simulation.Fixtures.event;
import static brink.analysis.simulation.Fixtures.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.Monitor;
import brink.model.Model;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class LongRunTest {
    private static final Model IMMIGRATION = model("X = 2", event("X = 1", "2"), event("X = -1", "X"));

    /** Counting jumps would give a mean of 2.5. Two 95% margins are a false-alarm rate of 5e-4. */
    @Test
    void dotsAtEqualTimesFollowTheStationaryLaw() {
        Averages.OfSpecies averages = new Averages(new LongRun(IMMIGRATION, Optional.empty(), 35_000, 1))
                .run(Monitor.of(ONE_THREAD))
                .get(0);
        assertThat(averages.level().value())
                .isCloseTo(2, within(2 * averages.level().error()));
        assertThat(averages.spread().value())
                .isCloseTo(Math.sqrt(2), within(2 * averages.spread().error()));
    }

    /** Fewer than 84 of 100 has a probability of 1e-5; errors that ignored the correlation would cover about 35. */
    @Test
    void marginsAllowForAutocorrelation() {
        long covered = IntStream.range(0, 100)
                .mapToObj(seed -> new Averages(new LongRun(IMMIGRATION, Optional.empty(), 4000, seed))
                        .run(Monitor.of(ONE_THREAD))
                        .get(0)
                        .level())
                .filter(mean -> Math.abs(mean.value() - 2) < mean.error())
                .count();
        assertThat(covered).isGreaterThanOrEqualTo(84);
    }

    /** The mean time to a loss is 406.79 by the master equation, and nearly exponential. False-alarm rate 6e-5. */
    @Test
    @Tag("exhaustive")
    void restartsComeAtTheRateOfLoss() {
        LongRun.Result run = run(Models.preset("competition"), Optional.empty(), 200_000);
        double expected = run.duration() / 406.7866;
        assertThat((double) run.restarts()).isCloseTo(expected, within(4 * Math.sqrt(expected)));
        assertThat(run.losses()).hasSize((int) run.restarts()).allMatch(loss -> loss.state()[0] * loss.state()[1] == 0);
        assertThat(run.counts()[0]).doesNotContain(0);
    }

    @Test
    void onlyAZeroThatIsForGoodIsALoss() {
        double never = Double.NEGATIVE_INFINITY;
        assertThat(Losses.boundary(IMMIGRATION).thresholds()).containsExactly(never);
        assertThat(Losses.boundary(Models.preset("harvest")).thresholds()).containsExactly(never);
        assertThat(Losses.boundary(Models.preset("sir")).thresholds()).containsExactly(never, 0.0);
        Model stages = Models.preset("cannibalism");
        assertThat(Losses.boundary(stages).thresholds()).containsOnly(never);
        assertThat(Losses.boundary(stages).margins()).containsExactly(stages.parse("J + A"));
    }

    @Test
    void hugePopulationsTakeBoundedWorkAndSaySo() {
        Model huge = Models.preset("competition").with("K", 1e7);
        LongRun.Result chosen = run(huge, Optional.empty(), 2000);
        assertThat(chosen.sampling().method()).isEqualTo(Method.LANGEVIN);
        assertThat(chosen.caveats()).anyMatch(caveat -> caveat.contains("Langevin"));
        LongRun.Result forced = run(huge, Optional.of(Method.EXACT), 2000);
        assertThat(forced.steps()).isLessThan(2000 * 5000);
        assertThat(forced.isRepresentative()).isFalse();
        assertThat(forced.caveats()).anyMatch(caveat -> caveat.contains("too few"));
    }

    @Test
    void aGrowingPopulationKeepsItsDotsAndSaysWhyItStopped() {
        LongRun.Result run = run(model("X = 10", event("X = 1", "X")), Optional.of(Method.EXACT), 1000);
        assertThat(run.size()).isBetween(10, 999);
        assertThat(run.ending()).contains("too large");
    }

    private static LongRun.Result run(Model model, Optional<Method> method, int dots) {
        return new LongRun(model, method, dots, 1).run(Monitor.of(ONE_THREAD));
    }

    @Test
    void stagesAndPatchesAreLostOnlyTogether() {
        String stages = "[[matrix.years]]\nsurvival = [[0, 0], [0.4, 0.6]]\nbirths = [[0, 0.8], [0, 0]]\n";
        Model model = model("J = 0, A = 3", stages, "[patches]\ncount = 3\n");
        LongRun.Result run = new LongRun(model, Optional.empty(), 2000, 1).run(Monitor.of(ONE_THREAD));
        assertThat(run.sampling().every()).isEqualTo(1);
        assertThat(run.losses())
                .isNotEmpty()
                .allMatch(loss -> Arrays.stream(loss.state()).sum() == 0);
        Model stated = model("J = 0, A = 30", stages, "[loss]\nwhen = 'J + A <= 10'\n");
        assertThat(new LongRun(stated, Optional.empty(), 2000, 1)
                        .run(Monitor.of(ONE_THREAD))
                        .losses())
                .isNotEmpty()
                .allMatch(loss -> Arrays.stream(loss.state()).sum() <= 10)
                .anyMatch(loss -> Arrays.stream(loss.state()).sum() == 10);
    }
}
