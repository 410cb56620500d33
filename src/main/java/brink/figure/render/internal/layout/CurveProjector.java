package brink.figure.render.internal.layout;

import brink.figure.Band;
import brink.figure.Line;
import brink.figure.Polygon;
import brink.figure.render.internal.drawing.AxisScale;
import brink.figure.render.internal.drawing.DataArea;
import brink.figure.render.internal.drawing.PagePolyline;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;

/** Turns curves in data coordinates into thinned and clipped geometry on the page. */
final class CurveProjector {
    private final DataArea plane;
    private final double resolution;
    private final BoxClipper clipping;

    CurveProjector(DataArea plane, double resolution) {
        this.plane = plane;
        this.resolution = resolution;
        clipping = new BoxClipper(plane.box().grown(3));
    }

    List<PagePolyline> line(Line line) {
        List<PagePolyline> pieces = new ArrayList<>();
        for (PagePolyline run : runs(line.x(), line.y(), line.stepped(), resolution)) {
            pieces.addAll(clipping.line(run));
        }
        return pieces;
    }

    Path2D polygon(Polygon polygon) {
        return area(runs(polygon.x(), polygon.y(), false, 4 * resolution));
    }

    Path2D band(Band band) {
        List<PagePolyline> rings = new ArrayList<>();
        int start = 0;
        for (int end = 0; end <= band.x().length; end++) {
            if (end == band.x().length
                    || Double.isNaN(plane.x().page(band.x()[end]))
                    || Double.isNaN(band.low()[end])
                    || Double.isNaN(band.high()[end])) {
                PolylineThinner ring = new PolylineThinner(resolution);
                for (int i = start; i < end; i++) {
                    ring.add(plane.x().page(band.x()[i]), plane.y().reach(band.low()[i]));
                }
                for (int i = end - 1; i >= start; i--) {
                    ring.add(plane.x().page(band.x()[i]), plane.y().reach(band.high()[i]));
                }
                rings.add(ring.finish());
                start = end + 1;
            }
        }
        return area(rings);
    }

    private List<PagePolyline> runs(double[] xs, double[] ys, boolean stepped, double columnsPerUnit) {
        List<PagePolyline> runs = new ArrayList<>();
        AxisScale across = plane.x();
        AxisScale up = plane.y();
        PolylineThinner run = new PolylineThinner(columnsPerUnit);
        double held = Double.NaN;
        for (int i = 0; i < xs.length; i++) {
            double x = across.page(xs[i]);
            double y = up.page(ys[i]);
            if (stepped && !Double.isNaN(x) && !Double.isNaN(held)) {
                run.add(x, held);
            }
            if (!Double.isNaN(x) && !Double.isNaN(y)) {
                run.add(x, y);
                held = y;
            } else if (!Double.isNaN(held)) {
                runs.add(run.finish());
                run = new PolylineThinner(columnsPerUnit);
                held = Double.NaN;
            }
        }
        runs.add(run.finish());
        return runs;
    }

    private Path2D area(List<PagePolyline> rings) {
        Path2D area = new Path2D.Double(Path2D.WIND_EVEN_ODD);
        for (PagePolyline ring : rings) {
            PagePolyline visible = clipping.ring(ring);
            if (visible.size() > 2) {
                visible.appendTo(area);
                area.closePath();
            }
        }
        return area;
    }
}
