package brink.view.phase;

import brink.analysis.phase.Orbit;
import brink.base.Numbers;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.rays.RaySettings;
import java.util.List;
import java.util.Optional;

/** The deterministic orbit from the clicked point; or from the start, where no equilibrium holds the populations. */
final class OrbitLayer implements PhaseLayer {
    private static final Setting<Optional<List<Double>>> POINT = RaySettings.POINT;

    @Override
    public Setting<Boolean> toggle() {
        return Setting.toggle(
                "phase.orbit",
                "Orbit from the point",
                "Where the populations would go from there without chance",
                true);
    }

    @Override
    public List<Setting<?>> settings(Model model) {
        String help = "The counts that the orbit leaves and the ray reaches; a click on the plane sets them";
        return List.of(
                new Setting<>(POINT.key(), "Point", help, new Setting.Control.Field("or click"), "", POINT.parser()));
    }

    @Override
    public Drawing draw(Scene scene, Plane plane) {
        Model model = scene.model();
        if (model.has(ModelFeature.STAGE_MATRIX)) {
            return Drawing.show(CoursePlots.orbit(scene), orbit -> years(orbit, plane));
        }
        Optional<List<Double>> point = scene.get(POINT).filter(counts -> counts.size() == 2);
        if (point.isEmpty() && PlaneFraming.gaussian(model).isPresent()) {
            return Drawing.NOTHING;
        }
        double[] from = point.isPresent() ? PlaneFraming.anchor(model).clone() : model.start();
        point.ifPresent(counts -> {
            from[plane.x()] = counts.get(0);
            from[plane.y()] = counts.get(1);
        });
        Orbit orbit = Orbit.trace(model, from, PlaneFraming.duration(model));
        Layer layer = Layer.of(
                "Orbit",
                Line.of(plane.xs(orbit.counts()[plane.x()]), plane.ys(orbit.counts()[plane.y()]), LayerStyles.ORBIT)
                        .withArrows());
        Layer origin = Layer.of(Markers.at(plane.across(from), plane.up(from), LayerStyles.START)
                .withShape(Markers.Shape.PLUS));
        return new Drawing(List.of(layer, origin), caveat(model, orbit));
    }

    private static Drawing years(Orbit orbit, Plane plane) {
        if (Math.max(plane.x(), plane.y()) >= orbit.counts().length) {
            return Drawing.NOTHING;
        }
        double[] xs = plane.xs(orbit.counts()[plane.x()]);
        double[] ys = plane.ys(orbit.counts()[plane.y()]);
        return Drawing.of(
                Layer.of(
                        "Year by year, without chance",
                        Line.of(xs, ys, LayerStyles.ORBIT).withArrows(),
                        Markers.of(xs, ys, LayerStyles.ORBIT).withSize(3)),
                Layer.of("Start", Markers.at(xs[0], ys[0], LayerStyles.START).withShape(Markers.Shape.PLUS)));
    }

    private static List<String> caveat(Model model, Orbit orbit) {
        if (!orbit.complete()) {
            double reached = orbit.times()[orbit.times().length - 1];
            return List.of("The orbit is drawn only to t = " + Numbers.significant(reached, 3) + ".");
        }
        return model.definition().interventions().isEmpty() ? List.of() : List.of("The orbit omits interventions.");
    }
}
