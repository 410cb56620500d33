package brink.view.internal.viability;

import static org.assertj.core.api.Assertions.assertThat;

import brink.base.Progress;
import brink.io.Presets;
import brink.model.Document;
import brink.view.Scene;
import brink.view.Summary;
import brink.view.catalog.Views;
import brink.view.internal.scenario.ChosenScenario;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ViabilityViewTest {
    private static final ViabilityView VIEW = new ViabilityView();

    private static Document quick(String preset) {
        return Views.set(Presets.load(preset), "viability.runs", "40");
    }

    @Test
    @Tag("exhaustive")
    void everyPlotOfPatchesIsDrawn() {
        Document document =
                Views.set(Views.set(quick("pond-chain"), "viability.solve", "drying"), "viability.target", "50");
        Scene scene = Scene.blocking(document, Progress.NONE);
        assertThat(VIEW.plots(scene.model()))
                .hasSize(6)
                .allSatisfy(plot -> assertThat(plot.figure(scene).message()).isEmpty());
        assertThat(VIEW.summary(scene).headline())
                .contains("the whole population dies out within 100 years", "drying must be", "or less");
    }

    @Test
    @Tag("exhaustive")
    void choosingAScenarioMovesTheBandsButKeepsTheComparison() {
        Scene scene = Scene.blocking(ChosenScenario.choose(quick("tortoise"), "firebreaks"), Progress.NONE);
        assertThat(VIEW.summary(scene).tables().get(0).rows()).hasSize(4);
        assertThat(VIEW.companions(scene.model()).get(0).figure(scene).title()).isEqualTo("Abundance: firebreaks");
    }

    @Test
    @Tag("exhaustive")
    void aTargetOutOfReachIsAWarningBesideTheAnswer() {
        Document document =
                Views.set(Views.set(quick("tortoise"), "viability.solve", "road"), "viability.range", "0.08:0.1");
        Summary summary = VIEW.summary(Scene.blocking(document, Progress.NONE));
        assertThat(summary.headline()).startsWith("As written");
        assertThat(summary.warnings()).anyMatch(warning -> warning.startsWith("No value of road"));
    }
}
