package brink.view.sweep;

import brink.analysis.sweep.Cell;
import brink.analysis.sweep.Diagram;
import brink.analysis.sweep.Gauge;
import brink.analysis.sweep.Sensitivity;
import brink.analysis.sweep.Sweep;
import brink.analysis.sweep.SweepResult;
import brink.base.Numbers;
import brink.base.Symbols;
import brink.base.Table;
import brink.model.Model;
import brink.view.internal.LossQuestion;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sweeps in words, for the window and the command line alike. */
public final class SweepWords {
    private static final int MOST_NAMED = 3;

    private SweepWords() {}

    /** Where the measure is lowest and highest. */
    public static String headline(SweepResult result) {
        return (extremes(result) + " "
                        + loss(result.sweep().model(), result.sweep().gauge()))
                .strip();
    }

    /** What counts as a loss, if the measure depends on that. */
    static String loss(Model model, Gauge gauge) {
        return gauge.speaksOfLoss()
                ? "A loss means that "
                        + new LossQuestion(model, gauge.threshold(), gauge.watched(), OptionalDouble.empty()).words()
                        + "."
                : "";
    }

    private static String extremes(SweepResult result) {
        Optional<Integer> lowest = result.extreme(-1);
        Optional<Integer> highest = result.extreme(1);
        if (lowest.isEmpty() || highest.isEmpty()) {
            return "No cell has a value.";
        }
        if (lowest.equals(highest)) {
            return spoken(result) + " is " + valueAt(result, lowest.get()) + ", and no cell differs.";
        }
        return spoken(result) + " runs from " + valueAt(result, lowest.get()) + " to " + valueAt(result, highest.get())
                + ".";
    }

    /** The quantity, with its method unless others stood in for that. */
    public static String title(SweepResult result) {
        Sweep sweep = result.sweep();
        return standIns(result).isPresent()
                ? sweep.gauge().quantity(sweep.model())
                : sweep.gauge().title(sweep.model());
    }

    /** Which methods gave the cells that the usual one could not reach. */
    public static Optional<String> standIns(SweepResult result) {
        Map<String, Long> counts = IntStream.range(0, result.sweep().size())
                .boxed()
                .flatMap(index -> result.cell(index).stream())
                .filter(cell -> !cell.standIn().isEmpty())
                .collect(Collectors.groupingBy(Cell::standIn, TreeMap::new, Collectors.counting()));
        String list = counts.entrySet().stream()
                .map(entry -> entry.getKey() + " in " + entry.getValue() + (entry.getValue() == 1 ? " cell" : " cells"))
                .collect(Collectors.joining(", "));
        return Optional.of("Where the " + result.sweep().gauge().method().id()
                        + " method cannot reach, others stand in: " + list + ".")
                .filter(unused -> !counts.isEmpty());
    }

    /** How many cells failed, with the first one's reason. */
    public static Optional<String> failures(SweepResult result) {
        Map<Integer, String> failures = result.failures();
        return failures.entrySet().stream()
                .findFirst()
                .map(first -> failures.size() + " of " + result.sweep().size() + " cells "
                        + (failures.size() == 1 ? "has" : "have") + " no value. At "
                        + place(result.sweep(), first.getKey()) + ": " + first.getValue());
    }

    /** The first few bifurcations. */
    public static String headline(Diagram diagram) {
        String symbol = Symbols.pretty(diagram.variation().name());
        if (diagram.bifurcations().isEmpty()) {
            return "No equilibrium changes its stability for " + symbol + " from "
                    + Numbers.significant(diagram.variation().from(), 4) + " to "
                    + Numbers.significant(diagram.variation().to(), 4) + ".";
        }
        List<String> points = diagram.bifurcations().stream()
                .map(point -> "At " + symbol + " = " + value(diagram, point, 4) + " " + happening(point.kind()))
                .distinct()
                .toList();
        return points.stream().limit(MOST_NAMED).collect(Collectors.joining(". "))
                + (points.size() > MOST_NAMED ? ". The table has " + (points.size() - MOST_NAMED) + " more." : ".");
    }

