package brink.figure.render.internal.layout;

import brink.figure.Line;
import brink.figure.render.internal.drawing.DrawingSurface;
import brink.figure.render.internal.drawing.LayerColours;
import brink.figure.render.internal.drawing.MarkerShapes;
import brink.figure.render.internal.drawing.PagePolyline;
import brink.figure.render.internal.drawing.StrokeStyle;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Paints polylines, with their arrowheads and labels. */
final class LinePainter {
    private static final double ARROW_SPACING = 240;
    private static final int MOST_ARROWS = 6;
    /** A line with more points than this after thinning mostly retraces itself, so repeats are dropped. */
    private static final int TANGLE = 30_000;

    private final DrawingSurface surface;
    private final CurveProjector tracing;
    private final LabelPlacer labelling;
    private final Set<Line> undashed = new HashSet<>();

    LinePainter(DrawingSurface surface, CurveProjector tracing, LabelPlacer labelling) {
        this.surface = surface;
        this.tracing = tracing;
        this.labelling = labelling;
    }

    /** The lines so far drawn solid whatever their style, since dashes on a jagged line only look like more noise. */
    Set<Line> undashed() {
        return undashed;
    }

    void paint(Line line, LayerColours palette) {
        StrokeStyle pen = palette.pen(line.style());
        for (PagePolyline piece : tracing.line(line)) {
            if (piece.size() < 2) {
                continue;
            }
            List<PagePolyline> parts = line.label().isBlank() ? List.of(piece) : labelling.place(line, piece, palette);
            boolean jagged = piece.size() > TANGLE || isJagged(piece);
            if (jagged) {
                undashed.add(line);
            }
            for (PagePolyline part : parts) {
                stroke(part, jagged ? StrokeStyle.solid(pen.argb(), pen.width()) : pen);
            }
            if (line.arrowed()) {
                arrowheads(parts.get(0), pen);
            }
        }
    }

    private void stroke(PagePolyline trace, StrokeStyle pen) {
        if (trace.size() > TANGLE) {
            untangled(trace).forEach(path -> surface.stroke(path, pen));
            return;
        }
        Path2D path = new Path2D.Double(Path2D.WIND_NON_ZERO, trace.size());
        trace.simplified(0.1 / Math.max(1.5, surface.resolution())).appendTo(path);
        surface.stroke(path, pen);
    }

    /** Whether the line turns back more often than once in two page units across. */
    private static boolean isJagged(PagePolyline trace) {
        int turns = 0;
        for (int i = 2; i < trace.size(); i++) {
            double before = trace.y(i - 1) - trace.y(i - 2);
            double after = trace.y(i) - trace.y(i - 1);
            if (trace.x(i) < trace.x(i - 1) - 1) {
                return false;
            }
            turns += before * after < 0 ? 1 : 0;
        }
        return turns > 50 && turns > (trace.x(trace.size() - 1) - trace.x(0)) / 2;
    }

    /** Leaves out segments that join the same two pixels as an earlier one, and cuts the rest into short paths. */
    private List<Path2D> untangled(PagePolyline trace) {
        long[] recent = new long[1 << 20];
        List<Path2D> paths = new ArrayList<>();
        Path2D path = new Path2D.Float();
        int drawn = 0;
        int reached = -1;
        for (int i = 1; i < trace.size(); i++) {
            long from = pixel(trace, i - 1);
            long to = pixel(trace, i);
            long key = (Math.min(from, to) << 32) | Math.max(from, to);
            int slot = (int) ((key * 0x9e3779b97f4a7c15L) >>> 44);
            if (recent[slot] != key) {
                recent[slot] = key;
                if (drawn++ % 200 == 0) {
                    path = new Path2D.Float();
                    paths.add(path);
                    reached = -1;
                }
                if (reached != i - 1) {
                    path.moveTo(trace.x(i - 1), trace.y(i - 1));
                }
                path.lineTo(trace.x(i), trace.y(i));
                reached = i;
            }
        }
        return paths;
    }

    private long pixel(PagePolyline trace, int index) {
        double resolution = Math.min(2, surface.resolution());
        return ((long) (trace.x(index) * resolution) << 16) + (long) (trace.y(index) * resolution);
    }

    private void arrowheads(PagePolyline trace, StrokeStyle pen) {
        double length = trace.length();
        int count = length < 24 ? 0 : (int) Math.min(MOST_ARROWS, Math.ceil(length / ARROW_SPACING));
        for (int i = 0; i < count; i++) {
            PagePolyline.Spot spot = trace.at((i + 0.55) * length / count, 3);
            surface.fill(MarkerShapes.head(spot.x(), spot.y(), spot.angle(), pen.width()), pen.argb());
        }
    }
}
