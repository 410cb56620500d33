package brink.view.rays;

import brink.analysis.rays.ContourSet;
import brink.base.RecentValues;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Setting;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rays to the outermost contour, evenly spaced along it. */
public final class RayLayer implements PhaseLayer {
    public static final Setting<Boolean> TOGGLE = Setting.toggle(
            "phase.rays", "Rays", "The most likely paths by which chance carries the populations outwards", true);

    /** The most ray to draw, in widths of the area that they cover. */
    private static final double MOST_INK = 36;

    private static final Style QUIET = LayerStyles.RAYS;
    private static final RecentValues<Fan, Layer> RECENT = new RecentValues<>(2);

    private record Fan(ContourSet set, Plane plane) {
        Layer layer() {
            return Layer.of("Rays", thinned(RayLines.lines(set.rays(), plane, QUIET)));
        }
    }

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
            return new Drawing(List.of(RECENT.get(new Fan(set, plane), Fan::layer)), set.failures());
        });
    }

    /** Around a spiral each ray winds many times, and all of them together would paint the plane solid. */
    private static List<Line> thinned(List<Line> rays) {
        double width = spread(rays.stream().map(Line::x));
        double height = spread(rays.stream().map(Line::y));
        double length = 0;
        for (Line ray : rays) {
            for (int k = 1; k < ray.x().length; k++) {
                double across = (ray.x()[k] - ray.x()[k - 1]) / width;
                double up = (ray.y()[k] - ray.y()[k - 1]) / height;
                length += Math.sqrt(across * across + up * up);
            }
        }
        int kept = length > MOST_INK ? (int) Math.ceil(rays.size() * MOST_INK / length) : rays.size();
        return IntStream.range(0, kept)
                .mapToObj(k -> rays.get(k * rays.size() / kept))
                .toList();
    }

    private static double spread(Stream<double[]> coordinates) {
        DoubleSummaryStatistics range =
                coordinates.flatMapToDouble(Arrays::stream).summaryStatistics();
        return range.getMax() - range.getMin();
    }
}
