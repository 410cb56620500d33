package brink.view.sweep;

import brink.analysis.Analysis;
import brink.analysis.Outcome;
import brink.analysis.internal.local.SettlingPart;
import brink.analysis.phase.Equilibria;
import brink.analysis.sweep.Bifurcations;
import brink.analysis.sweep.Diagram;
import brink.analysis.sweep.Gauge;
import brink.analysis.sweep.Measure;
import brink.analysis.sweep.Sensitivity;
import brink.analysis.sweep.Sweep;
import brink.analysis.sweep.SweepAnalysis;
import brink.analysis.sweep.SweepResult;
import brink.analysis.sweep.Variation;
import brink.model.Document;
import brink.model.Model;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.SettingGroup;
import brink.view.Summary;
import brink.view.View;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** How the results depend on the parameters. */
public final class SweepView implements View {
    private static final String CLICK = "Click to set the parameters";

    private static final Plot MAIN = cells("sweep", "Sweep", SweepView::chosen);
    private static final Plot XI = cells("sweep-xi", "Gaussian ξ", scene -> request(scene, Measure.XI));

    private static final Plot BIFURCATION = Plot.of(
                    "bifurcation",
                    "Bifurcations",
                    scene -> Plot.show(
                            "Bifurcations",
                            scene.get(branches(scene)),
                            diagram -> BifurcationFigure.of(scene, diagram)))
            .onClick("Click to set the parameter", (document, x, y) -> SweepSettings.moved(document, x));

    private static final Plot SENSITIVITY = Plot.of(
            "sensitivity",
            "Sensitivity",
            scene -> Plot.show(
                    "Sensitivity",
                    scene.get(ranking(scene)),
                    ranking -> SensitivityFigure.of(scene.model(), ranking)
                            .withNote(SweepWords.loss(scene.model(), ranking.gauge()))));

    @Override
    public String id() {
        return "sweep";
    }

    @Override
    public String title() {
        return "Sweep";
    }

    @Override
    public Optional<String> obstacle(Model model) {
        return model.parameters().isEmpty()
                ? Optional.of("A sweep varies parameters, and this model has none.")
                : Optional.empty();
    }

    @Override
    public List<SettingGroup> settings(Model model) {
        return SweepSettings.groups(model);
    }

    @Override
    public List<Plot> plots(Model model) {
        return List.of(MAIN, BIFURCATION, SENSITIVITY);
    }

    @Override
    public List<Plot> companions(Model model) {
        if (!Equilibria.SUPPORT.accepts(model) || model.dimension() > Equilibria.MAX_SPECIES) {
            return List.of();
        }
        return model.definition().lotkaVolterra() ? List.of(XI, BIFURCATION) : List.of(BIFURCATION);
    }

    /** Speaks of the plot that is showing, so that nothing is computed for the others. */
    @Override
    public Summary summary(Scene scene) {
        String showing = scene.get(Plot.SHOWING);
        Model model = scene.model();
        if (showing.equals(BIFURCATION.id())) {
            return describe(
                    scene,
                    branches(scene),
                    diagram -> describe(SettlingPart.of(model).model(), diagram)
                            .withWarnings(SettlingPart.of(model).remarks()));
        }
        if (showing.equals(SENSITIVITY.id())) {
            return describe(
                    scene,
                    ranking(scene),
                    ranking -> new Summary(
                            SweepWords.headline(model, ranking), List.of(), List.of(), SweepWords.notes(ranking)));
        }
        return describe(
                scene, showing.equals(XI.id()) ? request(scene, Measure.XI) : chosen(scene), SweepView::describe);
    }

    private static <T> Summary describe(Scene scene, Analysis<T> analysis, Function<T, Summary> words) {
        Outcome<T> outcome = scene.get(analysis);
        return outcome.current()
                .map(words)
                .orElseGet(() -> Summary.of(outcome.failure().orElse(analysis.title() + "…")));
    }

    private static Summary describe(SweepResult result) {
        int size = result.sweep().size();
        return Summary.of(result.finished() < size ? "Filling in from coarse to fine…" : SweepWords.headline(result))
                .withDetail(
                        "Cells computed",
                        result.finished() + " of " + size,
                        "How many sets of parameters have been computed")
                .withNote(SweepWords.failures(result).orElse(""))
                .withNote(SweepWords.standIns(result).orElse(""));
    }

    private static Summary describe(Model model, Diagram diagram) {
        Summary summary = new Summary(SweepWords.headline(diagram), List.of(), List.of(), diagram.notes());
        return diagram.bifurcations().isEmpty() ? summary : summary.with(SweepWords.bifurcations(model, diagram));
    }

    private static Plot cells(String id, String title, Function<Scene, SweepAnalysis> request) {
        return Plot.of(
                        id,
                        title,
                        scene -> Plot.show(
                                title,
                                scene.get(request.apply(scene)),
                                result -> SweepFigure.of(scene.model(), result)
                                        .withNote(SweepWords.loss(
                                                scene.model(), result.sweep().gauge()))))
                .onClick(CLICK, (document, x, y) -> SweepSettings.moved(document, x, y));
    }

    private static SweepAnalysis chosen(Scene scene) {
        return request(scene, scene.get(SweepSettings.measure(scene.model())));
    }

    private static SweepAnalysis request(Scene scene, Measure measure) {
        Document document = scene.document();
        Gauge gauge = SweepSettings.gauge(document, measure);
        List<Variation> variations = SweepSettings.variations(document, gauge);
        return new SweepAnalysis(new Sweep(Sweep.anchored(scene.model(), variations), variations, gauge));
    }

    private static Bifurcations branches(Scene scene) {
        Variation variation = SweepSettings.bifurcating(scene.document());
        return new Bifurcations(Sweep.anchored(SettlingPart.of(scene.model()).model(), List.of(variation)), variation);
    }

    private static Sensitivity ranking(Scene scene) {
        return new Sensitivity(scene.model(), SweepSettings.gauge(scene.document(), Measure.LOG_MEAN_TIME));
    }
}
