package brink.view.rays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.base.Progress;
import brink.figure.Line;
import brink.figure.Window;
import brink.io.Presets;
import brink.model.Document;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Summary;
import java.util.List;
import org.junit.jupiter.api.Test;

class RayLayersTest {
    private static final Plane SCALED = new Plane(0, 1, 50, 50, new Window(0, 3, 0, 3));
    private final Document competition = Presets.load("competition");

    private static Scene scene(Document document) {
        return Scene.blocking(document, Progress.NONE);
    }

    private static List<Line> lines(PhaseLayer layer, Document document) {
        return layer.draw(scene(document), SCALED).layers().stream()
                .flatMap(each -> each.marks().stream())
                .filter(Line.class::isInstance)
                .map(Line.class::cast)
                .toList();
    }

    @Test
    void labelsEachContourAndStartsEachRayAtTheEquilibrium() {
        assertThat(lines(new ContourLayer(), competition))
                .extracting(Line::label)
                .containsExactly("50%", "95%", "99%");
        assertThat(lines(new RayLayer(), competition))
                .hasSizeGreaterThan(24)
                .allSatisfy(line -> assertThat(line.x()[0]).isCloseTo(1, within(1e-9)));
        assertThat(lines(new InitialValueLayer(), competition))
                .isNotEmpty()
                .allSatisfy(line ->
                        assertThat(Math.hypot(line.x()[0] - 1, line.y()[0] - 1)).isCloseTo(0.05, within(1e-9)));
    }

    @Test
    void readsOutTheActionAtTheChosenPoint() {
        assertThat(lines(new TargetRayLayer(), competition)).isEmpty();
        Document clicked = RaySettings.POINT.set(competition, "20, 70");
        assertThat(lines(new TargetRayLayer(), clicked)).hasSize(1);
        assertThat(new TargetRayLayer().summary(scene(clicked), SCALED).readouts())
                .extracting(Summary.Readout::value)
                .containsExactly("1.4944", "4.5", "0.029889");
    }

    @Test
    void setsTheExitsBesideTheGaussianOnes() {
        assertThat(lines(new ExitLayer(), competition)).hasSize(2);
        assertThat(new ExitLayer()
                        .summary(scene(RaySettings.THRESHOLD.set(competition, "10%")), SCALED)
                        .tables()
                        .get(0)
                        .rows()
                        .get(0))
                .containsExactly("N₁", "(5, 61.43)", "2.9851", "(5, 65.33)", "2.4553");
    }

    @Test
    void saysWhyThereAreNoContours() {
        Document unstable =
                competition.withModel(competition.model().with("alpha", 2).with("beta", 2));
        PhaseLayer.Drawing drawing = new ContourLayer().draw(scene(unstable), SCALED);
        assertThat(drawing.layers()).isEmpty();
        assertThat(drawing.notes()).singleElement().asString().contains("αβ = 4");
    }
}
