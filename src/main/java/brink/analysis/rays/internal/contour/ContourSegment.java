package brink.analysis.rays.internal.contour;

import brink.analysis.rays.internal.solver.ConvergedRay;
import brink.analysis.rays.internal.solver.PrescribedSpecies;
import brink.analysis.rays.internal.solver.RayMetric;
import brink.analysis.rays.internal.solver.RaySystem;

/**
 * The stretch of a contour between two neighbouring rays: a cubic through their ends and tangents, in position and
 * momentum. The action must not change along it, so ∫ p·dN measures how far it strays, and each point is moved back by
 * that much.
 */
public final class ContourSegment {
    public static final int POINTS = 8;
    private static final double GAUSS_OFFSET = 0.5 / Math.sqrt(3);

    public final ConvergedRay from;
    public final ConvergedRay to;

    private final PrescribedSpecies projection;
    private final RaySystem system;
    private final double level;
    private final double[] start;
    private final double[] chord;
    private final double[] startSlope;
    private final double[] endSlope;
    /** The action above the level at each of the points, both ends included. */
    private final double[] excess = new double[POINTS + 1];

    ContourSegment(PrescribedSpecies projection, RayMetric metric, double level, ConvergedRay from, ConvergedRay to) {
        this.projection = projection;
        system = projection.system;
        this.level = level;
        this.from = from;
        this.to = to;
        start = from.end();
        chord = to.end();
        for (int c = 0; c < chord.length; c++) {
            chord[c] -= start[c];
        }
        metric.moveTo(start, 0, from.amplitude());
        startSlope = from.endTangent();
        endSlope = to.endTangent();
        double[] dual = metric.dual(startSlope);
        double startLength = Math.sqrt(RayMetric.dot(dual, startSlope));
        double endLength = Math.sqrt(RayMetric.dot(metric.dual(endSlope), endSlope));
        double turn = Math.acos(Math.min(1, Math.abs(RayMetric.dot(dual, endSlope)) / (startLength * endLength)));
        double[] along = metric.dual(chord);
        // The length that makes the cubic fit a circle best.
        double length = Math.sqrt(RayMetric.dot(along, chord)) / Math.pow(Math.cos(turn / 4), 2);
        scale(startSlope, Math.copySign(length / startLength, RayMetric.dot(along, startSlope)));
        scale(endSlope, Math.copySign(length / endLength, RayMetric.dot(along, endSlope)));
        excess[0] = from.action() - level;
        for (int k = 0; k < POINTS; k++) {
            excess[k + 1] = excess[k] + (rise(k + 0.5 - GAUSS_OFFSET) + rise(k + 0.5 + GAUSS_OFFSET)) / (2 * POINTS);
        }
    }

    /** How far the action on the cubic strays from the level. */
    double straying() {
        double largest = 0;
        for (double value : excess) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** How far the integral misses the next ray's own action, which shows how well the straying is known. */
    double mismatch() {
        return Math.abs(excess[POINTS] - (to.action() - level));
    }

    /** An estimate of the largest error in the action at its points. */
    public double error() {
        return Math.max(from.error(), to.error()) + mismatch() + 0.1 * straying();
    }

    public double largestH() {
        return Math.max(from.largestH(), to.largestH());
    }

    /** Whether the action rises to the left at its start, as it does once the contour has turned back at a cusp. */
    boolean startsBackwards() {
        return projection.turning(start, startSlope) < 0;
    }

    ContourPart.Point inCounts(int k) {
        double[] state = system.state(point(k));
        return new ContourPart.Point(state[projection.species[0]], state[projection.species[1]], this, k);
    }

    /** The end z of the ray at one of the points, from 0 to {@link #POINTS}. */
    public double[] point(int k) {
        double share = (double) k / POINTS;
        double[] z = at(share);
        double[] outwards = new double[system.n];
        for (int i = 0; i < system.n; i++) {
            for (int j = 0; j < system.n; j++) {
                outwards[i] += system.covariance[i][j] * system.actionSlope(z, j);
            }
        }
        double surplus = excess[k] - share * (excess[POINTS] - (to.action() - level));
        double back = surplus / system.actionChange(z, outwards);
        for (int i = 0; i < system.n; i++) {
            z[i] -= back * outwards[i];
        }
        return z;
    }

    /** The cubic, a share of the way along. */
    public double[] at(double s) {
        double[] z = combine(s * s * (3 - 2 * s), s * (1 - s) * (1 - s), s * s * (s - 1));
        for (int c = 0; c < z.length; c++) {
            z[c] += start[c];
        }
        return z;
    }

    private double rise(double position) {
        double s = position / POINTS;
        return system.actionChange(at(s), combine(6 * s * (1 - s), (1 - s) * (1 - 3 * s), s * (3 * s - 2)));
    }

    private double[] combine(double ofChord, double ofStartSlope, double ofEndSlope) {
        double[] sum = new double[chord.length];
        for (int c = 0; c < sum.length; c++) {
            sum[c] = ofChord * chord[c] + ofStartSlope * startSlope[c] + ofEndSlope * endSlope[c];
        }
        return sum;
    }

    private static void scale(double[] vector, double factor) {
        for (int c = 0; c < vector.length; c++) {
            vector[c] *= factor;
        }
    }
}
