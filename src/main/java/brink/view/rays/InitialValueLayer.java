package brink.view.rays;

import brink.analysis.gaussian.Gaussian;
import brink.analysis.rays.InitialValueRays;
import brink.base.InputException;
import brink.figure.Layer;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Setting;
import java.util.Collections;
import java.util.List;

/** Rays shot from a circle round the equilibrium, which bunch instead of covering the plane: Roozen's Figure 5. */
public final class InitialValueLayer implements PhaseLayer {
    public static final Setting<Boolean> TOGGLE = Setting.toggle(
            "phase.initial_rays",
            "Initial-value rays",
            "Rays started at equal angles on a small circle. They bunch, which is why contours need another method",
            false);

    public static final Setting<Double> RADIUS = Setting.typed(
            "phase.initial_radius",
            "Start radius",
            "The radius of the circle, as a share of the equilibrium. Roozen draws 0.05; try 0.001",
            "0.05",
            InitialValueLayer::radius);

    @Override
    public Setting<Boolean> toggle() {
        return TOGGLE;
    }

    @Override
    public List<Setting<?>> settings(Model model) {
        return List.of(RADIUS);
    }

    @Override
    public Drawing draw(Scene scene, Plane plane) {
        double action = Gaussian.planarAction(Collections.max(scene.get(CommonSettings.LEVELS)));
        InitialValueRays request = new InitialValueRays(
                scene.model(), scene.get(RaySettings.HAMILTONIAN), plane.x(), plane.y(), scene.get(RADIUS), action);
        return Drawing.show(
                scene.get(request),
                rays -> rays.stream().allMatch(ray -> ray.path().length == 1)
                        ? new Drawing(
                                List.of(),
                                List.of("Initial-value rays start beyond the outermost contour: lower the radius."))
                        : Drawing.of(
                                Layer.of("Initial-value rays", RayLines.lines(rays, plane, LayerStyles.INITIAL_RAYS))));
    }

    private static double radius(String text) {
        double radius = Setting.positive(text);
        if (radius < 1e-6 || radius > 0.5) {
            throw new InputException("It must be from 0.000001 to 0.5.");
        }
        return radius;
    }
}
