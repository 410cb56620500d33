package brink.analysis.simulation;

import static brink.analysis.simulation.Fixtures.ONE_THREAD;
import static brink.analysis.simulation.Fixtures.assertMean;
import static brink.analysis.simulation.Fixtures.model;
import static brink.analysis.simulation.Fixtures.noise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import brink.Models;
import brink.Watcher;
import brink.model.Model;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** See {@link Fixtures} for the false-alarm rate. */
class FirstPassageTest {
    private static final Model COMPETITION = Models.preset("competition");
    private static final double FOREVER = Double.POSITIVE_INFINITY;

    /** Roozen's Table 2 at K = 20, from the master equation. */
    @Test
    void lossesAgreeWithTheMasterEquation() {
        List<Passage> losses = new FirstPassage(
                        COMPETITION.with("K", 20), Method.EXACT, Boundary.atOrBelow(2, 2), FOREVER, 1)
                .run(0, 20_000, ONE_THREAD);
        assertMean(losses, Passage::time, Math.exp(3.13416));
        assertMean(losses, loss -> loss.side() == 0 ? 1 : 0, 0.59908);
    }

    /** The risk by t = 25 is from the master equation. */
    @Test
    @Tag("exhaustive")
    void runsThatReachTheHorizonAreCensored() {
        List<Passage> ends =
                new FirstPassage(COMPETITION, Method.EXACT, Boundary.atOrBelow(0, 0), 25, 1).run(0, 5000, ONE_THREAD);
        assertMean(ends, end -> end.censored() ? 0 : 1, 0.0260648);
        assertThat(ends).allMatch(end -> end.censored() == (end.time() == 25));
    }

    /** Gard's Example 1: the probability is x and the time x − x². Missed excursions would add several per cent. */
    @Test
    @Tag("exhaustive")
    void brownianMotionLeavesAnIntervalWithoutBias() {
        Model model = model("X = 0.3", noise("X", "1"));
        List<Passage> exits = leave(model, 30_000, "X", "1 - X");
        assertMean(exits, Passage::time, 0.21);
        assertMean(exits, Passage::side, 0.3);
        assertThat(exits).allMatch(exit -> Math.abs(exit.state()[0] - exit.side()) < 1e-12);
    }

    /** Gard's Example 2, with values from the backward equation. */
    @Test
    void aNoisyPredatorAndPreyLeaveACurvedRegion() {
        List<Passage> exits = leave(
                Models.preset("gard-predator-prey"),
                5000,
                "X*Y^-0.5 - 0.2",
                "0.8 - X*Y^-0.5",
                "X^0.5*Y - 0.15",
                "0.6 - X^0.5*Y");
        assertMean(exits, Passage::time, 2.4257);
        assertMean(exits, exit -> exit.side() == 0 ? 1 : 0, 0.358);
        assertMean(exits, exit -> exit.side() == 3 ? 1 : 0, 0.086);
    }

    @Test
    void aStartOnTheBoundaryEndsAtOnce() {
        Passage passage = new FirstPassage(COMPETITION, Method.EXACT, Boundary.atOrBelow(0, 50), 1, 1)
                .run(0, 1, ONE_THREAD)
                .get(0);
        assertThat(passage.time()).isZero();
        assertThat(passage.side()).isEqualTo(1);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aReplayEndsWhereTheReplicateDid(Method method) {
        FirstPassage passage = new FirstPassage(COMPETITION, method, Boundary.atOrBelow(5, 5), FOREVER, 9);
        Passage end = passage.run(0, 12, ONE_THREAD).get(7);
        Path whole = passage.replay(7, 200, ONE_THREAD);
        Path tail = passage.replay(7, 200, end.time() / 2, ONE_THREAD);
        for (Path path : List.of(whole, tail)) {
            assertThat(path.times()).isSorted().hasSizeBetween(50, 200).endsWith(end.time());
            assertThat(path.counts()[end.side()]).endsWith(5);
        }
        assertThat(whole.times()[0]).isZero();
        assertThat(tail.times()[0]).isCloseTo(end.time() / 2, within(1.0));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void evenOneLongRunReportsItsProgress(Method method) {
        FirstPassage passage = new FirstPassage(COMPETITION.with("K", 1000), method, Boundary.atOrBelow(0, 0), 2000, 1);
        Watcher watcher = Watcher.patient();
        assertThat(passage.runAndReport(0, 1, watcher))
                .usingRecursiveComparison()
                .isEqualTo(passage.run(0, 1, ONE_THREAD));
        assertThat(watcher.reports()).isSorted().hasSizeGreaterThan(2);
        assertThat(watcher.reports())
                .last()
                .satisfies(share -> assertThat(share).isCloseTo(1, within(1e-12)));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void theCostForecastsTheSteps(Method method) {
        Model model = COMPETITION.with("K", 400);
        double steps = Fixtures.ensemble(model, method, 100, 100, 20).events() / 20.0;
        assertThat(100 * Cost.of(model, method).stepsPerTime()).isCloseTo(steps, withinPercentage(30));
    }

    private static List<Passage> leave(Model model, int runs, String... margins) {
        Boundary region = Boundary.leaving(Stream.of(margins).map(model::parse).toList());
        return new FirstPassage(model, Method.LANGEVIN, region, FOREVER, 1).run(0, runs, ONE_THREAD);
    }
}
