package brink.view.extinction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.extinction.Method;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Window;
import brink.model.Definition;
import brink.model.Document;
import brink.model.Model;
import brink.view.Plane;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.Summary;
import brink.view.catalog.Views;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ExtinctionViewTest {
    private static final ExtinctionView VIEW = new ExtinctionView();

    private static Document small() {
        Document document = Document.of(Models.preset("competition").with("K", 20));
        document = ExtinctionSettings.THRESHOLD.set(document, "10%");
        document = ExtinctionSettings.SIZES.set(document, "10, 20");
        return ExtinctionSettings.RUNS.set(document, "200");
    }

    @Test
    @Tag("exhaustive")
    void everyPlotAndTheTablesShowTableTwo() {
        Scene scene = Scene.blocking(small(), Progress.NONE);
        Summary summary = VIEW.summary(scene);
        assertThat(summary.headline()).startsWith("N₁ is lost first in 59.9% of cases; the mean time to a loss is 23");
        assertThat(summary.tables().get(0).rows())
                .extracting(row -> row.get(0))
                .containsExactly("Exact", "Diffusion", "Simulation", "Asymptotic");
        assertThat(summary.foldedReadouts())
                .extracting(Summary.Readout::label)
                .contains("Ray exponent", "Gaussian exponent");
        for (Plot plot : VIEW.plots(scene.model())) {
            Figure figure = plot.figure(scene);
            assertThat(figure.message()).as(plot.id()).isEmpty();
            assertThat(figure.layers())
                    .extracting(Layer::name)
                    .containsAnyOf("Exact", "Start", "Likeliest way, by rays");
        }
        List<String> row = VIEW.summary(new Scene(Views.show(small(), SizePlot.ID), scene.results()))
                .tables()
                .get(0)
                .rows()
                .get(0);
        assertThat(row).containsSubsequence("10", "2.15086", "58.64%", "1.1341", "1.233");
    }

    @Test
    @Tag("exhaustive")
    void beyondTheLatticeTheAsymptoticMethodLeads() {
        Scene scene = Scene.blocking(Document.of(Models.preset("competition").with("K", 2000)), Progress.NONE);
        Comparison comparison = ExtinctionSettings.compare(scene, 4, Method.EXACT, Method.RAYS, Method.ASYMPTOTIC);
        assertThat(comparison.best()).contains(Method.ASYMPTOTIC);
        assertThat(comparison.needsSplitting()).isFalse();
        assertThat(comparison.table(Optional.empty()).rows())
                .extracting(row -> row.get(0))
                .containsExactly("Asymptotic", "Exact");
        assertThat(ExtinctionSettings.compare(scene, 4, Method.RAYS, Method.GAUSSIAN)
                        .needsSplitting())
                .isTrue();
    }

    @Test
    void aClickMovesTheStartAndKeepsTheTotal() {
        Document clicked = TimeMap.startAt(Document.of(Models.preset("sis")), 70.3, 123);
        assertThat(ExtinctionSettings.START.text(clicked)).isEqualTo("70, 20");
    }

    @Test
    void regionsOfALargePopulationHoldWhatTheyClaim() {
        Scene scene = Scene.blocking(Document.of(Models.preset("predator-prey")), Progress.NONE);
        Plane plane = Plane.inCounts(new Window(0, 100, 0, 100));
        QuasiStationaryLayer layer = new QuasiStationaryLayer();
        assertThat(layer.draw(scene, plane).layers()).extracting(Layer::name).contains("Exact regions");
        for (List<String> row : layer.summary(scene, plane).tables().get(0).rows()) {
            assertThat(Double.parseDouble(row.get(2).replace("%", ""))).isCloseTo(95, within(2.0));
        }
    }

    @Test
    void numbersShowOnlyTheDigitsThatAreRight() {
        Model model = Models.preset("logistic");
        Wording wording = new Wording(model, 5);
        assertThat(wording.time(UncertainValue.numerical(Math.log(406.7866), 1e-9)))
                .isEqualTo("406.79");
        assertThat(wording.time(UncertainValue.numerical(Math.log(406.7866), 0.02)))
                .isEqualTo("407 ± 9");
        assertThat(wording.time(UncertainValue.numerical(1000, 3))).isEqualTo("1e433 to 4e435");
        assertThat(wording.percent(UncertainValue.numerical(0, 0.002))).isEqualTo("< 0.21%");
    }

    @Test
    @Tag("exhaustive")
    void theHeadlineAndTheRiskPlotStateTheLossAndFollowTheHorizon() {
        Model model = Models.preset("competition").with("K", 12).withLoss(new Definition.Loss("N1 + N2 <= 10", 7.0));
        Scene scene = Scene.blocking(ExtinctionSettings.RUNS.set(Document.of(model), "100"), Progress.NONE);
        assertThat(VIEW.summary(scene).headline()).contains("falls to 10 or fewer", "median", " 7 ");
        Figure risk = RiskPlot.figure(scene);
        assertThat(risk.title()).endsWith("falls to 10 or fewer");
        assertThat(risk.window().x1()).isEqualTo(7);
    }

    @Test
    void aCensusGivesCalendarYears() {
        assertThat(new LossPhrasing("N dies out", "months", 2020, 1.0 / 12).by(60))
                .isEqualTo("within 60 months (by 2025)");
    }
}
