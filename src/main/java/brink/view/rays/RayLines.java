package brink.view.rays;

import brink.analysis.rays.Ray;
import brink.figure.Line;
import brink.figure.Style;
import brink.model.Model;
import brink.view.Plane;
import java.util.List;

/** Rays as lines in a phase plane, and their actions as text. */
final class RayLines {
    private static final int DIGITS = 5;

    private RayLines() {}

    /** Whether a result, which may be out of date, was made for the species now shown. */
    static boolean fits(int x, int y, Plane plane) {
        return x == plane.x() && y == plane.y();
    }

    static Line line(Ray ray, Plane plane, Style style) {
        return Line.of(plane.xs(ray.counts(plane.x())), plane.ys(ray.counts(plane.y())), style);
    }

    static List<Line> lines(List<Ray> rays, Plane plane, Style style) {
        return rays.stream().map(ray -> line(ray, plane, style)).toList();
    }

    /** The action divided by a unit, with its error if that touches the digits shown. */
    static String action(Ray ray, double unit) {
        return ray.actionInWords(unit, DIGITS);
    }

    /** Roozen's K, by which W is divided to give his Q; NaN for a model outside his family. */
    static double scale(Model model) {
        return model.definition().lotkaVolterra() ? model.value("K") : Double.NaN;
    }
}
