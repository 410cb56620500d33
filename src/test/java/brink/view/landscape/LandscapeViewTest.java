package brink.view.landscape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.Monitor;
import brink.analysis.landscape.Fields;
import brink.analysis.landscape.RayCheck;
import brink.base.Progress;
import brink.figure.Layer;
import brink.figure.Window;
import brink.model.Document;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.Summary;
import brink.view.rays.ExitLayer;
import brink.view.rays.RaySettings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LandscapeViewTest {
    private static final Plane PLANE = Plane.inCounts(new Window(0, 100, 0, 100));

    @Test
    void showsBasinsBarriersAndThePathToAClick() {
        LandscapeView view = new LandscapeView();
        Document document = LandscapeSettings.GRID.set(Document.of(Models.preset("bistable-competition")), "96");
        Plot main = view.plots(document.model()).get(0);
        Scene scene = Scene.blocking(main.pointer().edit().at(document, 100, 60), Progress.NONE);
        assertThat(main.figure(scene).layers())
                .extracting(Layer::name)
                .contains("Separatrix", "Escape path", "Path to the point", "Saddle");
        assertThat(view.plots(document.model()))
                .noneMatch(plot -> plot.figure(scene).isMessage());
        Summary summary = view.summary(scene);
        assertThat(summary.headline()).startsWith("Of 2 alternative states, A is the hardest to leave");
        assertThat(summary.readouts()).extracting(Summary.Readout::label).contains("Barrier of B", "W at (100, 60)");
    }

    /** Along the axis W = (1 − x²)²/2, which is 0.49005 at x = −0.1. At β = 10 a curved path costs about 0.34. */
    @ParameterizedTest
    @CsvSource({"3, 0", "10, 1"})
    void findsTheCheaperPathOnlyWhereRaysCross(double beta, int expected) {
        RayCheck.Claim axis = new RayCheck.Claim("the ray", List.of(List.of(2.9, 3.0)), 0.49005, 0);
        List<RayCheck.Shortcut> found =
                new RayCheck(Fields.maierStein(beta), List.of(axis)).run(Monitor.of(Progress.NONE));
        PhaseLayer.Drawing drawing = RayCheckLayer.drawing(found, PLANE);
        assertThat(drawing.layers()).hasSize(expected);
        assertThat(drawing.notes()).hasSize(expected).allMatch(note -> note.contains("not the cheapest path"));
        assertThat(found).allSatisfy(cut -> assertThat(cut.action().value()).isCloseTo(0.34, within(0.01)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"competition|2, 90", "predator-prey|10, 10", "bistable-competition|70, 50", "sir|150, 5"})
    void raisesNoAlarmOnPresets(String preset, String point) {
        Document document = RaySettings.POINT.set(Document.of(Models.preset(preset)), point);
        Scene scene =
                Scene.blocking(ExitLayer.TOGGLE.set(RaySettings.THRESHOLD.set(document, "10%"), "true"), Progress.NONE);
        assertThat(new RayCheckLayer().draw(scene, PLANE)).isEqualTo(PhaseLayer.Drawing.NOTHING);
    }

    @Test
    void standsInForARayThatCannotBeFound() {
        Document document = RaySettings.POINT.set(Document.of(Fields.maierStein(10)), "3.5, 3");
        PhaseLayer.Drawing drawing = new RayCheckLayer().draw(Scene.blocking(document, Progress.NONE), PLANE);
        assertThat(drawing.layers()).hasSize(1);
        assertThat(drawing.notes()).singleElement().asString().contains("reaches (3.5, 3) for 0.3");
    }
}
