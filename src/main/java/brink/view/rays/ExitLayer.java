package brink.view.rays;

import brink.analysis.Outcome;
import brink.analysis.gaussian.Gaussian;
import brink.analysis.rays.ExitRays;
import brink.analysis.rays.Ray;
import brink.analysis.rays.RayExit;
import brink.base.Numbers;
import brink.base.Table;
import brink.figure.Layer;
import brink.figure.Markers;
import brink.figure.Rule;
import brink.figure.Style;
import brink.model.Model;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.Summary;
import brink.view.internal.LossQuestion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The thresholds of the two species shown, and the most likely exit at each: by rays, and by the normal law. */
public final class ExitLayer implements PhaseLayer {
    public static final Setting<Boolean> TOGGLE = Setting.toggle(
            "phase.exits",
            "Exit rays",
            "The most likely path by which each species falls to its threshold, and where the other stands then",
            false);

    private static final Style STYLE = Style.PURPLE.thick();

    @Override
    public Setting<Boolean> toggle() {
        return TOGGLE;
    }

    @Override
    public List<Setting<?>> settings(Model model) {
        return List.of(RaySettings.THRESHOLD);
    }

    @Override
    public Drawing draw(Scene scene, Plane plane) {
        double[] levels = LossQuestion.of(scene.document()).threshold().counts(scene.model());
        Gaussian gaussian = Gaussian.of(scene.model());
        Layer thresholds = Layer.of(
                "Thresholds",
                Rule.vertical(plane.across(levels), Style.MUTED.dashed().thin()),
                Rule.horizontal(plane.up(levels), Style.MUTED.dashed().thin()));
        double[][] points = IntStream.of(plane.x(), plane.y())
                .mapToObj(i -> gaussian.exitPoint(i, levels[i]))
                .toArray(double[][]::new);
        Layer normal = Layer.of(
                "Gaussian exits",
                Markers.at(plane.points(points), Style.BLUE)
                        .withShape(Markers.Shape.SQUARE)
                        .open());
        Drawing rays = Drawing.show(exits(scene), exits -> rays(shown(exits, plane), plane));
        return new Drawing(
                Stream.concat(Stream.of(thresholds, normal), rays.layers().stream())
                        .toList(),
                rays.notes());
    }

    @Override
    public Summary summary(Scene scene, Plane plane) {
        Outcome<List<RayExit>> outcome = exits(scene);
        if (outcome.failure().isPresent()) {
            return Summary.EMPTY;
        }
        Model model = scene.model();
        Summary summary = Summary.EMPTY;
        for (int species : IntStream.of(plane.x(), plane.y()).distinct().toArray()) {
            summary = summary.with(
                    "Exit action, " + model.symbol(species),
                    outcome.current().map(exits -> action(exits.get(species))).orElse(Summary.WAITING),
                    "The mean time to this loss grows as exp of this; the species with the least is most at risk");
        }
        Optional<List<RayExit>> exits = outcome.current().map(all -> shown(all, plane));
        return exits.isPresent() ? summary.with(table(model, exits.get(), plane)) : summary;
    }

    private static Outcome<List<RayExit>> exits(Scene scene) {
        return scene.get(new ExitRays(
                scene.model(),
                scene.get(RaySettings.HAMILTONIAN),
                LossQuestion.of(scene.document()).threshold()));
    }

    private static List<RayExit> shown(List<RayExit> exits, Plane plane) {
        return exits.stream()
                .filter(exit -> exit.species() == plane.x() || exit.species() == plane.y())
                .toList();
    }

    private static Drawing rays(List<RayExit> exits, Plane plane) {
        List<Layer> layers = new ArrayList<>();
        for (Ray ray : exits.stream().flatMap(exit -> exit.ray().stream()).toList()) {
            layers.add(Layer.of(
                    "Exit rays",
                    RayLines.line(ray, plane, STYLE).withArrows(),
                    Markers.at(plane.across(ray.end()), plane.up(ray.end()), STYLE)
                            .withShape(Markers.Shape.TRIANGLE)));
        }
        return new Drawing(
                layers,
                exits.stream()
                        .map(RayExit::failure)
                        .filter(why -> !why.isEmpty())
                        .toList());
    }

    private static String action(RayExit exit) {
        return exit.ray().map(ray -> RayLines.action(ray, 1)).orElse(Numbers.NONE);
    }

    private static Table table(Model model, List<RayExit> exits, Plane plane) {
        Gaussian gaussian = Gaussian.of(model);
        return new Table(
                "Most likely exits, in counts",
                List.of("Lost", "Ray: at", "Ray: action W", "Gaussian: at", "Gaussian: action W"),
                exits.stream()
                        .map(exit -> List.of(
                                model.symbol(exit.species()),
                                exit.ray().map(ray -> point(ray.end(), plane)).orElse(Numbers.NONE),
                                action(exit) + (exit.saddle().isPresent() ? " (over a saddle)" : ""),
                                point(gaussian.exitPoint(exit.species(), exit.threshold()), plane),
                                Numbers.significant(gaussian.exitAction(exit.species(), exit.threshold()), 5)))
                        .toList());
    }

    private static String point(double[] state, Plane plane) {
        return Numbers.point(new double[] {state[plane.x()], state[plane.y()]}, 4);
    }
}
