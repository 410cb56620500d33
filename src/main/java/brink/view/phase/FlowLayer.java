package brink.view.phase;

import brink.analysis.phase.Equilibria;
import brink.model.Model;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.flow.Flow;
import java.util.List;

/** The three layers of the deterministic backdrop. */
final class FlowLayer {
    private FlowLayer() {}

    private static Flow flow(Scene scene, Plane plane) {
        return new Flow(scene.model(), plane, Framing.anchor(scene.model()));
    }

    /** What the field leaves out, if anything. */
    private static List<String> caveat(Model model) {
        if (model.equations().dependsOnTime()) {
            return List.of("Arrows and nullclines are those at t = 0.");
        }
        return model.dimension() > 2
                ? List.of("Arrows and nullclines hold the other species at "
                        + (Framing.equilibria(model).stream().anyMatch(e -> e.isInterior())
                                ? "equilibrium."
                                : "their start."))
                : List.of();
    }

    static final class DirectionField implements PhaseLayer {
        @Override
        public Setting<Boolean> toggle() {
            return Setting.toggle("phase.field", "Direction field", "Which way the populations move on average", true);
        }

        @Override
        public Drawing draw(Scene scene, Plane plane) {
            return new Drawing(List.of(flow(scene, plane).directionField()), caveat(scene.model()));
        }
    }

    static final class Nullclines implements PhaseLayer {
        @Override
        public Setting<Boolean> toggle() {
            return Setting.toggle(
                    "phase.nullclines",
                    "Nullclines",
                    "Where one population neither grows nor shrinks on average",
                    true);
        }

        @Override
        public Drawing draw(Scene scene, Plane plane) {
            return new Drawing(flow(scene, plane).nullclines(), caveat(scene.model()));
        }
    }

    static final class Points implements PhaseLayer {
        @Override
        public Setting<Boolean> toggle() {
            return Setting.toggle("phase.equilibria", "Equilibria", "Where no population changes on average", true);
        }

        @Override
        public boolean suits(Model model) {
            return model.timeDependence().isEmpty();
        }

        @Override
        public Drawing draw(Scene scene, Plane plane) {
            // With many species, the saddles that lack some of them would be projected all over the picture.
            boolean many = scene.model().dimension() > 3;
            return Drawing.of(Flow.equilibria(
                    Equilibria.of(scene.model()).all().stream()
                            .filter(point -> !many || point.isInterior() || point.isStable())
                            .toList(),
                    plane));
        }
    }
}
