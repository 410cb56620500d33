package brink.cli.internal;

import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.extinction.Estimate.Loss;
import brink.analysis.extinction.Method;
import brink.analysis.extinction.QuasiStationary;
import brink.base.Numbers;
import brink.base.Table;
import brink.model.Model;
import brink.view.extinction.Comparison;
import brink.view.extinction.LossPhrasing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The output of {@code brink extinction}. */
public record ExtinctionAnswer(Comparison comparison, List<Double> times, Optional<QuasiStationary.Law> law) {
    /** An error in ln T above this is no longer the relative error in T. */
    private static final double ROUGH = 0.5;

    /** The best method's keys come first, so that a script can read them with or without {@code --method}. */
    public CommandAnswer answer(boolean allMethods) {
        JsonBuilder json =
                new JsonBuilder().put("species", model().speciesNames()).put("times", times);
        LossPhrasing phrasing = comparison.wording().phrasing();
        if (phrasing.hasCalendar()) {
            json.put("years", times.stream().map(phrasing::year).toList());
        }
        comparison
                .best()
                .ifPresent(best ->
                        describe(best, (allMethods ? comparison.leading() : comparison.of(best)).orElseThrow(), json));
        if (allMethods) {
            JsonBuilder methods = new JsonBuilder();
            JsonBuilder refusals = new JsonBuilder();
            comparison
                    .outcomes()
                    .forEach((method, outcome) -> outcome.failure()
                            .ifPresentOrElse(
                                    reason -> refusals.put(method.id(), reason),
                                    () -> methods.put(
                                            method.id(),
                                            describe(
                                                    method,
                                                    comparison.of(method).orElseThrow(),
                                                    new JsonBuilder()))));
            json.put("methods", methods).put("not_applicable", refusals);
        }
        List<Table> tables = new ArrayList<>(List.of(comparison.table(Optional.empty()), losses(), risks()));
        law.ifPresent(found -> {
            json.put(
                    "quasi_stationary",
                    new JsonBuilder().put("mean", found.mean()).put("log_mean_time", found.logLifetime()));
            List<String> row = List.of(Numbers.point(found.mean(), 6), Numbers.fromLog(found.logLifetime(), 6));
            tables.add(new Table("Quasi-stationary law", List.of("Mean", "Mean time to a loss"), List.of(row)));
        });
        tables.removeIf(table -> table.rows().isEmpty());
        return new CommandAnswer(
                json,
                comparison.headline(),
                tables,
                Stream.of(comparison.warnings(), comparison.notes(), exponents())
                        .flatMap(List::stream)
                        .toList(),
                comparison.best().isPresent());
    }

    private List<String> exponents() {
        String list = comparison.foldedExponents().entrySet().stream()
                .map(entry ->
                        entry.getValue() + " by --method " + entry.getKey().id())
                .collect(Collectors.joining(" and "));
        return list.isEmpty() ? List.of() : List.of("The exponent of T without its factor is " + list + ".");
    }

    private JsonBuilder describe(Method method, Estimate estimate, JsonBuilder json) {
        Kind kind = estimate.kind();
        double time = Math.exp(estimate.logTime().value());
        double error = estimate.logTime().error();
        boolean mean = kind == Kind.MEAN || kind == Kind.ALREADY_LOST;
        double median = Math.exp(estimate.logMedian().value());
        double deviation = Math.exp(estimate.logSpread().value());
        json.put("method", method.id())
                .put("kind", kind.name().toLowerCase(Locale.ROOT))
                .put("mean_time", mean ? time : Double.NaN)
                .put("mean_time_error", mean ? time * (error < ROUGH ? error : Math.expm1(error)) : Double.NaN)
                .put("log_mean_time", estimate.logMean())
                .put("log_mean_time_error", mean ? error : Double.NaN)
                .put("sd_time", mean ? deviation : Double.NaN)
                .put("second_moment", mean ? time * time + deviation * deviation : Double.NaN)
                .put("median_time", median)
                .put(
                        "median_time_error",
                        median * Math.expm1(estimate.logMedian().error()))
                .put("log_median_time", estimate.logMedian().value())
                .put("loss_probability", estimate.chanceEver().value())
                .put("loss_probability_error", estimate.chanceEver().error())
                .put("first_lost", each(estimate, loss -> loss.chance().value()))
                .put("first_lost_error", each(estimate, loss -> loss.chance().error()))
                .put("exit_states", each(estimate, loss -> loss.state().isEmpty() ? null : loss.state()))
                .put(
                        "risk",
                        times.stream().map(by -> estimate.riskBy(by).value()).toList())
                .put(
                        "risk_error",
                        times.stream().map(by -> estimate.riskBy(by).error()).toList());
        switch (kind) {
            case CONDITIONAL -> json.put("conditional_mean_time", time).put("conditional_sd_time", deviation);
            case AT_LEAST -> json.put("restricted_mean_time", time).put("restricted_mean_time_error", time * error);
            case EXPONENT -> json.put("exponents", each(estimate, Loss::exponent));
            default -> {}
        }
        if (estimate.logCorrection() != 0) {
            json.put("corrected_log_mean_time", estimate.corrected().logMean());
        }
        return json.put("basis", estimate.basis()).put("note", estimate.note());
    }

