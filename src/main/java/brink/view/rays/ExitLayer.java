package brink.view.rays;

import brink.analysis.Outcome;
import brink.analysis.gaussian.Gaussian;
import brink.analysis.internal.local.LocalLoss;
import brink.analysis.rays.ExitRays;
import brink.analysis.rays.LossRay;
import brink.analysis.rays.Ray;
import brink.analysis.rays.RayExit;
import brink.base.Numbers;
import brink.base.Table;
import brink.figure.Layer;
import brink.figure.Markers;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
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

/** The most likely way to a loss. Where each species has a level, there is an exit for each of the two shown, by rays and by the normal law. */
public final class ExitLayer implements PhaseLayer {
    public static final Setting<Boolean> TOGGLE = Setting.toggle(
            "phase.exits",
            "Exit rays",
            "The most likely path by which each species falls to its threshold, and where the other stands then",
            false);

    private static final Style STYLE = LayerStyles.EXIT_RAYS;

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
        LocalLoss loss = loss(scene);
        if (loss.levels().isEmpty()) {
            return Drawing.show(toCondition(scene), ray -> Drawing.of(layer(ray, plane)));
        }
        double[] levels = loss.levels().get().counts(scene.model());
        Gaussian gaussian = Gaussian.of(scene.model());

        double[][] points = IntStream.of(plane.x(), plane.y())
                .filter(i -> Double.isFinite(levels[i]))
                .mapToObj(i -> gaussian.exitPoint(i, levels[i]))
                .toArray(double[][]::new);
        Layer normal = Layer.of(
                "Gaussian exits",
                Markers.at(plane.points(points), LayerStyles.GAUSSIAN_EXITS)
                        .withShape(Markers.Shape.SQUARE)
                        .open());
        Drawing rays = Drawing.show(exits(scene), exits -> rays(shown(exits, plane), plane));
        return new Drawing(
                Stream.concat(Stream.of(normal), rays.layers().stream()).toList(), rays.notes());
    }

    @Override
    public Summary summary(Scene scene, Plane plane) {
        LocalLoss loss = loss(scene);
        if (loss.levels().isEmpty()) {
            Outcome<Ray> ray = toCondition(scene);
            return ray.failure().isPresent()
                    ? Summary.EMPTY
                    : Summary.EMPTY.with(
                            "W\u2002barrier to the loss",
                            ray.current()
                                    .map(found -> RayLines.action(found, 1))
                                    .orElse(Summary.WAITING),
                            "The mean time to the loss grows as exp of this");
        }
        double[] levels = loss.levels().get().counts(scene.model());
        Outcome<List<RayExit>> outcome = exits(scene);
        if (outcome.failure().isPresent()) {
            return Summary.EMPTY;
        }
        Model model = scene.model();
        Summary summary = Summary.EMPTY;
        for (int species : IntStream.of(plane.x(), plane.y())
                .distinct()
                .filter(i -> Double.isFinite(levels[i]))
                .toArray()) {
            summary = summary.with(
                    "W\u2002barrier to losing " + model.symbol(species),
                    outcome.current()
                            .flatMap(exits -> exits.stream()
                                    .filter(exit -> exit.species() == species)
                                    .findFirst())
                            .map(ExitLayer::action)
                            .orElse(Summary.WAITING),
                    "The mean time to this loss grows as exp of this; the species with the least is most at risk");
        }
        Optional<List<RayExit>> exits = outcome.current().map(all -> shown(all, plane));
        return exits.isPresent() ? summary.with(table(model, exits.get(), plane)) : summary;
    }

    /** The request for each species' exit, if the loss is a level for each. */
    public static Optional<ExitRays> request(Scene scene) {
        return loss(scene)
                .levels()
                .map(levels -> new ExitRays(scene.model(), scene.get(RaySettings.HAMILTONIAN), levels));
    }

    private static LocalLoss loss(Scene scene) {
        LossQuestion question = LossQuestion.of(scene.document());
        return LocalLoss.of(scene.model(), question.threshold(), question.watched());
    }

    private static Outcome<List<RayExit>> exits(Scene scene) {
        return scene.get(request(scene).orElseThrow());
    }

    private static Outcome<Ray> toCondition(Scene scene) {
        return scene.get(new LossRay(scene.model(), scene.get(RaySettings.HAMILTONIAN)));
    }

    private static Layer layer(Ray ray, Plane plane) {
        return Layer.of(
                "Exit rays",
                RayLines.line(ray, plane, STYLE).withArrows(),
                Markers.at(plane.across(ray.end()), plane.up(ray.end()), STYLE).withShape(Markers.Shape.TRIANGLE));
    }

    private static List<RayExit> shown(List<RayExit> exits, Plane plane) {
        return exits.stream()
                .filter(exit -> exit.species() == plane.x() || exit.species() == plane.y())
                .toList();
    }

    private static Drawing rays(List<RayExit> exits, Plane plane) {
        List<Layer> layers = new ArrayList<>();
        for (Ray ray : exits.stream().flatMap(exit -> exit.ray().stream()).toList()) {
            layers.add(layer(ray, plane));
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
