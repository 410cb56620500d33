package brink.figure.render.internal.layout;

import brink.figure.render.internal.drawing.PageBox;
import brink.figure.render.internal.drawing.PagePolyline;
import java.util.ArrayList;
import java.util.List;

/** Cuts geometry to a box before a surface sees it, since no surface copes with coordinates far off the page. */
final class BoxClipper {
    private static final int SIDES = 4;

    private final PageBox box;

    BoxClipper(PageBox box) {
        this.box = box;
    }

    /** The pieces of a polyline inside the box (Cohen and Sutherland). */
    List<PagePolyline> line(PagePolyline line) {
        List<PagePolyline> pieces = new ArrayList<>();
        PagePolyline piece = new PagePolyline();
        double[] from = new double[2];
        double[] to = new double[2];
        for (int i = 1; i < line.size(); i++) {
            boolean entering = i == 1 || !box.contains(line.x(i - 1), line.y(i - 1));
            if (cut(point(line, i - 1, from), point(line, i, to))) {
                if (entering) {
                    piece = new PagePolyline();
                    pieces.add(piece);
                    piece.add(from[0], from[1]);
                }
                piece.add(to[0], to[1]);
            }
        }
        return pieces;
    }

    /** The part of a ring inside the box (Sutherland and Hodgman). */
    PagePolyline ring(PagePolyline ring) {
        PagePolyline kept = ring;
        double[] from = new double[2];
        double[] to = new double[2];
        for (int side = 0; side < SIDES; side++) {
            PagePolyline source = kept;
            kept = new PagePolyline();
            for (int i = 0; i < source.size(); i++) {
                point(source, (i == 0 ? source.size() : i) - 1, from);
                point(source, i, to);
                if (beyond(from, side) != beyond(to, side)) {
                    slide(from, to, side);
                    kept.add(from[0], from[1]);
                }
                if (!beyond(to, side)) {
                    kept.add(to[0], to[1]);
                }
            }
        }
        return kept;
    }

    private static double[] point(PagePolyline trace, int index, double[] into) {
        into[0] = trace.x(index);
        into[1] = trace.y(index);
        return into;
    }

    /** Moves the ends of a segment into the box, and tells whether any of it is there. */
    private boolean cut(double[] from, double[] to) {
        for (int side = 0; side < SIDES; side++) {
            if (beyond(from, side)) {
                if (beyond(to, side)) {
                    return false;
                }
                slide(from, to, side);
            } else if (beyond(to, side)) {
                slide(to, from, side);
            }
        }
        return true;
    }

    private double edge(int side) {
        return side == 0 ? box.left() : side == 1 ? box.top() : side == 2 ? box.right() : box.bottom();
    }

    private boolean beyond(double[] point, int side) {
        return side < 2 ? point[side] < edge(side) : point[side - 2] > edge(side);
    }

    /** Moves a point to where its segment crosses a side, measuring from the nearer end so as to keep the digits. */
    private void slide(double[] point, double[] other, int side) {
        int axis = side % 2;
        double edge = edge(side);
        double[] near = Math.abs(point[axis] - edge) < Math.abs(other[axis] - edge) ? point : other;
        double share = (edge - near[axis]) / (other[axis] - point[axis]);
        point[1 - axis] = near[1 - axis] + share * (other[1 - axis] - point[1 - axis]);
        point[axis] = edge;
    }
}
