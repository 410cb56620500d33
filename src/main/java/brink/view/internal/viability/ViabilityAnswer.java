package brink.view.internal.viability;

import brink.analysis.simulation.Method;
import brink.analysis.simulation.internal.report.EnsembleCaveats;
import brink.analysis.viability.internal.CriterionE;
import brink.analysis.viability.internal.CriterionE.Verdict;
import brink.analysis.viability.internal.Forecast;
import brink.analysis.viability.internal.RiskCurve;
import brink.analysis.viability.internal.ScenarioForecast;
import brink.base.Numbers;
import brink.base.Table;
import brink.base.UncertainValue;
import brink.model.Definition;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A forecast in words and tables, for the view and the command alike.
 *
 * @param firstName what to call the first scenario, or empty if it is the model as written
 */
public record ViabilityAnswer(ViabilityQuestion question, Forecast forecast, RiskText text, String firstName) {
    private static final int FEW_RUNS = 1000;

    public String name(int scenario) {
        return scenario == 0 && !firstName.isEmpty()
                ? firstName
                : forecast.scenarios().get(scenario).name();
    }

    public String headline() {
        String risk = text.risk(scenario(0).curve(), horizon());
        String opening =
                count() > 1 ? "As written, the" : firstName.isEmpty() ? "The" : "With “" + firstName + "”, the";
        return (opening + " chance that " + question.loss().wordsWithHorizon() + " is " + risk + ". " + comparison())
                .strip();
    }

    /** The scenario that helps most, if any is sure to help. */
    private String comparison() {
        if (count() == 1) {
            return "";
        }
        int best = IntStream.range(1, count())
                .boxed()
                .min(Comparator.comparingDouble(s -> scenario(s).difference().value()))
                .orElseThrow();
        UncertainValue change = scenario(best).difference();
        String risk = text.risk(scenario(best).curve(), horizon());
        if (change.high() < 0) {
            return "With “" + name(best) + "” it is " + risk + (count() > 2 ? ", the lowest." : ".");
        }
        return count() == 2 ? "With “" + name(best) + "” it is " + risk + "." : "No scenario is sure to lower it.";
    }

    public Table scenarios() {
        Model model = forecast.question().model();
        List<String> columns = new ArrayList<>(
                List.of("Scenario", "Risk", model.timeLabel("Median time"), "Expected minimum", "Growth rate"));
        if (count() > 1) {
            columns.add(2, "Difference");
        }
        List<List<String>> rows = new ArrayList<>();
        for (int s = 0; s < count(); s++) {
            ScenarioForecast scenario = scenario(s);
            double[] times = scenario.curve().times();
            List<String> row = new ArrayList<>(List.of(
                    name(s),
                    text.risk(scenario.curve(), horizon()),
                    scenario.curve()
                            .median()
                            .map(text::number)
                            .orElse("over " + Numbers.significant(times[times.length - 1], 6)),
                    text.number(scenario.expectedMinimum()),
                    text.number(scenario.growth().rate())));
            if (count() > 1) {
                row.add(2, s == 0 ? "" : text.points(scenario.difference()));
            }
            rows.add(row);
        }
        return new Table(count() > 1 ? "Scenarios, with differences in percentage points" : "Forecast", columns, rows);
    }

    /** Nothing unless time may be in years. */
    public Optional<Table> criterionE() {
        if (!judgesCriterion()) {
            return Optional.empty();
        }
        List<String> columns = new ArrayList<>(List.of("Scenario"));
        Stream.of(CriterionE.values())
                .forEach(threshold -> columns.add(threshold.label() + ": " + Numbers.percent(threshold.risk(), 2)
                        + " in " + question.duration(threshold.time(question.generationTime()))));
        return Optional.of(new Table(
                "IUCN criterion E",
                columns,
                IntStream.range(0, count())
                        .mapToObj(s -> Stream.concat(
                                        Stream.of(name(s)),
                                        Stream.of(CriterionE.values())
                                                .map(threshold -> verdict(
                                                        threshold, scenario(s).curve())))
                                .toList())
                        .toList()));
    }

    public boolean judgesCriterion() {
        return CriterionE.mayApply(forecast.question().model());
    }

    /** The gravest threshold of criterion E that a scenario is known to meet. */
    public Optional<CriterionE> category(int scenario) {
        return Stream.of(CriterionE.values())
                .filter(threshold ->
                        threshold.judge(scenario(scenario).curve(), question.generationTime()) == Verdict.MET)
                .findFirst();
    }

