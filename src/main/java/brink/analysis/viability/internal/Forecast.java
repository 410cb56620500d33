package brink.analysis.viability.internal;

import brink.base.UncertainValue;
import brink.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The scenarios side by side, the model as written first.
 *
 * @param question as it was answered, which is without checkpoints beyond the horizon if runs could not reach them
 */
public record Forecast(RiskQuestion question, int runs, List<ScenarioForecast> scenarios) {
    public static final String AS_WRITTEN = "as written";

    public Forecast {
        scenarios = List.copyOf(scenarios);
    }

    /** With a better risk, exact or by splitting, for each scenario that has one. */
    public Forecast withRisks(List<Optional<RiskCurve>> better) {
        double horizon = question.horizon();
        RiskCurve first = better.get(0).orElse(scenarios.get(0).curve());
        List<ScenarioForecast> merged = new ArrayList<>();
        for (int s = 0; s < scenarios.size(); s++) {
            ScenarioForecast scenario = scenarios.get(s);
            RiskCurve curve = better.get(s).orElse(scenario.curve());
            UncertainValue own = curve.by(horizon);
            UncertainValue base = first.by(horizon);
            UncertainValue difference = scenario.difference();
            if (s == 0) {
                difference = UncertainValue.exact(0);
            } else if (!curve.isByRuns() || !first.isByRuns()) {
                difference = new UncertainValue(
                        own.value() - base.value(),
                        own.error() + base.error(),
                        curve.isExact() ? base.kind() : own.kind());
            }
            merged.add(scenario.withRisk(curve, difference));
        }
        return new Forecast(question, runs, merged);
    }

    /** With the long-run growth rate of each scenario that has one. */
    public Forecast withGrowth(List<Optional<GrowthRate>> rates) {
        return new Forecast(
                question,
                runs,
                IntStream.range(0, scenarios.size())
                        .mapToObj(s ->
                                rates.get(s).map(scenarios.get(s)::withGrowth).orElse(scenarios.get(s)))
                        .toList());
    }

    /** A model as written, and then in each of its scenarios. */
    static List<Model> models(Model model) {
        return Stream.concat(Stream.of(model), model.scenarioNames().stream().map(model::inScenario))
                .toList();
    }
}
