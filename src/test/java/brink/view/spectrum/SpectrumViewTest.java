package brink.view.spectrum;

import static org.assertj.core.api.Assertions.assertThat;

import brink.Models;
import brink.base.Progress;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.io.Presets;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.Summary;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SpectrumViewTest {
    private final SpectrumView view = new SpectrumView();

    @Test
    void everyPlotHasTheoryOverBothEstimates() {
        Scene scene = scene("quasi-cycles");
        List<Plot> plots = Stream.concat(view.plots(scene.model()).stream(), view.companions(scene.model()).stream())
                .toList();
        assertThat(plots).hasSize(4).allSatisfy(plot -> {
            Figure figure = plot.figure(scene);
            assertThat(figure.layers())
                    .extracting(Layer::name)
                    .contains("Exact", "Langevin")
                    .hasSizeGreaterThan(7);
        });
        assertThat(view.summary(scene).headline()).contains("quasi-cycle with a period of");
    }

    @Test
    void aConservedTotalIsNamed() {
        Summary summary = view.summary(scene("sis"));
        assertThat(summary.notes()).anyMatch(note -> note.contains("S + I"));
        assertThat(summary.tables().get(0).rows().get(0).get(2)).contains("±");
    }

    @Test
    void modelsWithoutASpectrumSayWhy() {
        assertThat(view.obstacle(Models.preset("seasonal")).orElseThrow()).contains("constant rates");
        assertThat(view.summary(scene("doubova-vadillo")).headline()).contains("centre");
    }

    private static Scene scene(String preset) {
        return Scene.blocking(SpectrumSettings.RUNS.set(Presets.load(preset), "16"), Progress.silent(1));
    }
}
