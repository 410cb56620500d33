package brink.view.internal.viability;

import brink.analysis.Outcome;
import brink.analysis.viability.internal.CriterionE;
import brink.analysis.viability.internal.Forecast;
import brink.analysis.viability.internal.ScenarioForecast;
import brink.analysis.viability.internal.TargetSearch;
import brink.analysis.viability.internal.TargetSolution;
import brink.base.Symbols;
import brink.figure.Figure;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.SettingGroup;
import brink.view.Summary;
import brink.view.View;
import brink.view.internal.band.FitBand;
import brink.view.internal.scenario.ChosenScenario;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Whether the population lasts, and what would help: the risk and the abundance under every scenario. */
public final class ViabilityView implements View {
    static final RiskText TEXT = new RiskText(4);

    private static final Plot RISK = plot("scenario-risk", "Risk", ForecastPlots::risk);
    private static final Plot ABUNDANCE = plot("abundance", "Counts", ForecastPlots::abundance);
    private static final Plot LOWEST = plot("lowest", "Lowest", ForecastPlots::lowest);
    private static final Plot OCCUPANCY = plot("occupancy", "Occupied", ForecastPlots::occupancy);
    private static final Plot PATCHES = plot("patch-occupancy", "Patches", ForecastPlots::patches);
    private static final Plot TARGET = Plot.of("risk-target", "Target", TargetPlot::figure);

    @Override
    public String id() {
        return "viability";
    }

    @Override
    public String title() {
        return "Viability";
    }

    @Override
    public List<SettingGroup> settings(Model model) {
        return List.of(
                SettingGroup.of(
                        "Target", ViabilitySettings.solveFor(model), ViabilitySettings.RANGE, ViabilitySettings.TARGET),
                SettingGroup.of(
                        "Method",
                        ViabilitySettings.RUNS,
                        CommonSettings.SEED,
                        ViabilitySettings.GENERATION,
                        ViabilitySettings.EXACT),
                SettingGroup.of("Plots", ViabilitySettings.LOGARITHMIC));
    }

    @Override
    public List<Plot> plots(Model model) {
        return model.patches().isPresent()
                ? List.of(RISK, ABUNDANCE, LOWEST, OCCUPANCY, PATCHES, TARGET)
                : List.of(RISK, ABUNDANCE, LOWEST, TARGET);
    }

    @Override
    public List<Plot> companions(Model model) {
        return List.of(
                model.patches().isPresent() ? OCCUPANCY : ABUNDANCE,
                model.patches().isPresent() ? ABUNDANCE : LOWEST,
                TARGET);
    }

    @Override
    public Summary summary(Scene scene) {
        ViabilityQuestion question = ViabilitySettings.question(scene);
        Outcome<Forecast> outcome = ViabilitySettings.forecast(scene, question.risk());
        Forecast forecast = outcome.current().orElse(null);
        if (forecast == null) {
            return Summary.of(outcome.failure()
                    .orElse("Finding the chance that " + question.loss().wordsWithHorizon() + Summary.WAITING));
        }
        ViabilityAnswer answer = new ViabilityAnswer(question, forecast, TEXT, "");
        double horizon = question.risk().horizon();
        List<FitBand> fits = ViabilitySettings.fits(scene, question);
        ScenarioBands bands = new ScenarioBands(
                answer,
                fits.stream()
                        .map(fit -> fit.ask(scene, horizon).flatMap(Outcome::current))
                        .toList());
        int chosen = ViabilitySettings.chosen(scene, forecast);
        Summary summary = new Summary(
                        fits.get(0).draws().isPresent()
                                ? ScenarioBands.atEstimates(answer.headline())
                                : answer.headline(),
                        List.of(),
                        Stream.of(
                                        bands.table()
                                                .filter(table -> table.rows().size() > 1),
                                        Optional.of(answer.scenarios()),
                                        answer.criterionE())
                                .flatMap(Optional::stream)
                                .toList(),
                        answer.notes(),
                        answer.warnings())
                .and(fits.get(chosen).summary(scene, horizon, bands.subject(chosen)))
                .withWarning(FitBand.unreachable(question.risk().model()));
        if (fits.get(chosen).draws().isEmpty()) {
            summary = summary.and(leading(answer, chosen));
        }
        if (answer.judgesCriterion()) {
            summary = summary.withNote(
                    fits.get(chosen).draws().isPresent()
                            ? "The other tables, criterion E and any target are at the estimates."
                            : "");
            summary = summary.with(
                    "Criterion E",
                    answer.category(chosen).map(CriterionE::label).orElse("None met"),
                    "The gravest threshold of IUCN criterion E that the risk is known to meet");
        }
        return summary.and(ViabilitySettings.search(scene, question.risk().horizon())
                .map(search -> solution(scene, search))
                .orElse(Summary.EMPTY));
    }

    /** The chosen scenario's risk and lowest abundance. */
    private static Summary leading(ViabilityAnswer answer, int chosen) {
        ScenarioForecast scenario = answer.forecast().scenarios().get(chosen);
        return Summary.EMPTY
                .with(
                        answer.forecast().scenarios().size() > 1 ? "Risk, " + answer.name(chosen) : "Risk",
                        TEXT.risk(scenario.curve(), answer.forecast().question().horizon()),
                        "The chance that " + answer.question().loss().wordsWithHorizon())
                .with(
                        "Expected minimum",
                        TEXT.number(scenario.expectedMinimum()),
                        "The lowest abundance of a run, averaged over the runs")
                .with(
                        "Growth rate",
                        TEXT.number(scenario.growth().rate()),
                        "The mean change in the logarithm of abundance in a unit of time; a decline if negative");
    }

    private static Summary solution(Scene scene, TargetSearch search) {
        Outcome<TargetSolution> outcome = scene.get(search);
        String label = Symbols.pretty(search.range().name()) + " needed";
        String help = "The value at which the risk just keeps under the target";
        String scenario = ChosenScenario.nameIn(scene.written());
        return outcome.current()
                .map(solution -> new SolutionText(solution, TEXT))
                .map(words -> Summary.of((scenario.isEmpty() ? "" : "In “" + scenario + "”: ") + words.sentence())
                        .with(label, (words.solution().least() ? "≥ " : "≤ ") + words.value(), help)
                        .withWarning(words.warning()))
                .orElseGet(() -> outcome.failure()
                        .map(Summary.EMPTY::withWarning)
                        .orElse(Summary.EMPTY.with(label, Summary.WAITING, help)));
    }

    private static Plot plot(String id, String title, Function<ForecastPlots, Figure> draw) {
        return Plot.of(id, title, scene -> {
            ViabilityQuestion question = ViabilitySettings.question(scene);
            return Plot.show(
                    title,
                    ViabilitySettings.forecast(scene, question.risk()),
                    forecast -> draw.apply(new ForecastPlots(scene, question, forecast)));
        });
    }
}
