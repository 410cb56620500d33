package brink.figure.render.internal.drawing;

import brink.figure.Colour;
import brink.figure.Markers;
import java.awt.Shape;
import java.awt.geom.Arc2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;

/** The small shapes of markers and arrows. */
public final class MarkerShapes {
    private MarkerShapes() {}

    public static void marker(
            DrawingSurface surface, LayerColours palette, Markers markers, double x, double y, double size) {
        int colour = palette.argb(markers.style());
        boolean white = markers.style().colour() == Colour.WHITE;
        int paper = palette.argb(
                white ? Colour.BLACK : markers.style().colour() == Colour.BLACK ? Colour.WHITE : Colour.PAPER);
        double edge = Math.min(1.3, size / 5);
        double radius = (size - edge / 2) / 2;
        Shape shape = outline(markers.shape(), x, y, radius);
        boolean strokes = markers.shape() == Markers.Shape.CROSS || markers.shape() == Markers.Shape.PLUS;
        if (size >= 7 && markers.x().length <= 50) {
            // An outline in the background colour sets the marker apart from what lies beneath.
            surface.stroke(shape, StrokeStyle.solid(paper, strokes ? 3.2 : edge + 1.6));
        }
        if (!strokes) {
            surface.fill(shape, markers.fill() == Markers.Fill.FILLED ? colour : paper);
            if (markers.fill() == Markers.Fill.HALF) {
                surface.fill(leftHalf(markers.shape(), x, y, radius), colour);
            }
        }
        if (strokes || markers.fill() != Markers.Fill.FILLED || colour >>> 24 == 255) {
            surface.stroke(shape, StrokeStyle.solid(colour, strokes ? 1.25 * edge : edge));
        }
    }

    /** An arrow centred on a point. */
    public static Shape arrow(double x, double y, double angle, double length, double width) {
        double tip = length / 2;
        double head = Math.min(4.2, 0.42 * length);
        double barb = 0.3 * head + width / 2;
        double neck = tip - head;
        double side = width / 2;
        return polygon(
                x, y, 1, angle, tip, 0, neck, barb, neck, side, -tip, side, -tip, -side, neck, -side, neck, -barb);
    }

    /** An arrowhead for a line of this width, centred on a point. */
    public static Shape head(double x, double y, double angle, double width) {
        return polygon(x, y, 2.6 + 1.1 * width, angle, 1.1, 0, -0.9, 0.75, -0.5, 0, -0.9, -0.75);
    }

    private static Shape outline(Markers.Shape shape, double x, double y, double radius) {
        if (shape == Markers.Shape.CIRCLE) {
            return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
        }
        if (shape == Markers.Shape.CROSS || shape == Markers.Shape.PLUS) {
            double angle = shape == Markers.Shape.CROSS ? Math.PI / 4 : 0;
            double cos = 1.25 * radius * Math.cos(angle);
            double sin = 1.25 * radius * Math.sin(angle);
            Path2D arms = new Path2D.Double();
            arms.moveTo(x - cos, y - sin);
            arms.lineTo(x + cos, y + sin);
            arms.moveTo(x + sin, y - cos);
            arms.lineTo(x - sin, y + cos);
            return arms;
        }
        return polygon(x, y, radius, 0, corners(shape));
    }

    private static Shape leftHalf(Markers.Shape shape, double x, double y, double radius) {
        if (shape == Markers.Shape.CIRCLE) {
            return new Arc2D.Double(x - radius, y - radius, 2 * radius, 2 * radius, 90, 180, Arc2D.CHORD);
        }
        double[] corners = corners(shape);
        // Each shape is symmetric, so folding its right side onto the axis leaves the left.
        for (int i = 0; i < corners.length; i += 2) {
            corners[i] = Math.min(0, corners[i]);
        }
        return polygon(x, y, radius, 0, corners);
    }

    /** Sized so that all shapes look equally heavy. */
    private static double[] corners(Markers.Shape shape) {
        return switch (shape) {
            case DIAMOND -> new double[] {0, -1.25, 1.15, 0, 0, 1.25, -1.15, 0};
            case TRIANGLE -> new double[] {0, -1.25, 1.15, 0.8, -1.15, 0.8};
            case STAR -> {
                double[] corners = new double[20];
                for (int i = 0; i < 10; i++) {
                    double radius = i % 2 == 0 ? 1.4 : 0.58;
                    corners[2 * i] = radius * Math.sin(i * Math.PI / 5);
                    corners[2 * i + 1] = -radius * Math.cos(i * Math.PI / 5);
                }
                yield corners;
            }
            default -> new double[] {-0.88, -0.88, 0.88, -0.88, 0.88, 0.88, -0.88, 0.88};
        };
    }

    /** Corners are given as x and y in turn, then scaled, turned and moved to a point. */
    public static Path2D polygon(double x, double y, double scale, double angle, double... corners) {
        double cos = scale * Math.cos(angle);
        double sin = scale * Math.sin(angle);
        Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD, corners.length / 2 + 1);
        path.moveTo(x + cos * corners[0] - sin * corners[1], y + sin * corners[0] + cos * corners[1]);
        for (int i = 2; i < corners.length; i += 2) {
            path.lineTo(x + cos * corners[i] - sin * corners[i + 1], y + sin * corners[i] + cos * corners[i + 1]);
        }
        path.closePath();
        return path;
    }
}
