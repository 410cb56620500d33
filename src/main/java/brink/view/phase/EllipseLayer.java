package brink.view.phase;

import brink.analysis.gaussian.Gaussian;
import brink.analysis.internal.local.DrivenEquilibrium;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.Numbers;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.internal.LayerStyles;
import brink.view.CommonSettings;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.rays.ContourLayer;
import java.util.List;

/** Gaussian confidence ellipses, projected on the two species shown. */
final class EllipseLayer implements PhaseLayer {
    static final Setting<Boolean> TOGGLE = Setting.toggle(
            "phase.ellipses",
            "Gaussian ellipses",
            "Confidence regions if fluctuations were normal: good near the equilibrium, poor near the axes",
            true);
    private static final int SEGMENTS = 180;

    @Override
    public Setting<Boolean> toggle() {
        return TOGGLE;
    }

    @Override
    public Drawing draw(Scene scene, Plane plane) {
        Gaussian gaussian = DrivenEquilibrium.law(scene.model());
        List<Double> levels = scene.get(CommonSettings.LEVELS);
        // Beside the ray contours, whose labels serve for both, more would only crowd.
        boolean labelled = !scene.get(ContourLayer.TOGGLE) || !RaySystem.SUPPORT.accepts(scene.model());
        List<Line> ellipses = levels.stream()
                .map(level -> {
                    double[][] points = gaussian.ellipse(plane.x(), plane.y(), level, SEGMENTS);
                    return Line.of(plane.xs(points[0]), plane.ys(points[1]), LayerStyles.GAUSSIAN)
                            .withLabel(labelled ? Numbers.percent(level, 6) : "");
                })
                .toList();
        List<String> shares = levels.stream()
                .map(level -> Numbers.significant(100 * level, 6))
                .toList();
        return Drawing.of(Layer.of("Gaussian " + String.join(", ", shares) + "%", ellipses));
    }
}
