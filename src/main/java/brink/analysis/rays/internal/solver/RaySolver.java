package brink.analysis.rays.internal.solver;

import brink.analysis.phase.WholeCounts;
import brink.base.Numbers;
import brink.base.Progress;
import brink.model.Field;
import brink.numerics.GaussCollocation;
import brink.numerics.QuarticCurve;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Solves Roozen's boundary-value problem (3.19) for one ray, from a nearby guess. Not thread-safe. */
public final class RaySolver {
    private static final int MAX_ITERATIONS = 8;
    private static final int MAX_MESHES = 9;

    private static final double[] SLOPE_AT_START = QuarticCurve.slopeWeights(0);
    private static final double[] FIRST_STAGE = QuarticCurve.valueWeights(GaussCollocation.stagePosition(0));
    private static final double[] SLOPE_AT_END = QuarticCurve.slopeWeights(1);

    public final RaySystem system;
    public final RayMetric metric;
    public final RayMesh mesh;
    public final Progress progress;

    public final double tolerance;
    private final RayEquations equations;
    private final GaussCollocation collocation;
    private final @Nullable FastModes fastModes;
    private final Field rates;
    private final double[][] startRows;
    private final double[][] endRows;

    /** A solver whose estimate of the relative error in the action stays below a tolerance. */
    public RaySolver(RaySystem system, double tolerance, Progress progress) {
        this(system, tolerance, false, progress);
    }

    /**
     * A solver whose meshes may step over fast modes. That keeps the action, but roughens the ends of the rays too much
     * to draw a contour through them.
     */
    public static RaySolver forAction(RaySystem system, double tolerance, Progress progress) {
        return new RaySolver(system, tolerance, true, progress);
    }

    private RaySolver(RaySystem system, double tolerance, boolean skipsFastModes, Progress progress) {
        this.system = system;
        this.tolerance = tolerance;
        this.progress = progress;
        int n = system.n;
        metric = new RayMetric(system);
        mesh = new RayMesh(system, metric, tolerance);
        equations = new RayEquations(system);
        collocation = new GaussCollocation(2 * n, n, equations, progress);
        fastModes = skipsFastModes || system.stiff ? new FastModes(system, equations, metric) : null;
        rates = system.model.rates();
        startRows = new double[n][2 * n + 1];
        endRows = new double[n][2 * n + 1];
    }

    /**
     * Converges on a ray, refining the mesh until the tolerance is met.
     *
     * @param amplitude roughly √(2W) for the ray sought
     * @param trust the largest first correction that is not taken for a jump to some other ray
     */
    public ConvergedRay solve(QuarticCurve guess, List<EndCondition> conditions, double amplitude, double trust)
            throws RayLostException {
        ConvergedRay solution = newton(guess, conditions, amplitude, trust, Double.NaN);
        for (int round = 1; !(solution.error() <= tolerance * solution.action()); round++) {
            if (round == MAX_MESHES) {
                throw new RayLostException(
                        RayLostException.Cause.NO_CONVERGENCE, "refining the mesh does not reduce the error enough");
            }
            QuarticCurve finer = mesh.adapt(solution, solution.curve());
            solution = newton(finer, conditions, solution.amplitude(), 1, solution.correction());
        }
        requireAdmissible(solution.curve());
        return solution;
    }

    /** dz/dt at the first points of a curve. */
    double[] velocities(QuarticCurve curve, int points) {
        double[] velocity = new double[curve.dimension()];
        double[] all = new double[points * velocity.length];
        for (int k = 0; k < points; k++) {
            if (system.stiff) {
                slope(curve, k, velocity);
            } else {
                equations.moveTo(curve.point(k));
                equations.velocity(velocity);
            }
            System.arraycopy(velocity, 0, all, k * velocity.length, velocity.length);
        }
        return all;
    }

    /** The curve's own dz/dt at a point. The equations would multiply the error of a fast mode by its rate. */
    private static void slope(QuarticCurve curve, int point, double[] out) {
        int piece = Math.min(point / QuarticCurve.DEGREE, curve.pieces() - 1);
        curve.combine(
                piece, QuarticCurve.slopeWeights(QuarticCurve.position(point - piece * QuarticCurve.DEGREE)), out);
        Arrays.setAll(out, c -> out[c] / curve.widths()[piece]);
    }

    /**
     * Values on a curve's mesh at a join, where H is to be read. Collocation carries the error of a fast mode along
     * undamped at the joins but keeps it out of its own points, so for a stiff model the next of those stands in.
     */
    private double[] atJoin(QuarticCurve curve, double[] values, int join) {
        int d = curve.dimension();
        double[] z = Arrays.copyOfRange(values, join * QuarticCurve.DEGREE * d, (join * QuarticCurve.DEGREE + 1) * d);
        if (system.stiff && join < curve.pieces()) {
            new QuarticCurve(d, curve.widths(), values).combine(join, FIRST_STAGE, z);
        }
        return z;
    }

