package brink.view.fixation;

import static org.assertj.core.api.Assertions.assertThat;

import brink.Models;
import brink.base.Progress;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.io.Presets;
import brink.model.Document;
import brink.view.Scene;
import org.junit.jupiter.api.Test;

class FixationViewTest {
    private final FixationView view = new FixationView();

    @Test
    void setsTheThreeMethodsSideBySide() {
        Scene scene = scene("drift-balancing", "V", 40, "20");
        assertThat(view.plots(scene.model()))
                .noneMatch(plot -> plot.figure(scene).isMessage());
        assertThat(figure(scene, "fixation-time").layers())
                .extracting(Layer::name)
                .contains("Reduced model", "Moran model", "Simulation (95%)");
        assertThat(figure(scene, "fixation-plane").layers())
                .extracting(Layer::name)
                .contains("Neutral centre manifold", "Slow subspace", "One run");
    }

    @Test
    void aModelFarFromNeutralIsOnlySimulated() {
        Scene scene = scene("competition", "K", 20, "20");
        assertThat(view.summary(scene).headline()).contains("too far from neutral");
        assertThat(figure(scene, "fixation").layers())
                .extracting(Layer::name)
                .contains("Simulation (95%)")
                .doesNotContain("Reduced model");
    }

    @Test
    void runsThatWouldNeverEndAreNotStarted() {
        assertThat(view.summary(scene("drift-balancing", "V", 1e5, "")).notes())
                .anyMatch(note -> note.startsWith("Not simulated"));
    }

    @Test
    void theManifoldIsOfferedOnlyNearNeutral() {
        assertThat(Presets.names().stream().filter(name -> new ManifoldLayer().suits(Models.preset(name))))
                .containsExactly("drift-neutral", "drift-selection", "drift-balancing");
    }

    private static Scene scene(String preset, String size, double value, String runs) {
        Document document = Presets.load(preset);
        return Scene.blocking(
                FixationView.RUNS.set(document.withModel(document.model().with(size, value)), runs), Progress.NONE);
    }

    private Figure figure(Scene scene, String id) {
        return view.plots(scene.model()).stream()
                .filter(plot -> plot.id().equals(id))
                .findFirst()
                .orElseThrow()
                .figure(scene);
    }
}
