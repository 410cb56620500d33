package brink.view.landscape;

import brink.analysis.Outcome;
import brink.analysis.landscape.LandscapeAnalysis;
import brink.analysis.landscape.RayCheck;
import brink.analysis.landscape.RayCheck.Claim;
import brink.analysis.landscape.RayCheck.Shortcut;
import brink.analysis.rays.Contour;
import brink.analysis.rays.Hamiltonian;
import brink.analysis.rays.Ray;
import brink.analysis.rays.RayExit;
import brink.analysis.rays.RayToPoint;
import brink.base.Numbers;
import brink.base.RecentValues;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.Summary;
import brink.view.rays.ContourLayer;
import brink.view.rays.ExitLayer;
import brink.view.rays.RaySettings;
import brink.view.rays.TargetRayLayer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws nothing, unless the landscape has a cheaper path than a ray that is on show, or one for a missing ray. */
public final class RayCheckLayer implements PhaseLayer {
    private static final Setting<Boolean> TOGGLE = Setting.toggle(
            "phase.ray_check",
            "Check the rays",
            "Compare the rays with the landscape, and show any path that is cheaper",
            true);

    private static final Style STYLE = LayerStyles.SHORTCUT;
    private static final RecentValues<Contour, Claim> CLAIMS = new RecentValues<>(8);

    @Override
    public Setting<Boolean> toggle() {
        return TOGGLE;
    }

    @Override
    public boolean suits(Model model) {
        return LandscapeAnalysis.obstacle(model).isEmpty();
    }

    @Override
    public Drawing draw(Scene scene, Plane plane) {
        return drawing(shortcuts(scene, plane), plane);
    }

    @Override
    public Summary summary(Scene scene, Plane plane) {
        Summary summary = Summary.EMPTY;
        for (Shortcut shortcut : shortcuts(scene, plane)) {
            summary = summary.withDetail(
                    "Least cost W to " + Numbers.point(shortcut.end(), 3),
                    shortcut.action().inWords(),
                    warning(shortcut));
        }
        return summary;
    }

    static Drawing drawing(List<Shortcut> shortcuts, Plane plane) {
        List<Layer> layers = shortcuts.stream()
                .map(shortcut -> Layer.of(
                        "Cheapest path",
                        Line.through(plane.points(shortcut.path().toArray(double[][]::new)), STYLE)
                                .withArrows(),
                        Markers.at(plane.across(shortcut.end()), plane.up(shortcut.end()), STYLE)))
                .toList();
        return new Drawing(
                layers, shortcuts.stream().map(RayCheckLayer::warning).toList());
    }

    private static String warning(Shortcut shortcut) {
        if (Double.isInfinite(shortcut.claim().action())) {
            return "In place of " + shortcut.claim().subject() + ", the landscape reaches "
                    + Numbers.point(shortcut.end(), 3) + " for "
                    + shortcut.action().inWords() + ".";
        }
        return "Rays cross, and " + shortcut.claim().subject() + " is not the cheapest path: "
                + Numbers.point(shortcut.end(), 3) + " is reached for "
                + shortcut.action().inWords() + ", not "
                + Numbers.significant(shortcut.claim().action(), 4) + ".";
    }

    /** A check that cannot run has nothing to add to the rays, so its failure is not shown. */
    private static List<Shortcut> shortcuts(Scene scene, Plane plane) {
        List<Claim> claims = claims(scene, plane);
        return claims.isEmpty()
                ? List.of()
                : scene.get(new RayCheck(scene.model(), claims)).current().orElse(List.of());
    }

    /** Makes the very requests of the ray layers, so that no ray is traced twice. */
    private static List<Claim> claims(Scene scene, Plane plane) {
        Model model = scene.model();
        Hamiltonian hamiltonian = scene.get(RaySettings.HAMILTONIAN);
        List<Claim> claims = new ArrayList<>();
        if (hamiltonian == Hamiltonian.JUMP && model.eventCount() > 0) {
            return claims;
        }
        scene.get(RaySettings.POINT)
                .filter(point -> scene.get(TargetRayLayer.TOGGLE) && point.size() == 2)
                .ifPresent(point -> {
                    Outcome<Ray> ray = scene.get(new RayToPoint(model, hamiltonian, point));
                    if (ray.current().isPresent() || ray.failure().isPresent()) {
                        claims.add(claim("the ray to the point", point, ray.current()));
                    }
                });
        if (scene.get(ExitLayer.TOGGLE)) {

            for (RayExit exit : ExitLayer.request(scene)
                    .flatMap(request -> scene.get(request).current())
                    .orElse(List.of())) {
                List<Double> line = IntStream.range(0, 2)
                        .mapToObj(i -> i == exit.species() ? exit.threshold() : Double.NaN)
                        .toList();
                String subject = "the exit ray of " + model.symbol(exit.species());
                claims.add(claim(subject, line, exit.ray()));
            }
        }
        if (scene.get(ContourLayer.TOGGLE)) {
            scene.get(ContourLayer.request(scene, plane))
                    .current()
                    .filter(set -> !set.request().calibrated() || model.eventCount() == 0)
                    .ifPresent(set ->
                            set.contours().forEach(contour -> claims.add(CLAIMS.get(contour, RayCheckLayer::claim))));
        }
        return claims;
    }

    /** Where rays cross, the search may give up in place of showing a dearer one. */
    private static Claim claim(String subject, List<Double> state, Optional<Ray> ray) {
        double action = ray.map(Ray::action).orElse(Double.POSITIVE_INFINITY);
        return new Claim(subject, List.of(state), action, ray.map(Ray::error).orElse(0.0));
    }

    private static Claim claim(Contour contour) {
        List<List<Double>> states =
                contour.arcs().stream().flatMap(RayCheckLayer::states).toList();
        String subject = "a ray of the " + Numbers.percent(contour.level(), 6) + " contour";
        return new Claim(subject, states, contour.action(), contour.error());
    }

    private static Stream<List<Double>> states(Contour.Arc arc) {
        return IntStream.range(0, arc.x().length).mapToObj(k -> List.of(arc.x()[k], arc.y()[k]));
    }
}
