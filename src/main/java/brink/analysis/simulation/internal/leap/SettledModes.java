package brink.analysis.simulation.internal.leap;

import java.util.Arrays;
import java.util.Comparator;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Says how long an implicit leap may be. The implicit trapezoidal rule keeps a fast mode's stationary variance at any
 * step, but neither damps it nor follows its transients. So a leap outlasts only modes that have died down to their
 * noise, and stays short enough for their variance to keep up with the slow ones.
 */
final class SettledModes {
    /** Leaps between reviews. It is even, so that the flip of a fast mode at each long leap cancels. */
    private static final int INTERVAL = 16;
    /** A mode counts as dying down only while the counts move this much more slowly than it does. */
    private static final double SEPARATION = 0.01;
    /** The share by which a fast mode's variance may lag. */
    private static final double LAG = 0.002;

    private static final double RELATIVE_DRIFT = 0.02;
    /** How much longer a leap may be than the last, so that what is left of a mode is damped on the way. */
    private static final double GROWTH = 1.15;

    private final double[] reviewed;
    /** How many e-folds each mode has decayed by, from the fastest to the slowest. */
    private final double[] decay;

    private double reviewedAt = Double.NaN;
    private int sinceReview;
    private double longest;
    private double last;

    SettledModes(int states) {
        reviewed = new double[states];
        decay = new double[states];
    }

    void copyFrom(SettledModes other) {
        System.arraycopy(other.reviewed, 0, reviewed, 0, reviewed.length);
        System.arraycopy(other.decay, 0, decay, 0, decay.length);
        reviewedAt = other.reviewedAt;
        sinceReview = other.sinceReview;
        longest = other.longest;
        last = other.last;
    }

    /** Notes that something has jolted the modes. */
    void reset() {
        Arrays.fill(decay, 0);
        reviewedAt = Double.NaN;
        longest = 0;
        last = 0;
    }

    /** The longest implicit leap from here, given the longest explicit one. Call it once a leap. */
    double step(double explicit, double[] state, double time, LeapRates now) {
        if (Double.isNaN(reviewedAt) || ++sinceReview >= INTERVAL * (1 + state.length / 8)) {
            longest = time > reviewedAt ? review(state, time - reviewedAt, now) : 0;
            System.arraycopy(state, 0, reviewed, 0, state.length);
            reviewedAt = time;
            sinceReview = 0;
        }
        last = Math.min(longest, GROWTH * Math.max(last, 2 * explicit));
        return last;
    }

    private double review(double[] state, double elapsed, LeapRates now) {
        double pace = 0;
        double least = Double.POSITIVE_INFINITY;
        double most = 1;
        for (int i = 0; i < state.length; i++) {
            if (now.isLeaped(i)) {
                double moved = Math.abs(state[i] - reviewed[i]) - 4 * Math.sqrt(state[i]);
                pace = Math.max(pace, moved / (state[i] * elapsed));
                least = Math.min(least, state[i]);
                most = Math.max(most, state[i]);
            }
        }
        // Beyond 1e15 events in a leap, their numbers would no longer add up exactly.
        double step = Math.min(RELATIVE_DRIFT / pace, 1e15 / now.leapedTotal);
        Complex_F64[] modes = modes(state.length, now);
        for (int k = 0; k < modes.length; k++) {
            double speed = modes[k].getMagnitude();
            double damping = -modes[k].real;
            decay[k] = pace < SEPARATION * damping ? decay[k] + damping * elapsed : 0;
            double allowed = LeapRun.STIFFNESS / speed;
            if (decay[k] > Math.max(6, Math.log(most) / 2)) {
                double keepingUp = Math.sqrt(8 * LAG * damping / pace) / speed;
                allowed = Math.max(allowed, Math.min(keepingUp, 0.1 * Math.sqrt(least * damping / speed) / speed));
            }
            step = Math.min(step, allowed);
        }
        return modes.length == 0 ? 0 : step;
    }

    /** The Jacobian's eigenvalues from the fastest, or none if they cannot be found. */
    private static Complex_F64[] modes(int n, LeapRates now) {
        DMatrixRMaj jacobian = new DMatrixRMaj(n, n);
        for (int k = 0; k < now.jacobian.length; k++) {
            jacobian.set(now.form.rows[k], now.form.columns[k], now.jacobian[k]);
        }
        if (n == 1) {
            return new Complex_F64[] {new Complex_F64(jacobian.get(0, 0), 0)};
        }
        EigenDecomposition_F64<DMatrixRMaj> solver = DecompositionFactory_DDRM.eig(n, false, false);
        Complex_F64[] modes = new Complex_F64[solver.decompose(jacobian) ? n : 0];
        Arrays.setAll(modes, solver::getEigenvalue);
        Arrays.sort(modes, Comparator.comparingDouble(mode -> -mode.getMagnitude2()));
        return modes;
    }
}
