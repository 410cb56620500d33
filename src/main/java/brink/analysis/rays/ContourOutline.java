package brink.analysis.rays;

import brink.analysis.rays.internal.contour.ContourPart;
import brink.analysis.rays.internal.contour.ContourPart.Point;
import brink.analysis.rays.internal.contour.ContourSearch;
import brink.analysis.rays.internal.contour.ContourSegment;
import brink.analysis.rays.internal.solver.RayLostException;
import brink.analysis.rays.internal.solver.RaySolver;
import brink.analysis.rays.internal.solver.RaySystem;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Turns the parts of a contour into what is shown: points, the region inside, and evenly spaced rays. */
final class ContourOutline {
    private static final int POINTS_PER_PIECE = 6;
    private static final int SECTORS = 90;

    private final ContourSearch search;
    private final RaySystem system;
    private final int x;
    private final int y;

    ContourOutline(ContourSearch search) {
        this.search = search;
        system = search.tracer.projection.system;
        x = search.tracer.projection.species[0];
        y = search.tracer.projection.species[1];
    }

    Contour contour(double level) {
        List<RayLostException> stops = search.stops();
        boolean complete = !search.parts.isEmpty() && stops.stream().noneMatch(stop -> stop.cause.isFailure());
        double error = 0;
        double largestH = 0;
        List<Contour.Arc> arcs = new ArrayList<>();
        for (ContourPart part : search.parts) {
            for (Point point : part.points()) {
                error = Math.max(error, point.segment().error());
                largestH = Math.max(largestH, point.segment().largestH());
            }
            arcs.add(new Contour.Arc(
                    part.points().stream().mapToDouble(Point::x).toArray(),
                    part.points().stream().mapToDouble(Point::y).toArray()));
        }
        return new Contour(
                level,
                search.tracer.action,
                arcs,
                stops.stream().map(RayLostException::clause).toList(),
                complete,
                search.parts.stream().anyMatch(ContourPart::cornered),
                error,
                largestH,
                complete && search.parts.stream().allMatch(part -> seals(part.head()) && seals(part.tail()))
                        ? Optional.of(region())
                        : Optional.empty());
    }

    /**
     * Rays that end at equal distances along the contour, about {@code count} of them if it were whole.
     *
     * @param covered the directions from the equilibrium that already have rays; this contour's are added
     */
    List<Ray> rays(int count, BitSet covered, RaySolver solver) {
        double total = search.parts.stream().mapToDouble(this::length).sum();
        double whole = 2 * Math.PI * Math.sqrt(2 * search.tracer.action);
        // Even a short remnant of the outermost contour gets enough rays to show their pattern.
        double spacing = Math.max(total, covered.isEmpty() ? Math.min(whole, 2 * total) : whole) / count;
        BitSet earlier = (BitSet) covered.clone();
        List<Ray> rays = new ArrayList<>();
        for (ContourPart part : search.parts) {
            double step = length(part) / Math.max(1, Math.round(length(part) / spacing));
            double next = step / 2;
            for (int k = 1; k < part.points().size(); k++) {
                Point a = part.points().get(k - 1);
                Point b = part.points().get(k);
                cover(covered, sector(a), sector(b));
                double stride = distance(a, b);
                for (; next < stride; next += step) {
                    double share = Math.min(1, (a.index() + next / stride) / ContourSegment.POINTS);
                    if (!earlier.get(sector(a))) {
                        Ray ray = Ray.of(search.tracer.rayAt(a.segment(), share, solver), system, POINTS_PER_PIECE);
                        // On so coarse a mesh the estimate is rough, so the whole tolerance is allowed for.
                        rays.add(ray.withMoreError(solver.tolerance * ray.action()));
                    }
                }
                next -= stride;
            }
        }
        return rays;
    }

    private static void cover(BitSet covered, int from, int to) {
        int span = Math.floorMod(to - from, SECTORS);
        for (int k = 0; k <= (span < SECTORS / 2 ? span : 0); k++) {
            covered.set((from + k) % SECTORS);
        }
    }

    private int sector(Point point) {
        double angle = Math.atan2(
                (point.y() - system.rest(y)) / system.gaussian.deviation(y),
                (point.x() - system.rest(x)) / system.gaussian.deviation(x));
        return Math.floorMod((int) Math.floor(angle / (2 * Math.PI) * SECTORS), SECTORS);
    }

    /** Whether the edge of the region is known beyond a cut: it is an axis of this plane, or runs to a saddle. */
    private boolean seals(Optional<RayLostException> cut) {
        if (cut.isEmpty()) {
            return true;
        }
        RayLostException stop = cut.get();
        return stop.cause == RayLostException.Cause.SADDLE
                || (stop.cause == RayLostException.Cause.AT_ZERO
                        && (stop.place[x] == 0 || stop.place[y] == 0 || system.n == 2));
    }

    private Region region() {
        List<double[]> corners = new ArrayList<>();
        for (int k = 0; k < search.parts.size(); k++) {
            ContourPart part = search.parts.get(k);
            part.points().forEach(point -> corners.add(new double[] {point.x(), point.y()}));
            if (!part.isClosed()) {
                double[] leaving = beyond(part.last(), part.tail().orElseThrow());
                double[] entering =
                        beyond(search.after(k).first(), search.after(k).head().orElseThrow());
                corners.add(leaving);
                if (leaving[0] < 0 && entering[1] < 0) {
                    corners.add(new double[] {-1, -1});
                }
                corners.add(entering);
            }
        }
        return new Region(corners);
    }

    /** Where the region's edge goes from a cut: to the saddle, or just past the axis. */
    private double[] beyond(Point end, RayLostException stop) {
        return stop.cause == RayLostException.Cause.SADDLE
                ? new double[] {stop.place[x], stop.place[y]}
                : new double[] {stop.place[x] == 0 ? -1 : end.x(), stop.place[y] == 0 ? -1 : end.y()};
    }

    private double length(ContourPart part) {
        double sum = 0;
        for (int k = 1; k < part.points().size(); k++) {
            sum += distance(part.points().get(k - 1), part.points().get(k));
        }
        return sum;
    }

    private double distance(Point a, Point b) {
        double across = (a.x() - b.x()) / system.gaussian.deviation(x);
        double up = (a.y() - b.y()) / system.gaussian.deviation(y);
        return Math.sqrt(across * across + up * up);
    }
}
