package brink.analysis.rays.internal.solver;

import brink.numerics.QuarticCurve;
import java.util.Arrays;

/**
 * A guess at the neighbours of a ray, to first order. A ray that lingers near an axis or a saddle differs from its
 * neighbours mostly by how long it waits there. Adding the tangent would slide its whole earlier part through the mesh,
 * with errors that swamp the little action that flows while it waits; so the wait is lengthened instead.
 *
 * @param change in the values, per unit step
 * @param stretch in the widths of the pieces, per unit step
 */
record RayPredictor(QuarticCurve curve, double[] change, double[] stretch) {
    /** A ray lingers where its speed is below this share of its greatest speed so far. */
    private static final double SLOW = 0.15;

    private static final double BRIEF = 0.03;
    private static final int DEGREE = QuarticCurve.DEGREE;

    static RayPredictor of(ConvergedRay solution, RaySolver solver) {
        QuarticCurve curve = solution.curve();
        int d = curve.dimension();
        double[] speeds = solution.speeds();
        double[] stretch = new double[curve.pieces()];
        int slowest = bottleneck(speeds, curve.widths(), solver.system.stiff);
        if (slowest < 0) {
            return new RayPredictor(curve, solution.tangent(), stretch);
        }
        int first = slowest - 1;
        int last = Math.min(slowest, stretch.length - 1);
        double[] velocities = solver.velocities(curve, (last + 1) * DEGREE + 1);
        int fastest = 0;
        for (int node = 1; node < slowest; node++) {
            fastest = speeds[node] > speeds[fastest] ? node : fastest;
        }
        double shift = shift(solution, solver.metric, velocities, fastest * DEGREE * d);
        double wait = curve.widths()[first] + (last > first ? curve.widths()[last] : 0);
        double[] change = solution.tangent().clone();
        double left = shift;
        for (int piece = 0; piece <= last; piece++) {
            stretch[piece] = piece < first ? 0 : shift * curve.widths()[piece] / wait;
            for (int j = 0; j < DEGREE; j++) {
                double here = left - stretch[piece] * QuarticCurve.position(j);
                int offset = (piece * DEGREE + j) * d;
                for (int k = offset; k < offset + d; k++) {
                    change[k] -= here * velocities[k];
                }
            }
            left -= stretch[piece];
        }
        return new RayPredictor(curve, change, stretch);
    }

    /** How much a unit step changes the ray. */
    double size(RayMetric metric, double amplitude) {
        double size = metric.size(curve, change, amplitude);
        for (int piece = 0; piece < stretch.length; piece++) {
            size = Math.max(size, 0.3 * Math.abs(stretch[piece]) / curve.widths()[piece]);
        }
        return size;
    }

    /** The longest step that changes no ln N by more than a share of 1 + |ln(N/N*)|, and no width by more than half. */
    double longestStep(double share) {
        int d = curve.dimension();
        double fastest = 0;
        for (int offset = 0; offset < change.length; offset += DEGREE * d) {
            for (int k = offset; k < offset + d / 2; k++) {
                fastest = Math.max(fastest, Math.abs(change[k]) / (share * (1 + Math.abs(curve.values()[k]))));
            }
        }
        for (int piece = 0; piece < stretch.length; piece++) {
            fastest = Math.max(fastest, 2 * Math.abs(stretch[piece]) / curve.widths()[piece]);
        }
        return 1 / fastest;
    }

    QuarticCurve at(double step) {
        double[] widths = curve.widths().clone();
        for (int piece = 0; piece < widths.length; piece++) {
            widths[piece] += step * stretch[piece];
        }
        return new QuarticCurve(
                curve.dimension(), widths, curve.plus(step, change).values());
    }

    /** In a stiff model, pieces that are too short to move in are only there to damp the fast modes, and do not count. */
    private static int bottleneck(double[] speeds, double[] widths, boolean stiff) {
        int slowest = -1;
        double peak = 0;
        double lowest = SLOW;
        for (int node = 0; node < speeds.length; node++) {
            if (stiff && Math.max(peak, speeds[node]) * widths[Math.max(0, node - 1)] < BRIEF) {
                continue;
            }
            peak = Math.max(peak, speeds[node]);
            if (speeds[node] < lowest * peak) {
                lowest = speeds[node] / peak;
                slowest = node;
            }
        }
        return slowest;
    }

    /** The shift in time that best explains the tangent at a point. */
    private static double shift(ConvergedRay solution, RayMetric metric, double[] velocities, int offset) {
        int d = solution.curve().dimension();
        double[] velocity = Arrays.copyOfRange(velocities, offset, offset + d);
        metric.moveTo(solution.curve().values(), offset, solution.amplitude());
        double[] dual = metric.dual(velocity);
        return RayMetric.dot(dual, Arrays.copyOfRange(solution.tangent(), offset, offset + d))
                / RayMetric.dot(dual, velocity);
    }
}
