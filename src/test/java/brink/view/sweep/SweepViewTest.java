package brink.view.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import brink.Models;
import brink.analysis.Analysis;
import brink.analysis.Outcome;
import brink.analysis.Results;
import brink.analysis.sweep.Cell;
import brink.analysis.sweep.Sweep;
import brink.analysis.sweep.SweepAnalysis;
import brink.analysis.sweep.SweepResult;
import brink.base.Progress;
import brink.figure.HeatMap;
import brink.figure.Layer;
import brink.model.Document;
import brink.model.Model;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.catalog.Views;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SweepViewTest {
    private static final SweepView VIEW = new SweepView();
    private static final Plot MAP = VIEW.plots(Models.preset("competition")).get(0);

    private static Sweep request(Document document) {
        List<Analysis<?>> asked = new ArrayList<>();
        MAP.figure(new Scene(document, new Results() {
            @Override
            public <T> Outcome<T> get(Analysis<T> analysis) {
                asked.add(analysis);
                return Outcome.failed("Not computed.");
            }
        }));
        return ((SweepAnalysis) asked.get(0)).sweep();
    }

    @Property(tries = 30, seed = "5")
    void aClickSetsTheParametersAndKeepsTheMap(
            @ForAll @DoubleRange(min = -0.8, max = 0.8) double alpha,
            @ForAll @DoubleRange(min = -0.8, max = 0.8) double beta) {
        Document before = Document.of(Models.preset("competition").with("K1", 47.3821));
        Document after = MAP.pointer().edit().at(before, alpha, beta);
        assertThat(after.model().value("alpha")).isEqualTo(alpha);
        assertThat(after.model().value("beta")).isEqualTo(beta);
        assertThat(request(after)).isEqualTo(request(before));
    }

    @Test
    void aClickKeepsARangeThatCameFromTheValue() {
        Model model = Models.of("[parameters]\nr = 2\n[species]\nX = 5\n[drift]\nX = \"r - X\"\n");
        Document after = MAP.pointer().edit().at(Document.of(model), 3.5, 0);
        assertThat(after.model().value("r")).isEqualTo(3.5);
        assertThat(request(after)).isEqualTo(request(Document.of(model)));
    }

    @Test
    void theCoarsestCellsAlreadyCoverTheMap() {
        Sweep sweep = request(Document.of(Models.preset("competition")));
        Cell[] cells = new Cell[sweep.size()];
        sweep.coarseToFine().subList(0, 4).forEach(index -> cells[index] = Cell.of(index, 0));
        HeatMap map = (HeatMap) SweepFigure.of(sweep.model(), new SweepResult(sweep, cells))
                .layers()
                .get(0)
                .marks()
                .get(0);
        assertThat(map.values()[1]).containsOnly(0, sweep.rows() - 1);
        assertThat(map.notes().at(1, 1)).contains("Not computed yet");
    }

    @Test
    void aFailedCellShowsItsReason() {
        Document document = Views.set(Document.of(Models.preset("competition")), "sweep.measure", "xi");
        document = Views.set(Views.set(document, "sweep.x_range", "0:2:3"), "sweep.y_range", "0:2:3");
        HeatMap map = (HeatMap) MAP.figure(Scene.blocking(document, Progress.NONE))
                .layers()
                .get(0)
                .marks()
                .get(0);
        assertThat(map.values()[0][0]).isPositive();
        assertThat(map.notes().at(2, 2)).contains("αβ = 4 is not below 1");
    }

    @Test
    void theAlleeEffectHasAFoldAndARanking() {
        Document document = Document.of(Models.preset("allee"));
        Scene scene = Scene.blocking(Plot.SHOWING.set(document, "sensitivity"), Progress.NONE);
        assertThat(VIEW.plots(scene.model()).get(1).figure(scene).layers())
                .extracting(Layer::name)
                .contains("Fold", "Stable", "Not stable", "95% noise band");
        assertThat(VIEW.summary(scene).headline()).startsWith("Making b a tenth larger helps most");
    }
}
