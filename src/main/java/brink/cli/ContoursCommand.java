package brink.cli;

import brink.analysis.rays.Contour;
import brink.analysis.rays.ContourSet;
import brink.analysis.rays.Hamiltonian;
import brink.analysis.rays.RayContours;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.Table;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.JsonBuilder;
import brink.model.Document;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.Setting;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code brink contours}. */
@Command(name = "contours", description = "Trace true confidence contours by the ray method.")
final class ContoursCommand extends ModelCommand {
    private static final int MAX_LEVELS = 50;

    @Option(
            names = "--levels",
            paramLabel = "P,Q",
            order = 1,
            description = "Shares between 0 and 1, or percentages such as 95%% (default: 0.5,0.95,0.99).")
    private String levels = "0.5,0.95,0.99";

    @Option(names = "--axes", paramLabel = "X,Y", order = 2, description = "The two species (default: the first two).")
    private @Nullable String axes;

    @Option(
            names = "--calibrated",
            order = 3,
            description = "Size each contour to hold its level, by the density with its prefactor. Uses jumps.")
    private boolean calibrated;

    @Mixin
    private HamiltonianOption hamiltonian = new HamiltonianOption();

    @Override
    CommandAnswer answer(Document document, Progress progress) {
        Model model = settlingPart(document);
        int[] shown = flag("--axes", () -> shown(model));
        ContourSet set = run(request(model, flag("--levels", this::shares), shown), progress);
        List<String> names = Arrays.stream(shown)
                .distinct()
                .mapToObj(model.speciesNames()::get)
                .toList();
        JsonBuilder json = new JsonBuilder()
                .put("species", names)
                .put("hamiltonian", calibrated ? "jump" : hamiltonian.name())
                .put(
                        "contours",
                        set.contours().stream()
                                .map(contour -> describe(contour, names.size()))
                                .toList());
        set.shareError().ifPresent(error -> json.put("calibrated", true).put("share_error", error));
        Table table = new Table(
                calibrated ? "Calibrated contours" : "Contours",
                List.of("Level", "Action W", "Range of " + String.join("; ", names), "Error in W", "Shape"),
                set.contours().stream()
                        .map(contour -> row(contour, names.size()))
                        .toList());
        return new CommandAnswer(
                        json, "", List.of(table), set.remarks(), set.failures().isEmpty())
                .withNotes(set.failures());
    }

    private RayContours request(Model model, List<Double> shares, int[] shown) {
        if (!calibrated) {
            return new RayContours(model, hamiltonian.value(), shares, shown[0], shown[1]);
        }
        if (hamiltonian.isGiven() && hamiltonian.value() != Hamiltonian.JUMP) {
            throw new InputException("--calibrated follows the jumps of the master equation. Leave out --hamiltonian.");
        }
        return RayContours.calibrated(model, shares, shown[0], shown[1]);
    }

    private List<Double> shares() {
        List<Double> shares = Arrays.stream(Numbers.split(levels))
                .map(text -> text.endsWith("%")
                        ? Numbers.parse(text.substring(0, text.length() - 1)) / 100
                        : Numbers.parse(text))
                .toList();
        if (shares.isEmpty() || shares.size() > MAX_LEVELS || shares.stream().anyMatch(p -> p <= 0 || p >= 1)) {
            throw new InputException(
                    "Give up to " + MAX_LEVELS + " levels, each between 0 and 1: for example 0.5,0.95 or 50%,95%.");
        }
        return shares;
    }

    private int[] shown(Model model) {
        if (axes == null) {
            return new int[] {0, Math.min(1, model.dimension() - 1)};
        }
        Setting<Integer> species = CommonSettings.across(model);
        int[] shown = Arrays.stream(Numbers.split(axes))
                .mapToInt(species.parser()::apply)
                .toArray();
        if (shown.length != 2 || shown[0] == shown[1]) {
            throw new InputException("Name two different species.");
        }
        return shown;
    }

    private static JsonBuilder describe(Contour contour, int coordinates) {
        List<List<double[]>> arcs = contour.arcs().stream()
                .map(arc -> IntStream.range(0, arc.x().length)
                        .mapToObj(k -> Arrays.copyOf(new double[] {arc.x()[k], arc.y()[k]}, coordinates))
                        .toList())
                .toList();
        return new JsonBuilder()
                .put("level", contour.level())
                .put("action", contour.action())
                .put("points", arcs.stream().flatMap(List::stream).toList())
                .put("arc_sizes", arcs.stream().map(List::size).toList())
                .put("cuts", contour.cuts())
                .put("complete", contour.complete())
                .put("error", contour.error())
                .put("largest_h", contour.largestH());
    }

    private static List<String> row(Contour contour, int coordinates) {
        String ranges = range(contour, Contour.Arc::x) + (coordinates > 1 ? "; " + range(contour, Contour.Arc::y) : "");
        boolean missing = contour.arcs().isEmpty();
        return List.of(
                Numbers.percent(contour.level(), 6),
                Numbers.significant(contour.action(), 6),
                missing ? Numbers.NONE : ranges,
                missing ? Numbers.NONE : Numbers.significant(contour.error(), 1),
                !contour.complete() ? "incomplete" : contour.cuts().isEmpty() ? "whole" : "cut");
    }

    /** Three digits, because the extremes fall between the points; a cut end stands for zero. */
    private static String range(Contour contour, Function<Contour.Arc, double[]> counts) {
        DoubleSummaryStatistics all = contour.arcs().stream()
                .map(counts)
                .flatMapToDouble(Arrays::stream)
                .summaryStatistics();
        double width = all.getMax() - all.getMin();
        int places = width > 0 ? Math.max(0, 2 - (int) Math.floor(Math.log10(width))) : 2;
        return Numbers.fixed(all.getMin(), places) + " to " + Numbers.fixed(all.getMax(), places);
    }
}
