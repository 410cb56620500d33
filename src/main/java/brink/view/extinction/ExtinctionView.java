package brink.view.extinction;

import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Method;
import brink.analysis.extinction.Question;
import brink.analysis.phase.Threshold;
import brink.base.Numbers;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.SettingGroup;
import brink.view.Summary;
import brink.view.View;
import brink.view.rays.RaySettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How long the populations last, which is lost first and how sure that is, by several methods side by side. */
public final class ExtinctionView implements View {
    private static final int DIGITS = 4;
    private static final int MOST_READOUTS = 20;

    @Override
    public String id() {
        return "extinction";
    }

    @Override
    public String title() {
        return "Extinction";
    }

    @Override
    public List<SettingGroup> settings(Model model) {
        List<Setting<?>> question = new ArrayList<>(
                List.of(ExtinctionSettings.THRESHOLD, ExtinctionSettings.START, ExtinctionSettings.HORIZON));
        if (model.dimension() > 1) {
            question.add(0, ExtinctionSettings.watched(model));
        }
        return List.of(
                new SettingGroup("Question", question),
                SettingGroup.of(
                        "Methods",
                        ExtinctionSettings.THOROUGH,
                        ExtinctionSettings.CAP,
                        ExtinctionSettings.RUNS,
                        CommonSettings.SEED,
                        ExtinctionSettings.LANGEVIN,
                        RaySettings.HAMILTONIAN),
                SettingGroup.of("Plots", ExtinctionSettings.LOGARITHMIC, ExtinctionSettings.SIZES));
    }

    @Override
    public List<Plot> plots(Model model) {
        List<Plot> plots = new ArrayList<>(List.of(
                Plot.of("risk", "Risk", RiskPlot::figure),
                Plot.of("mean-time", "Mean time", TimeMap::figure)
                        .onClick("Click to start from here", TimeMap::startAt)));
        if (model.systemSize().isPresent()) {
            plots.add(Plot.of(SizePlot.ID, "Against size", SizePlot::figure));
        }
        if (model.speciesCount() > 1 && !Question.of(model, Threshold.ZERO).isCondition()) {
            plots.add(Plot.of("exit-positions", "Exit positions", ExitPositions::figure));
        }
        plots.add(Plot.of("loss-paths", "Paths to a loss", LossPathsPlot::figure));
        return plots;
    }

    @Override
    public Summary summary(Scene scene) {
        Model model = scene.model();
        ExtinctionSettings.question(scene).levels();
        Comparison comparison = ExtinctionSettings.compareAll(scene, DIGITS);
        Summary summary = Summary.of(comparison.headline()).withWarnings(comparison.leadingWarnings());
        double horizon = ExtinctionSettings.horizon(scene);
        summary = summary.and(ExtinctionSettings.fit(scene)
                .summary(
                        scene,
                        horizon,
                        "the risk " + comparison.wording().phrasing().by(horizon)));
        summary = summary.and(LeadingResults.of(comparison, horizon));
        Optional<Estimate> best = comparison.leading();
        for (Estimate.Loss loss : best.map(Estimate::losses).orElse(List.of())) {
            if (model.speciesCount() > 1
                    && model.dimension() <= MOST_READOUTS
                    && loss.chance().value() > 0
                    && !loss.state().isEmpty()) {
                summary = withLoss(summary, comparison.wording(), loss);
            }
        }
        for (Map.Entry<Method, String> exponent : comparison.foldedExponents().entrySet()) {
            summary = summary.withDetail(
                    exponent.getKey() == Method.RAYS ? "Ray exponent" : "Gaussian exponent",
                    exponent.getValue(),
                    "ln T without the logarithm of its factor. It tells how fast T grows with size, and not T itself");
        }
        if (model.systemSize().isPresent() && SizePlot.ID.equals(scene.get(Plot.SHOWING))) {
            return summary.and(SizePlot.summary(scene));
        }
        summary = summary.with(LeadingResults.table(comparison, horizon));
        List<String> notes = new ArrayList<>(comparison.warnings());
        notes.removeAll(comparison.leadingWarnings());
        notes.addAll(LeadingResults.merged(comparison.notes()));
        return summary.and(new Summary("", List.of(), List.of(), notes));
    }

    private static Summary withLoss(Summary summary, Wording wording, Estimate.Loss loss) {
        String symbol = wording.model().symbol(loss.species());
        Summary more = wording.watchesOne()
                ? summary
                : summary.with(
                        symbol + " lost first",
                        wording.percent(loss.chance()),
                        "The probability that " + symbol + " is the first to be lost");
        double[] state = loss.state().stream().mapToDouble(Double::doubleValue).toArray();
        return state.length > 3
                ? more
                : more.withDetail(
                        "Counts when " + symbol + " is lost",
                        Numbers.point(state, 3),
                        "The typical counts at the moment " + symbol + " is lost");
    }
}
