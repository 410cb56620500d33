package brink.cli;

import brink.analysis.viability.internal.CriterionE;
import brink.analysis.viability.internal.Forecast;
import brink.analysis.viability.internal.RiskCurve;
import brink.analysis.viability.internal.RiskQuestion;
import brink.analysis.viability.internal.ScenarioForecast;
import brink.analysis.viability.internal.TargetSolution;
import brink.analysis.viability.internal.band.RiskBand;
import brink.base.Numbers;
import brink.base.UncertainValue;
import brink.cli.internal.JsonBuilder;
import brink.view.internal.viability.ViabilityAnswer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The JSON of {@code brink viability}. Every error is half a 95% interval, or else a bound. */
final class ViabilityJson {
    private ViabilityJson() {}

    static JsonBuilder of(ViabilityAnswer answer, Optional<TargetSolution> solution, List<Optional<RiskBand>> bands) {
        Forecast forecast = answer.forecast();
        return new JsonBuilder()
                .put("horizon", forecast.question().horizon())
                .put("runs", forecast.runs())
                .put(
                        "scenarios",
                        IntStream.range(0, forecast.scenarios().size())
                                .mapToObj(s -> scenario(answer, s, bands.get(s)))
                                .toList())
                .put("solution", solution.map(TargetSolution::value).orElse(null))
                .put("solution_detail", solution.map(ViabilityJson::detail).orElse(null))
                .put("generation_time", answer.question().generationTime().orElse(Double.NaN))
                .put("times", forecast.question().grid());
    }

    private static JsonBuilder scenario(ViabilityAnswer answer, int index, Optional<RiskBand> band) {
        ScenarioForecast scenario = answer.forecast().scenarios().get(index);
        RiskQuestion question = answer.forecast().question();
        RiskCurve curve = scenario.curve();
        JsonBuilder json = new JsonBuilder().put("name", answer.name(index));
        put(json, "risk", Optional.of(curve.by(question.horizon())));
        band.ifPresent(found -> BandAnswer.put(json, found.by(question.horizon())));
        put(json, "difference", Optional.of(scenario.difference()));
        put(json, "median_time", curve.median());
        put(json, "expected_minimum", Optional.of(scenario.expectedMinimum()));
        put(json, "growth_rate", Optional.of(scenario.growth().rate()));
        JsonBuilder fan = new JsonBuilder();
        for (int q = 0; q < scenario.fan().length; q++) {
            fan.put(Numbers.exact(ScenarioForecast.FAN_SHARES.get(q)), scenario.fan()[q]);
        }
        return json.put("growth_rate_kind", scenario.growth().longRun() ? "long_run" : "realised")
                .put("method", curve.isExact() ? "exact" : curve.isByRuns() ? "simulation" : curve.basis())
                .put("simulated_by", scenario.method().name().toLowerCase(Locale.ROOT))
                .put("iucn", answer.judgesCriterion() ? criterion(answer, index) : null)
                .put(
                        "risk_curve",
                        DoubleStream.of(question.grid())
                                .map(time -> curve.by(time).value())
                                .toArray())
                .put("abundance", fan)
                .put(
                        "occupancy",
                        scenario.occupancy()
                                .map(ScenarioForecast.Occupancy::mean)
                                .orElse(null));
    }

    private static JsonBuilder criterion(ViabilityAnswer answer, int index) {
        RiskCurve curve = answer.forecast().scenarios().get(index).curve();
        OptionalDouble generation = answer.question().generationTime();
        List<JsonBuilder> thresholds = Stream.of(CriterionE.values())
                .map(threshold -> {
                    double time = threshold.time(generation);
                    boolean known = curve.times()[curve.indexOf(time)] == time;
                    JsonBuilder json = new JsonBuilder()
                            .put("category", threshold.label())
                            .put("threshold", threshold.risk())
                            .put("time", time)
                            .put(
                                    "verdict",
                                    threshold.judge(curve, generation).name().toLowerCase(Locale.ROOT));
                    return put(json, "risk", known ? Optional.of(curve.by(time)) : Optional.empty());
                })
                .toList();
        return new JsonBuilder()
                .put("category", answer.category(index).map(CriterionE::label).orElse(null))
                .put("thresholds", thresholds);
    }

    private static JsonBuilder detail(TargetSolution solution) {
        JsonBuilder json = new JsonBuilder()
                .put("name", solution.range().name())
                .put("target", solution.target())
                .put("side", solution.least() ? "at_least" : "at_most")
                .put("low", solution.low())
                .put("high", solution.high());
        return put(json, "risk", Optional.of(solution.risk()));
    }

    private static JsonBuilder put(JsonBuilder json, String key, Optional<UncertainValue> number) {
        return json.put(key, number.map(UncertainValue::value).orElse(null))
                .put(key + "_error", number.map(UncertainValue::error).orElse(null));
    }
}
