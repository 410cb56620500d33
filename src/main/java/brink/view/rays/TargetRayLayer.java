package brink.view.rays;

import brink.analysis.Outcome;
import brink.analysis.phase.Equilibria;
import brink.analysis.rays.Ray;
import brink.analysis.rays.RayToPoint;
import brink.base.Numbers;
import brink.figure.Layer;
import brink.figure.Markers;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.Summary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The ray to the point that the user has chosen, with its action. */
public final class TargetRayLayer implements PhaseLayer {
    public static final Setting<Boolean> TOGGLE = Setting.toggle(
            "phase.target_ray",
            "Ray to the point",
            "Click the plane to see the most likely path to that point, and how unlikely it is",
            true);

    private static final Style STYLE = LayerStyles.TARGET_RAY;

    @Override
    public Setting<Boolean> toggle() {
        return TOGGLE;
    }

    @Override
    public Drawing draw(Scene scene, Plane plane) {
        return outcome(scene, plane)
                .map(outcome -> Drawing.show(
                        outcome,
                        ray -> Drawing.of(Layer.of(
                                "Ray to the point",
                                RayLines.line(ray, plane, STYLE).withArrows(),
                                Markers.at(plane.across(ray.end()), plane.up(ray.end()), STYLE)))))
                .orElse(Drawing.NOTHING);
    }

    @Override
    public Summary summary(Scene scene, Plane plane) {
        Optional<Outcome<Ray>> outcome = outcome(scene, plane);
        if (outcome.isEmpty() || outcome.get().failure().isPresent()) {
            return Summary.EMPTY;
        }
        Optional<Ray> ray = outcome.get().current();
        Summary summary = Summary.EMPTY
                .with(
                        "W\u2002cost of reaching the point",
                        ray.map(found -> RayLines.action(found, 1)).orElse(Summary.WAITING),
                        "The cost of the most likely path there: the probability falls as exp(−W)")
                .with(
                        "Times rarer than equilibrium",
                        ray.map(found -> Numbers.fromLog(found.action(), 2)).orElse(Summary.WAITING),
                        "exp(W): roughly how much less often the populations are at the point than at the equilibrium");
        double scale = RayLines.scale(scene.model());
        return Double.isNaN(scale)
                ? summary
                : summary.withDetail(
                        "Q\u2002that cost over K",
                        ray.map(found -> RayLines.action(found, scale)).orElse(Summary.WAITING),
                        "Roozen's scaled action, which does not depend on the system size");
    }

    private static Optional<Outcome<Ray>> outcome(Scene scene, Plane plane) {
        return scene.get(RaySettings.POINT)
                .filter(point -> point.size() == 2 && point.get(0) >= 0 && point.get(1) >= 0)
                .map(point -> {
                    List<Double> target =
                            new ArrayList<>(Collections.nCopies(scene.model().dimension(), Double.NaN));
                    // With one free species, a click can choose only one of the two counts.
                    if (Equilibria.of(scene.model()).reduction().reduced().dimension() > 1) {
                        target.set(plane.y(), point.get(1));
                    }
                    target.set(plane.x(), point.get(0));
                    return scene.get(new RayToPoint(scene.model(), scene.get(RaySettings.HAMILTONIAN), target));
                });
    }
}
