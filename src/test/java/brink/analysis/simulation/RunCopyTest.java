package brink.analysis.simulation;

import static brink.analysis.simulation.Fixtures.ONE_THREAD;
import static brink.analysis.simulation.Fixtures.assertMean;
import static brink.analysis.simulation.Fixtures.drift;
import static brink.analysis.simulation.Fixtures.event;
import static brink.analysis.simulation.Fixtures.intervention;
import static brink.analysis.simulation.Fixtures.model;
import static brink.analysis.simulation.Fixtures.noise;
import static org.assertj.core.api.Assertions.assertThat;

import brink.base.Progress;
import brink.model.Model;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs that are copied, branched and advanced together, as particle filters and splitting need. */
class RunCopyTest {
    private static final String BIRTH = event("X = 1", "20");
    private static final String DEATH = event("X = -1", "X");
    private static final String CULL =
            intervention("at = '0.7'\nevery = '0.7'", "X", "X + 5") + intervention("when = 'X > 27'", "X", "15");

    private static final String WEATHER = "[environment]\nrain = { sd = 0.3, memory = 2 }\n"
            + event("X = 1", "exp(rain)")
            + intervention("rate = 'X/20'", "X", "binomial(X, beta(9, 1))")
            + intervention("at = '0.5'\ndelay = 1", "X", "X + 9")
            + "[[matrix.years]]\nsurvival = [[0.9]]\nbirths = [[0.1]]\n";

    @ParameterizedTest
    @EnumSource(Method.class)
    void aCopyHasTheVerySameFuture(Method method) {
        for (String more :
                List.of("", CULL, event("X = 1", "3 + sin(t)"), drift("X", "1"), noise("X", "0.2*X") + CULL, WEATHER)) {
            Model model = model("X = 20", BIRTH, DEATH, more);
            if (method.objection(model).isPresent()) {
                continue;
            }
            Run run = new Simulator(model, method, Boundary.atOrBelow(2), 1).start(0);
            run.advance(1, ONE_THREAD);
            Run copy = run.copy();
            Run branch = run.branch(99);
            List.of(run, copy, branch).forEach(each -> each.advance(9, ONE_THREAD));
            assertThat(copy.state()).isEqualTo(run.state());
            assertThat(copy.steps()).isEqualTo(run.steps());
            assertThat(List.of(branch.steps(), branch.count(0))).isNotEqualTo(List.of(run.steps(), run.count(0)));
        }
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void branchesAreIndependentAndGoOnTogetherOnAnyThreads(Method method) {
        Model model =
                model("X = 60", DEATH, intervention("at = '0.5'", "X", "50"), intervention("at = '2'", "X", "X + 7"));
        Simulator simulator = new Simulator(model, method, Boundary.NONE, 1);
        Run trunk = simulator.start(0);
        trunk.advance(1, ONE_THREAD);
        List<Run> branches = IntStream.range(1, 2000).mapToObj(trunk::branch).toList();
        List<Run> again = branches.stream().map(Run::copy).toList();
        simulator.advanceAll(branches, 2, ONE_THREAD);
        simulator.advanceAll(again, 2, Progress.silent(3));
        double alive = Math.exp(-1);
        double mean = trunk.count(0) * alive + 7;
        assertMean(branches, run -> run.count(0), mean);
        assertMean(branches, run -> Math.pow(run.count(0) - mean, 2), trunk.count(0) * alive * (1 - alive));
        assertThat(again.stream().map(run -> run.count(0)).toList())
                .isEqualTo(branches.stream().map(run -> run.count(0)).toList());
    }
}
