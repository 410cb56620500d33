package brink.view.internal.viability;

import brink.analysis.Outcome;
import brink.analysis.viability.internal.ExactRisks;
import brink.analysis.viability.internal.Forecast;
import brink.analysis.viability.internal.GrowthRate;
import brink.analysis.viability.internal.RareRisks;
import brink.analysis.viability.internal.RiskCurve;
import brink.analysis.viability.internal.RiskQuestion;
import brink.analysis.viability.internal.RunBudget;
import brink.analysis.viability.internal.ScenarioRuns;
import brink.analysis.viability.internal.SearchRange;
import brink.analysis.viability.internal.TargetSearch;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Symbols;
import brink.model.Definition;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.internal.LossQuestion;
import brink.view.internal.band.FitBand;
import brink.view.internal.scenario.ChosenScenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The settings of the Viability view, and the requests that follow from them. */
final class ViabilitySettings {
    static final String NOTHING = "nothing";

    static final Setting<Optional<Integer>> RUNS = Setting.optional(
            "viability.runs", "Runs", "How many runs of each scenario: 10,000, or fewer if they are slow", text -> {
                double runs = Numbers.parse(text);
                if (runs != Math.rint(runs) || runs < RunBudget.FEWEST_RUNS || runs > RunBudget.MOST_RUNS) {
                    throw new InputException("It must be a whole number from 2 to 1e9.");
                }
                return (int) runs;
            });

    static final Setting<Boolean> EXACT = Setting.toggle(
            "viability.exact",
            "Exact where it fits",
            "Compute the risk without sampling error when the model is small enough",
            true);

    static final Setting<Optional<Double>> GENERATION = Setting.optional(
            "viability.generation",
            "Generation",
            "The generation time in years, for IUCN criterion E; else it is taken from the model",
            Setting::positive);

    static final Setting<Double> TARGET =
            Setting.typed("viability.target", "Risk under (%)", "The risk by the horizon to keep under", "5", text -> {
                double percent = Numbers.parse(text.replace("%", ""));
                if (!(percent > 0 && percent < 100)) {
                    throw new InputException("It must be a percentage above 0 and below 100.");
                }
                return percent / 100;
            });

    static final Setting<Optional<SearchRange>> RANGE = Setting.optional(
            "viability.range",
            "Range",
            "The values to search, as low:high; else the slider's, or up to ten times the start",
            text -> {
                if (!text.contains(":")) {
                    throw new InputException("Write it as low:high, such as 1:100.");
                }
                return SearchRange.parse("=" + text);
            });

    static final Setting<Boolean> LOGARITHMIC = Setting.toggle(
            "viability.logarithmic", "Logarithmic abundance", "Show abundance on a logarithmic axis", false);

    /** The work for all the scenarios, and for each value that a search tries, in seconds on one thread. */
    private static final double SECONDS = 12;

    private static final double TRIAL_SECONDS = 1;
    private static final int MOST_CHOICES = 200;

    private ViabilitySettings() {}

    static Setting<String> solveFor(Model model) {
        List<Setting.Option> options = new ArrayList<>(List.of(new Setting.Option(NOTHING, "Nothing")));
        Set<String> species = Stream.of(model.definition(), model.expanded())
                .flatMap(definition -> definition.species().stream())
                .map(Definition.Species::name)
                .collect(Collectors.toSet());
        List<String> names = SearchRange.names(model);
        names.stream()
                .filter(name ->
                        names.size() <= MOST_CHOICES || !model.speciesNames().contains(name))
                .limit(MOST_CHOICES)
                .forEach(name -> options.add(
                        new Setting.Option(name, (species.contains(name) ? "Start of " : "") + Symbols.pretty(name))));
        return Setting.choice(
                "viability.solve",
                "Solve for",
                "The start or the parameter whose value should keep the risk under the target",
                options);
    }

    /** The question, for the model as written with all its scenarios. */
    static ViabilityQuestion question(Scene scene) {
        return ViabilityQuestion.of(
                ChosenScenario.choose(scene.written(), ""),
                OptionalDouble.empty(),
                scene.get(GENERATION).stream().mapToDouble(time -> time).findFirst());
    }

    /** The best there is so far: a glimpse until the full runs overtake it, with exact numbers as they come. */
    static Outcome<Forecast> forecast(Scene scene, RiskQuestion question) {
        Outcome<Forecast> best = scene.get(new ScenarioRuns(question, budget(scene, SECONDS)));
        ScenarioRuns quick = new ScenarioRuns(question, RunBudget.glimpse(scene.get(CommonSettings.SEED)));
        if (best.state() != Outcome.State.READY && best.failure().isEmpty() && !quick.isCostly()) {
            Outcome<Forecast> glimpse = scene.get(quick);
            if (glimpse.current().isPresent() && runs(glimpse) > runs(best)) {
                best = new Outcome<>(Outcome.State.PARTIAL, glimpse.result(), "");
            } else if (best.current().isEmpty() && glimpse.drawable().isPresent()) {
                best = glimpse;
            }
        }
        Optional<List<Optional<RiskCurve>>> exact =
                scene.get(EXACT) ? scene.get(new ExactRisks(question, false)).current() : Optional.empty();
        Outcome<List<Optional<GrowthRate>>> growth = scene.get(new GrowthRate.OfMatrices(question.model()));
        Forecast forecast = best.current().orElse(null);
        if (forecast == null) {
            return best;
        }
        forecast = exact.map(forecast::withRisks).orElse(forecast);
        if (best.state() == Outcome.State.READY && (exact.isPresent() || !scene.get(EXACT))) {
            forecast = RareRisks.neededBy(forecast, scene.get(CommonSettings.SEED), false)
                    .flatMap(rare -> scene.get(rare).current())
                    .map(forecast::withRisks)
                    .orElse(forecast);
        }
        return new Outcome<>(
                best.state(), growth.current().map(forecast::withGrowth).orElse(forecast), "");
    }

    /** Whether the workspace's fit speaks for the model as written, and for each scenario. */
    static List<FitBand> fits(Scene scene, ViabilityQuestion question) {
        return ScenarioBands.fits(question.risk().model(), (name, model) -> FitBand.of(scene.written(), name, model));
    }

    /** The search that is asked for, in the scenario that is chosen. */
    static Optional<TargetSearch> search(Scene scene, double horizon) {
        String name = scene.get(solveFor(scene.model()));
        if (name.equals(NOTHING)) {
            return Optional.empty();
        }
        Model model = LossQuestion.of(scene.document()).asCondition();
        SearchRange range = scene.get(RANGE)
                .map(typed -> new SearchRange(name, typed.low(), typed.high()))
                .orElseGet(() -> SearchRange.usual(model, name));
        return Optional.of(new TargetSearch(
                RiskQuestion.of(model, horizon),
                range,
                scene.get(TARGET),
                budget(scene, TRIAL_SECONDS),
                scene.get(EXACT)));
    }

    /** The place among the scenarios of the one that is chosen. */
    static int chosen(Scene scene, Forecast forecast) {
        return forecast.question().model().scenarioNames().indexOf(ChosenScenario.nameIn(scene.written())) + 1;
    }

    private static int runs(Outcome<Forecast> outcome) {
        return outcome.current().map(Forecast::runs).orElse(0);
    }

    private static RunBudget budget(Scene scene, double seconds) {
        long seed = scene.get(CommonSettings.SEED);
        return scene.get(RUNS)
                .map(runs -> RunBudget.exactly(runs, seed))
                .orElse(new RunBudget(RunBudget.USUAL_RUNS, seconds, seed));
    }
}
