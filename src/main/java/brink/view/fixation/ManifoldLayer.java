package brink.view.fixation;

import brink.analysis.fixation.Neutrality;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Setting;
import java.util.ArrayList;
import java.util.List;

/** The curves onto which two nearly equal competitors collapse, and along which they then drift. */
public final class ManifoldLayer implements PhaseLayer {
    private static final int POINTS = 41;
    private static final Setting<Boolean> TOGGLE = Setting.toggle(
            "phase.manifold",
            "Slow manifold",
            "The curve to which the total settles quickly, and along which the mixture drifts slowly",
            true);

    @Override
    public Setting<Boolean> toggle() {
        return TOGGLE;
    }

    @Override
    public boolean suits(Model model) {
        return Neutrality.hasSlowManifold(model);
    }

    @Override
    public Drawing draw(Scene scene, Plane plane) {
        return Drawing.of(layers(Neutrality.of(scene.model()), plane, LayerStyles.MANIFOLD));
    }

    static List<Layer> layers(Neutrality neutrality, Plane plane, Style style) {
        List<Layer> layers = new ArrayList<>();
        if (neutrality.isNeutral() || neutrality.selector().isPresent()) {
            layers.add(Layer.of(
                    neutrality.isNeutral() ? "Centre manifold" : "Neutral centre manifold",
                    Line.through(plane.points(neutrality.base().points(POINTS)), style.thick())));
        }
        if (!neutrality.isNeutral()) {
            String name = neutrality.slow().hasFixedTotal() ? "Fixed total" : "Slow subspace";
            layers.add(Layer.of(
                    neutrality.isNear() ? name : "Steady total",
                    Line.through(plane.points(neutrality.slow().points(POINTS)), LayerStyles.SLOW_SUBSPACE)));
        }
        return layers;
    }
}