    private String verdict(CriterionE threshold, RiskCurve curve) {
        double time = threshold.time(question.generationTime());
        String risk =
                (curve.times()[curve.indexOf(time)] < time ? "at least " : "") + new RiskText(3).risk(curve, time);
        return switch (threshold.judge(curve, question.generationTime())) {
            case MET -> "met: " + risk;
            case NOT_MET -> "not met: " + risk;
            case TOO_CLOSE -> "too close to say: " + risk;
            case UNKNOWN -> "beyond the horizon";
        };
    }

    /** Doubts that the answer must not be read without. */
    public List<String> warnings() {
        Model model = forecast.question().model();
        List<String> warnings = new ArrayList<>();
        int[] populations = model.populations();
        boolean parts = model.loss().isDefault()
                && populations.length > 1
                && (model.has(ModelFeature.STAGE_MATRIX) || model.patches().isPresent());
        if (scenario(0).curve().risk()[0] == 1) {
            warnings.add("The start already counts as a loss.");
        }
        if (parts) {
            warnings.add("One empty stage or patch counts as a loss here. For the loss of the whole, make it \""
                    + model.definition().species().stream()
                            .map(Definition.Species::name)
                            .collect(Collectors.joining(" + "))
                    + " <= 0\".");
        }
        EnsembleCaveats.roundedStart(model, scenario(0).method(), 0.01).ifPresent(warnings::add);
        return warnings;
    }

    /** What the numbers rest on. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(List.of(basis()));
        smallRisks(RiskCurve::isBySplitting, "splitting the runs that near a loss")
                .ifPresent(notes::add);
        smallRisks(RiskCurve::isAsymptotic, "the asymptotic method, whose ± is an estimate of its error")
                .ifPresent(notes::add);
        boolean longRun = scenario(0).growth().longRun();
        notes.add(
                "The expected minimum is the mean of each run's lowest abundance, loss or no loss. The growth rate is "
                        + (longRun
                                ? "the matrix's stochastic growth rate ln λₛ, before any crowding."
                                : "the mean rate of change in log abundance until the loss or the horizon."));
        if (judgesCriterion()) {
            notes.add(
                    "Criterion E counts this loss as extinction"
                            + (CriterionE.isInYears(forecast.question().model())
                                    ? ". "
                                    : ", and the model's unit of time as a year. ")
                            + question.generation()
                                    .map(time -> "A generation is " + question.duration(time.value()) + ", "
                                            + time.definition() + ".")
                                    .orElse(
                                            "The model gives no generation time, so only its years are used; give one to count generations too."));
        } else {
            notes.add("IUCN criterion E is judged only when time is in years.");
        }
        return notes;
    }

    private String basis() {
        List<Integer> exact = IntStream.range(0, count())
                .filter(s -> scenario(s).curve().isExact())
                .boxed()
                .toList();
        String which = exact.size() == count()
                ? ""
                : " of " + exact.stream().map(s -> "“" + name(s) + "”").collect(Collectors.joining(" and "));
        String opening = exact.isEmpty()
                ? "From "
                : "The risk" + which + " is exact, by the "
                        + scenario(exact.get(0)).curve().basis() + ". The rest is from ";
        Set<Method> methods = forecast.scenarios().stream()
                .map(ScenarioForecast::method)
                .collect(Collectors.toCollection(TreeSet::new));
        boolean stepped = !methods.equals(Set.of(Method.EXACT));
        return opening + String.format(Locale.ROOT, "%,d", forecast.runs()) + " runs"
                + (stepped
                        ? " of the " + methods.stream().map(Method::words).collect(Collectors.joining(" or the "))
                        : "")
                + (count() > 1 ? " for each scenario, on common random numbers" : "")
                + "; ± is a 95% interval" + (stepped ? ", without the small bias of the time step." : ".")
                + (forecast.runs() < FEW_RUNS && exact.size() < count() ? " More runs would narrow it." : "");
    }

    private ScenarioForecast scenario(int index) {
        return forecast.scenarios().get(index);
    }

    private int count() {
        return forecast.scenarios().size();
    }

    private double horizon() {
        return forecast.question().horizon();
    }

    private Optional<String> smallRisks(Predicate<RiskCurve> found, String source) {
        List<String> names = IntStream.range(0, count())
                .filter(s -> found.test(scenario(s).curve()))
                .mapToObj(s -> "“" + name(s) + "”")
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of("The risk" + (names.size() == count() ? "" : " of " + String.join(" and ", names))
                        + " is too small for plain runs, and comes from " + source + ".");
    }
}