    private static List<@Nullable Object> each(Estimate estimate, Function<Loss, @Nullable Object> value) {
        List<@Nullable Object> values = new ArrayList<>();
        estimate.losses().forEach(loss -> values.add(value.apply(loss)));
        return values;
    }

    private Table losses() {
        List<List<String>> rows = new ArrayList<>();
        for (Method method : model().speciesCount() > 1 ? answered() : List.<Method>of()) {
            for (Loss loss : comparison.of(method).orElseThrow().losses()) {
                double[] state =
                        loss.state().stream().mapToDouble(Double::doubleValue).toArray();
                if (state.length > 0) {
                    rows.add(List.of(
                            method.label(),
                            model().speciesNames().get(loss.species()),
                            comparison.wording().percent(loss.chance()),
                            Numbers.significant(loss.exponent(), 5),
                            Numbers.point(state, method == Method.EXACT ? 5 : 3)));
                }
            }
        }
        return new Table("Lost first", List.of("Method", "Species", "Probability", "Exponent", "State then"), rows);
    }

    private Table risks() {
        LossPhrasing phrasing = comparison.wording().phrasing();
        boolean uncertain = comparison
                .leading()
                .filter(best -> best.kind() == Kind.CONDITIONAL)
                .isPresent();
        List<Method> methods = answered().stream()
                .filter(method -> !comparison.of(method).orElseThrow().risks().isEmpty()
                        || (uncertain
                                && comparison
                                        .of(method)
                                        .orElseThrow()
                                        .chanceEver()
                                        .isKnown()))
                .toList();
        List<List<String>> rows = IntStream.range(0, methods.isEmpty() ? 0 : times.size())
                .mapToObj(k -> Stream.concat(
                                Stream.of(Numbers.exact(times.get(k))
                                        + (phrasing.hasCalendar()
                                                ? " (" + Numbers.significant(phrasing.year(times.get(k)), 6) + ")"
                                                : "")),
                                methods.stream()
                                        .map(method -> comparison
                                                .of(method)
                                                .orElseThrow()
                                                .riskBy(times.get(k)))
                                        .map(comparison.wording()::percent))
                        .toList())
                .toList();
        List<List<String>> all = new ArrayList<>(rows);
        if (uncertain) {
            all.add(Stream.concat(
                            Stream.of("ever"),
                            methods.stream()
                                    .map(method -> comparison
                                            .wording()
                                            .percent(comparison
                                                    .of(method)
                                                    .orElseThrow()
                                                    .chanceEver())))
                    .toList());
        }
        List<String> columns = Stream.concat(
                        Stream.of("By time"), methods.stream().map(Method::label))
                .toList();
        return new Table("Risk that " + phrasing.loss(), columns, all);
    }

    private List<Method> answered() {
        return Stream.of(Method.values())
                .filter(method -> comparison.of(method).isPresent() && !comparison.isFolded(method))
                .sorted(Comparator.comparing(method -> !comparison.best().equals(Optional.of(method))))
                .toList();
    }

    private Model model() {
        return comparison.wording().model();
    }
}
