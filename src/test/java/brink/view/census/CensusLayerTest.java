package brink.view.census;

import static org.assertj.core.api.Assertions.assertThat;

import brink.Models;
import brink.base.Progress;
import brink.figure.Layer;
import brink.figure.Markers;
import brink.figure.Window;
import brink.model.Document;
import brink.view.CommonSettings;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Summary;
import java.util.List;
import org.junit.jupiter.api.Test;

class CensusLayerTest {
    private static final Window WINDOW = new Window(0, 200, 0, 200);
    private static final Plane PLANE = Plane.inCounts(WINDOW);
    private static final CensusLayer LAYER = new CensusLayer();

    /** Immigration at rate 100 and death at rate 1 a head, for each species on its own. */
    private static Document poisson(String... species) {
        StringBuilder text = new StringBuilder("[species]\n");
        List.of(species).forEach(name -> text.append(name + " = 100\n"));
        for (String name : species) {
            text.append("[[events]]\nchange = { " + name + " = 1 }\nrate = 100\n");
            text.append("[[events]]\nchange = { " + name + " = -1 }\nrate = '" + name + "'\n");
        }
        return CommonSettings.LEVELS.set(Document.of(Models.of(text.toString())), "50, 95");
    }

    private static Scene scene(Document document, String table) {
        return Scene.blocking(CensusTables.attach(document, table).document(), Progress.NONE);
    }

    /**
     * The Gaussian action along an axis is (N − 100)²/200, and that of the diffusion is 2(N − 100) − 400 ln((N + 100)/200).
     * At 125 they are 3.125 and 2.887, on either side of the 2.996 of the 95% level.
     */
    @Test
    void sharesAgreeWithTheClosedForms() {
        Scene scene = scene(poisson("X", "Y"), "t,X,Y\n0,100,101\n1,115,100\n2,125,100\n3,140,140\n4,NA,100");
        Summary summary = LAYER.summary(scene, PLANE);
        assertThat(summary.readouts().get(0).value()).isEqualTo("4 of 5");
        assertThat(summary.tables().get(0).rows())
                .containsExactly(
                        List.of("50%", "1 of 4 (25%)", "1 of 4 (25%)"), List.of("95%", "2 of 4 (50%)", "3 of 4 (75%)"));
    }

    /** At 120 the actions are 2 and 1.876, on either side of 1.96²/2 = 1.921. */
    @Test
    void oneSpeciesHasIntervals() {
        Scene scene = scene(poisson("X"), "t,X\n0,100\n1,110\n2,120\n3,150");
        assertThat(LAYER.summary(scene, new Plane(0, 0, 1, 1, WINDOW))
                        .tables()
                        .get(0)
                        .rows())
                .containsExactly(
                        List.of("50%", "1 of 4 (25%)", "1 of 4 (25%)"), List.of("95%", "2 of 4 (50%)", "3 of 4 (75%)"));
    }

    @Test
    void marksStandWhereTheCountsAre() {
        Scene scene = scene(poisson("X", "Y"), "year,Y,X\n2001,10,20\n2003,,30");
        List<Layer> plane = LAYER.draw(scene, new Plane(0, 1, 100, 100, WINDOW)).layers();
        Markers points = (Markers) plane.get(plane.size() - 1).marks().get(0);
        assertThat(new double[][] {points.x(), points.y()}).isDeepEqualTo(new double[][] {{0.2}, {0.1}});
        Markers series = (Markers) CensusMarks.series(scene).get(0).marks().get(0);
        assertThat(new double[][] {series.x(), series.y()}).isDeepEqualTo(new double[][] {{0, 2}, {20, 30}});
    }

    @Test
    void withNoTableThereIsNothing() {
        Document plain = poisson("X", "Y");
        Document detached =
                CensusTables.detach(CensusTables.attach(plain, "t,X\n0,1").document());
        assertThat(detached).isEqualTo(plain);
        Scene scene = Scene.blocking(detached, Progress.NONE);
        assertThat(LAYER.draw(scene, PLANE)).isEqualTo(PhaseLayer.Drawing.NOTHING);
        assertThat(LAYER.summary(scene, PLANE)).isEqualTo(Summary.EMPTY);
        assertThat(CensusMarks.series(scene)).isEmpty();
    }
}
