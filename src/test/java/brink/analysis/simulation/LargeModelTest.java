package brink.analysis.simulation;

import static brink.analysis.simulation.Fixtures.ONE_THREAD;
import static brink.analysis.simulation.Fixtures.assertMean;
import static brink.analysis.simulation.Fixtures.assertVariance;
import static brink.analysis.simulation.Fixtures.ensemble;
import static brink.analysis.simulation.Fixtures.event;
import static brink.analysis.simulation.Fixtures.intervention;
import static brink.analysis.simulation.Fixtures.model;
import static brink.analysis.simulation.Fixtures.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.model.Model;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rejection method, against closed forms and against the direct method on the same model without idle events. */
class LargeModelTest {
    private static final int PATCHES = 12;
    private static final String IDLE = event("X = 1", "0").repeat(40);
    private static final String TOTAL = each(i -> "X" + i, " + ");

    private static String each(IntFunction<String> text, String between) {
        return IntStream.range(0, PATCHES).mapToObj(text).collect(Collectors.joining(between));
    }

    /** Every patch sends individuals to patch j at the rate j/10. */
    private static Model patches(int start, IntFunction<String> local, String... more) {
        String moves = each(
                i -> each(j -> i == j ? "" : event("X" + i + " = -1, X" + j + " = 1", j + "*X" + i + "/10"), ""), "");
        return model(each(i -> "X" + i + " = " + start, ", "), moves, each(local, ""), String.join("", more));
    }

    @Test
    void dispersalSettlesToAMultinomial() {
        Ensemble.Result result = ensemble(patches(5, i -> ""), Method.EXACT, 3, 3, 2000);
        for (int j = 0; j < PATCHES; j++) {
            double share = j / 66.0;
            assertMean(result, j, 1, 60 * share);
            assertVariance(result, j, 1, 60 * share * (1 - share));
        }
    }

    @Test
    void aTotalIsLostExactlyWhenItFirstMeetsItsLevel() {
        // Deaths at the rate total², whatever the dispersal.
        Model model = patches(2, i -> event("X" + i + " = -1", "X" + i + "*(" + TOTAL + ")"));
        Boundary boundary = Boundary.leaving(List.of(model.parse(TOTAL + " - 3")));
        List<Passage> passages = new FirstPassage(model, Method.EXACT, boundary, 100, 1).run(0, 3000, ONE_THREAD);
        double mean =
                IntStream.rangeClosed(4, 24).mapToDouble(n -> 1.0 / (n * n)).sum();
        assertMean(passages, Passage::time, mean);
    }

    @Test
    void aThresholdInsideABandIsSeen() {
        Model model = model("X = 1000", event("X = -1", "X"), IDLE);
        Run run = new Simulator(model, Method.EXACT, Boundary.atOrBelow(993), 1).start(0);
        run.advance(10, ONE_THREAD);
        assertThat(run.count(0)).isEqualTo(993);
    }

    @Test
    void aConditionActsAtTheEventThatMakesItTrue() {
        Model model =
                model("X = 1000, Y = 0", event("X = -1", "X"), IDLE, intervention("when = 'X/49 <= 20'", "Y", "X"));
        assertThat(ensemble(model, Method.EXACT, 1, 1, 20).mean()[1][1]).isEqualTo(980);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "X*(X - 1)/20",
                "if(X > 22, 1e7, 0)",
                "X*Y/(X + Y)*4",
                "30",
                "X*(1 + sin(6*t))",
                "if(and(t > 1, t < 1.001), 1000*X, 0)",
                "1e4*max(0, X - 18)",
                "X^1.5*exp(-Y/5)"
            })
    @Tag("exhaustive")
    void awkwardRatesGiveTheDirectMethodsLaw(String rate) {
        String events = event("X = 1", "20") + event("X = -2, Y = 1", rate) + event("Y = -1", "3*Y");
        Ensemble.Result small = ensemble(model("X = 0, Y = 0", events), Method.EXACT, 2, 2, 2000);
        Ensemble.Result large = ensemble(model("X = 0, Y = 0", events, IDLE), Method.EXACT, 2, 2, 2000);
        for (int i = 0; i < 2; i++) {
            double error = Math.hypot(small.sd()[i][1], large.sd()[i][1]) / Math.sqrt(2000);
            assertThat(large.mean()[i][1]).isCloseTo(small.mean()[i][1], within(Fixtures.ERRORS * error));
        }
    }

    @Test
    void ratesOfVeryDifferentSizesAreAllTaken() {
        Model model = model(
                "X = 1, Y = 0, Z = 0",
                event("X = -1, Y = 1", "1e4*X"),
                event("Y = -1, X = 1", "Y"),
                event("Z = 1", "0.5"),
                IDLE);
        Ensemble.Result result = ensemble(model, Method.EXACT, 10, 10, 2000);
        assertMean(result, 2, 1, 5);
        assertVariance(result, 2, 1, 5);
    }

    @Test
    void aNegativeRateIsNamedWhereItFirstIs() {
        Model model = model("X = 0", event("X = 1", "50"), event("X = 2", "1e-9*(100 - X)"), IDLE);
        assertThatThrownBy(() -> path(model, Method.EXACT, 10, 10)).hasMessageContainingAll("\"X = 2\"", "X = 101");
    }

    @Test
    void thePathIsTheSameWhereverItIsRecordedAndInACopy() {
        Model model = patches(30, i -> event("X" + i + " = 1", "3*(1 + sin(t))"));
        double[] often = path(model, Method.EXACT, 4, 0.125);
        assertThat(path(model, Method.EXACT, 4, 4)[1]).isEqualTo(often[often.length - 1]);
        ReplicateRun run =
                new Simulator(model, Method.EXACT, Boundary.NONE, 1).engine().start(0);
        run.advance(1, ONE_THREAD);
        ReplicateRun twin = run.copy();
        run.advance(2, ONE_THREAD);
        twin.advance(2, ONE_THREAD);
        assertThat(twin.state).isEqualTo(run.state);
    }
}
