package brink.view.rays;

import brink.figure.Layer;
import brink.figure.Style;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Setting;
import java.util.List;

/** The rays to the outermost contour, evenly spaced along it. */
public final class RayLayer implements PhaseLayer {
    public static final Setting<Boolean> TOGGLE = Setting.toggle(
            "phase.rays", "Rays", "The most likely paths by which chance carries the populations outwards", true);

    private static final Style QUIET = Style.VERMILION.withWidth(0.7).withOpacity(0.55);

    @Override
    public Setting<Boolean> toggle() {
        return TOGGLE;
    }

    @Override
    public Drawing draw(Scene scene, Plane plane) {
        return Drawing.show(scene.get(ContourLayer.request(scene, plane)), set -> {
            if (set.rays().isEmpty()
                    || !RayLines.fits(set.request().x(), set.request().y(), plane)) {
                return new Drawing(List.of(), set.failures());
            }
            return new Drawing(List.of(Layer.of("Rays", RayLines.lines(set.rays(), plane, QUIET))), set.failures());
        });
    }
}
