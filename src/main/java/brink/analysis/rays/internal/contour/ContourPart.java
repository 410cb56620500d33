package brink.analysis.rays.internal.contour;

import brink.analysis.rays.internal.solver.RayLostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * An unbroken part of a contour, anticlockwise, with only the cheapest rays left on it.
 *
 * <p>Where rays cross, the traced curve turns back at a cusp, and from there on its rays are not minima. Usually it
 * turns again and crosses itself, and the loop is cut out, leaving a corner. Otherwise the part ends at the cusp, and
 * another part should cross it.
 *
 * @param head why it goes no further back; empty, like the tail, if it closes
 * @param cornered whether it has a corner where rays cross
 */
public record ContourPart(
        List<Point> points, Optional<RayLostException> head, Optional<RayLostException> tail, boolean cornered) {

    /** A point in counts of the two species shown, and the place in a segment that it came from. */
    public record Point(double x, double y, ContourSegment segment, int index) {
        double[] end() {
            return segment.point(index);
        }

        boolean isBackward() {
            return index == 0 && segment.startsBackwards();
        }
    }

    /** The part of a traced curve that holds its seed. It has no points if the seed's ray is not a minimum. */
    public static ContourPart of(
            List<ContourSegment> segments,
            ContourSegment seeded,
            Optional<RayLostException> head,
            Optional<RayLostException> tail) {
        List<Point> points = new ArrayList<>();
        for (ContourSegment segment : segments) {
            for (int k = 0; k < ContourSegment.POINTS; k++) {
                points.add(segment.inCounts(k));
            }
        }
        boolean closed = tail.isEmpty();
        points.add(closed ? points.get(0) : segments.get(segments.size() - 1).inCounts(ContourSegment.POINTS));
        if (points.stream().noneMatch(Point::isBackward)) {
            return new ContourPart(points, head, tail, false);
        }
        List<Point> kept = withoutLoops(closed ? fromOutermost(points) : points);
        if (closed) {
            // A loop too small to show as a crossing is also too small to matter.
            return new ContourPart(kept, head, tail, true);
        }
        int seed = segments.indexOf(seeded);
        int from = 0;
        int to = kept.size();
        for (int k = 0; k < to; k++) {
            if (kept.get(k).isBackward() && segments.indexOf(kept.get(k).segment) <= seed) {
                from = k + ContourSegment.POINTS;
            } else if (kept.get(k).isBackward()) {
                to = k - ContourSegment.POINTS + 1;
            }
        }

        return new ContourPart(
                to - from < 2 ? List.of() : kept.subList(from, to),
                from > 0 ? head.map(RayLostException::atCuspBefore) : head,
                to < kept.size() ? tail.map(RayLostException::atCuspBefore) : tail,
                from == 0 && to == kept.size());
    }

    public Point first() {
        return points.get(0);
    }

    public Point last() {
        return points.get(points.size() - 1);
    }

    public boolean isClosed() {
        return head.isEmpty() && tail.isEmpty();
    }

    static boolean isCusp(Optional<RayLostException> stop) {
        return stop.filter(lost ->
                        lost.cause == RayLostException.Cause.NOT_CHEAPEST || lost.cause == RayLostException.Cause.CUSP)
                .isPresent();
    }

    /** This part as far as it crosses another, and then that one; nothing if they do not cross. */
    Optional<ContourPart> joinedTo(ContourPart next) {
        for (int i = points.size() - 1; i > 0; i--) {
            for (int j = 1; j < next.points.size(); j++) {
                Optional<Point> corner =
                        crossing(points.get(i - 1), points.get(i), next.points.get(j - 1), next.points.get(j));
                if (corner.isPresent()) {
                    List<Point> joined = new ArrayList<>(points.subList(0, i));
                    joined.add(corner.get());
                    joined.addAll(next.points.subList(j, next.points.size()));
                    return Optional.of(new ContourPart(joined, head, next.tail, true));
                }
            }
        }
        return Optional.empty();
    }

    private static List<Point> withoutLoops(List<Point> points) {
        List<Point> kept = new ArrayList<>();
        for (Point next : points) {
            for (int k = 1; k < kept.size() - 1; k++) {
                Optional<Point> corner = crossing(kept.get(k - 1), kept.get(k), kept.get(kept.size() - 1), next);
                if (corner.isPresent()) {
                    kept.subList(k, kept.size()).clear();
                    kept.add(corner.get());
                }
            }
            kept.add(next);
        }
        return kept;
    }

    /** A closed curve that starts at its point furthest across, which is in no loop. */
    private static List<Point> fromOutermost(List<Point> points) {
        int outermost = 0;
        for (int k = 1; k < points.size(); k++) {
            outermost = points.get(k).x > points.get(outermost).x ? k : outermost;
        }
        List<Point> turned = new ArrayList<>(points.subList(outermost, points.size() - 1));
        turned.addAll(points.subList(0, outermost + 1));
        return turned;
    }

    /** Where the line from a to b crosses that from c to d. */
    private static Optional<Point> crossing(Point a, Point b, Point c, Point d) {
        double before = side(c, d, a);
        double after = side(c, d, b);
        if (before * after >= 0 || side(a, b, c) * side(a, b, d) >= 0) {
            return Optional.empty();
        }
        double s = before / (before - after);
        return Optional.of(new Point(a.x + s * (b.x - a.x), a.y + s * (b.y - a.y), d.segment, Math.max(1, d.index)));
    }

    /** Positive if c lies to the left of the line from a to b. */
    private static double side(Point a, Point b, Point c) {
        return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    }
}
