package brink.view.fixation;

import brink.analysis.Outcome;
import brink.analysis.fixation.ExactFixation;
import brink.analysis.fixation.Fixation;
import brink.analysis.fixation.FullModel;
import brink.analysis.fixation.Neutrality;
import brink.analysis.simulation.Tally;
import brink.analysis.simulation.Tallying;
import brink.base.BrinkException;
import brink.base.Numbers;
import brink.model.Document;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.SettingGroup;
import brink.view.Summary;
import brink.view.View;
import java.util.List;
import java.util.Optional;

/** Which of two competing types takes over, and when: reduced theory beside the Moran model and simulation. */
public final class FixationView implements View {
    public static final Setting<Optional<Double>> FRACTION = Setting.optional(
            "fixation.fraction",
            "Starting fraction",
            "The share of the first type at the start; by default, its share in the model's own start",
            text -> Fixation.requireMixture(Numbers.parse(text)));

    static final Setting<Boolean> MORAN = Setting.toggle(
            "fixation.moran",
            "Moran model",
            "The classical model with a fixed total and the selection that the first type meets when rare",
            true);
    static final Setting<Boolean> SIMULATE = Setting.toggle(
            "fixation.simulate", "Simulation", "Runs of the full model, in which the total is free to vary", true);
    static final Setting<Optional<Long>> RUNS = Setting.optional(
            "fixation.runs",
            "Runs",
            "Simulated runs from each fraction; by default, as many as take a second or two",
            text -> Tallying.requireRuns(Numbers.parse(text)));

    private static final List<Plot> PLOTS = List.of(
            choosing(Plot.of("fixation", "Probability", FixationPlots::probability)),
            choosing(Plot.of("fixation-time", "Time", FixationPlots::time)),
            choosing(Plot.of("fixation-drift", "Drift", FixationPlots::drift)),
            choosing(Plot.of("fixation-noise", "Diffusion", FixationPlots::diffusion)),
            Plot.of("fixation-plane", "Manifold", CollapsePlot::figure));

    @Override
    public String id() {
        return "fixation";
    }

    @Override
    public String title() {
        return "Fixation";
    }

    @Override
    public Optional<String> obstacle(Model model) {
        try {
            // Between the limit of the reduction and a departure of 1, the view still offers simulation.
            return Neutrality.of(model).departure() < 1
                    ? Optional.empty()
                    : Optional.of(
                            "Fixation is for two competing types that are almost equally fit, so that chance decides between them. These are not: the Extinction view says which is lost first.");
        } catch (BrinkException e) {
            return Optional.of(e.getMessage());
        }
    }

    @Override
    public List<SettingGroup> settings(Model model) {
        return List.of(
                SettingGroup.of("Compare", FRACTION, MORAN, SIMULATE),
                SettingGroup.of("Simulation", RUNS, CommonSettings.SEED));
    }

    @Override
    public List<Plot> plots(Model model) {
        return PLOTS;
    }

    @Override
    public List<Plot> companions(Model model) {
        try {
            // Without the theory, they would only repeat why there is none.
            return Neutrality.of(model).isNear() ? PLOTS.subList(1, PLOTS.size()) : List.of();
        } catch (BrinkException e) {
            return List.of();
        }
    }

    @Override
    public Summary summary(Scene scene) {
        Optional<ExactFixation> exact = reduction(scene)
                .current()
                .filter(Fixation::isInDoubt)
                .flatMap(unused -> scene.get(new ExactFixation.Request(scene.model(), fraction(scene)))
                        .current());
        return FixationSummary.of(
                scene.model(), reduction(scene), exact, simulation(scene, fraction(scene), 0), scene.get(MORAN));
    }

    static double fraction(Scene scene) {
        return scene.get(FRACTION).orElse(Fixation.startingFraction(scene.model()));
    }

    static Outcome<Fixation> reduction(Scene scene) {
        return scene.get(new Fixation.Request(scene.model(), fraction(scene)));
    }

    private static Tallying request(Scene scene, double fraction, int stream) {
        return FullModel.from(scene.model(), fraction, scene.get(RUNS), scene.get(CommonSettings.SEED), stream);
    }

    /** Nothing if simulation is switched off. */
    static Optional<Outcome<Tally>> simulation(Scene scene, double fraction, int stream) {
        if (!scene.get(SIMULATE)) {
            return Optional.empty();
        }
        Optional<String> objection = reduction(scene)
                .current()
                .filter(unused -> scene.get(RUNS).isEmpty())
                .flatMap(fixation -> FullModel.objection(scene.model(), fixation));
        return Optional.of(
                objection.map(Outcome::<Tally>failed).orElseGet(() -> scene.get(request(scene, fraction, stream))));
    }

    private static Plot choosing(Plot plot) {
        return plot.onClick("Click to set the starting fraction", FixationView::chosen);
    }

    private static Document chosen(Document document, double x, double y) {
        return FRACTION.set(document, Numbers.fixed(Math.max(0.01, Math.min(0.99, x)), 2));
    }
}
