package brink.cli;

import brink.analysis.stages.StageAnalysis;
import brink.analysis.stages.StageDemography;
import brink.analysis.viability.internal.ExactRisks;
import brink.analysis.viability.internal.Forecast;
import brink.analysis.viability.internal.GrowthRate;
import brink.analysis.viability.internal.RareRisks;
import brink.analysis.viability.internal.RiskQuestion;
import brink.analysis.viability.internal.RunBudget;
import brink.analysis.viability.internal.ScenarioRuns;
import brink.analysis.viability.internal.SearchRange;
import brink.analysis.viability.internal.TargetSearch;
import brink.analysis.viability.internal.TargetSolution;
import brink.analysis.viability.internal.band.RiskBand;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.Table;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.JsonBuilder;
import brink.model.Document;
import brink.model.ModelFeature;
import brink.view.Setting;
import brink.view.internal.band.BandText;
import brink.view.internal.band.FitBand;
import brink.view.internal.viability.RiskText;
import brink.view.internal.viability.ScenarioBands;
import brink.view.internal.viability.SolutionText;
import brink.view.internal.viability.ViabilityAnswer;
import brink.view.internal.viability.ViabilityQuestion;
import brink.view.stages.StageTables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code brink viability}. */
@Command(
        name = "viability",
        description = "The risk of a loss under each scenario, and the values that keep it under a target.")
final class ViabilityCommand extends ModelCommand {
    private static final RiskText TEXT = new RiskText(6);
    private static final double USUAL_TARGET = 0.05;
    /** Unless the runs are given: the work for all the scenarios, and for each value of a search, in seconds on one thread. */
    private static final double SECONDS = 40;

    private static final double TRIAL_SECONDS = 3;

    @Option(
            names = "--horizon",
            paramLabel = "T",
            description = "The time by which the risk is given (default: the file's, or 100).")
    private @Nullable String horizon;

    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "Runs of each scenario (default: 10000, or fewer if they are slow).")
    private @Nullable Integer runs;

    @Option(names = "--seed", paramLabel = "N", description = "The random seed (default: 1).")
    private long seed = 1;

    @Option(
            names = "--solve",
            paramLabel = "NAME=LOW:HIGH",
            description = "Find the start of a species, or the value of a parameter, that keeps the risk under --risk.")
    private @Nullable String solve;

    @Option(
            names = "--risk",
            paramLabel = "P",
            description = "The target for --solve, such as 0.05 or 5%% (default: 0.05).")
    private @Nullable String risk;

    @Option(
            names = "--generation-time",
            paramLabel = "YEARS",
            description = "For IUCN criterion E (default: the mean age of parents in the model).")
    private @Nullable String generationTime;

    @Option(
            names = "--simulate",
            description = "Take risks from runs, not the exact method, unless they are too small.")
    private boolean simulate;

    @Override
    boolean speaksOfLoss() {
        return true;
    }

    @Override
    CommandAnswer answer(Document document, Progress progress) {
        ViabilityQuestion question = ViabilityQuestion.of(
                document, positive("--horizon", horizon), positive("--generation-time", generationTime));
        RiskQuestion asked = question.risk();
        RunBudget budget = budget(SECONDS);
        Optional<TargetSearch> search = search(asked);
        double searching = search.isPresent() ? 0.6 : 0;
        progress.advise("Fewer runs are quicker, and give a wider interval.");
        Optional<TargetSolution> solution = search.map(each -> run(each, progress.part(0, searching)));
        Progress rest = progress.part(searching, 1);
        Forecast forecast = run(new ScenarioRuns(asked, budget), rest.part(0, 0.5))
                .withGrowth(run(new GrowthRate.OfMatrices(asked.model()), rest.part(0.5, 0.5)));
        if (!simulate) {
            forecast = forecast.withRisks(run(new ExactRisks(asked, true), rest.part(0.5, 0.6)));
        }
        forecast = RareRisks.neededBy(forecast, seed, true)
                .map(rare -> run(rare, rest.part(0.6, 1)))
                .map(forecast::withRisks)
                .orElse(forecast);
        ViabilityAnswer answer = new ViabilityAnswer(question, forecast, TEXT, scenarioName());
        Optional<StageDemography> matrix = asked.model().has(ModelFeature.STAGE_MATRIX)
                ? Optional.of(run(StageAnalysis.of(asked.model()), rest.part(1, 1)))
                : Optional.empty();
        Optional<SolutionText> solved = solution.map(found -> new SolutionText(found, TEXT));
        List<Table> tables = new ArrayList<>(List.of(answer.scenarios()));
        List<FitBand> fits = ScenarioBands.fits(asked.model(), this::fitFor);
        List<Optional<RiskBand>> bands = fits.stream()
                .map(fit -> BandAnswer.find(fit, asked.grid(), seed, rest.part(1, 1)))
                .toList();
        ScenarioBands fitted = new ScenarioBands(answer, bands);
        fitted.table().ifPresent(tables::add);
        answer.criterionE().ifPresent(tables::add);
        matrix.map(StageTables::stages).ifPresent(tables::add);
        String headline = Stream.of(
                        Optional.of(
                                bands.get(0).isPresent()
                                        ? ScenarioBands.atEstimates(answer.headline())
                                        : answer.headline()),
                        fitted.sentence(),
                        solved.map(SolutionText::sentence),
                        matrix.map(StageTables::headline))
                .flatMap(Optional::stream)
                .collect(Collectors.joining("\n"));
        JsonBuilder json = ViabilityJson.of(answer, solution, bands)
                .put("seed", seed)
                .put("matrix", matrix.map(StageAnswer::json).orElse(null));
        return new CommandAnswer(
                        json, headline + "\n\n" + String.join("\n", answer.notes()), tables, answer.warnings(), true)
                .withWarning(fits.get(0).warning())
                .withWarning(FitBand.unreachable(asked.model()))
                .withWarning(bands.get(0).map(BandText::basis).orElse(""))
                .withWarning(solved.map(SolutionText::warning).orElse(""))
                .withNotes(matrix.map(StageDemography::notes).orElse(List.of()));
    }

    private Optional<TargetSearch> search(RiskQuestion asked) {
        String range = solve;
        String target = risk;
        if (range == null) {
            if (target != null) {
                throw new InputException("--risk is the target of --solve, so give that too, as in --solve A=1:100.");
            }
            return Optional.empty();
        }
        SearchRange values = flag("--solve", () -> SearchRange.parse(range));
        flag("--solve", () -> values.isStart(asked.model()));
        double chance = target == null
                ? USUAL_TARGET
                : flag(
                        "--risk",
                        () -> TargetSearch.requireTarget(
                                target.endsWith("%")
                                        ? Numbers.parse(target.substring(0, target.length() - 1)) / 100
                                        : Numbers.parse(target)));
        return Optional.of(new TargetSearch(
                RiskQuestion.of(asked.model(), asked.horizon()), values, chance, budget(TRIAL_SECONDS), !simulate));
    }

    private RunBudget budget(double seconds) {
        Integer given = runs;
        return given == null
                ? new RunBudget(RunBudget.USUAL_RUNS, seconds, seed)
                : flag("--runs", () -> RunBudget.exactly(given, seed));
    }

    private static OptionalDouble positive(String name, @Nullable String text) {
        return text == null ? OptionalDouble.empty() : OptionalDouble.of(flag(name, () -> Setting.positive(text)));
    }
}