    private ConvergedRay newton(
            QuarticCurve guess, List<EndCondition> conditions, double amplitude, double trust, double earlierCorrection)
            throws RayLostException {
        QuarticCurve curve = fastModes == null ? guess : fastModes.settled(guess);
        int bottleneck = bottleneck(curve, amplitude);
        double[] correction = new double[curve.values().length];
        double[] tangent = new double[correction.length];
        double[] response = new double[correction.length];
        double first = earlierCorrection;
        double limit = trust;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double action = equations.start(curve.point(0), startRows) + collocation.linearise(curve, startRows);
            double[] end = curve.end();
            for (int r = 0; r < endRows.length; r++) {
                Arrays.fill(endRows[r], 0);
                endRows[r][end.length] = -conditions.get(r).residual(end, action, endRows[r]);
            }
            collocation.solve(endRows, correction, response, tangent);
            boolean negative = collocation.isDeterminantNegative();
            // A ray at rest has no momentum to amplify.
            if (action != 0) {
                negative ^= holdEnergy(curve, bottleneck, correction, response, tangent);
            }
            double size = metric.size(curve, correction, amplitude);
            if (!(size <= limit)) {
                break;
            }
            first = Double.isNaN(first) ? size : first;
            curve = curve.plus(1, correction);
            // What is left after a step is about its square.
            if (size * size <= 3 * tolerance) {
                return assess(curve, tangent, negative, first);
            }
            limit = iteration == 0 ? Math.min(1, 1.2 * size) : 0.7 * size;
        }
        throw RayLostException.diverged();
    }

    /** The join at which action accrues most slowly, once a good share of it has been spent. In a stiff model that is judged against the fastest so far. */
    private int bottleneck(QuarticCurve curve, double amplitude) {
        int slowest = curve.pieces();
        double least = Double.POSITIVE_INFINITY;
        double spent = 0;
        double peak = 0;
        for (int node = 1; node <= curve.pieces(); node++) {
            equations.moveTo(atJoin(curve, curve.values(), node));
            double flux = Math.abs(equations.flux());
            boolean brief =
                    system.stiff && Math.max(peak, flux) * curve.widths()[node - 1] < 0.005 * amplitude * amplitude;
            peak = brief ? peak : Math.max(peak, flux);
            double pace = system.stiff ? flux / peak : flux;
            if (!brief && pace < least && spent > 0.15 * amplitude * amplitude) {
                least = pace;
                slowest = node;
            }
            spent += flux * curve.widths()[node - 1];
        }
        return slowest;
    }

    /**
     * Adds to the Newton step and the tangent as much forcing as keeps H = 0 at a join. Where a ray lingers near an
     * axis or a saddle, any error in H would otherwise decide how long it waits. The forcing needed is as small as that
     * error, and changes the action only by its square. Returns whether this flips the sign of the determinant.
     */
    private boolean holdEnergy(QuarticCurve curve, int join, double[] correction, double[] response, double[] tangent) {
        equations.moveTo(atJoin(curve, curve.values(), join));
        double effect = equations.energyChange(atJoin(curve, response, join));
        double forCorrection = (equations.energy() + equations.energyChange(atJoin(curve, correction, join))) / effect;
        double forTangent = equations.energyChange(atJoin(curve, tangent, join)) / effect;
        for (int k = 0; k < response.length; k++) {
            correction[k] -= forCorrection * response[k];
            tangent[k] -= forTangent * response[k];
        }
        return effect < 0;
    }

    private ConvergedRay assess(QuarticCurve curve, double[] tangent, boolean negative, double correction)
            throws RayLostException {
        double action = equations.start(curve.point(0), startRows) + collocation.integral(curve);
        if (!(action > 0) || Double.isInfinite(action)) {
            throw RayLostException.diverged();
        }
        double amplitude = Math.sqrt(2 * action);
        double[] defects = new double[curve.pieces()];
        double[] velocity = new double[curve.dimension()];
        double[] miss = new double[curve.dimension()];
        double[] speeds = new double[defects.length + 1];
        double largestH = 0;
        double startH = 0;
        for (int node = 0; node <= defects.length; node++) {
            double[] z = curve.point(node * QuarticCurve.DEGREE);
            equations.moveTo(z);
            equations.velocity(velocity);
            metric.moveTo(z, 0, amplitude);

            for (int piece = Math.max(0, node - 1); piece <= Math.min(node, defects.length - 1); piece++) {
                curve.combine(piece, piece == node ? SLOPE_AT_START : SLOPE_AT_END, miss);
                for (int c = 0; c < miss.length; c++) {
                    miss[c] -= curve.widths()[piece] * velocity[c];
                }
                double defect =
                        fastModes == null ? metric.size(miss, 0) : fastModes.defectSize(miss, curve.widths()[piece]);
                defects[piece] = Math.max(defects[piece], defect);
            }
            if (system.stiff) {
                slope(curve, node * QuarticCurve.DEGREE, velocity);
                equations.moveTo(atJoin(curve, curve.values(), node));
            }
            speeds[node] = metric.plainSize(velocity, 0);
            largestH = Math.max(largestH, Math.abs(equations.energy()));
            startH = node == 0 ? largestH : startH;
        }
        double meshError = action * RayMesh.ERROR_PER_SQUARED_DEFECT * RayMetric.dot(defects, defects);
        // The local analysis errs by cubic terms; H at the start measures them, unless it vanishes by chance.
        double share = metric.localAmplitude(curve.values(), 0) / amplitude;
        double horizonError = Math.max(0.3 * action * share * share * share, startH / system.slowestRate());
        if (!Double.isFinite(meshError + horizonError)) {
            throw RayLostException.diverged();
        }
        return new ConvergedRay(
                curve, action, defects, speeds, meshError, horizonError, largestH, tangent, negative, correction);
    }

    private void requireAdmissible(QuarticCurve curve) throws RayLostException {
        double[] values = new double[rates.size()];
        for (int k = 0; k < curve.points(); k += 2) {
            double[] state = system.state(curve.point(k));
            for (int i = 0; i < state.length; i++) {
                if (state[i] < 0) {
                    throw RayLostException.atZero(system, i);
                }
            }
            rates.evaluate(state, 0, values);
            for (int e = 0; e < values.length; e++) {
                if (!WholeCounts.allow(system.model, e, state, values[e])) {
                    throw new RayLostException(
                            RayLostException.Cause.BAD_RATE,
                            "the rate of event " + system.model.eventName(e) + " is "
                                    + (values[e] < 0 ? "negative" : "undefined") + " at " + Numbers.point(state, 4));
                }
            }
        }
    }
}
