package brink.view.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.analysis.simulation.LongRun;
import brink.base.Progress;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.io.Presets;
import brink.model.Document;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.census.CensusTables;
import brink.view.cloud.CloudSettings;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SeriesViewTest {
    private static final Document COMPETITION = CloudSettings.DOTS.set(Presets.load("competition"), "4000");

    @Test
    void theSeriesIsTheCloudsRunWithItsLossesMarked() {
        Scene scene = scene(SeriesSettings.UNTIL.set(COMPETITION, "1e9"));
        LongRun.Result run = scene.get(CloudSettings.run(scene)).current().orElseThrow();
        Figure figure = figure(scene, "series");
        assertThat(line(figure, "N₂").y()[17]).isEqualTo(run.counts()[1][17]);
        assertThat(((Markers) layer(figure, "Lost, and restarted").marks().get(0)).x())
                .containsExactly(
                        run.losses().stream().mapToDouble(LongRun.Loss::time).toArray());
    }

    @Test
    void aShortStretchIsTheSameRunInMoreDetail() {
        Scene scene = scene(SeriesSettings.UNTIL.set(COMPETITION, "20"));
        LongRun.Result run = scene.get(CloudSettings.run(scene)).current().orElseThrow();
        Line line = line(figure(scene, "series"), "N₁");
        assertThat(line.y()).hasSize(401);
        assertThat(line.y()[400])
                .isEqualTo(run.counts()[0][(int) Math.round(20 / run.sampling().every())]);
    }

    @Test
    void aLongStretchKeepsItsExtremes() {
        Scene scene = scene(SeriesSettings.UNTIL.set(Presets.load("competition"), "1e9"));
        float[] counts =
                scene.get(CloudSettings.run(scene)).current().orElseThrow().counts()[0];
        double[] drawn = line(figure(scene, "series"), "N₁").y();
        assertThat(drawn).hasSizeLessThan(counts.length / 2);
        assertThat(Arrays.stream(drawn).filter(Double::isFinite).max())
                .isEqualTo(IntStream.range(0, counts.length)
                        .mapToDouble(k -> counts[k])
                        .max());
    }

    /** Lotka and Volterra's orbits conserve α(R + F) − ln R − 2 ln F. */
    @Test
    void doubovaAndVadillosFigureHasTheOrbitAPathAndTheMean() {
        Figure figure = figure(scene(Presets.load("doubova-vadillo")), "ensemble-plane");
        assertThat(figure.layers()).extracting(Layer::name).contains("One run", "Mean of 100");
        Line orbit = line(figure, "Deterministic");
        for (int k = 0; k < orbit.x().length; k++) {
            assertThat(conserved(orbit.x()[k], orbit.y()[k])).isCloseTo(conserved(100, 150), within(1e-4));
        }
    }

    @Test
    void exactRunsThatWouldBeSlowGiveWayAndSaySo() {
        Figure figure = figure(scene(COMPETITION.withModel(COMPETITION.model().with("K", 1e8))), "langevin");
        assertThat(figure.layers()).extracting(Layer::name).containsExactly("Langevin equation");
        assertThat(figure.notes()).anyMatch(note -> note.contains("slow"));
    }

    @Test
    void aCensusOfTheSpeciesShownIsInView() {
        Document counted =
                CensusTables.attach(COMPETITION, "t,N1,N2\n0,50,40\n7,45,61\n").document();
        Figure figure = figure(scene(SeriesSettings.species(counted.model()).set(counted, "N2")), "ensemble");
        assertThat(figure.layers())
                .extracting(Layer::name)
                .contains("Census of N₂")
                .doesNotContain("Census of N₁");
        assertThat(figure.window().x1()).isBetween(7.0, 8.0);
    }

    @Test
    void theSummaryGivesEveryEstimateItsError() {
        assertThat(new SeriesView().summary(scene(COMPETITION)).tables().get(0).rows())
                .hasSize(2)
                .allSatisfy(row -> assertThat(row.subList(1, 5)).allMatch(cell -> cell.contains("±")));
    }

    private static double conserved(double prey, double predators) {
        return 0.05 * (prey + predators) - Math.log(prey) - 2 * Math.log(predators);
    }

    private static Scene scene(Document document) {
        return Scene.blocking(document, Progress.silent(1));
    }

    private static Figure figure(Scene scene, String id) {
        Plot plot = new SeriesView()
                .plots(scene.model()).stream()
                        .filter(each -> each.id().equals(id))
                        .findFirst()
                        .orElseThrow();
        return plot.figure(scene);
    }

    private static Layer layer(Figure figure, String name) {
        return figure.layers().stream()
                .filter(layer -> layer.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Line line(Figure figure, String name) {
        return (Line) layer(figure, name).marks().get(0);
    }
}
