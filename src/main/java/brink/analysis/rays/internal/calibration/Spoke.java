package brink.analysis.rays.internal.calibration;

import brink.analysis.rays.internal.prefactor.MarginalAmplitude;
import brink.analysis.rays.internal.solver.ConvergedRay;
import brink.analysis.rays.internal.solver.EndCondition;
import brink.analysis.rays.internal.solver.RayContinuation;
import brink.analysis.rays.internal.solver.RayLostException;
import brink.analysis.rays.internal.solver.RayObstacles;
import brink.analysis.rays.internal.solver.RaySolver;
import brink.base.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The action and the amplitude of the density at a few points of a straight line out from the equilibrium. */
final class Spoke {
    private static final double TOLERANCE = 1e-3;
    /** In standard deviations. */
    private static final double STRIDE = 1.3;

    private static final double FIRST_LOG = 0.12;
    /** Whole counts from 1 up stand for the stretch from here up. */
    private static final double LOWEST_COUNT = 0.5;
    /** The rest of the way to an axis is extrapolated from this count, or from a twentieth of the equilibrium. */
    private static final double NEAR_AXIS = 3;

    private static final double AT_SADDLE = 0.05;
    private static final int MAX_POINTS = 40;

    /**
     * The end of one ray.
     *
     * @param slope of the action, by the radius
     * @param momentum of the species shown
     */
    record Point(double radius, double action, double slope, double logAmplitude, double[] momentum) {}

    final double[] heading;
    /** Outwards, from the equilibrium itself. */
    final List<Point> points = new ArrayList<>();
    /** The radius at which a species shown runs out, or infinity. */
    final double edge;
    /** Which of them that is, or −1. */
    final int emptied;

    private final PolarFrame frame;
    private final double bearing;
    private final RaySolver solver;
    private Optional<RayLostException> obstacle = Optional.empty();

    /** Follows the line until the action passes a bound, an axis is near, or the rays can go no further. */
    Spoke(PolarFrame frame, double bearing, double highestAction, Progress progress) {
        this.frame = frame;
        this.bearing = bearing;
        heading = frame.heading(bearing);
        solver = new RaySolver(frame.system, TOLERANCE, progress);
        double nearest = Double.POSITIVE_INFINITY;
        int first = -1;
        for (int k = 0; k < frame.size && frame.system.model.eventCount() > 0; k++) {
            double radius = frame.value(k, Math.min(LOWEST_COUNT, frame.rest(k) / 2)) / heading[k];
            if (heading[k] < 0 && radius < nearest) {
                nearest = radius;
                first = k;
            }
        }
        edge = nearest;
        emptied = first;
        points.add(new Point(0, 0, 0, MarginalAmplitude.atRest(frame.shown), new double[frame.size]));
        try {
            follow(highestAction);
        } catch (RayLostException lost) {
            obstacle = Optional.of(lost);
        }
    }

    /** What stopped it early. */
    Optional<RayLostException> obstacle() {
        return obstacle;
    }

    Point last() {
        return points.get(points.size() - 1);
    }

    boolean endsAtAxis() {
        return emptied >= 0
                && frame.count(emptied, last().radius() * heading[emptied])
                        < Math.max(NEAR_AXIS, frame.rest(emptied) / 20);
    }

    private void follow(double highestAction) throws RayLostException {
        List<EndCondition> family = frame.size == 1
                ? frame.shown.freeEnd
                : RayContinuation.join(frame.shown.freeEnd, frame.reaching(bearing + Math.PI / 2, 0));
        RayContinuation continuation = new RayContinuation(solver, family, first(family), 6);
        while (true) {
            ConvergedRay ray = continuation.current();
            double[] gradient = new double[ray.curve().dimension()];
            double radius = frame.reaching(bearing, 0).residual(ray.end(), ray.action(), gradient);
            double[] onwards = ray.endTangent();
            double pace = 0;
            for (int c = 0; c < gradient.length; c++) {
                pace += gradient[c] * onwards[c];
            }
            if (!(radius > last().radius() && pace > 0)) {
                throw RayLostException.crossing();
            }
            points.add(new Point(
                    radius,
                    ray.action(),
                    frame.system.actionChange(ray.end(), onwards) / pace,
                    MarginalAmplitude.atEnd(frame.shown, ray, solver.progress),
                    frame.shown.slopes(ray.end())));
            if (ray.action() > highestAction || (points.size() > 2 && endsAtAxis())) {
                return;
            }
            if (points.size() > MAX_POINTS) {
                throw RayLostException.diverged();
            }
            RayObstacles.requireClearOfSaddles(frame.system, ray, AT_SADDLE);
            continuation.limitStep(Math.max(STRIDE, radius / 3) / pace);
            try {
                continuation.advance((from, to) -> 0);
            } catch (RayLostException lost) {
                throw RayObstacles.blame(frame.system, ray, lost);
            }
        }
    }

    private ConvergedRay first(List<EndCondition> family) throws RayLostException {
        double extent = Arrays.stream(frame.shown.localEnd(heading), 0, frame.system.n)
                .map(Math::abs)
                .max()
                .orElseThrow();
        double radius = Math.min(STRIDE, FIRST_LOG / extent);
        try {
            return fromRest(family, radius);
        } catch (RayLostException lost) {
            return fromRest(family, radius / 20);
        }
    }

    private ConvergedRay fromRest(List<EndCondition> family, double radius) throws RayLostException {
        return solver.solve(
                solver.mesh.atRest(),
                RayContinuation.join(family, frame.reaching(bearing, radius)),
                radius,
                Double.MAX_VALUE);
    }
}
