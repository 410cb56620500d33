package brink.view.phase;

import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.internal.HeldState;
import brink.base.RecentValues;
import brink.figure.Layer;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.flow.Flow;
import java.util.ArrayList;
import java.util.List;

/** The three layers of the deterministic backdrop. */
final class FlowLayer {
    // The figure is built again as each result arrives, and the flow is the same every time.
    private static final RecentValues<Slice, Layer> FIELDS = new RecentValues<>(2);
    private static final RecentValues<Slice, List<Layer>> NULLCLINES = new RecentValues<>(2);

    private record Slice(Model model, Plane plane) {
        Flow flow() {
            return new Flow(model, plane, PlaneFraming.anchor(model));
        }
    }

    private FlowLayer() {}

    /** What the field leaves out, if anything. */
    private static List<String> caveat(Model model) {
        if (model.equations().dependsOnTime()) {
            return List.of("Arrows and nullclines are those at t = 0.");
        }
        return model.speciesCount() > 2
                ? List.of("Arrows and nullclines hold the other species at "
                        + (PlaneFraming.equilibria(model).stream().anyMatch(e -> e.isInterior())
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
        public boolean suits(Model model) {
            return !model.has(ModelFeature.STAGE_MATRIX);
        }

        @Override
        public Drawing draw(Scene scene, Plane plane) {
            Layer field = FIELDS.get(
                    new Slice(scene.model(), plane), slice -> slice.flow().directionField());
            return new Drawing(List.of(field), caveat(scene.model()));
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
        public boolean suits(Model model) {
            return !model.has(ModelFeature.STAGE_MATRIX);
        }

        @Override
        public Drawing draw(Scene scene, Plane plane) {
            List<Layer> curves = NULLCLINES.get(
                    new Slice(scene.model(), plane), slice -> slice.flow().nullclines());
            return new Drawing(curves, caveat(scene.model()));
        }
    }

    static final class Points implements PhaseLayer {
        @Override
        public Setting<Boolean> toggle() {
            return Setting.toggle("phase.equilibria", "Equilibria", "Where no population changes on average", true);
        }

        @Override
        public boolean suits(Model model) {
            return PlaneFraming.hasEquilibria(model);
        }

        @Override
        public Drawing draw(Scene scene, Plane plane) {
            // With many species, the saddles that lack some of them would be projected all over the picture.
            boolean many = scene.model().speciesCount() > 3;
            List<Layer> layers = new ArrayList<>(Flow.equilibria(
                    PlaneFraming.equilibria(scene.model()).stream()
                            .filter(point -> !many || point.isInterior() || point.isStable())
                            .map(point -> new Equilibrium(
                                    PlaneFraming.whole(scene.model(), point.state()),
                                    point.eigenvalues(),
                                    point.kind()))
                            .toList(),
                    plane));
            layers.addAll(Flow.held(
                    PlaneFraming.held(scene.model()).stream()
                            .map(point ->
                                    new HeldState(PlaneFraming.whole(scene.model(), point.state()), point.stable()))
                            .toList(),
                    plane));
            return Drawing.of(layers);
        }
    }
}
