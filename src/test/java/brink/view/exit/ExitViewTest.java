package brink.view.exit;

import static org.assertj.core.api.Assertions.assertThat;

import brink.base.Progress;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.io.Presets;
import brink.model.Document;
import brink.view.Scene;
import brink.view.catalog.Views;
import org.junit.jupiter.api.Test;

class ExitViewTest {
    private final ExitView view = new ExitView();

    @Test
    void theDefaultRegionHoldsTheStartOfEveryPreset() {
        for (String name : Presets.names()) {
            Document document = Presets.load(name);
            assertThat(ExitView.region(document)
                            .contains(document.model(), document.model().start()))
                    .as(name)
                    .isTrue();
        }
    }

    @Test
    void exampleOneShowsTheBoundBesideTheTruth() {
        Scene scene = Scene.blocking(Views.set(Presets.load("gard-brownian"), "exit.runs", "50"), Progress.NONE);
        assertThat(view.summary(scene).headline()).contains("mean time of 0.21", "V = 0 (70% of cases)");
        assertThat(view.summary(scene).tables().get(0).rows().get(2)).contains("0.3", "≤ 0.5215");
        assertThat(view.plots(scene.model()))
                .noneMatch(plot -> plot.figure(scene).isMessage());
        assertThat(view.plots(scene.model()).get(1).figure(scene).layers())
                .extracting(Layer::name)
                .contains("V = 0", "V = 1", "Gard's bound", "Simulation (95%)");
    }

    @Test
    void theRegionIsDrawnEvenFromOutsideAndAClickMovesTheStartIntoIt() {
        Document preset = Presets.load("gard-predator-prey");
        Document outside = preset.withModel(preset.model().withStart(0.6, 0.3));
        Figure figure = view.plots(preset.model()).get(0).figure(Scene.blocking(outside, Progress.NONE));
        assertThat(figure.notes()).containsExactly("Click inside the region to start there.");
        assertThat(figure.window().contains(0.3, 0.56)).isTrue();
        assertThat(PlanePlots.started(outside, 0.3, 0.6).model().start()).containsExactly(0.3, 0.6);
        assertThat(PlanePlots.started(preset, 5, 5)).isEqualTo(preset);
    }
}
