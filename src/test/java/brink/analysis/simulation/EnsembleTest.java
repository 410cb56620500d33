package brink.analysis.simulation;

import static brink.analysis.simulation.Fixtures.ONE_THREAD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import brink.Models;
import brink.analysis.Monitor;
import brink.analysis.simulation.internal.run.TimeGrid;
import brink.base.Progress;
import brink.model.Model;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnsembleTest {
    @ParameterizedTest
    @CsvSource({"competition, EXACT", "competition, LANGEVIN", "seasonal, EXACT", "harvest, EXACT"})
    @Tag("exhaustive")
    void theThreadsChangeNothing(String preset, Method method) {
        Ensemble ensemble = new Ensemble(Models.preset(preset), method, 3, 1, 301, 4);
        Ensemble.Result alone = ensemble.run(Monitor.of(ONE_THREAD));
        assertThat(ensemble.run(Monitor.of(Progress.silent(8))))
                .usingRecursiveComparison()
                .isEqualTo(alone);
        assertThat(alone.sd()[0][3]).isPositive();
    }

    @Test
    void momentsAreThoseOfTheSinglePaths() {
        Model model = Models.preset("competition");
        double[] ends = IntStream.range(0, 50)
                .mapToDouble(r -> Path.record(model, Method.EXACT, 5, 0.01, 1, r, ONE_THREAD)
                        .counts()[1][500])
                .toArray();
        DescriptiveStatistics expected = new DescriptiveStatistics(ends);
        double fourth = Arrays.stream(ends)
                        .map(x -> Math.pow(x - expected.getMean(), 4))
                        .sum()
                / 50;
        Ensemble.Result result = Fixtures.ensemble(model, Method.EXACT, 5, 5, 50);
        assertThat(result.first()[1][1]).isEqualTo(ends[0]);
        assertThat(result.mean()[1][1]).isCloseTo(expected.getMean(), withinPercentage(1e-10));
        assertThat(result.sd()[1][1]).isCloseTo(expected.getStandardDeviation(), withinPercentage(1e-10));
        assertThat(result.fourthMoment()[1][1]).isCloseTo(fourth, withinPercentage(1e-10));
    }

    @Test
    void timesAreRoundAndEndAtTheEnd() {
        assertThat(TimeGrid.of(0.35, 0.1)).containsExactly(0, 0.1, 0.2, 0.3, 0.35);
        assertThat(TimeGrid.of(1, 5)).containsExactly(0, 1);
        assertThatThrownBy(() -> TimeGrid.of(1, 1e-9)).hasMessageContaining("a million");
    }

    @ParameterizedTest
    @CsvSource({"mutualism, EXACT", "cannibalism, LANGEVIN", "harvest, EXACT"})
    void anEndlessRunCanBeCancelled(String preset, Method method) {
        Progress impatient = new Progress() {
            private int checks;

            @Override
            public void check() {
                if (++checks > 20) {
                    throw new CancellationException();
                }
            }

            @Override
            public void report(double fraction) {}

            @Override
            public int threads() {
                return 1;
            }
        };
        Ensemble endless = new Ensemble(Models.preset(preset), method, 1e9, 1e9, 4, 1);
        assertThatThrownBy(() -> endless.run(Monitor.of(impatient))).isInstanceOf(CancellationException.class);
    }

    @Test
    void anExplosionKeepsTheRecordsThatEveryRunReached() {
        // X = 1/(1 − t) has no value from t = 1 on.
        Model model = Models.of("[species]\nX = 1\n[drift]\nX = \"X^2\"\n[[noise]]\neffect = { X = \"1e-6*X\" }\n");
        Ensemble.Reached reached =
                new Ensemble(model, Method.LANGEVIN, 2, 0.4, 4, 1).asFarAsPossible(Monitor.of(Progress.NONE));
        assertThat(reached.result().times()).containsExactly(0, 0.4, 0.8);
        assertThat(reached.stop().orElseThrow()).contains("explodes");

        double stepError = StepError.of(model, reached.result().times(), Progress.NONE)[0][2];
        assertThat(Math.abs(reached.result().mean()[0][2] - 5) / stepError).isBetween(0.7, 1.4);
    }
}
