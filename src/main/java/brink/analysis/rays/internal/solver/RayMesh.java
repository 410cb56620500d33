package brink.analysis.rays.internal.solver;

import brink.numerics.QuarticCurve;
import java.util.Arrays;

/** Chooses how far back in time a ray starts, and where its pieces lie, to meet a tolerance on the action. */
public final class RayMesh {
    /** The relative error in the action that a piece causes, per squared defect. */
    static final double ERROR_PER_SQUARED_DEFECT = 0.03;

    /** Meshes aim this far below the tolerance, so that they still serve after the ray has moved a step. */
    private static final double MARGIN = 0.05;

    private static final double MAX_COARSENING = 1.35;
    private static final double MAX_REFINEMENT = 4;
    /** A defect falls as this power of the width. */
    private static final int ORDER = QuarticCurve.DEGREE + 1;

    /** In a stiff model, how much the pieces may lengthen for each unit of time back from a short one. */
    private static final double GRADING = 1;

    private static final int MAX_PIECES = 3000;
    /** Bounds the memory of the elimination, which grows as pieces × species². */
    private static final int MAX_WORK = 120_000;

    private final RaySystem system;
    private final RayMetric metric;

    private final double tolerance;
    private final double decay;

    RayMesh(RaySystem system, RayMetric metric, double tolerance) {
        this.system = system;
        this.metric = metric;
        this.tolerance = tolerance;

        decay = system.slowestDecay();
    }

    /** The equilibrium itself on a mesh that suits the local analysis, from which Newton's method needs one step. */
    public QuarticCurve atRest() throws RayLostException {
        double horizon = -Math.log(tolerance * MARGIN) / (3 * decay);
        double[] reversed = new double[maxPieces() + 1];
        int count = 0;
        for (double time = 0; time < horizon; time += reversed[count++]) {
            requireRoom(count + 1);
            reversed[count] = Math.min(0.8 / system.fastestRate() + time / 2, 1.5 / system.slowestRate());
        }
        double[] widths = new double[count];
        Arrays.setAll(widths, i -> reversed[widths.length - 1 - i]);
        return new QuarticCurve(2 * system.n, widths, new double[(count * QuarticCurve.DEGREE + 1) * 2 * system.n]);
    }

    /** Moves a curve that lies on the mesh of a solution to the mesh that the solution's errors call for. */
    public QuarticCurve adapt(ConvergedRay solution, QuarticCurve curve) throws RayLostException {

        double excess = solution.horizonError() / (MARGIN * tolerance * solution.action());
        double earlier = excess > 2 ? Math.min(3, Math.log(excess) / 3) / decay : 0;
        int dropped = excess < 0.1 && startIsIdle(solution) && keepsSlowPieces(solution) ? 1 : 0;
        double[] old = curve.widths();
        double target = Math.sqrt(MARGIN * tolerance / (ERROR_PER_SQUARED_DEFECT * old.length));
        // Stretch 0 is the time added before the start; each stretch needs some number of pieces.
        double[] spans = new double[old.length + 1];
        double[] needs = new double[old.length + 1];
        for (int i = dropped; i < old.length; i++) {
            spans[i + 1] = old[i];
            double ratio = Math.pow(solution.defects()[i] / target, 1.0 / ORDER);
            needs[i + 1] = Math.min(MAX_REFINEMENT, Math.max(1 / MAX_COARSENING, ratio));
        }
        if (system.stiff) {
            grade(spans, needs);
        }
        spans[0] = earlier;
        needs[0] = earlier * needs[1] / old[0];
        double start = dropped * old[0] - earlier;
        QuarticCurve.Source reader = curve.reader();
        return QuarticCurve.sampling(curve.dimension(), equidistribute(spans, needs), (time, out) -> {
            reader.valueAt(Math.max(0, start + time), out);
            if (start + time < 0) {
                double shrink = Math.exp(decay * (start + time));
                Arrays.setAll(out, c -> shrink * out[c]);
            }
        });
    }

    /**
     * Keeps the pieces short at the end, where the fast modes are at work, and lets them grow only gradually. A long
     * piece beside a short one would miss the tail of a fast change, and cutting it evenly would never find that.
     */
    private void grade(double[] spans, double[] needs) {
        double longest = 2 / system.fastestRate();
        for (int i = spans.length - 1; i > 0 && spans[i] > 0; i--) {
            needs[i] = Math.max(needs[i], Math.log1p(GRADING * spans[i] / longest) / GRADING);
            longest = Math.min(longest + GRADING * spans[i], (1 + GRADING) * spans[i] / needs[i]);
        }
    }

    /** A ray that only the fast modes make must not lose its long pieces, or it could never start earlier again. */
    private boolean keepsSlowPieces(ConvergedRay solution) {
        return !system.stiff || solution.curve().widths()[1] * system.slowestRate() > 0.3;
    }

    private boolean startIsIdle(ConvergedRay solution) {
        QuarticCurve curve = solution.curve();
        double share =
                metric.localAmplitude(curve.values(), QuarticCurve.DEGREE * curve.dimension()) / solution.amplitude();
        return share * share * share < 0.3 * MARGIN * tolerance;
    }

    private double[] equidistribute(double[] spans, double[] needs) throws RayLostException {
        double total = 0;
        for (double need : needs) {
            total += need;
        }
        int count = Math.max(4, (int) Math.ceil(total));
        requireRoom(count);
        double[] widths = new double[count];
        int piece = 0;
        double room = total / count;
        for (int i = 0; i < spans.length; i++) {
            double left = needs[i];
            while (left > room && piece < count - 1) {
                widths[piece++] += spans[i] * room / needs[i];
                left -= room;
                room = total / count;
            }
            if (left > 0) {
                widths[piece] += spans[i] * left / needs[i];
                room -= left;
            }
        }
        return widths;
    }

    private int maxPieces() {
        return Math.min(MAX_PIECES, MAX_WORK / (system.n * system.n));
    }

    private void requireRoom(int pieces) throws RayLostException {
        if (pieces > maxPieces()) {
            throw new RayLostException(
                    RayLostException.Cause.TOO_LONG,
                    "it needs more than " + maxPieces() + " mesh intervals, as when the equilibrium is barely stable");
        }
    }
}
