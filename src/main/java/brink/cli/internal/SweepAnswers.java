package brink.cli.internal;

import brink.analysis.sweep.Cell;
import brink.analysis.sweep.Diagram;
import brink.analysis.sweep.Sensitivity;
import brink.analysis.sweep.Sweep;
import brink.analysis.sweep.SweepResult;
import brink.analysis.sweep.Variation;
import brink.base.Numbers;
import brink.base.Table;
import brink.model.Model;
import brink.view.sweep.SweepWords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code brink sweep} prints. */
public final class SweepAnswers {
    private SweepAnswers() {}

    /** Failed cells do not fail the sweep, unless there are no others. */
    public static CommandAnswer cells(SweepResult result) {
        Sweep sweep = result.sweep();
        Map<Integer, String> failures = result.failures();
        JsonBuilder json = new JsonBuilder()
                .put("measure", sweep.gauge().measure().id())
                .put("method", sweep.gauge().method().id())
                .put(
                        "parameters",
                        sweep.variations().stream()
                                .map(v ->
                                        new JsonBuilder().put("name", v.name()).put("values", v.values()))
                                .toList())
                .put("values", shaped(result, Cell::value))
                .put("errors", shaped(result, Cell::error))
                .put(
                        "methods",
                        shaped(
                                result,
                                cell -> cell.standIn().isEmpty()
                                        ? sweep.gauge().method().id()
                                        : cell.standIn()))
                .put("error_kind", sweep.gauge().errorKind().name().toLowerCase(Locale.ROOT))
                .put(
                        "failures",
                        failures.entrySet().stream()
                                .map(failure -> new JsonBuilder()
                                        .put("at", sweep.point(failure.getKey()))
                                        .put("reason", failure.getValue()))
                                .toList());
        return new CommandAnswer(
                json,
                SweepWords.headline(result),
                List.of(table(result)),
                Stream.concat(SweepWords.failures(result).stream(), SweepWords.standIns(result).stream())
                        .toList(),
                failures.size() < sweep.size());
    }

    public static CommandAnswer diagram(Model model, Diagram diagram) {
        JsonBuilder json = new JsonBuilder()
                .put(
                        "bifurcations",
                        diagram.bifurcations().stream()
                                .map(point -> new JsonBuilder()
                                        .put("type", point.kind().name().toLowerCase(Locale.ROOT))
                                        .put("value", point.value())
                                        .put("state", point.state()))
                                .toList())
                .put(
                        "branches",
                        diagram.branches().stream()
                                .map(branch ->
                                        branch.stream().map(SweepAnswers::point).toList())
                                .toList())
                .put(
                        "cycles",
                        diagram.swings().stream()
                                .map(swing -> new JsonBuilder()
                                        .put("value", swing.value())
                                        .put("low", swing.low())
                                        .put("high", swing.high())
                                        .put("stable", swing.stable()))
                                .toList());
        List<Table> tables =
                diagram.bifurcations().isEmpty() ? List.of() : List.of(SweepWords.bifurcations(model, diagram));
        return new CommandAnswer(json, SweepWords.headline(diagram), tables, diagram.notes(), true);
    }

    public static CommandAnswer ranking(Model model, Sensitivity.Ranking ranking) {
        JsonBuilder json = new JsonBuilder()
                .put("measure", ranking.gauge().measure().id())
                .put("method", ranking.gauge().method().id())
                .put("value", ranking.base().value())
                .put(
                        "sensitivity",
                        ranking.effects().stream()
                                .map(effect -> new JsonBuilder()
                                        .put("parameter", effect.parameter())
                                        .put("raised", change(effect.raised()))
                                        .put("lowered", change(effect.lowered())))
                                .toList());
        return CommandAnswer.of(json, SweepWords.headline(model, ranking), SweepWords.effects(model, ranking))
                .withNotes(SweepWords.notes(ranking));
    }

    private static JsonBuilder change(Cell cell) {
        return new JsonBuilder()
                .put("change", cell.value())
                .put("error", cell.error())
                .put("reason", cell.hasValue() ? null : cell.reason());
    }

    private static JsonBuilder point(Diagram.Point point) {
        return new JsonBuilder()
                .put("value", point.value())
                .put("state", point.state())
                .put("stable", point.stable())
                .put("sd", point.deviations());
    }

    /** A list, or with two parameters a list for each value of the first. */
    private static <T> List<?> shaped(SweepResult result, Function<Cell, T> part) {
        Sweep sweep = result.sweep();
        List<T> all = IntStream.range(0, sweep.size())
                .mapToObj(index -> part.apply(result.cell(index).orElseThrow()))
                .toList();
        int rows = sweep.rows();
        return sweep.variations().size() == 1
                ? all
                : IntStream.range(0, all.size() / rows)
                        .mapToObj(column -> all.subList(column * rows, (column + 1) * rows))
                        .toList();
    }

    private static Table table(SweepResult result) {
        Sweep sweep = result.sweep();
        List<String> columns =
                new ArrayList<>(sweep.variations().stream().map(Variation::name).toList());
        columns.add(SweepWords.title(result));
        List<List<String>> rows = new ArrayList<>();
        for (int index = 0; index < sweep.size(); index++) {
            List<String> row = new ArrayList<>();
            Arrays.stream(sweep.point(index)).forEach(value -> row.add(Numbers.significant(value, 8)));
            Cell cell = result.cell(index).orElseThrow();
            row.add(cell.hasValue() ? cell.inWords() : Numbers.NONE + " " + cell.reason());
            rows.add(row);
        }
        return new Table("", columns, rows);
    }
}
