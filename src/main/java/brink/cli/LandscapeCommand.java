package brink.cli;

import brink.analysis.landscape.Action;
import brink.analysis.landscape.Basins;
import brink.analysis.landscape.Cycle;
import brink.analysis.landscape.Landscape;
import brink.analysis.landscape.LandscapeAnalysis;
import brink.analysis.landscape.Pass;
import brink.analysis.landscape.QuasiPotential;
import brink.analysis.landscape.Region;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.Table;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.JsonBuilder;
import brink.model.Document;
import brink.model.Model;
import brink.view.landscape.LandscapeWords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code brink landscape}. */
@Command(name = "landscape", description = "Map the quasi-potential of two species, with its basins and barriers.")
final class LandscapeCommand extends ModelCommand {
    @Option(
            names = "--window",
            paramLabel = "X0:X1,Y0:Y1",
            description = "The counts to cover (default: all equilibria and cycles).")
    private @Nullable String window;

    @Option(names = "--grid", paramLabel = "N", description = "Nodes along each side (default: ${DEFAULT-VALUE}).")
    private int grid = LandscapeAnalysis.DEFAULT_SIZE;

    @Option(
            names = "--at",
            paramLabel = "A,B",
            description = "Give the action here, from the attractor that the start is drawn to. Repeatable.")
    private List<String> at = new ArrayList<>();

    @Override
    CommandAnswer answer(Document document, Progress progress) {
        Model model = settlingPart(document);
        Optional<Region> region =
                flag("--window", () -> Optional.ofNullable(window).map(Region::parse));
        List<double[]> points =
                at.stream().map(text -> flag("--at " + text, () -> point(text))).toList();
        List<List<Double>> targets =
                points.stream().map(p -> Arrays.stream(p).boxed().toList()).toList();
        Landscape landscape = run(flag("--grid", () -> new LandscapeAnalysis(model, region, grid, targets)), progress);
        QuasiPotential home = landscape.potentials().get(landscape.home());
        List<Action> actions = points.stream().map(landscape::fromHome).toList();
        Region shown = landscape.region();
        JsonBuilder json = new JsonBuilder()
                .put("actions", actions.stream().map(LandscapeCommand::known).toList())
                .put("errors", actions.stream().map(Action::error).toList())
                .put(
                        "overall",
                        points.stream().map(p -> known(landscape.overall(p))).toList())
                .put("from", landscape.home())
                .put("window", new double[] {shown.x0(), shown.x1(), shown.y0(), shown.y1()})
                .put("grid", landscape.gridSize())
                .put(
                        "attractors",
                        IntStream.range(0, landscape.potentials().size())
                                .mapToObj(a -> attractor(landscape, a))
                                .toList());
        List<Table> tables = new ArrayList<>(List.of(LandscapeWords.barriers(model, landscape)));
        List<String> notes = new ArrayList<>(landscape.notes());
        List<List<String>> rows = new ArrayList<>();
        for (int k = 0; k < points.size(); k++) {
            rows.add(List.of(Numbers.point(points.get(k), 6), actions.get(k).inWords()));
            if (!actions.get(k).isKnown()) {
                notes.add("The action at " + rows.get(k).get(0) + " is "
                        + rows.get(k).get(1)
                        + (actions.get(k).confined() ? ": its path leaves the grid. Give a wider --window." : "."));
            }
        }
        if (!rows.isEmpty()) {
            tables.add(new Table("From " + home.attractor().inWords(), List.of("State", "Action W"), rows));
        }
        boolean complete = actions.stream().noneMatch(Action::confined);
        return new CommandAnswer(json, LandscapeWords.headline(model, landscape), tables, notes, complete);
    }

    private static double[] point(String text) {
        double[] point = Numbers.parseList(text);
        if (point.length != 2) {
            throw new InputException("A point needs two counts.");
        }
        return point;
    }

    private static double known(Action action) {
        return action.isKnown() ? action.value() : Double.NaN;
    }

    private static JsonBuilder attractor(Landscape landscape, int index) {
        JsonBuilder json = new JsonBuilder();
        var attractor = landscape.potentials().get(index).attractor();
        if (attractor instanceof Cycle cycle) {
            json.put("type", "limit cycle").put("period", cycle.period());
        } else {
            json.put("type", "stable point");
        }
        List<Pass> passes = landscape.passesFrom(index);
        return json.put("state", attractor.states().get(0))
                .put("height", landscape.heights()[index])
                .put(
                        "barrier",
                        passes.isEmpty() ? Double.NaN : known(passes.get(0).barrier()))
                .put("passes", passes.stream().map(LandscapeCommand::pass).toList());
    }

    private static JsonBuilder pass(Pass pass) {
        return new JsonBuilder()
                .put("point", pass.point())
                .put("action", known(pass.barrier()))
                .put("error", pass.barrier().error())
                .put("to", pass.to() == Basins.NONE ? null : pass.to())
                .put("lost", pass.lost())
                .put("path", pass.path());
    }
}
