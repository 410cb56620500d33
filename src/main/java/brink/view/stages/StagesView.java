package brink.view.stages;

import brink.analysis.Outcome;
import brink.analysis.stages.Crowding;
import brink.analysis.stages.Generations;
import brink.analysis.stages.StageAnalysis;
import brink.analysis.stages.StageDemography;
import brink.analysis.stages.StochasticGrowth;
import brink.base.Numbers;
import brink.base.Table;
import brink.base.UncertainValue;
import brink.figure.Figure;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.Setting.Option;
import brink.view.SettingGroup;
import brink.view.Summary;
import brink.view.View;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** The demography of a stage matrix. */
public final class StagesView implements View {
    private static final Setting<String> COUNTS = Setting.choice(
            "stages.counts",
            "Take entries",
            "Where entries that depend on the counts are taken. Automatic is at low density, unless there are no births there",
            List.of(
                    new Option("auto", "Automatic"),
                    new Option("rare", "At low density"),
                    new Option("start", "At the start")));

    private static final List<Plot> PLOTS = List.of(
            plot(
                    "life-cycle",
                    "Life cycle",
                    (found, model) -> new LifeCycleDiagram(found, StagePlots.names(model)).figure()),
            plot("stable-stages", "Stable stages", StagePlots::stableStages),
            plot("reproductive-values", "Reproductive values", StagePlots::reproductiveValues),
            plot("elasticities", "Elasticities", StagePlots::elasticities),
            plot("sensitivities", "Sensitivities", StagePlots::sensitivities));

    @Override
    public String id() {
        return "stages";
    }

    @Override
    public String title() {
        return "Stages";
    }

    @Override
    public Optional<String> obstacle(Model model) {
        return model.has(ModelFeature.STAGE_MATRIX)
                ? Optional.empty()
                : Optional.of(
                        "This model has no yearly stage matrix. Add one in the editor, or open one from a spreadsheet.");
    }

    @Override
    public List<SettingGroup> settings(Model model) {
        return model.has(ModelFeature.STAGE_MATRIX) && StageAnalysis.dependsOnCounts(model)
                ? List.of(SettingGroup.of("Density dependence", COUNTS))
                : List.of();
    }

    @Override
    public List<Plot> plots(Model model) {
        return PLOTS;
    }

    @Override
    public Summary summary(Scene scene) {
        StageAnalysis request = request(scene);
        Outcome<StageDemography> outcome = scene.get(request);
        return outcome.current()
                .map(found -> summary(found, scene, request))
                .orElseGet(() -> Summary.of(outcome.failure().orElse(Summary.WAITING)));
    }

    private static Summary summary(StageDemography found, Scene scene, StageAnalysis request) {
        Generations generations = found.generations();
        Summary summary = Summary.of(StageTables.headline(found))
                .withSymbol(
                        "λ",
                        "growth each step",
                        Numbers.significant(found.growth().lambda(), 6),
                        "The factor by which the population grows each step, in the long run")
                .and(
                        StageAnalysis.isRandom(scene.model())
                                ? stochastic(found, scene.get(new StochasticGrowth(request)))
                                : Summary.EMPTY)
                .withSymbol(
                        "R₀",
                        "growth each generation",
                        StageTables.number(generations.netReproductiveRate(), 5),
                        "The net reproductive rate: the factor by which one generation replaces the last")
                .with(
                        "Generation time",
                        StageTables.number(generations.parentAge(), 4),
                        "The mean age of parents, as the IUCN defines it, at the stable stages: 1 over the elasticity of λ to births")
                .withDetail(
                        "Time to grow by R₀",
                        StageTables.number(generations.replacementTime(), 4),
                        "ln R₀ / ln λ, another measure of the generation time")
                .withDetail(
                        "Damping ratio",
                        StageTables.number(found.growth().dampingRatio(), 4),
                        "λ over the next largest eigenvalue: the higher, the sooner the stages settle")
                .with(StageTables.stages(found))
                .withNote("The generation time is the mean age of parents.");
        for (Table table : StageTables.parts(found, scene.model())) {
            summary = summary.with(table);
        }
        for (String note : found.notes()) {
            summary = summary.withNote(note);
        }
        return summary;
    }

    private static Summary stochastic(StageDemography found, Outcome<UncertainValue> outcome) {
        Optional<UncertainValue> rate = outcome.current();
        boolean misleads =
                rate.isPresent() && found.growth().lambda() > 1 && rate.get().high() < 0;
        return Summary.EMPTY
                .with(
                        "Growth in varying years",
                        rate.map(StageTables::rate)
                                .orElse(outcome.failure().isPresent() ? Numbers.NONE : Summary.WAITING),
                        "ln λₛ: the mean change in the log of a large population each step, over the random years, with its 95% interval")
                .withNote(outcome.failure().orElse(""))
                .withWarning(
                        misleads
                                ? "In random years it declines all the same: the stochastic growth rate is below 0."
                                : "");
    }

    private static StageAnalysis request(Scene scene) {
        return switch (scene.get(COUNTS)) {
            case "rare" -> new StageAnalysis(scene.model(), Crowding.RARE);
            case "start" -> new StageAnalysis(scene.model(), Crowding.START);
            default -> StageAnalysis.of(scene.model());
        };
    }

    /** A stale result may be that of a model with other stages, and is then not drawn. */
    private static Plot plot(String id, String title, BiFunction<StageDemography, Model, Figure> draw) {
        return Plot.of(
                id,
                title,
                scene -> Plot.show(title, scene.get(request(scene)), found -> {
                    Model model = scene.model();
                    boolean fits = found.stages().size()
                                    == model.definition().species().size()
                            && found.patchLambdas().length * found.stages().size() == model.speciesCount();
                    return fits ? draw.apply(found, model) : Figure.message(title, "Computing…");
                }));
    }
}
