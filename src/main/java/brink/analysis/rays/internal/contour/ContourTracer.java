package brink.analysis.rays.internal.contour;

import brink.analysis.rays.internal.solver.ConvergedRay;
import brink.analysis.rays.internal.solver.EndCondition;
import brink.analysis.rays.internal.solver.OutwardRays;
import brink.analysis.rays.internal.solver.PrescribedSpecies;
import brink.analysis.rays.internal.solver.RayContinuation;
import brink.analysis.rays.internal.solver.RayLostException;
import brink.analysis.rays.internal.solver.RayObstacles;
import brink.analysis.rays.internal.solver.RaySolver;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Follows a contour from one ray on it, until it closes or can go no further either way. Not thread-safe. */
public final class ContourTracer {
    /** A contour is cut where a species is below this share of its equilibrium, which is less than a pixel. */
    private static final double CUT = 1e-3;
    /** It is also cut where its rays pass a saddle within this share of the saddle's distance. */
    private static final double AT_SADDLE = 5e-3;

    private static final double LARGEST_STEP = 0.36;
    private static final int MAX_RAYS = 800;

    public final RaySolver solver;
    public final PrescribedSpecies projection;
    public final double action;
    /** The end conditions that all rays to the contour share. */
    public final List<EndCondition> family;

    private final RaySystem system;
    private final ContourAccuracy accuracy;
    private final double[] floors;

    public ContourTracer(PrescribedSpecies projection, double action, ContourAccuracy accuracy, Progress progress) {
        solver = new RaySolver(projection.system, accuracy.tolerance, progress);
        this.accuracy = accuracy;
        this.projection = projection;
        this.action = action;
        system = solver.system;
        floors = RayObstacles.floors(system, CUT);
        family = RayContinuation.join(projection.freeEnd, EndCondition.action(system, action));
    }

    /** The direction of a ray's end from the equilibrium, with ln N in standard deviations. */
    double bearing(double[] end) {
        double[] logs = projection.logs(end);
        return Math.atan2(logs[1] / projection.sigma(1), logs[0] / projection.sigma(0));
    }

    /** The first ray with this action on a bearing, with its tangent pointing anticlockwise. */
    public ConvergedRay seed(double bearing) throws RayLostException {
        double[] target = direction(bearing);
        double scale = Math.sqrt(2 * action) / solver.metric.localAmplitude(projection.localEnd(target), 0);
        OutwardRays route =
                new OutwardRays(solver, projection, new double[] {scale * target[0], scale * target[1]}, new double[2]);
        double[] furthest = {0};
        ConvergedRay seed = route.follow(EndCondition.action(system, action), ray -> {
            furthest[0] = Math.max(furthest[0], reach(ray));
            requireOpenWay(ray);
        });
        if (reach(seed) < furthest[0]) {
            // The route has folded back, so a cheaper ray has already ended here.
            throw RayLostException.crossing();
        }
        return settle(seed, bearing, 0.1);
    }

    /** The same from a guess, such as the seed of a slightly different model. */
    ConvergedRay settle(ConvergedRay guess, double bearing, double trust) throws RayLostException {
        double[] d = direction(bearing);
        EndCondition onBearing =
                (z, unused, gradient) -> system.logCount(projection.species[1], z, d[0], gradient) * d[0]
                        - system.logCount(projection.species[0], z, -d[1], gradient) * d[1];
        return solver.solve(guess.curve(), RayContinuation.join(family, onBearing), Math.sqrt(2 * action), trust);
    }

    public ContourPart trace(ConvergedRay seed) throws RayLostException {
        List<ContourSegment> forwards = new ArrayList<>();
        Optional<RayLostException> tail = follow(seed, 1, forwards);
        if (tail.isEmpty()) {
            return ContourPart.of(forwards, forwards.get(0), tail, tail);
        }
        List<ContourSegment> segments = new ArrayList<>();
        Optional<RayLostException> head = follow(seed, -1, segments);
        Collections.reverse(segments);
        if (head.isEmpty()) {
            return ContourPart.of(segments, segments.get(0), head, head);
        }
        int seeded = forwards.isEmpty() ? segments.size() - 1 : segments.size();
        segments.addAll(forwards);
        if (segments.isEmpty()) {
            throw tail.get();
        }
        ContourPart part = ContourPart.of(segments, segments.get(seeded), head, tail);
        if (part.points().isEmpty() || segments.get(seeded).startsBackwards()) {
            throw RayLostException.crossing();
        }
        return part;
    }

    /** The ray to a point of a segment, solved afresh from the nearer end. */
    public ConvergedRay rayAt(ContourSegment segment, double share, RaySolver with) {
        ConvergedRay nearer = share < 0.5 ? segment.from : segment.to;
        try {
            RayContinuation continuation = new RayContinuation(with, family, nearer, LARGEST_STEP);
            return continuation.ahead(continuation.distanceTo(segment.at(share)));
        } catch (RayLostException lost) {
            return nearer;
        }
    }

    /** Adds segments in one direction. Returns what stopped them, or nothing if the contour has closed. */
    private Optional<RayLostException> follow(ConvergedRay seed, int direction, List<ContourSegment> segments) {
        RayContinuation continuation =
                new RayContinuation(solver, family, seed.withTangentTimes(direction), LARGEST_STEP);
        RayContinuation.Check keep = (from, to) -> {
            ContourSegment segment = direction > 0
                    ? new ContourSegment(projection, solver.metric, action, from, to)
                    : new ContourSegment(projection, solver.metric, action, to, from);
            double strain =
                    Math.max(segment.straying() / accuracy.straying, segment.mismatch() / accuracy.mismatch) / action;
            if (strain <= 1) {
                segments.add(segment);
            }
            return Math.pow(strain, 0.25);
        };
        try {
            while (segments.size() < MAX_RAYS) {
                if (segments.size() > 4 && continuation.isAboutToReach(seed.end())) {
                    if (keep.strain(continuation.current(), seed) <= 1) {
                        return Optional.empty();
                    }
                    continuation.limitStep(continuation.distanceTo(seed.end()) / 2);
                }
                continuation.advance(keep);
                requireOpenWay(continuation.current());
            }
            return Optional.of(
                    new RayLostException(RayLostException.Cause.NO_CONVERGENCE, MAX_RAYS + " rays do not complete it"));
        } catch (RayLostException lost) {
            return Optional.of(RayObstacles.blame(system, continuation.current(), lost));
        }
    }

    private void requireOpenWay(ConvergedRay solution) throws RayLostException {
        RayObstacles.requireAllPresent(system, solution, floors);
        RayObstacles.requireNoRecovery(system, solution, floors);
        RayObstacles.requireClearOfSaddles(system, solution, AT_SADDLE);
    }

    private double reach(ConvergedRay ray) {
        double[] logs = projection.logs(ray.end());
        return Math.hypot(logs[0], logs[1]);
    }

    private double[] direction(double bearing) {
        return new double[] {projection.sigma(0) * Math.cos(bearing), projection.sigma(1) * Math.sin(bearing)};
    }
}
