package brink.view.rays;

import brink.analysis.rays.Contour;
import brink.analysis.rays.ContourSet;
import brink.analysis.rays.RayContours;
import brink.base.Numbers;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.Summary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** True confidence contours, by the ray method. */
public final class ContourLayer implements PhaseLayer {
    public static final Setting<Boolean> TOGGLE = Setting.toggle(
            "phase.contours",
            "Ray contours",
            "Confidence regions that follow the model's real shape, also far from the equilibrium",
            true);

    public static final Setting<Boolean> CALIBRATED = Setting.toggle(
            "phase.calibrated",
            "Calibrate contours",
            "Size each contour to hold its stated share of the time. Roozen's, shown otherwise, hold less in small"
                    + " populations",
            false);

    /** The request that this layer makes, for others who want to share its result. */
    public static RayContours request(Scene scene, Plane plane) {
        if (scene.get(CALIBRATED)) {
            return RayContours.calibrated(scene.model(), scene.get(CommonSettings.LEVELS), plane.x(), plane.y());
        }
        return new RayContours(
                scene.model(),
                scene.get(RaySettings.HAMILTONIAN),
                scene.get(CommonSettings.LEVELS),
                plane.x(),
                plane.y());
    }

    @Override
    public Setting<Boolean> toggle() {
        return TOGGLE;
    }

    @Override
    public List<Setting<?>> settings(Model model) {
        return model.eventCount() > 0 ? List.of(CALIBRATED, RaySettings.HAMILTONIAN) : List.of(CALIBRATED);
    }

    @Override
    public Drawing draw(Scene scene, Plane plane) {
        return Drawing.show(scene.get(request(scene, plane)), set -> {
            if (!RayLines.fits(set.request().x(), set.request().y(), plane)) {
                return Drawing.NOTHING;
            }
            List<Line> lines = new ArrayList<>();
            set.contours().forEach(contour -> lines.addAll(lines(contour, plane)));
            String name = set.request().calibrated() ? "Calibrated contours" : "Ray contours";
            return new Drawing(lines.isEmpty() ? List.of() : List.of(Layer.of(name, lines)), set.failures());
        });
    }

    @Override
    public Summary summary(Scene scene, Plane plane) {
        List<String> notes = scene.get(request(scene, plane))
                .current()
                .map(ContourSet::remarks)
                .orElse(List.of());
        return new Summary("", List.of(), List.of(), notes);
    }

    /** Only the longest arc is labelled. */
    private static List<Line> lines(Contour contour, Plane plane) {
        List<Line> lines = new ArrayList<>(contour.arcs().stream()
                .map(arc -> Line.of(plane.xs(arc.x()), plane.ys(arc.y()), LayerStyles.CONTOURS))
                .sorted(Comparator.comparingInt(line -> -line.x().length))
                .toList());
        if (!lines.isEmpty()) {
            lines.set(0, lines.get(0).withLabel(Numbers.percent(contour.level(), 6)));
        }
        return lines;
    }
}
