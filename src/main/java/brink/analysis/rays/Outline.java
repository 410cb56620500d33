package brink.analysis.rays;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Turns the traced parts of a contour into what is shown: points, the region inside, and evenly spaced rays. */
final class Outline {
    private static final int POINTS_PER_PIECE = 6;

    /** A point of a contour in counts, and the place in a segment that it came from. */
    private record Point(double x, double y, Segment segment, double share) {}

    private final ContourSearch search;
    private final RaySystem system;
    private final int x;
    private final int y;
    private final List<List<Point>> parts = new ArrayList<>();
    private boolean crossed;

    Outline(ContourSearch search) {
        this.search = search;
        system = search.tracer.projection.system;
        x = search.tracer.projection.species[0];
        y = search.tracer.projection.species[1];
        search.traces.forEach(trace -> parts.add(withoutLoops(sample(trace), trace.isClosed())));
    }

    Contour contour(double level) {
        List<LostRay> stops = Stream.concat(
                        search.traces.stream().flatMap(t -> Stream.concat(t.head().stream(), t.tail().stream())),
                        search.misses.stream().filter(miss -> parts.isEmpty() || miss.cause.isFailure()))
                .toList();
        List<Segment> segments =
                search.traces.stream().flatMap(t -> t.segments().stream()).toList();
        return new Contour(
                level,
                search.tracer.action,
                parts.stream()
                        .map(part -> new Contour.Arc(
                                part.stream().mapToDouble(Point::x).toArray(),
                                part.stream().mapToDouble(Point::y).toArray()))
                        .toList(),
                stops.stream().map(LostRay::clause).toList(),
                !parts.isEmpty() && stops.stream().noneMatch(stop -> stop.cause.isFailure()),
                crossed,
                segments.stream().mapToDouble(Segment::error).max().orElse(0),
                segments.stream()
                        .mapToDouble(s -> Math.max(s.from.largestH(), s.to.largestH()))
                        .max()
                        .orElse(0),
                new Region(corners()));
    }

    /** Rays that end at equal distances along the contour, about {@code count} of them if it were whole. */
    List<Ray> rays(int count, RaySolver solver) {
        double total = parts.stream().mapToDouble(this::length).sum();
        double whole = 2 * Math.PI * Math.sqrt(2 * search.tracer.action);
        double spacing = Math.max(total, 0.7 * whole) / count;
        List<Ray> rays = new ArrayList<>();
        for (List<Point> part : parts) {
            double step = length(part) / Math.max(1, Math.round(length(part) / spacing));
            double next = step / 2;
            for (int k = 1; k < part.size(); k++) {
                Point a = part.get(k - 1);
                double stride = distance(a, part.get(k));
                for (; next < stride; next += step) {
                    double share = Math.min(1, a.share + next / stride / Segment.POINTS);
                    rays.add(search.tracer.rayAt(a.segment, share, solver).toRay(system, POINTS_PER_PIECE));
                }
                next -= stride;
            }
        }
        return rays;
    }

    private List<Point> sample(Trace trace) {
        List<Point> points = new ArrayList<>();
        for (Segment segment : trace.segments()) {
            for (int k = 0; k < Segment.POINTS; k++) {
                points.add(point(segment, k));
            }
        }
        Segment last = trace.segments().get(trace.segments().size() - 1);
        points.add(trace.isClosed() ? points.get(0) : point(last, Segment.POINTS));
        return points;
    }

    private Point point(Segment segment, int k) {
        double[] state = system.state(segment.point(k));
        return new Point(state[x], state[y], segment, (double) k / Segment.POINTS);
    }

    /**
     * Where rays cross, the curve has a swallowtail: a loop of points that a cheaper ray also reaches. The contour has
     * a corner there instead.
     */
    private List<Point> withoutLoops(List<Point> points, boolean closed) {
        if (!hasCusp(points)) {
            return points;
        }
        List<Point> kept = new ArrayList<>();
        for (Point next : closed ? fromOutermost(points) : points) {
            for (int k = 1; k < kept.size() - 1; k++) {
                Point a = kept.get(k - 1);
                Point b = kept.get(k);
                Point last = kept.get(kept.size() - 1);
                double before = side(last, next, a);
                double after = side(last, next, b);
                if (before * after < 0 && side(a, b, last) * side(a, b, next) < 0) {
                    double s = before / (before - after);
                    kept.subList(k, kept.size()).clear();
                    kept.add(new Point(a.x + s * (b.x - a.x), a.y + s * (b.y - a.y), next.segment, next.share));
                    crossed = true;
                }
            }
            kept.add(next);
        }
        return kept;
    }

    /** A curve cannot cross itself unless it turns back, or turns a good way against its general sense. */
    private boolean hasCusp(List<Point> points) {
        double clockwise = 0;
        for (int k = 2; k < points.size(); k++) {
            Point a = points.get(k - 2);
            Point b = points.get(k - 1);
            Point c = points.get(k);
            double along = (b.x - a.x) * (c.x - b.x) / variance(x) + (b.y - a.y) * (c.y - b.y) / variance(y);
            double turn = Math.atan2(side(a, b, c) / Math.sqrt(variance(x) * variance(y)), along);
            clockwise += Math.abs(turn) > 1 ? Math.PI : Math.max(0, -turn);
        }
        return clockwise > 1;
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

    private List<double[]> corners() {
        List<double[]> corners = new ArrayList<>();
        for (int k = 0; k < parts.size(); k++) {
            List<Point> part = parts.get(k);
            part.forEach(point -> corners.add(new double[] {point.x, point.y}));
            Trace trace = search.traces.get(k);
            if (!trace.isClosed()) {
                int following = (k + 1) % parts.size();
                double[] leaving =
                        beyond(part.get(part.size() - 1), trace.tail().orElseThrow());
                double[] entering = beyond(
                        parts.get(following).get(0),
                        search.traces.get(following).head().orElseThrow());
                corners.add(leaving);
                if (leaving[0] < 0 && entering[1] < 0) {
                    corners.add(new double[] {-1, -1});
                }
                corners.add(entering);
            }
        }
        return corners;
    }

    /** Where the region's edge goes from a cut: just past the axis, or to the saddle. */
    private double[] beyond(Point end, LostRay stop) {
        return switch (stop.cause) {
            case SADDLE -> new double[] {stop.place[x], stop.place[y]};
            case AT_ZERO -> new double[] {stop.place[x] == 0 ? -1 : end.x, stop.place[y] == 0 ? -1 : end.y};
            default -> new double[] {end.x, end.y};
        };
    }

    private double length(List<Point> part) {
        double sum = 0;
        for (int k = 1; k < part.size(); k++) {
            sum += distance(part.get(k - 1), part.get(k));
        }
        return sum;
    }

    private double distance(Point a, Point b) {
        return Math.sqrt((a.x - b.x) * (a.x - b.x) / variance(x) + (a.y - b.y) * (a.y - b.y) / variance(y));
    }

    private double variance(int species) {
        return system.gaussian.covariance()[species][species];
    }

    /** Positive if c lies to the left of the line from a to b. */
    private static double side(Point a, Point b, Point c) {
        return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    }
}
