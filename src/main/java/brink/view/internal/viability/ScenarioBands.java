package brink.view.internal.viability;

import brink.analysis.viability.internal.band.RiskBand;
import brink.base.Table;
import brink.model.Model;
import brink.view.internal.band.BandText;
import brink.view.internal.band.FitBand;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each scenario's risk over the parameters of a fit, for the view and the command alike. */
public record ScenarioBands(ViabilityAnswer answer, List<Optional<RiskBand>> bands) {
    /** For the model as written and then each scenario, given a way to judge one by its name. */
    public static List<FitBand> fits(Model model, BiFunction<String, Model, FitBand> judge) {
        FitBand written = judge.apply("", model);
        return Stream.concat(
                        Stream.of(written),
                        model.scenarioNames().stream()
                                .map(name -> written.draws().isEmpty()
                                        ? written
                                        : judge.apply(name, model.inScenario(name))))
                .toList();
    }

    /** A headline, marked as leaving out the fit's uncertainty. */
    public static String atEstimates(String headline) {
        return headline.startsWith("As written")
                ? headline.replaceFirst("As written", "At the estimates and as written")
                : "At the estimates, " + Character.toLowerCase(headline.charAt(0)) + headline.substring(1);
    }

    /** On the first scenario. */
    public Optional<String> sentence() {
        return bands.get(0).map(band -> BandText.sentence(subject(0), band.by(horizon())));
    }

    /** Nothing until every scenario has its band. */
    public Optional<Table> table() {
        return bands.stream().anyMatch(Optional::isEmpty)
                ? Optional.empty()
                : Optional.of(BandText.table(
                        "Scenario",
                        IntStream.range(0, bands.size()).mapToObj(answer::name).toList(),
                        bands.stream()
                                .map(band -> band.orElseThrow().by(horizon()))
                                .toList()));
    }

    String subject(int scenario) {
        return bands.size() == 1
                ? "it"
                : scenario == 0 ? "the risk as written" : "the risk with “" + answer.name(scenario) + "”";
    }

    private double horizon() {
        return answer.forecast().question().horizon();
    }
}