    private static String happening(Diagram.Kind kind) {
        return switch (kind) {
            case FOLD -> "there is a tipping point (fold)";
            case TRANSCRITICAL -> "a species can just invade (transcritical)";
            case HOPF -> "cycles begin or end (Hopf)";
            case BRANCH_POINT -> "an equilibrium splits (branch point)";
        };
    }

    /** The measure as the subject of a sentence. */
    private static String spoken(SweepResult result) {
        String title = title(result);
        return title.startsWith("ln T") ? "The logarithm of the mean time to a loss, " + title + "," : title;
    }

    /** Each bifurcation and its state. */
    public static Table bifurcations(Model model, Diagram diagram) {
        return new Table(
                "Bifurcations",
                List.of("Type", Symbols.pretty(diagram.variation().name()), String.join(", ", model.speciesNames())),
                diagram.bifurcations().stream()
                        .map(point -> List.of(
                                point.kind().label(), value(diagram, point, 6), Numbers.point(point.state(), 4)))
                        .toList());
    }

    /** The one change that helps most. */
    public static String headline(Model model, Sensitivity.Ranking ranking) {
        String advice = "No change of a tenth in one parameter clearly lengthens the time to a loss.";
        double best = 0;
        for (Sensitivity.Effect effect : ranking.effects()) {
            for (boolean raised : new boolean[] {true, false}) {
                Cell change = raised ? effect.raised() : effect.lowered();
                if (change.value() > Math.max(best, change.error())) {
                    best = change.value();
                    advice = "Making " + Symbols.pretty(effect.parameter()) + " a tenth "
                            + (raised ? "larger" : "smaller") + " helps most: it adds " + brief(change) + " to "
                            + ranking.gauge()
                                    .quantity(model)
                                    .replace("ln T", "the logarithm of the mean time, ln T")
                                    .replace("ξ", "the stability index ξ")
                                    .replace("Exit action", "the barrier")
                            + ", which is now " + brief(ranking.base()) + ".";
                }
            }
        }
        return advice + " " + loss(model, ranking.gauge());
    }

    /** Every parameter's effect, the largest first. */
    public static Table effects(Model model, Sensitivity.Ranking ranking) {
        return new Table(
                "Change in " + ranking.gauge().title(model),
                List.of("Parameter", "× 1.1", "× 0.9"),
                ranking.effects().stream()
                        .map(effect -> List.of(
                                Symbols.pretty(effect.parameter()), brief(effect.raised()), brief(effect.lowered())))
                        .toList());
    }

    /** A ranking's caveats, and why any change is missing. */
    public static List<String> notes(Sensitivity.Ranking ranking) {
        List<String> notes = new ArrayList<>(ranking.notes());
        for (Sensitivity.Effect effect : ranking.effects()) {
            Stream.of(effect.raised(), effect.lowered())
                    .filter(cell -> !cell.hasValue())
                    .findFirst()
                    .ifPresent(
                            cell -> notes.add("Changing " + Symbols.pretty(effect.parameter()) + ": " + cell.reason()));
        }
        return notes;
    }

    /** Four digits, or fewer with the error. */
    static String brief(Cell cell) {
        return cell.error() > 5e-4 * Math.abs(cell.value())
                ? Numbers.withError(cell.value(), cell.error())
                : Numbers.significant(cell.value(), cell.error() > 5e-5 * Math.abs(cell.value()) ? 3 : 4);
    }

    /** A bifurcation is located to a share of the range, so one at zero must not show that as digits. */
    private static String value(Diagram diagram, Diagram.Bifurcation point, int digits) {
        double range = Math.abs(diagram.variation().to() - diagram.variation().from());
        boolean zero = !diagram.variation().logarithmic() && Math.abs(point.value()) < 1e-8 * range;
        return Numbers.significant(zero ? 0 : point.value(), digits);
    }

    private static String valueAt(SweepResult result, int index) {
        return brief(result.cell(index).orElseThrow()) + " at " + place(result.sweep(), index);
    }

    private static String place(Sweep sweep, int index) {
        double[] point = sweep.point(index);
        return IntStream.range(0, point.length)
                .mapToObj(axis -> Symbols.pretty(sweep.variations().get(axis).name()) + " = "
                        + Numbers.significant(point[axis], 4))
                .collect(Collectors.joining(", "));
    }
}
