package brink.view.cloud;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.analysis.Monitor;
import brink.analysis.simulation.LongRun;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.figure.Dots;
import brink.figure.Window;
import brink.io.Presets;
import brink.model.Document;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Summary;
import brink.view.rays.ContourLayer;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CloudLayerTest {
    private static final Plane PLANE = Plane.inCounts(new Window(0, 100, 0, 100));
    private static final Progress ONE_THREAD = Progress.silent(1);

    @Test
    void dotsAreJitteredWithinTheirCellAndNotCopiedForARedraw() {
        Scene scene = scene(Presets.load("competition"));
        LongRun.Result run = scene.get(CloudSettings.run(scene)).current().orElseThrow();
        Plane scaled = new Plane(1, 0, 50, 1, PLANE.window());
        Dots dots = dots(scene, scaled);
        assertThat(dots.count()).isEqualTo(35_000);
        assertThat(IntStream.range(0, dots.count())
                        .mapToDouble(k -> 50 * dots.x()[k] - run.counts()[1][k])
                        .summaryStatistics())
                .satisfies(jitter -> {
                    assertThat(jitter.getMin()).isCloseTo(-0.5, within(1e-3));
                    assertThat(jitter.getMax()).isCloseTo(0.5, within(1e-3));
                });
        assertThat(dots(scene, scaled).x()).isSameAs(dots.x());
    }

    /** In a large population both kinds of contour hold their level. Twice a margin: false-alarm rate 5e-4 each. */
    @ParameterizedTest
    @CsvSource({"mutualism, 1", "logistic, 0"})
    void sharesApproachTheLevels(String preset, int up) {
        Document document = Presets.load(preset);
        Scene scene = scene(document.withModel(document.model().with("K", 1e5)));
        Plane plane = new Plane(0, up, 1, 1, PLANE.window());
        List<Double> levels = List.of(0.5, 0.95, 0.99);
        List<ContourCoverage.Shares> shares = new ContourCoverage(
                        CloudSettings.run(scene), 0, up, levels, Optional.of(ContourLayer.request(scene, plane)))
                .run(Monitor.of(ONE_THREAD));
        for (int k = 0; k < levels.size(); k++) {
            for (UncertainValue share :
                    List.of(shares.get(k).ellipse(), shares.get(k).contour().orElseThrow())) {
                assertThat(share.value()).isCloseTo(levels.get(k), within(2 * share.error()));
                assertThat(share.error()).isLessThan(0.03);
            }
        }
    }

    @Test
    void theSummaryHasOneReadoutForEachLevel() {
        List<Summary.Readout> readouts = new CloudLayer()
                .summary(scene(Presets.load("competition")), PLANE)
                .readouts();
        assertThat(readouts).hasSize(4);
        assertThat(readouts.get(0).value()).matches("[1-9]\\d* in \\d+ time units");
        assertThat(readouts.get(2).value()).matches("9\\d\\.\\d+ ± [.\\d]+%");
        assertThat(readouts.get(2).help()).matches(".*Gaussian region holds 9\\d\\.\\d+ ± [.\\d]+%");
    }

    @Test
    void aModelWithNoStableEquilibriumHasACloudButNoShares() {
        Scene scene = scene(CloudSettings.DOTS.set(Presets.load("limit-cycle"), "2000"));
        assertThat(dots(scene, PLANE).count()).isEqualTo(2000);
        assertThat(new CloudLayer().summary(scene, PLANE).readouts()).hasSize(1);
    }

    private static Scene scene(Document document) {
        return Scene.blocking(document, ONE_THREAD);
    }

    private static Dots dots(Scene scene, Plane plane) {
        return (Dots)
                new CloudLayer().draw(scene, plane).layers().get(0).marks().get(0);
    }
}
