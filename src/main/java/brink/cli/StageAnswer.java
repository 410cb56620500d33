package brink.cli;

import brink.analysis.stages.Generations;
import brink.analysis.stages.LongRunGrowth;
import brink.analysis.stages.StageAnalysis;
import brink.analysis.stages.StageDemography;
import brink.analysis.stages.StochasticGrowth;
import brink.base.BrinkException;
import brink.base.Progress;
import brink.base.Table;
import brink.base.UncertainValue;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.JsonBuilder;
import brink.model.Model;
import brink.view.stages.StageTables;
import java.util.ArrayList;
import java.util.List;

/** What commands print of a stage matrix. */
final class StageAnswer {
    private static final int DIGITS = 6;

    private StageAnswer() {}

    /** The answer of {@code analyse}. */
    static CommandAnswer of(Model model, Progress progress) {
        StageAnalysis request = StageAnalysis.of(model);
        StageDemography found = ModelCommand.run(request, progress);
        List<String> notes = new ArrayList<>(found.notes());
        UncertainValue rate = UncertainValue.UNKNOWN;
        try {
            rate = ModelCommand.run(new StochasticGrowth(request), progress);
        } catch (BrinkException e) {
            notes.add(e.getMessage());
        }
        if (rate.value() == Double.NEGATIVE_INFINITY) {
            notes.add("The stochastic growth rate is −∞: some run of years leaves none alive.");
        }
        List<Table> tables = new ArrayList<>(
                List.of(overview(found, rate, StageAnalysis.isRandom(model)), StageTables.stages(found)));
        if (found.growth().hasElasticities()) {
            tables.addAll(List.of(StageTables.elasticities(found), StageTables.sensitivities(found)));
        }
        tables.addAll(StageTables.parts(found, model));
        JsonBuilder json = new JsonBuilder()
                .put("species", model.speciesNames())
                .put("equilibria", List.of())
                .put("conserved", List.of())
                .put(
                        "matrix",
                        json(found)
                                .put("stochastic_growth_rate", rate.value())
                                .put("stochastic_growth_rate_error", rate.error()));
        return new CommandAnswer(json, StageTables.headline(found), tables, notes, true);
    }

    /** The object under the key "matrix". */
    static JsonBuilder json(StageDemography found) {
        LongRunGrowth growth = found.growth();
        return new JsonBuilder()
                .put("stages", found.stages())
                .put("basis", found.basis())
                .put("lambda", growth.lambda())
                .put("stable_stages", growth.stableStages())
                .put("reproductive_values", growth.reproductiveValues())
                .put("sensitivities", growth.sensitivities())
                .put("elasticities", growth.elasticities())
                .put("damping_ratio", growth.dampingRatio())
                .put("net_reproductive_rate", found.generations().netReproductiveRate())
                .put("generation_time", found.generations().parentAge())
                .put("generation_time_definition", "mean age of parents at the stable stages")
                .put("generation_time_r0", found.generations().replacementTime());
    }

    private static Table overview(StageDemography found, UncertainValue rate, boolean random) {
        Generations generations = found.generations();
        List<List<String>> rows = new ArrayList<>(List.of(
                row("λ", found.growth().lambda()),
                row("Net reproductive rate, R₀", generations.netReproductiveRate()),
                row("Generation time: mean age of parents", generations.parentAge()),
                row("Generation time: ln R₀ / ln λ", generations.replacementTime()),
                row("Damping ratio", found.growth().dampingRatio())));
        if (random && rate.isKnown()) {
            rows.add(1, List.of("Stochastic growth rate, ln λₛ (95% interval)", StageTables.rate(rate)));
        }
        return new Table("Growth", List.of("Quantity", "Value"), rows);
    }

    private static List<String> row(String name, double value) {
        return List.of(name, StageTables.number(value, DIGITS));
    }
}
